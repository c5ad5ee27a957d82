"""Total mortality from the length-converted catch curve."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ..._feedback import InputError, Notice
from ..._i18n import _, ngettext
from ..._text import list_briefly
from ...data import LengthFrequency
from ...data._dataset import frozen_array
from .._regression import FEWEST_POINTS, LineFit, fit_line
from ._catch_curve_points import CatchCurvePoints, catch_curve_points, default_catch_curve_range, length_tolerance

_DOUBTFUL_SHARE_OF_LINF = 0.95
_LOWEST_GOOD_R_SQUARED = 0.8


@dataclass(frozen=True, eq=False)
class CatchCurve:
    """The `line` through the `points` that are `used`: those from `from_length` to `to_length`, less the excluded.

    The range is given as the mid-lengths of its first and last point. `notices` include those of the points.
    """

    points: CatchCurvePoints
    used: NDArray[np.bool_]
    from_length: float
    to_length: float
    line: LineFit
    notices: tuple[Notice, ...]

    @property
    def z(self) -> float:
        return -self.line.slope

    @property
    def z_se(self) -> float:
        return self.line.slope_se

    @property
    def z_low(self) -> float:
        return -self.line.slope_high

    @property
    def z_high(self) -> float:
        return -self.line.slope_low


def catch_curve(
    data: LengthFrequency,
    linf: float,
    k: float,
    *,
    from_length: float | None = None,
    to_length: float | None = None,
    excluded: Iterable[float] = (),
    t0: float = 0.0,
) -> CatchCurve:
    """ln(N/dt) = a - Z t over the pooled samples (Pauly 1983). The limits of Z hold the regression error only.

    `from_length` and `to_length` are mid-lengths, both included; `default_catch_curve_range` supplies a missing one.
    `excluded` holds the mid-lengths of classes to skip. `t0` shifts the ages and leaves Z as it is.
    """
    points = catch_curve_points(data, linf, k, t0=t0)
    in_range = _in_range(points, from_length, to_length)
    is_excluded, exclusion_notices = _find_excluded(data, points, excluded)
    used = in_range & ~is_excluded
    if used.sum() < FEWEST_POINTS:
        raise InputError(
            _(
                "The line needs at least {fewest} points, but the range has {count}. "
                "Widen the range, put points back, or use narrower classes."
            ).format(fewest=FEWEST_POINTS, count=used.sum()),
            field="excluded" if in_range.sum() >= FEWEST_POINTS else "from_length",
        )
    first, last = points.mid_lengths[in_range][[0, -1]].tolist()
    line = fit_line(points.ages[used], points.log_catches[used])
    if line.slope >= 0:
        raise InputError(
            _(
                "The points from {first:g} to {last:g} do not descend, so they give no mortality. "
                "Choose a range to the right of the highest point."
            ).format(first=first, last=last),
            field="from_length",
        )
    notices = (*points.notices, *exclusion_notices, *_doubts(points, used, line))
    return CatchCurve(points, frozen_array(used, np.bool_), first, last, line, notices)


def _in_range(points: CatchCurvePoints, from_length: float | None, to_length: float | None) -> NDArray[np.bool_]:
    for field, length in ("from_length", from_length), ("to_length", to_length):
        if length is not None and math.isnan(length):
            raise InputError(_("Each end of the range must be a length."), field=field)
    if from_length is not None and to_length is not None and from_length > to_length:
        raise InputError(
            _("The range starts at {first:g}, after its end at {last:g}. Swap them.").format(
                first=from_length, last=to_length
            ),
            field="from_length",
        )
    default_first, default_last = default_catch_curve_range(points, from_length=from_length)
    first = default_first if from_length is None else from_length
    last = default_last if to_length is None else to_length
    tolerance = length_tolerance(points)
    return (points.mid_lengths >= first - tolerance) & (points.mid_lengths <= last + tolerance)


def _find_excluded(
    data: LengthFrequency, points: CatchCurvePoints, excluded: Iterable[float]
) -> tuple[NDArray[np.bool_], list[Notice]]:
    lengths = np.fromiter(excluded, dtype=float)
    matches = np.abs(data.mid_lengths[:, None] - lengths) <= length_tolerance(points)
    is_excluded = np.isin(points.mid_lengths, data.mid_lengths[matches.any(axis=1)])
    unknown = lengths[~matches.any(axis=0)].tolist()
    if not unknown:
        return is_excluded, []
    message = ngettext(
        "No class has the mid-length {lengths}, so it could not be excluded.",
        "No classes have the mid-lengths {lengths}, so they could not be excluded.",
        len(unknown),
    )
    return is_excluded, [Notice("unknown-class", message.format(lengths=list_briefly(unknown)))]


def _doubts(points: CatchCurvePoints, used: NDArray[np.bool_], line: LineFit) -> Iterable[Notice]:
    if points.mid_lengths[used][-1] > _DOUBTFUL_SHARE_OF_LINF * points.linf:
        yield Notice(
            "range-near-linf",
            _("The range comes within 5% of L∞, where ages are very uncertain."),
            advice=_("See whether Z holds without that end."),
        )
    if line.slope_high >= 0:
        yield Notice("z-imprecise", _("The interval of Z includes zero: these points hardly measure mortality."))
    elif line.r_squared < _LOWEST_GOOD_R_SQUARED:
        yield Notice(
            "poor-fit",
            _("The points lie far from a straight line (r² = {r_squared:.2f}).").format(r_squared=line.r_squared),
            advice=_("Check the range, and that the samples cover a whole year."),
        )
