"""A line through a chosen stretch of points, whose slope gives Z. Every kind of catch curve is fitted here."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from fisatpy._base import N_, InputError, Notice, _
from fisatpy.data._internal import Floats, frozen_array
from fisatpy.methods._point_choice import PointChoice, choose_points
from fisatpy.methods._regression import FEWEST_POINTS, LineFit, fit_line

_LOWEST_GOOD_R_SQUARED = 0.8


@dataclass(frozen=True, kw_only=True)
class Advice:
    """What one kind of curve tells the user when its line fails, untranslated. `field` is the start of its range."""

    too_few: str
    not_falling: str
    poor_fit: str
    field: str | None = None


_ADVICE = Advice(
    too_few=N_("The line needs at least {fewest} points, but the range has {count}. Widen the range."),
    not_falling=N_("The numbers in this range do not fall with age, so they give no mortality. Move it."),
    poor_fit=N_("Check the range."),
)


@dataclass(frozen=True, eq=False)
class MortalityPoints:
    """Points whose slope gives Z. `fit` puts a line through them.

    Attributes
    ----------
    keys
        The rising ages or lengths that name the points.
    counts
        The animals at each.
    x
        What ln `counts` is regressed on.
    default_range
        The first and the last key that `fit` uses unless told otherwise.
    z_per_slope
        Z is this times the slope.
    notices
        Reasons to doubt the result.
    y
        ln `counts`.
    """

    keys: Floats
    counts: Floats
    x: Floats
    default_range: tuple[float, float]
    z_per_slope: float = -1.0
    notices: tuple[Notice, ...] = ()

    @property
    def y(self) -> Floats:
        return np.log(self.counts)

    def fit(
        self, *, first: float | None = None, last: float | None = None, excluded: Iterable[float] = ()
    ) -> "MortalityLine":
        """The line through the keys from `first` to `last`, both included, less the `excluded`."""
        first = self.default_range[0] if first is None else first
        last = self.default_range[1] if last is None else last
        found = fit_limb(self.x, self.y, choose_points(self.keys, first, last, excluded), _ADVICE, self.z_per_slope)
        return replace(found, notices=(*self.notices, *found.notices))


@dataclass(frozen=True, eq=False)
class MortalityLine:
    """Total mortality from a line through `MortalityPoints`.

    Attributes
    ----------
    z, z_se, z_low, z_high
        Z per year, with the standard error and the 95% limits of the regression.
    line
        The regression, with its `slope`, `intercept` and `r_squared`.
    used
        Which points are on it.
    notices
        Reasons to doubt the result.
    """

    z: float
    z_se: float
    z_low: float
    z_high: float
    line: LineFit
    used: NDArray[np.bool_]
    notices: tuple[Notice, ...]


def fit_limb(x: Floats, y: Floats, choice: PointChoice, advice: Advice, z_per_slope: float = -1.0) -> MortalityLine:
    used = choice.used
    if used.sum() < FEWEST_POINTS:
        field = advice.field and ("excluded" if choice.in_range.sum() >= FEWEST_POINTS else advice.field)
        raise InputError(_(advice.too_few).format(fewest=FEWEST_POINTS, count=used.sum()), field=field)
    line = fit_line(x[used], y[used])
    z, z_se = z_per_slope * line.slope, abs(z_per_slope) * line.slope_se
    if z <= 0:
        first, last = choice.span
        raise InputError(_(advice.not_falling).format(first=first, last=last), field=advice.field)
    margin, notices = line.t_critical * z_se, []
    if z <= margin:
        message = _("The interval of Z includes zero: these points hardly measure mortality.")
        notices.append(Notice("z-imprecise", message))
    elif line.r_squared < _LOWEST_GOOD_R_SQUARED:
        message = _("The points lie far from a straight line (r² = {r_squared:.2f}).")
        notices.append(Notice("poor-fit", message.format(r_squared=line.r_squared), advice=_(advice.poor_fit)))
    return MortalityLine(z, z_se, z - margin, z + margin, line, frozen_array(used, np.bool_), tuple(notices))
