"""Weight as a power of length."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from fisatpy._base import InputError, Notice, _
from fisatpy.data._internal import Floats
from fisatpy.methods._interval import FittedValue
from fisatpy.methods._least_squares import require_points
from fisatpy.methods._regression import LineFit, fit_line

_STEEPEST = 20
_USUAL_B = (2.5, 3.5)


@dataclass(frozen=True, eq=False)
class LengthWeightFit:
    """Weight as a power of length.

    Attributes
    ----------
    a, b
        With their standard errors and 95% limits. a L^b is the median weight.
    p_isometry
        The two-sided p of b = 3.
    bias_factor
        exp(s²/2), which turns the median weight into the mean.
    line
        The regression of ln W on ln L.
    notices
        Reasons to doubt the result.
    """

    a: FittedValue
    b: FittedValue
    p_isometry: float
    bias_factor: float
    line: LineFit
    notices: tuple[Notice, ...]

    def weight_at(self, lengths: ArrayLike) -> tuple[Floats, Floats, Floats]:
        """a L^b, and its lower and upper 95% limits."""
        logs = np.log(np.asarray(lengths, dtype=float))
        low, high = self.line.confidence_band(logs)
        with np.errstate(over="ignore"):
            return np.exp(self.line.predict(logs)), np.exp(low), np.exp(high)


def length_weight(lengths: ArrayLike, weights: ArrayLike) -> LengthWeightFit:
    """Fits W = a L^b, by least squares on ln W = ln a + b ln L.

    Parameters
    ----------
    lengths, weights
        One of each for every animal. a is for their units.

    Returns
    -------
    LengthWeightFit
        a and b, and the test of b = 3.

    References
    ----------
    Le Cren (1951); Sprugel (1983).

    Examples
    --------
    >>> from fisatpy.io import example_source, read
    >>> from fisatpy.methods.growth import length_weight
    >>> data = read(example_source("weights")).dataset
    >>> fit = length_weight(data.length, data.weight)
    >>> round(fit.a.value, 4), round(fit.b.value, 2)
    (0.0077, 3.11)
    """
    from scipy.special import stdtr

    lengths, weights = np.asarray(lengths, dtype=float), np.asarray(weights, dtype=float)
    if (lengths <= 0).any() or (weights <= 0).any():
        raise InputError(_("Lengths and weights must be above zero."))
    line = rising_line(np.log(lengths), np.log(weights))
    if line.slope > _STEEPEST or line.t_critical * line.slope_se > _STEEPEST:
        raise InputError(_("These lengths are too alike to show how weight changes. Add smaller and larger animals."))
    a, departure = math.exp(line.intercept), abs(line.slope - 3)
    notices = []
    if not _USUAL_B[0] <= line.slope <= _USUAL_B[1]:
        message = _("b is outside the usual 2.5 to 3.5.")
        notices.append(Notice("unusual-b", message, advice=_("Look for wrong points, or a narrow range of lengths.")))
    return LengthWeightFit(
        a=FittedValue(a, a * line.intercept_se, math.exp(line.intercept_low), math.exp(line.intercept_high)),
        b=FittedValue(line.slope, line.slope_se, line.slope_low, line.slope_high),
        p_isometry=float(2 * stdtr(line.n - 2, -departure / max(line.slope_se, 1e-9))),
        bias_factor=math.exp(line.residuals @ line.residuals / (line.n - 2) / 2),
        line=line,
        notices=tuple(notices),
    )


def rising_line(x: Floats, y: Floats) -> LineFit:
    """One measurement of some animals against another, which must grow with it."""
    require_points(x.size, 3)
    if np.ptp(x) == 0:
        raise InputError(_("Every animal has the same length. Add smaller and larger animals."))
    line = fit_line(x, y)
    if line.slope <= 0:
        raise InputError(_("One measurement does not rise with the other. Check that the right columns were read."))
    return line
