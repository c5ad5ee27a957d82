"""Beverton and Holt's yield per recruit, in the unit of W∞."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from fisatpy._base import InputError, Notice, _, require_positive
from fisatpy.data._internal import Floats
from fisatpy.methods._bertalanffy import age_at

from ._cohort import Cohorts, cohorts, sums_after_fishing

HIGHEST_E = 0.999
"""Reference points are sought up to this exploitation rate."""

_LARGEST_EXPONENT = 250


@dataclass(frozen=True, eq=False)
class PerRecruit:
    """What one recruit gives, with the shape of the F asked for. Shares are of the unfished stock, from 0 to 1.

    Attributes
    ----------
    yield_per_recruit
        In the unit of W∞.
    biomass, biomass_share
        The biomass open to the gear, Y/F.
    total_biomass, total_biomass_share
        That of every recruited animal.
    spr
        The spawning potential ratio, which is the share of mature biomass. None without an age at maturity.
    mean_age, mean_weight
        Those of the catch.
    """

    yield_per_recruit: Floats
    biomass: Floats
    biomass_share: Floats
    total_biomass: Floats
    total_biomass_share: Floats
    spr: Floats | None
    mean_age: Floats
    mean_weight: Floats


@dataclass(frozen=True, kw_only=True)
class YieldPerRecruit:
    """Yield and biomass per recruit, against fishing mortality.

    Y/R = F ∫ S(t) N(t) W∞ (1 - exp(-K (t - t0)))^b dt, where N(tr) = 1 and N falls at the rate M + F S(t). With a knife
    edge at `tc`, b = 3 and H = exp(-K (tc - t0)), that is F exp(-M (tc - tr)) W∞ [1/Z - 3H/(Z + K) + 3H²/(Z + 2K) -
    H³/(Z + 3K)].

    Parameters
    ----------
    winf
        W∞, in whose unit the yield is.
    k
        K, per year.
    m
        Natural mortality, per year.
    tc
        The age at first capture, in years.
    tr
        The age at which recruits are counted. By default, t0.
    t0
        The age at length zero.
    b
        The exponent of weight on length.
    tm
        The age at maturity, for the spawning potential ratio.
    spread
        (L75 - Lc)/L∞. Above 0, it makes S a logistic ogive in length that is a half at `tc`.

    Attributes
    ----------
    captures_before_recruitment
        Whether `tc` is below `tr`.
    notices
        Reasons to doubt the result.

    References
    ----------
    Beverton and Holt (1957).

    Examples
    --------
    >>> from fisatpy.methods.per_recruit import YieldPerRecruit
    >>> model = YieldPerRecruit(winf=1250, k=0.6, m=0.9, tc=0.5)
    >>> print(f"{model.at(0.6).yield_per_recruit:.1f} g at F = 0.6; Fmax = {model.f_max:.2f}")
    45.4 g at F = 0.6; Fmax = 0.86
    """

    winf: float
    k: float
    m: float
    tc: float
    tr: float | None = None
    t0: float = 0.0
    b: float = 3.0
    tm: float | None = None
    spread: float = 0.0

    def __post_init__(self) -> None:
        require_positive(winf=self.winf, k=self.k, m=self.m, b=self.b)
        if not (math.isfinite(self.spread) and self.spread >= 0):
            raise InputError(_("L75 must be above the length at first capture, Lc."), field="l75")
        for name, age in (("t0", self.t0), ("tc", self.tc), ("tr", self.tr), ("tm", self.tm)):
            if age is not None:
                self._check_ages(np.array([age]), name)

    def at(self, f: ArrayLike) -> PerRecruit:
        """The results at one fishing mortality, or at each of many."""
        rates = _fishing_rates(f)
        return self._results(self._cohorts(np.array([self.tc]), rates.max(initial=0)), rates, rates.shape)

    def grid(self, f: ArrayLike, tc: ArrayLike) -> PerRecruit:
        """The results as `[tc, f]`, to about four digits. An ogive keeps its spread as it moves."""
        rates, ages = _fishing_rates(f).ravel(), np.asarray(tc, dtype=float).ravel()
        self._check_ages(ages, "tc")
        return self._results(self._cohorts(ages, rates.max(initial=0), fine=False), rates, (len(ages), len(rates)))

    def slope_at(self, f: float) -> float:
        """The slope of the yield against F."""
        life, rate = self._life, float(_fishing_rates(f)) / self.k
        fished = rate * life.exposure
        return (
            self.winf
            / self.k
            * float((life.unfished * life.selected * life.weight * (1 - fished) * np.exp(-fished)).sum())
        )

    @cached_property
    def f_max(self) -> float | None:
        """The F of the highest yield; None if the yield still rises at E = 0.999."""
        return first_f_below(self.slope_at, 0, self.m)

    @cached_property
    def f_01(self) -> float | None:
        """The F at which the yield's slope is a tenth of that at zero (Gulland and Boerema 1973)."""
        return first_f_below(self.slope_at, self.slope_at(0) / 10, self.m)

    @property
    def captures_before_recruitment(self) -> bool:
        return self.tr is not None and self.tc < self.tr

    @property
    def notices(self) -> tuple[Notice, ...]:
        notices = []
        if self.captures_before_recruitment:
            message = _(
                "The age at first capture ({tc:.3g}) is below the age at recruitment ({tr:.3g}). The formula is "
                "applied as it stands, so it counts animals caught before they recruit."
            )
            notices.append(
                Notice("capture-before-recruitment", message.format(tc=self.tc, tr=self.tr), advice=_("Check both."))
            )
        if self.f_max is None:
            message = _(
                "The yield per recruit keeps rising with F, so there is no Fmax. "
                "That does not make heavy fishing safe: go by F0.1 or the spawning potential ratio."
            )
            notices.append(Notice("no-yield-maximum", message))
        return tuple(notices)

    @cached_property
    def _life(self) -> Cohorts:
        return self._cohorts(np.array([self.tc]), self.m / (1 - HIGHEST_E))

    def _check_ages(self, ages: Floats, name: str) -> None:
        if not np.isfinite(ages).all():
            raise InputError(_("{name} must be a number.").format(name=name), field=name)
        if name in ("tc", "tm") and (ages < self.t0).any():
            message = _("{name} cannot be below t0 ({t0:.3g}), the age at length zero.")
            raise InputError(message.format(name=name, t0=self.t0), field=name)
        if (self.m * np.abs(ages - self.t0) > _LARGEST_EXPONENT).any():
            message = _(
                "With M = {m:.3g}, no animal lives to an age of {age:.3g} years. Check M, K and the sizes or ages."
            )
            raise InputError(message.format(m=self.m, age=ages.max()), field=name)

    def _cohorts(self, tc: Floats, highest_f: float, *, fine: bool = True) -> Cohorts:
        recruit, mature = (0.0 if age is None else self.k * (age - self.t0) for age in (self.tr, self.tm))
        return cohorts(
            self.k * (tc - self.t0),
            m=self.m / self.k,
            highest_f=highest_f / self.k,
            b=self.b,
            recruit=recruit,
            mature=mature,
            spread=self.spread,
            fine=fine,
        )

    def _results(self, life: Cohorts, f: Floats, shape: tuple[int, ...]) -> PerRecruit:
        open_to_gear, mass = life.unfished * life.selected, life.unfished * life.weight
        terms = np.stack(
            [open_to_gear, open_to_gear * life.age, mass * life.selected, mass * life.recruited, mass * life.mature], 1
        )
        sums = sums_after_fishing(terms, life.exposure, f.ravel() / self.k)
        number, age, biomass, total = (sums[:, index].reshape(shape) for index in range(4))
        shares = [(sums[:, index] / terms[:, index].sum(axis=1, keepdims=True)).reshape(shape) for index in (2, 3, 4)]
        unit = self.winf / self.k
        return PerRecruit(
            yield_per_recruit=unit * f * biomass,
            biomass=unit * biomass,
            biomass_share=shares[0],
            total_biomass=unit * total,
            total_biomass_share=shares[1],
            spr=None if self.tm is None else shares[2],
            mean_age=self.t0 + age / number / self.k,
            mean_weight=self.winf * biomass / number,
        )


def age_at_length(length: ArrayLike, *, linf: float, k: float, t0: float = 0.0) -> Floats:
    """`age_at` from t0, for lengths that a user gave: it refuses those that have no age."""
    require_positive(linf=linf, k=k)
    lengths = np.asarray(length, dtype=float)
    if not ((lengths >= 0) & (lengths < linf)).all():
        raise InputError(_("A length must lie between zero and L∞ to have an age."), field="length")
    return t0 + age_at(lengths, linf, k)


def ogive_spread(*, linf: float, lc: float, l75: float | None) -> float:
    """(L75 - Lc)/L∞, or 0 for a knife edge."""
    if l75 is None:
        return 0.0
    if not l75 > lc:
        message = _("L75 ({l75:.4g}) must be above Lc ({lc:.4g}). Correct it, or choose knife-edge selection.")
        raise InputError(message.format(l75=l75, lc=lc), field="l75")
    return (l75 - lc) / linf


def first_f_below(function: Callable[[float], float], level: float, m: float) -> float | None:
    """The lowest F at which `function`, which starts above `level`, comes down to it."""
    from scipy.optimize import brentq

    low = 0.0
    for high in m * np.geomspace(0.05, HIGHEST_E / (1 - HIGHEST_E), 25):
        if function(high) < level:
            return float(brentq(lambda f: function(f) - level, low, high))
        low = high
    return None


def _fishing_rates(f: ArrayLike) -> Floats:
    rates = np.asarray(f, dtype=float)
    if not (np.isfinite(rates) & (rates >= 0)).all():
        raise InputError(_("The fishing mortality F cannot be negative or missing."), field="f")
    return rates
