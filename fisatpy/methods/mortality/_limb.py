"""A line through a chosen stretch of points, whose slope gives Z."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ..._feedback import InputError, Notice
from ..._i18n import _
from ...data._dataset import Floats, frozen_array
from .._regression import FEWEST_POINTS, LineFit, fit_line

_LOWEST_GOOD_R_SQUARED = 0.8


@dataclass(frozen=True, eq=False)
class MortalityPoints:
    """Points (`x`, `y` = ln `counts`) named by rising `keys`, which are ages or lengths. Z = `z_per_slope` · slope."""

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
        tolerance = np.diff(self.keys).min() / 50 if len(self.keys) > 1 else 1e-9
        left_out = (np.abs(self.keys[:, None] - np.fromiter(excluded, float)) <= tolerance).any(axis=1)
        used = (self.keys >= first - tolerance) & (self.keys <= last + tolerance) & ~left_out
        if used.sum() < FEWEST_POINTS:
            message = _("The line needs at least {fewest} points, but the range has {count}. Widen the range.")
            raise InputError(message.format(fewest=FEWEST_POINTS, count=used.sum()))
        line = fit_line(self.x[used], self.y[used])
        z, z_se = self.z_per_slope * line.slope, abs(self.z_per_slope) * line.slope_se
        if z <= 0:
            raise InputError(_("The numbers in this range do not fall with age, so they give no mortality. Move it."))
        margin, notices = line.t_critical * z_se, list(self.notices)
        if z <= margin:
            message = _("The interval of Z includes zero: these points hardly measure mortality.")
            notices.append(Notice("z-imprecise", message))
        elif line.r_squared < _LOWEST_GOOD_R_SQUARED:
            message = _("The points lie far from a straight line (r² = {r_squared:.2f}).")
            notices.append(Notice("poor-fit", message.format(r_squared=line.r_squared), advice=_("Check the range.")))
        return MortalityLine(z, z_se, z - margin, z + margin, line, frozen_array(used, np.bool_), tuple(notices))


@dataclass(frozen=True, eq=False)
class MortalityLine:
    """Z per year with the 95% limits of the regression, from the `line` through the points that are `used`."""

    z: float
    z_se: float
    z_low: float
    z_high: float
    line: LineFit
    used: NDArray[np.bool_]
    notices: tuple[Notice, ...]
