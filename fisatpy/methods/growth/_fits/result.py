"""A fitted growth curve, and the doubts that any such fit can raise."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from fisatpy._base import InputError, Notice, _, format_number
from fisatpy.data import LengthUnit
from fisatpy.data._internal import Floats
from fisatpy.methods._interval import FittedValue
from fisatpy.methods._least_squares import Uncertainty
from fisatpy.methods.growth._indices import phi_prime

_FAR_BEYOND = 1.5
_MANY_ABOVE, _GIANT = 0.05, 1.1  # L∞ is a mean, so a few animals do pass it a little
_OUT_OF_SIGHT = 20
_FEW_POINTS = 10


@dataclass(frozen=True)
class Season:
    """The seasonal swing of a fitted growth curve.

    Attributes
    ----------
    c, ts
        Its strength, from 0 to 1, and the time of the fastest growth.
    p_value
        That of the F test against growth without a season.
    """

    c: FittedValue
    ts: FittedValue
    p_value: float


@dataclass(frozen=True, eq=False, kw_only=True)
class GrowthFit:
    """A fitted growth curve.

    Attributes
    ----------
    linf, k
        With their standard errors and 95% limits.
    season
        None where none was fitted.
    uncertainty
        The covariance of L∞ and K, then of any further parameters.
    residuals
        Observed minus fitted.
    notices
        Reasons to doubt the result.
    """

    linf: FittedValue
    k: FittedValue
    season: Season | None = None
    uncertainty: Uncertainty
    residuals: Floats
    notices: tuple[Notice, ...] = ()

    def phi_prime(self, unit: LengthUnit) -> FittedValue:
        """φ' with its 95% limits, for lengths that are in `unit`."""
        linf, k = self.linf.value, self.k.value
        return self.uncertainty.estimate(phi_prime(linf, k, unit), np.array([2 / linf, 1 / k]) / math.log(10))

    def length_since_zero(self, years: ArrayLike) -> tuple[Floats, Floats, Floats]:
        """L∞ (1 - exp(-K years)), which has no season, and its lower and upper 95% limits."""
        years = np.asarray(years, dtype=float)
        left = np.exp(-self.k.value * years)  # not `length_at`: the curve and its derivatives share this exponential
        lengths = self.linf.value * (1 - left)
        return lengths, *self.uncertainty.band(lengths, [1 - left, self.linf.value * years * left])


def no_slowing() -> InputError:
    return InputError(
        _(
            "Growth does not slow down with length in these data, so there is no L∞ to find. "
            "Look for wrong points, or add larger and older animals."
        )
    )


def no_growth() -> InputError:
    return InputError(
        _("Length does not rise with time in these data, so K cannot be found. Check the columns; add young animals.")
    )


def judge_curve(linf: FittedValue, k: FittedValue, lengths: Floats) -> list[Notice]:
    """Refuses a curve that is none, and lists the doubts about any other."""
    longest = float(lengths.max())
    if linf.se is not None and (k.value <= 0 or linf.value > _OUT_OF_SIGHT * longest):
        raise no_slowing()
    if linf.value <= 0 or k.value <= 0:
        raise no_growth()
    notices = []
    above = np.count_nonzero(lengths > linf.value)
    if above > _MANY_ABOVE * len(lengths) or longest > _GIANT * linf.value:
        message = _(
            "L∞ is below {above} of the {count} lengths (the longest is {longest}). "
            "A few are expected, as L∞ is a mean; many suggest that it is too low and K too high."
        ).format(above=above, count=len(lengths), longest=format_number(longest))
        notices.append(Notice("linf-below-lengths", message))
    if linf.value > _FAR_BEYOND * longest:
        message = _("L∞ is {times:.1f} times the longest animal, far beyond the data. Larger animals would settle it.")
        notices.append(Notice("linf-beyond-lengths", message.format(times=linf.value / longest)))
    if any(each.se is not None and (each.low is None or each.low <= 0) for each in (linf, k)):
        message = _(
            "These data hardly determine L∞ and K: an interval reaches zero or has no end. Do not rely on them."
        )
        notices.append(Notice("poorly-determined", message))
    if len(lengths) < _FEW_POINTS:
        message = _("With only {count} points, the values and their intervals are rough.")
        notices.append(Notice("few-points", message.format(count=len(lengths))))
    return notices
