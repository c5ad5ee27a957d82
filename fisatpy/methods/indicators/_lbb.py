"""The length-based Bayesian biomass estimator (Froese et al. 2018), with trawl selection."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike

from fisatpy._base import Bounds, InputError, _
from fisatpy.data import LengthFrequency
from fisatpy.data._internal import Floats
from fisatpy.methods._interval import TAILS, Interval, first_and_limits

from ._importance import importance_draws
from ._indicators import optimal_length
from ._lbb_priors import FEWEST_LBB_CLASSES, LbbPriors

USUAL_Z_OVER_K = 0.9, 25
_CONCENTRATION = 10_000
_IMPOSSIBLE = -1e12
_LEAST_M_OVER_K = 0.05
_FEWEST_EFFECTIVE = 0.02  # of the draws
_SLICES = np.linspace(0, 1, 161)  # of L∞, for the biomass
_BATCH = 500  # larger ones fall out of the processor's cache


@dataclass(frozen=True, eq=False, kw_only=True)
class Lbb:
    """An LBB fit. `estimate` gives the limits of the first seven attributes.

    Attributes
    ----------
    linf, lc, m_over_k, z_over_k, f_over_m
        Posterior medians.
    b_over_b0, b_over_bmsy
        The exploited (not the spawning) biomass at those medians, against the unfished and that at MSY.
    lengths, expected
        Mid-lengths, and the fitted count at each.
    lopt
        The length at which an unfished cohort weighs most.
    """

    linf: float
    lc: float
    m_over_k: float
    z_over_k: float
    f_over_m: float
    b_over_b0: float
    b_over_bmsy: float
    lengths: Floats
    expected: Floats
    _estimates: Mapping[str, Interval] = field(repr=False)

    def estimate(self, name: str) -> Interval:
        """The named median, with the central 95% of its posterior. That is much narrower than the real uncertainty."""
        return self._estimates[name]

    @property
    def lopt(self) -> float:
        return optimal_length(self.linf, self.m_over_k)

    @property
    def lc_opt(self) -> float:
        """The length at first capture that would give most catch and biomass at this F/M."""
        return self.linf * (2 + 3 * self.f_over_m) / ((1 + self.f_over_m) * (3 + self.m_over_k))


def lbb(
    data: LengthFrequency, priors: LbbPriors, *, pile_up: bool = True, draws: int = 4_000, rng: np.random.Generator
) -> Lbb:
    """The length-based Bayesian biomass estimator (LBB), with trawl selection.

    Fits L∞, Lc, M/K, F/K and the steepness of selection.

    Parameters
    ----------
    data
        Length samples, which are pooled.
    priors
        From `lbb_priors`.
    pile_up
        Whether to allow for the longer stay of large, slow-growing animals in a class. The paper leaves it out.
    draws
        The size of the importance sample.
    rng
        The source of random numbers.

    Returns
    -------
    Lbb
        F/M and the relative biomass.

    References
    ----------
    Froese et al. (2018).

    Examples
    --------
    >>> import numpy as np
    >>> from fisatpy.io import example_source, read
    >>> from fisatpy.methods.indicators import lbb, lbb_priors, split_by_year
    >>> years = split_by_year(read(example_source("yearly")).dataset)
    >>> fit = lbb(years[2020], lbb_priors(list(years.values()), linf=60), rng=np.random.default_rng(1))
    >>> round(fit.linf), fit.b_over_bmsy < 1
    (60, True)
    """
    Bounds(at_least=200).check(draws, _("Draws"), "draws")
    posterior = _Posterior(data, priors, pile_up)
    drawn = importance_draws(posterior.log_density, posterior.starts(), draws, rng)
    linf, lc, m_over_k, f_over_k, alpha = natural = posterior.natural(drawn.points)
    if drawn.weights @ m_over_k < _LEAST_M_OVER_K:
        raise InputError(_("The lengths drive M/K to zero: they are far from the shape that LBB expects."))
    if drawn.effective < _FEWEST_EFFECTIVE * draws:
        raise InputError(_("The fit did not settle: the lengths are far from the shape that LBB expects."))
    named = {"linf": linf, "lc": lc, "m_over_k": m_over_k, "z_over_k": m_over_k + f_over_k}
    named["f_over_m"] = f_over_k / m_over_k
    estimates = {name: Interval(*drawn.quantiles(values, (0.5, *TAILS))) for name, values in named.items()}
    medians = np.array([drawn.quantiles(values, (0.5,)) for values in natural])
    linf, lc, m_over_k, f_over_k, alpha = np.hstack([medians, posterior.natural(drawn.evenly(draws // 16))])
    biomass = relative_biomass(lc / linf, m_over_k, f_over_k, alpha)
    for name, values in zip(("b_over_b0", "b_over_bmsy"), biomass, strict=True):
        estimates[name] = first_and_limits(values, "median_unbiased")
    return Lbb(
        **{name: each.value for name, each in estimates.items()},
        _estimates=estimates,
        lengths=posterior.lengths[1:],
        expected=posterior.shares(medians)[:, 0] * posterior.counts[1:].sum(),
    )


def relative_biomass(lc: Floats, m_over_k: Floats, f_over_k: Floats, alpha: Floats) -> tuple[Floats, Floats]:
    """B/B0 and B/Bmsy, for `lc` as a share of L∞. Bmsy/B0 is that of F = M at its best length of first capture."""
    middles = (_SLICES[1:, None] + _SLICES[:-1, None]) / 2
    stay = -np.diff(np.log(np.maximum(1 - _SLICES, 1e-300)))[:, None]

    def depletion(half: Floats, fishing: Floats) -> Floats:
        selected = _selected(alpha * (middles - half))
        fished, unfished = (
            (selected * middles**3 * _present(z, stay)).sum(axis=0) for z in (m_over_k + selected * fishing, m_over_k)
        )
        return np.asarray(fished / unfished)

    now = depletion(lc, f_over_k)
    return now, now / depletion(2.5 / (3 + m_over_k), m_over_k)


def _selected(logit: Floats) -> Floats:
    return np.asarray(1 / (1 + np.exp(np.clip(-logit, -60, 60))))


def _leaving(z: Floats, stay: Floats) -> Floats:
    """The survivors at the end of each step of length, of one that enters the first."""
    return np.asarray(np.exp(-np.minimum(np.cumsum(z * stay, axis=0), 300)))


def _present(z: Floats, stay: Floats) -> Floats:
    return np.asarray(-np.diff(_leaving(z, stay), axis=0, prepend=1) / z)


class _Posterior:
    """A point is ln(L∞ - the last length), then Lc, M/K, ln F/K and α in deviations from their priors' centres."""

    def __init__(self, data: LengthFrequency, priors: LbbPriors, pile_up: bool) -> None:
        lengths = data.mid_lengths
        held = np.flatnonzero((data.pooled_counts > 0) & (lengths >= priors.shortest) & (lengths <= priors.longest))
        if len(held) < FEWEST_LBB_CLASSES:
            message = _("At least {fewest} length classes must hold animals; here the number is {count}.")
            raise InputError(message.format(fewest=FEWEST_LBB_CLASSES, count=len(held)))
        self.priors, self.pile_up = priors, pile_up
        self.lengths, self.counts = lengths[held[0] : held[-1] + 1], data.pooled_counts[held[0] : held[-1] + 1]
        filled = np.where(self.counts > 0, self.counts, data.pooled_counts[held].min() / 100)
        self.log_shares = np.log(filled / filled.sum())[1:]
        climb = math.log(filled.max() / filled[np.argmax(filled > filled.max() / 10 * (1 + 1e-9))])
        # Where the lengths show no rise, selection goes from 5% to 95% within one class.
        steepness = climb / priors.rise if climb and priors.rise else 2 * math.log(19) / data.class_width
        self.alpha = priors.linf * steepness

    def starts(self) -> Floats:
        """The best of a coarse grid, and late selection: a year with two peaks has a mode for each."""
        room = math.log(max((self.priors.linf - self.lengths[-1]) / self.priors.linf_sd, 1))
        grid = np.array([(room, lc, 0, f, 0) for lc in np.arange(-6, 9.0) for f in np.arange(-4, 5.0)])
        return np.array([grid[self.log_density(grid).argmax()], (room, 5, 0, 0, 0)])

    def natural(self, points: Floats) -> Floats:
        """L∞, Lc, M/K, F/K and α, in rows."""
        priors, (room, lc, m_over_k, f_over_k, alpha) = self.priors, points.T
        rows: list[ArrayLike] = [
            self.lengths[-1] + priors.linf_sd * np.exp(room.clip(-20, 20)),
            priors.lc * (1 + 0.1 * lc),
            np.maximum(priors.m_over_k + priors.m_over_k_sd * m_over_k, 1e-6),
            priors.f_over_k * np.exp(0.5 * f_over_k.clip(-40, 40)),
            self.alpha * (1 + 0.025 * alpha),
        ]
        return np.array(rows)

    def shares(self, natural: Floats) -> Floats:
        """Of the classes after the first."""
        (linf, lc, m_over_k, f_over_k, alpha), lengths = natural, self.lengths[:, None]
        selected = _selected(((lengths[1:] + lengths[:-1]) / 2 - lc) * (alpha / linf))
        z, stay = m_over_k + selected * f_over_k, -np.diff(np.log(linf - lengths), axis=0)
        caught = selected * (_present(z, stay) if self.pile_up else _leaving(z, stay))
        return np.asarray(caught / caught.sum(axis=0))

    def log_density(self, points: Floats) -> Floats:
        from scipy.special import gammaln

        if len(points) > _BATCH:
            return np.concatenate([self.log_density(points[at : at + _BATCH]) for at in range(0, len(points), _BATCH)])
        priors, natural = self.priors, self.natural(points)
        weights = np.maximum(_CONCENTRATION * self.shares(natural), 1e-200)
        likelihood = self.log_shares @ weights - gammaln(weights).sum(axis=0)
        squares = ((natural[0] - priors.linf) / priors.linf_sd) ** 2 + (points[:, 1:] ** 2).sum(axis=1)
        is_possible = priors.m_over_k + priors.m_over_k_sd * points[:, 2] > 0
        return np.where(is_possible & np.isfinite(likelihood), likelihood - squares / 2 + points[:, 0], _IMPOSSIBLE)
