"""Draws of growth, carried through the catch curve and M to the exploitation rate."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from fisatpy._base import Bounds, InputError, _, require_positive
from fisatpy.data import LengthFrequency
from fisatpy.data._internal import Floats
from fisatpy.methods._point_choice import choose_points
from fisatpy.methods._regression import FEWEST_POINTS, fit_lines
from fisatpy.methods.per_recruit import RelativeYield

from ._capture import is_plausible_ogive, partly_caught, selection_ogive
from ._catch_curve_points import convert_to_ages

_REFINEMENTS = 30


@dataclass(frozen=True, eq=False)
class ExploitationDraws:
    """Joint draws of mortality and exploitation: one entry for each draw of growth that gave a Z.

    Attributes
    ----------
    linf, k, z, m
        Growth, and total and natural mortality.
    lc
        The length at first capture. NaN where no selection curve fits.
    e_max
        Emax for knife-edge selection: 1 where the yield per recruit has no maximum, and NaN without `lc`.
    without_z
        How many draws gave no Z.
    f, e
        Z - M and F/Z. They are negative where M exceeds Z.
    """

    linf: Floats
    k: Floats
    z: Floats
    m: Floats
    lc: Floats
    e_max: Floats
    without_z: int

    @property
    def f(self) -> Floats:
        return self.z - self.m

    @property
    def e(self) -> Floats:
        return self.f / self.z

    @property
    def chance_above_e_max(self) -> float | None:
        """The share of the draws with an Emax whose E exceeds it."""
        known = ~np.isnan(self.e_max)
        return float(np.mean(self.e[known] > self.e_max[known])) if known.any() else None


def lognormal_growth_draws(
    linf: float, k: float, *, linf_cv: float, k_cv: float, correlation: float, count: int, rng: np.random.Generator
) -> Floats:
    """Correlated log-normal draws of L∞ and K.

    Parameters
    ----------
    linf, k
        Their medians.
    linf_cv, k_cv
        Their coefficients of variation.
    correlation
        That of their logarithms.
    count
        The number of draws.
    rng
        The source of random numbers.

    Returns
    -------
    ndarray
        A row of L∞ and K for each draw.

    Examples
    --------
    >>> import numpy as np
    >>> from fisatpy.methods.mortality import lognormal_growth_draws
    >>> rng = np.random.default_rng(1)
    >>> lognormal_growth_draws(50, 0.6, linf_cv=0.05, k_cv=0.2, correlation=-0.8, count=500, rng=rng).shape
    (500, 2)
    """
    require_positive(linf=linf, k=k, count=count)
    Bounds(at_least=-1, at_most=1).check(correlation, _("Correlation"), "correlation")
    scores = np.column_stack(correlated_scores(correlation, count, rng))
    draws: Floats = np.array([linf, k]) * np.exp(scores * np.sqrt(np.log1p(np.square([linf_cv, k_cv]))))
    return draws


def correlated_scores(correlation: float, count: int, rng: np.random.Generator) -> tuple[Floats, Floats]:
    """Two rows of standard normal draws."""
    first, second = rng.standard_normal((2, count))
    return first, correlation * first + math.sqrt(1 - correlation**2) * second


def exploitation_draws(
    data: LengthFrequency,
    growth: ArrayLike,
    natural_mortality: Callable[[float, float], float],
    *,
    from_length: float,
    to_length: float,
    excluded: ArrayLike = (),
    m_error: float,
    regression_error: bool = True,
    z_errors: tuple[float, float] = (0.0, 0.0),
    lc: float | None = None,
    lc_error: float = 0.0,
    rng: np.random.Generator,
) -> ExploitationDraws:
    """Carries draws of growth through the catch curve and M to the exploitation rate.

    Each draw gets its own catch curve over the same classes, less those that reach its L∞. Under three points, or a
    line that does not descend, give no Z.

    Parameters
    ----------
    data
        The length samples.
    growth
        Rows whose first two columns are L∞ and K, such as `LikelihoodFit.draws`.
    natural_mortality
        Gives the median M for an L∞ and a K.
    from_length, to_length, excluded
        The mid-lengths that choose the points, as in `catch_curve`.
    m_error
        The deviation of ln M.
    regression_error
        Whether each line is drawn from its Student's t distribution.
    z_errors
        Further deviations of ln Z, downward and upward: what the line's own scatter does not show.
    lc
        The length at first capture. By default, the L50 of each line.
    lc_error
        A further deviation of the logarithm of that L50.
    rng
        The source of random numbers.

    Returns
    -------
    ExploitationDraws
        Z, M, F, E, Lc and Emax for each draw that gave a Z.

    Examples
    --------
    >>> import numpy as np
    >>> from fisatpy.io import example_source, read
    >>> from fisatpy.methods.mortality import exploitation_draws, lognormal_growth_draws
    >>> data, rng = read(example_source("fish")).dataset, np.random.default_rng(1)
    >>> growth = lognormal_growth_draws(50, 0.6, linf_cv=0.05, k_cv=0.2, correlation=-0.8, count=200, rng=rng)
    >>> line = {"from_length": 17, "to_length": 39}
    >>> found = exploitation_draws(data, growth, lambda linf, k: 1.5 * k, **line, m_error=0.3, rng=rng)
    >>> print(f"E = {np.median(found.e):.1f}")
    E = 0.4
    """
    growth = np.asarray(growth, dtype=float)
    if growth.ndim != 2 or growth.shape[1] < 2 or not (np.isfinite(growth[:, :2]) & (growth[:, :2] > 0)).all():
        raise InputError(_("Each draw of growth needs an L∞ and a K above zero."), field="growth")
    Bounds(at_least=0).check(m_error, _("Error of M"), "m_error")
    m_factors = np.exp(m_error * rng.standard_normal(len(growth)))
    filled = data.pooled_counts > 0
    lengths, tops = data.mid_lengths[filled], data.edges[1:][filled]
    choice = choose_points(lengths, from_length, to_length, np.ravel(excluded), step=data.class_width)
    left, chosen = choice.before, choice.used

    rows = np.flatnonzero((chosen & (tops < growth[:, :1])).sum(axis=1) >= FEWEST_POINTS)
    linf, k = growth[rows, :1], growth[rows, 1:2]
    aged = tops < linf
    ages, _durations, log_catches = convert_to_ages(data, filled, linf, k)
    z, residuals = _draw_lines(ages, log_catches, chosen & aged, rng if regression_error else None)
    if not (falls := z > 0).any():
        raise InputError(_("No draw of growth gives a Z. Check L∞ and the range of the catch curve."))

    linf, k, z = linf[falls, 0], k[falls, 0], z[falls]
    m = np.array(list(map(natural_mortality, linf.tolist(), k.tolist()))) * m_factors[rows[falls]]
    if lc is None:
        caught = np.exp(np.minimum(residuals[falls][:, left], 0))
        l50 = _l50(lengths, caught, (left | chosen & aged)[falls], data.class_width, choice.span[0])
        l50 = l50 * np.exp(lc_error * rng.standard_normal(len(z)))
    else:
        l50 = np.full(len(z), lc)
    scores = rng.standard_normal(len(z))
    z = z * np.exp(scores * np.where(scores < 0, *z_errors))
    return ExploitationDraws(linf, k, z, m, l50, e_max_draws(linf, k, m, l50), len(growth) - len(z))


def e_max_draws(linf: Floats, k: Floats, m: Floats, lc: Floats) -> Floats:
    pairs = zip((lc / linf).tolist(), (m / k).tolist(), strict=True)
    return np.array([(RelativeYield(size, rate).e_max or 1.0) if 0 < size < 1 else math.nan for size, rate in pairs])


def _draw_lines(
    x: Floats, y: Floats, used: NDArray[np.bool_], rng: np.random.Generator | None
) -> tuple[Floats, Floats]:
    """Minus the slope of each row's line, and the height of every point above it."""
    lines, n = fit_lines(x, y, used.astype(float)), used.sum(axis=1, keepdims=True)
    if rng is None:
        return -lines.slope[:, 0], lines.residuals
    error_of_mean = np.sqrt(lines.unexplained / rng.chisquare(n - 2))
    tilt = error_of_mean / np.sqrt(lines.x_variance) * rng.standard_normal(n.shape)
    lift = error_of_mean * rng.standard_normal(n.shape)
    return -(lines.slope + tilt)[:, 0], lines.residuals - lift - tilt * (x - lines.x_mean)


def _l50(lengths: Floats, caught: Floats, used: NDArray[np.bool_], width: float, first: float) -> Floats:
    """`capture_probability` for all draws at once. `caught` holds the classes left of `first`; the rest are at 1."""
    shares = np.ones(used.shape)
    shares[:, : caught.shape[1]] = caught
    fits = (partly_caught(shares).sum(axis=1) >= 2) & (shares.min(axis=1) <= 0.5)
    reach = np.flatnonzero(used.any(axis=0))[-1] + 1
    lengths, shares, weights = lengths[:reach], shares[:, :reach], used[:, :reach].astype(float)

    grid = np.meshgrid(np.linspace(lengths[0], lengths[-1], 60), np.geomspace(width / 4, np.ptp(lengths), 10))
    middles, spreads = (axis.reshape(-1, 1) for axis in grid)
    curves = selection_ogive((lengths - middles) / spreads, 0.0, 1.0)
    best = (weights @ (curves**2).T - 2 * (weights * shares) @ curves.T).argmin(axis=1)
    middle, spread = middles[best], spreads[best]
    for _step in range(_REFINEMENTS):  # Gauss-Newton, in steps of at most half the spread
        scaled = (lengths - middle) / spread
        fitted = selection_ogive(scaled, 0.0, 1.0)
        rise = weights * math.log(3) * fitted * (1 - fitted)
        slopes = np.stack([rise, rise * scaled], axis=1)
        normal = slopes @ slopes.transpose(0, 2, 1) + 1e-6 * np.eye(2)
        step = np.linalg.solve(normal, slopes @ (fitted - shares)[:, :, None]).clip(-0.5, 0.5)
        middle, spread = middle + spread * step[:, 0], np.maximum(spread * (1 + step[:, 1]), width / 100)
    fits &= is_plausible_ogive(middle, spread, lengths[0], first)[:, 0]
    return np.where(fits, middle[:, 0], np.nan)
