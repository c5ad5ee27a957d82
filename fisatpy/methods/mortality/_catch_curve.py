"""Total mortality from the length-converted catch curve."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from fisatpy._base import N_, InputError, Notice, _, list_briefly, ngettext
from fisatpy.data import LengthFrequency
from fisatpy.methods._point_choice import choose_points, is_among
from fisatpy.methods._regression import LineFit

from ._catch_curve_points import CatchCurvePoints, catch_curve_points, default_catch_curve_range
from ._limb import Advice, fit_limb

_DOUBTFUL_SHARE_OF_LINF = 0.95
_ADVICE = Advice(
    too_few=N_(
        "The line needs at least {fewest} points, but the range has {count}. "
        "Widen the range, put points back, or use narrower classes."
    ),
    not_falling=N_(
        "The points from {first:g} to {last:g} do not descend, so they give no mortality. "
        "Choose a range to the right of the highest point."
    ),
    poor_fit=N_("Check the range, and that the samples cover a whole year."),
    field="from_length",
)


@dataclass(frozen=True, eq=False)
class CatchCurve:
    """The line of a length-converted catch curve.

    Attributes
    ----------
    points
        Every class that has an age.
    used
        Which of them are on the line: those of the range, less the excluded.
    from_length, to_length
        The mid-lengths of the first and the last point of the range.
    line
        The regression of ln(N/dt) on age, with its `slope`, `intercept` and `r_squared`.
    notices
        Reasons to doubt the result, with those of the points.
    z, z_se, z_low, z_high
        Z per year, with the standard error and the 95% limits of the regression.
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
    """Total mortality from the length-converted catch curve.

    Fits ln(N/dt) = a - Z t to the pooled samples. The limits of Z hold the regression error only.

    Parameters
    ----------
    data
        The length samples.
    linf
        L∞, in the unit of the lengths.
    k
        K, per year.
    from_length, to_length
        The mid-lengths of the first and the last class on the line. `default_catch_curve_range` supplies a missing one.
    excluded
        The mid-lengths of classes to skip.
    t0
        The age at length zero. It shifts the ages and leaves Z as it is.

    Returns
    -------
    CatchCurve
        Z per year, with the line and its points.

    References
    ----------
    Pauly (1983).

    Examples
    --------
    >>> from fisatpy.io import example_source, read
    >>> from fisatpy.methods.mortality import catch_curve
    >>> curve = catch_curve(read(example_source("fish")).dataset, linf=50, k=0.6)
    >>> print(f"Z = {curve.z:.2f} ({curve.z_low:.2f} to {curve.z_high:.2f})")
    Z = 1.53 (1.51 to 1.56)
    """
    points, excluded = catch_curve_points(data, linf, k, t0=t0), tuple(excluded)
    choice = choose_points(points.mid_lengths, *_range(points, from_length, to_length), excluded, step=data.class_width)
    fit = fit_limb(points.ages, points.log_catches, choice, _ADVICE)
    notices = (*points.notices, *_unknown_classes(data, excluded), *_near_linf(points, fit.used), *fit.notices)
    return CatchCurve(points, fit.used, *choice.span, fit.line, notices)


def _range(points: CatchCurvePoints, from_length: float | None, to_length: float | None) -> tuple[float, float]:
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
    return default_first if from_length is None else from_length, default_last if to_length is None else to_length


def _unknown_classes(data: LengthFrequency, excluded: tuple[float, ...]) -> list[Notice]:
    lengths = np.array(excluded, dtype=float)
    if not (unknown := lengths[~is_among(lengths, data.mid_lengths, data.class_width)].tolist()):
        return []
    message = ngettext(
        "No class has the mid-length {lengths}, so it could not be excluded.",
        "No classes have the mid-lengths {lengths}, so they could not be excluded.",
        len(unknown),
    )
    return [Notice("unknown-class", message.format(lengths=list_briefly(unknown)))]


def _near_linf(points: CatchCurvePoints, used: NDArray[np.bool_]) -> Iterable[Notice]:
    if points.mid_lengths[used][-1] > _DOUBTFUL_SHARE_OF_LINF * points.linf:
        yield Notice(
            "range-near-linf",
            _("The range comes within 5% of L∞, where ages are very uncertain."),
            advice=_("See whether Z holds without that end."),
        )
