"""One or two normal pulses, wrapped round the year, fitted to a recruitment pattern."""

from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from fisatpy._base import InputError, Notice, _
from fisatpy.data._internal import Floats

from ._pattern import MONTHS, RecruitmentPattern

_MIDDLES = (np.arange(MONTHS) + 0.5) / MONTHS
_NARROWEST, _WIDEST = 0.25 / MONTHS, 4 / MONTHS
_LEAST_SHARE = 0.1
_LEAST_SEPARATION = 2
_DEEPEST_TROUGH = 0.8
_POOR_FIT = 0.8


@dataclass(frozen=True)
class Pulse:
    """One yearly pulse of recruitment.

    Attributes
    ----------
    peak
        A time of year, from 0 to 1.
    sd
        Its standard deviation, in years.
    share
        Its share of the recruits, from 0 to 1.
    """

    peak: float
    sd: float
    share: float

    @property
    def month(self) -> int:
        """The month of the peak, from 1 to 12."""
        return int(self.peak * MONTHS) % MONTHS + 1

    def percent(self, time: ArrayLike) -> Floats:
        """The percentage of the year's recruits that this pulse puts in a month centred on `time`."""
        return 100 * self.share * _in_month(time, self.peak, self.sd)


@dataclass(frozen=True)
class PulseFit:
    """The pulses that describe a recruitment pattern.

    Attributes
    ----------
    pulses
        The larger first.
    r_squared
        The share of the variance among the months that they explain.
    notices
        Reasons to doubt the result.
    """

    pulses: tuple[Pulse, ...]
    r_squared: float
    notices: tuple[Notice, ...]


def fit_pulses(pattern: RecruitmentPattern, *, count: Literal[1, 2] | None = None) -> PulseFit:
    """Fits one or two normal pulses, wrapped round the year, by least squares on the monthly percentages.

    Two are supported if each holds 10%, their peaks are two mean deviations apart, the sum dips by a fifth between
    them, and they halve the squared error of one. This is a rule of thumb, not a test.

    Parameters
    ----------
    pattern
        From `recruitment_pattern`.
    count
        1 or 2. By default, two if they are supported.

    Returns
    -------
    PulseFit
        The pulses, the larger first.

    Examples
    --------
    >>> from fisatpy.io import example_source, read
    >>> from fisatpy.methods.growth import GrowthCurve
    >>> from fisatpy.methods.recruitment import fit_pulses, recruitment_pattern
    >>> pattern = recruitment_pattern(read(example_source("fish")).dataset, GrowthCurve(50, 0.6))
    >>> [round(pulse.peak, 2) for pulse in fit_pulses(pattern).pulses]
    [0.25]
    """
    if count not in (None, 1, 2):
        raise InputError(_("The number of pulses must be 1 or 2."), field="count")
    observed = pattern.percents
    one, two = _best(observed, 1), _best(observed, 2)
    supported = _are_distinct(*two) and _error(observed, two) < _error(observed, one) / 2
    pulses = two if count == 2 or (count is None and supported) else one
    r_squared = float(1 - _error(observed, pulses) / (MONTHS * observed.var()))
    notices = []
    if count == 2 and not supported:
        message = _("Two pulses are not supported: they overlap, or the second adds little.")
        notices.append(Notice("second-pulse-unsupported", message, advice=_("Use one pulse.")))
    if count == 1 and supported:
        notices.append(Notice("second-pulse-likely", _("Two pulses describe this pattern much better than one.")))
    if r_squared < _POOR_FIT:
        notices.append(
            Notice("poor-fit", _("The pulses describe the pattern poorly."), advice=_("Rely on the monthly bars."))
        )
    return PulseFit(pulses, r_squared, tuple(notices))


def _in_month(time: ArrayLike, peak: Floats | float, sd: Floats | float) -> Floats:
    from scipy.special import ndtr

    offset, half = (np.subtract(time, peak) + 0.5) % 1 - 0.5, 0.5 / MONTHS
    turns = [ndtr((offset + year + half) / sd) - ndtr((offset + year - half) / sd) for year in range(-2, 3)]
    return np.asarray(np.sum(turns, axis=0))


def _total(pulses: tuple[Pulse, ...], time: Floats) -> Floats:
    return np.asarray(np.sum([pulse.percent(time) for pulse in pulses], axis=0))


def _error(observed: Floats, pulses: tuple[Pulse, ...]) -> float:
    return float(((_total(pulses, _MIDDLES) - observed) ** 2).sum())


def _as_pulses(numbers: Floats) -> tuple[Pulse, ...]:
    """From (peak, sd), or (peak, sd, peak, sd, share of the first)."""
    shares = (1.0,) if len(numbers) == 2 else (numbers[4], 1 - numbers[4])
    return tuple(Pulse(float(numbers[2 * i] % 1), float(numbers[2 * i + 1]), float(s)) for i, s in enumerate(shares))


def _best(observed: Floats, count: int) -> tuple[Pulse, ...]:
    from scipy.optimize import least_squares

    start = _grid_start(observed / 100, count)
    low = [-np.inf, _NARROWEST] * count + [0] * (count - 1)
    high = [np.inf, _WIDEST] * count + [1] * (count - 1)
    fit = least_squares(lambda x: _total(_as_pulses(x), _MIDDLES) - observed, start, bounds=(low, high), max_nfev=60)
    return tuple(sorted(_as_pulses(fit.x), key=lambda pulse: -pulse.share))


def _grid_start(shares: Floats, count: int) -> list[float]:
    """The best pulse or pair on a grid, since least squares alone stops at the nearest peak."""
    peaks, sds = (grid.ravel() for grid in np.meshgrid(np.arange(36) / 36, np.geomspace(0.4, 3.5, 7) / MONTHS))
    misses = _in_month(_MIDDLES, peaks[:, None], sds[:, None]) - shares
    products = np.einsum("im,jm->ij", misses, misses)
    errors = products.diagonal()
    if count == 1:
        return [peaks[errors.argmin()], sds[errors.argmin()]]
    apart = np.maximum(errors[:, None] + errors - 2 * products, 1e-12)
    share = np.clip((errors - products) / apart, 0.02, 0.98)
    mixed = share**2 * errors[:, None] + (1 - share) ** 2 * errors + 2 * share * (1 - share) * products
    i, j = divmod(int(mixed.argmin()), len(errors))
    return [peaks[i], sds[i], peaks[j], sds[j], share[i, j]]


def _are_distinct(larger: Pulse, smaller: Pulse) -> bool:
    gap = (smaller.peak - larger.peak + 0.5) % 1 - 0.5
    between = _total((larger, smaller), larger.peak + np.linspace(0, gap, 50))
    return bool(
        smaller.share >= _LEAST_SHARE
        and abs(gap) >= _LEAST_SEPARATION * (larger.sd + smaller.sd) / 2
        and between.min() <= _DEEPEST_TROUGH * min(between[0], between[-1])
    )
