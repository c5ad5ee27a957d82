"""The L∞ at which the animals agree best on K."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from fisatpy._base import InputError, _
from fisatpy.data import Increments, LengthUnit
from fisatpy.data._internal import Floats, frozen_array
from fisatpy.methods._bertalanffy import length_at
from fisatpy.methods._interval import TAILS, FittedValue
from fisatpy.methods._least_squares import Uncertainty

from .increments import check_increments, longer_lengths
from .result import GrowthFit, judge_curve

_RESAMPLES = 1000
_MOST_BATCHES = 400
_LOG_GAPS = np.linspace(np.log(1e-4), np.log(19), 70)
"""The L∞ tried, as the logarithm of how far each lies above the longest animal, in that animal's lengths."""


@dataclass(frozen=True, eq=False, kw_only=True)
class _BootstrappedFit(GrowthFit):
    """The `draws` of L∞ and K lie along a bent ridge, which their covariance describes badly."""

    draws: Floats

    def phi_prime(self, unit: LengthUnit) -> FittedValue:
        linf, k = self.draws
        value = super().phi_prime(unit).value
        return _percentiles(value, value + np.log10(k / self.k.value * (linf / self.linf.value) ** 2))

    def length_since_zero(self, years: ArrayLike) -> tuple[Floats, Floats, Floats]:
        linf, k = self.draws
        low, high = np.quantile(length_at(np.asarray(years)[..., None], linf, k), TAILS, axis=-1)
        return super().length_since_zero(years)[0], low, high


def individual_k(data: Increments, linf: float) -> Floats:
    return np.log1p((data.l2 - data.l1) / (linf - data.l2)) / data.dt


def munro(data: Increments, *, rng: np.random.Generator) -> GrowthFit:
    """The L∞ at which the animals agree best on K, and their mean K.

    It minimises the coefficient of variation of K = ln((L∞ - L1)/(L∞ - L2))/dt. The intervals are percentiles of a
    bootstrap of the increments.

    Parameters
    ----------
    data
        Pairs of lengths, and the time between them.
    rng
        The source of random numbers.

    Returns
    -------
    GrowthFit
        L∞ and K. The residuals are each animal's K minus the mean.

    References
    ----------
    Munro (1982).

    Examples
    --------
    >>> import numpy as np
    >>> from fisatpy.io import example_source, read
    >>> from fisatpy.methods.growth import munro
    >>> fit = munro(read(example_source("tags")).dataset, rng=np.random.default_rng(1))
    >>> round(fit.linf.value, 1), round(fit.k.value, 2)
    (50.9, 0.57)
    """
    from scipy.optimize import minimize_scalar

    notices = check_increments(data, 3)
    longest = float(longer_lengths(data).max())
    moments = _batch_moments(data, longest * (1 + np.exp(_LOG_GAPS)), rng)
    spread = _spread(moments.sum(axis=1))
    best = int(spread.argmin())
    if best in (0, len(_LOG_GAPS) - 1) or not np.isfinite(spread[best - 1 : best + 2]).all():
        raise InputError(
            _(
                "No L∞ above the longest animal makes the values of K agree best, so this method has no answer. "
                "Errors of measurement often cause this. Look for wrong points, or use Fabens."
            )
        )

    def variation(log_gap: float) -> float:
        rates = individual_k(data, longest * (1 + np.exp(log_gap)))
        return float(rates.var() / rates.mean() ** 2)

    found = minimize_scalar(variation, bounds=_LOG_GAPS[[best - 1, best + 1]], options={"xatol": 1e-7})
    asymptote = longest * (1 + float(np.exp(found.x)))
    rates = individual_k(data, asymptote)
    log_gaps, means = _bootstrap(moments, rng)
    draws = np.array([longest * (1 + np.exp(log_gaps)), means])
    linf, k = _percentiles(asymptote, draws[0]), _percentiles(float(rates.mean()), draws[1])
    if np.mean(log_gaps >= _LOG_GAPS[-2]) > 0.025:
        linf = FittedValue(linf.value, linf.se)
    return _BootstrappedFit(
        linf=linf,
        k=k,
        uncertainty=Uncertainty(np.cov(draws), data.rows - 2),
        residuals=frozen_array(rates - k.value),
        notices=(*judge_curve(linf, k, longer_lengths(data)), *notices),
        draws=frozen_array(draws[:, means > 0]),
    )


def _percentiles(value: float, draws: Floats) -> FittedValue:
    return FittedValue(value, float(draws.std(ddof=1)), *np.quantile(draws, TAILS).tolist())


def _batch_moments(data: Increments, asymptotes: Floats, rng: np.random.Generator) -> Floats:
    """The count, ΣK and ΣK², by batch and L∞. Many rows are resampled as random batches, at a fixed cost."""
    batches = rng.permutation(data.rows) % _MOST_BATCHES
    counts = np.bincount(batches)
    each = (individual_k(data, linf) for linf in asymptotes)
    return np.stack([[counts, np.bincount(batches, k), np.bincount(batches, k * k)] for k in each], axis=-1)


def _spread(moments: Floats) -> Floats:
    """1 + CV², which is infinite where the mean K is not positive."""
    count, total, squares = moments
    return np.divide(count * squares, total**2, out=np.full(total.shape, np.inf), where=total > 0)


def _bootstrap(moments: Floats, rng: np.random.Generator) -> tuple[Floats, Floats]:
    """Each resample's best place among `_LOG_GAPS`, refined by a parabola, and its mean K there."""
    batches = moments.shape[1]
    picks = rng.integers(batches, size=(_RESAMPLES, batches)) + batches * np.arange(_RESAMPLES)[:, None]
    sums = np.bincount(picks.ravel(), minlength=picks.size).reshape(picks.shape).astype(float) @ moments
    spread = np.minimum(_spread(sums), 1e12)
    best = np.clip(spread.argmin(axis=1), 1, len(_LOG_GAPS) - 2)
    around = (np.arange(_RESAMPLES), best + np.array([[-1], [0], [1]]))
    before, at, after = spread[around]
    shift = np.clip((before - after) / (2 * np.maximum(before - 2 * at + after, 1e-15)), -1, 1)
    before, at, after = (sums[1] / sums[0])[around]
    means = at + shift * (after - before) / 2 + shift**2 * (before - 2 * at + after) / 2
    return _LOG_GAPS[best] + shift * (_LOG_GAPS[1] - _LOG_GAPS[0]), means
