"""The length-based Thompson and Bell model."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from fisatpy._base import InputError, _, require_positive
from fisatpy.data._internal import Floats, frozen_array
from fisatpy.methods._bertalanffy import times_between
from fisatpy.methods._class_weights import class_weights

HIGHEST_FACTOR = 20.0


@dataclass(frozen=True, eq=False)
class Prediction:
    """A steady year. Weights are in the unit of a L^b, and values in that of weight times price.

    Attributes
    ----------
    catch
        In numbers, as `[..., fleet, class]`.
    yields, values
        As `[..., fleet]`. The values are NaN without prices.
    biomass
        The mean over the year.
    total_yield, total_value
        Of all the fleets together.
    """

    catch: Floats
    yields: Floats
    values: Floats
    biomass: Floats

    @property
    def total_yield(self) -> Floats:
        return np.asarray(self.yields.sum(axis=-1))

    @property
    def total_value(self) -> Floats:
        return np.asarray(self.values.sum(axis=-1))


@dataclass(frozen=True, eq=False, kw_only=True)
class ThompsonBell:
    """Thompson and Bell's prediction of yield, biomass and value: a length VPA run forwards.

    With H = ((L∞ - L1)/(L∞ - L2))^(M/2K), the survivors of a class are N2 = N1 H^(-2Z/M) in the "exact" form and N2 =
    N1 (1/H - F/Z)/(H - F/Z) in that of "jones". Its mean number is (N1 - N2)/Z, and its catch F times that. A class
    weighs the mean of a L^b over its lengths. The plus group goes on growing, so its mean weight falls as Z rises.

    Parameters
    ----------
    edges
        The limits of the length classes. The last class is a plus group.
    f
        Today's F, as `[fleet, class]` or `[class]`.
    m
        Natural mortality, per year.
    linf
        L∞, in the unit of the lengths.
    k
        K, per year.
    recruits
        The number that enter the first class in a year.
    a, b
        Of W = a L^b.
    prices
        Per unit of weight, by class.
    method
        "jones" or "exact", as in the VPA.

    References
    ----------
    Thompson and Bell (1934); Sparre and Venema (1998).

    Examples
    --------
    >>> from fisatpy.methods.prediction import ThompsonBell
    >>> edges, f = [10, 20, 30, 40, 60], [0.1, 0.4, 0.6, 0.6]
    >>> model = ThompsonBell(edges=edges, f=f, m=0.4, linf=60, k=0.3, recruits=1000, a=1e-5, b=3)
    >>> model.at([0.5, 1, 2]).total_yield.round().tolist(), round(model.best_factor(), 1)
    ([130.0, 136.0, 116.0], 0.8)
    """

    edges: Floats
    f: Floats
    m: float
    linf: float
    k: float
    recruits: float
    a: float
    b: float
    prices: Floats | None = None
    method: Literal["jones", "exact"] = "jones"

    def __post_init__(self) -> None:
        require_positive(m=self.m, linf=self.linf, k=self.k, recruits=self.recruits, a=self.a, b=self.b)
        if self.method not in ("exact", "jones"):
            raise InputError(_("The form of the VPA must be “exact” or “jones”."), field="method")
        edges = frozen_array(self.edges)
        if edges.ndim != 1 or len(edges) < 2 or not (edges[0] >= 0 and (np.diff(edges) > 0).all()):
            raise InputError(_("The class limits must rise, and cannot be negative."))
        if edges[-2] >= self.linf:
            raise InputError(_("The plus group must start below L∞, or no animal grows into it."), field="linf")
        object.__setattr__(self, "edges", edges)
        object.__setattr__(self, "f", frozen_array(self._checked(np.atleast_2d(self.f))))
        if self.f.ndim != 2:
            raise InputError(_("F needs one row for each fleet."))
        if self.prices is not None:
            prices = frozen_array(self.prices)
            if prices.shape != (len(edges) - 1,) or not (np.isfinite(prices) & (prices >= 0)).all():
                raise InputError(_("Each length class needs one price, of zero or more."), field="prices")
            object.__setattr__(self, "prices", prices)

    def at(self, factor: ArrayLike, *, fleet: int | None = None, f: ArrayLike | None = None) -> Prediction:
        """With the effort of one `fleet`, or of all, times each `factor`. `f[..., fleet, class]` replaces today's F."""
        factors = np.asarray(factor, dtype=float)
        if not (np.isfinite(factors) & (factors >= 0)).all():
            raise InputError(_("The factor on effort must be zero or more."), field="factor")
        if fleet is not None and not 0 <= fleet < len(self.f):
            raise InputError(_("There is no such fleet."), field="fleet")
        changed = np.full(len(self.f), True) if fleet is None else np.arange(len(self.f)) == fleet
        pattern = self.f if f is None else self._checked(np.atleast_2d(np.asarray(f, dtype=float)))
        rates = np.where(changed, factors[..., None], 1.0)[..., None] * pattern
        z = rates.sum(axis=-2) + self.m
        numbers = self._mean_numbers(z)
        biomass = numbers * self._weights(z[..., -1])
        prices = np.nan if self.prices is None else self.prices
        return Prediction(
            catch=rates * numbers[..., None, :],
            yields=np.einsum("...fc,...c->...f", rates, biomass),
            values=np.einsum("...fc,...c->...f", rates, biomass * prices),
            biomass=biomass.sum(axis=-1),
        )

    def best_factor(
        self, *, of: Literal["yield", "value"] = "yield", fleet: int | None = None, f: ArrayLike | None = None
    ) -> float | None:
        """The factor that gives all fleets together the most; None if there is still a gain at 20 times today."""
        if of == "value" and self.prices is None:
            raise InputError(_("The value of the catch needs prices."), field="prices")
        factors = np.append(0, np.geomspace(1e-3, HIGHEST_FACTOR, 120))
        for _refinement in range(5):
            result = self.at(factors, fleet=fleet, f=f)
            totals = result.total_value if of == "value" else result.total_yield
            best = int(totals.argmax())
            if len(factors) > 21 and totals[-1] >= totals[best] * (1 - 1e-9):
                return None
            found = float(factors[best])
            factors = np.linspace(factors[max(best - 1, 0)], factors[min(best + 1, len(factors) - 1)], 21)
        return found

    def _checked(self, f: Floats) -> Floats:
        if f.shape[-1] != len(self.edges) - 1 or not (np.isfinite(f) & (f >= 0)).all():
            raise InputError(_("Each length class needs one F, of zero or more."))
        return f

    def _mean_numbers(self, z: Floats) -> Floats:
        years = times_between(self.edges[:-1], self.linf, self.k)
        survival = np.zeros_like(z)
        if self.method == "exact":
            survival[..., :-1] = np.exp(-z[..., :-1] * years)
        else:
            half, exploited = np.exp(-self.m * years / 2), 1 - self.m / z[..., :-1]
            # Jones's approximation goes below zero under very heavy fishing.
            survival[..., :-1] = np.maximum(half * (half - exploited) / (1 - half * exploited), 0)
        entering = np.ones_like(z)
        entering[..., 1:] = np.cumprod(survival[..., :-1], axis=-1)
        return self.recruits * entering * (1 - survival) / z

    def _weights(self, plus_z: Floats) -> Floats:
        weights = np.tile(class_weights(self.edges, self.a, self.b), (*plus_z.shape, 1))
        weights[..., -1] = self._grown_weight(plus_z)
        return np.asarray(weights)

    def _grown_weight(self, z: Floats) -> Floats:
        """The mean weight of the plus group, by quadrature over the share of it that is still alive."""
        nodes, weights = _QUADRATURE
        # The share is the square of the node, which smooths the oldest end.
        to_grow = ((nodes + 1) / 2) ** (2 * self.k / z[..., None])
        lengths = self.linf - (self.linf - self.edges[-2]) * to_grow
        return np.asarray(self.a * lengths**self.b @ (weights * (nodes + 1) / 2))


_QUADRATURE = np.polynomial.legendre.leggauss(20)


def prices_by_class(edges: ArrayLike, limits: Sequence[float], prices: Sequence[float]) -> Floats:
    """The price in each length class, from size grades. A class that a limit cuts mixes both prices.

    Parameters
    ----------
    edges
        The limits of the length classes.
    limits
        The rising lengths that part the grades.
    prices
        That of each grade, from the smallest: one more than there are `limits`.

    Returns
    -------
    ndarray
        One price for each class.

    Examples
    --------
    >>> from fisatpy.methods.prediction import prices_by_class
    >>> prices_by_class([10, 20, 30, 40], limits=[25], prices=[2, 4]).tolist()
    [2.0, 3.0, 4.0]
    """
    if len(prices) != len(limits) + 1:
        message = _(
            "Give one more price than size limits: the first price is for the animals below the first limit. "
            "Limits given: {limits}. Prices given: {prices}."
        )
        raise InputError(message.format(limits=len(limits), prices=len(prices)), field="prices")
    if not (np.diff(limits) > 0).all():
        raise InputError(_("The size limits must rise from the smallest to the largest."), field="price_limits")
    bounds = np.asarray(edges, dtype=float)
    above = np.clip((bounds[1:, None] - np.asarray(limits, dtype=float)) / np.diff(bounds)[:, None], 0, 1)
    return np.asarray(np.maximum(prices[0] + above @ np.diff(prices), 0))
