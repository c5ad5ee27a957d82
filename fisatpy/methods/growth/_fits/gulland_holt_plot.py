"""Growth rate against mean length."""

import math
from dataclasses import replace

import numpy as np

from fisatpy._base import InputError, Notice, _, require_positive
from fisatpy.data import Increments
from fisatpy.data._internal import Floats, frozen_array
from fisatpy.methods._interval import FittedValue
from fisatpy.methods._least_squares import Uncertainty
from fisatpy.methods._regression import LineFit, fit_line

from .increments import check_increments, longer_lengths, rates_by_length
from .result import GrowthFit, judge_curve

_TOLERATED_BIAS = 0.05


def gulland_holt(data: Increments, *, linf: float | None = None) -> GrowthFit:
    """L∞ and K from the line of growth rate on mean length.

    Fits (L2 - L1)/dt = a + b (L1 + L2)/2, so that K = -b and L∞ = -a/b. The interval of L∞ is Fieller's.

    Parameters
    ----------
    data
        Pairs of lengths, and the time between them.
    linf
        Forces L∞: the line then passes through it and the mean of the points.

    Returns
    -------
    GrowthFit
        L∞ and K. The residuals are growth rates.

    References
    ----------
    Gulland and Holt (1959).

    Examples
    --------
    >>> from fisatpy.io import example_source, read
    >>> from fisatpy.methods.growth import gulland_holt
    >>> fit = gulland_holt(read(example_source("tags")).dataset)
    >>> round(fit.linf.value, 1), round(fit.k.value, 2)
    (51.4, 0.55)
    """
    notices = check_increments(data, 3 if linf is None else 2)
    lengths, rates = rates_by_length(data)
    fit = _free(lengths, rates) if linf is None else _forced(lengths, rates, linf)
    doubts = judge_curve(fit.linf, fit.k, longer_lengths(data))
    halves = fit.k.value * data.dt / 2
    if np.mean(np.tanh(halves) / halves) < 1 - _TOLERATED_BIAS:
        message = _("The times between measurements are long for this K, which makes it too low here.")
        doubts.append(Notice("long-intervals", message, advice=_("Use Fabens.")))
    return replace(fit, notices=(*doubts, *notices))


def _free(lengths: Floats, rates: Floats) -> GrowthFit:
    if np.ptp(lengths) == 0:
        raise InputError(_("Every increment has the same mean length, so the line has no slope. Force L∞."))
    line = fit_line(lengths, rates)
    if line.slope * np.ptp(lengths) >= -1e-9 * np.abs(rates).max():
        raise InputError(
            _("The slope is not negative: larger animals grew no slower, so there is no L∞. Force L∞ to get K alone.")
        )
    k = -line.slope
    linf = line.intercept / k
    change = np.array([[1 / k, linf / k], [0, -1]])
    covariance = np.array([[line.intercept_se**2, line.covariance], [line.covariance, line.slope_se**2]])
    uncertainty = Uncertainty(change @ covariance @ change.T, line.n - 2)
    return GrowthFit(
        linf=FittedValue(linf, uncertainty.estimate(linf, [1]).se, *_fieller(line)),
        k=uncertainty.estimate(k, [0, 1]),
        uncertainty=uncertainty,
        residuals=line.residuals,
    )


def _fieller(line: LineFit) -> tuple[float, float] | tuple[None, None]:
    """Where the line's 95% band crosses zero. It has no end if the slope could be zero."""
    t_squared = line.t_critical**2
    square = line.slope**2 - t_squared * line.slope_se**2
    if square <= 0:
        return None, None
    middle = (t_squared * line.covariance - line.intercept * line.slope) / square
    reach = math.sqrt(max(middle**2 - (line.intercept**2 - t_squared * line.intercept_se**2) / square, 0))
    return middle - reach, middle + reach


def _forced(lengths: Floats, rates: Floats, linf: float) -> GrowthFit:
    require_positive(linf=linf)
    if (room := linf - float(lengths.mean())) <= 0:
        message = _("The forced L∞ must be above the mean length of the animals, {mean:.4g}.")
        raise InputError(message.format(mean=lengths.mean()), field="linf")
    k = float(rates.mean()) / room
    residuals = rates - k * (linf - lengths)
    uncertainty = Uncertainty(np.diag([0, residuals.var(ddof=1) / len(rates) / room**2]), len(rates) - 1)
    return GrowthFit(
        linf=FittedValue(linf),
        k=uncertainty.estimate(k, [0, 1]),
        uncertainty=uncertainty,
        residuals=frozen_array(residuals),
    )
