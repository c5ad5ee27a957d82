"""The points of a length-converted catch curve, and the stretch of them that is fit for a line."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from fisatpy._base import InputError, Notice, _, list_briefly, ngettext, require_positive
from fisatpy.data import LengthFrequency
from fisatpy.data._internal import Floats, frozen_array
from fisatpy.methods._bertalanffy import age_at
from fisatpy.methods._point_choice import tolerance
from fisatpy.methods._regression import FEWEST_POINTS
from fisatpy.methods.samples._internal import count_of_one_animal

_THIN_SHARE = 0.01
_THIN_COUNT = 5
AGEABLE_SHARE_OF_LINF = 0.9
_WANTED_POINTS = 4


@dataclass(frozen=True, eq=False)
class CatchCurvePoints:
    """One entry for each class that holds animals and ends below L∞.

    Attributes
    ----------
    linf, class_width
        Those that the points were made with.
    mid_lengths, counts, ages
        Of each class, with the samples pooled.
    durations
        dt, the years taken to grow through each class.
    log_catches
        ln(N/dt).
    empty_classes
        The mid-lengths of the classes below L∞ that hold no animal, and are left out.
    reaching_linf
        Those of the classes that hold animals but reach L∞, and are left out.
    notices
        Reasons to doubt the result.
    """

    linf: float
    class_width: float
    mid_lengths: Floats
    counts: Floats
    ages: Floats
    durations: Floats
    log_catches: Floats
    empty_classes: tuple[float, ...]
    reaching_linf: tuple[float, ...]

    @property
    def notices(self) -> tuple[Notice, ...]:
        notices = []
        # Blank rows before the smallest animal and after the largest are only the table's margins.
        gaps = [length for length in self.empty_classes if self.mid_lengths[0] < length < self.mid_lengths[-1]]
        if gaps:
            message = ngettext(
                "The class {lengths} is empty and is left out.",
                "The classes {lengths} are empty and are left out.",
                len(gaps),
            )
            notices.append(Notice("empty-class", message.format(lengths=list_briefly(gaps))))
        if self.reaching_linf:
            message = ngettext(
                "The class {lengths} reaches L∞, so it has no age and is left out.",
                "The classes {lengths} reach L∞, so they have no age and are left out.",
                len(self.reaching_linf),
            )
            notices.append(Notice("class-reaches-linf", message.format(lengths=list_briefly(self.reaching_linf))))
        return tuple(notices)


def catch_curve_points(data: LengthFrequency, linf: float, k: float, *, t0: float = 0.0) -> CatchCurvePoints:
    """Pools the samples and turns lengths into ages.

    A class from L1 to L2 has the age t0 - ln(1 - mid-length/L∞)/K, and dt = ln((L∞ - L1)/(L∞ - L2))/K.

    Parameters
    ----------
    data
        The length samples.
    linf
        L∞, in the unit of the lengths.
    k
        K, per year.
    t0
        The age at length zero; 0 gives relative ages.

    Returns
    -------
    CatchCurvePoints
        The points, before any are chosen for a line.

    References
    ----------
    Pauly (1983).

    Examples
    --------
    >>> from fisatpy.io import example_source, read
    >>> from fisatpy.methods.mortality import catch_curve_points
    >>> points = catch_curve_points(read(example_source("fish")).dataset, linf=50, k=0.6)
    >>> points.mid_lengths[:3].tolist(), points.ages[:3].round(2).tolist()
    ([1.0, 3.0, 5.0], [0.03, 0.1, 0.18])
    """
    require_positive(linf=linf, k=k)
    if not math.isfinite(t0):
        raise InputError(_("t0 must be a number. Use 0 for relative ages."), field="t0")
    largest = data.largest_length
    below_linf, filled = data.edges[1:] < linf, data.pooled_counts > 0
    usable = below_linf & filled
    if not usable.any():
        raise InputError(
            _(
                "No animal is in a class below L∞ = {linf:g}; lengths run up to {largest:g}. Check L∞ and its unit."
            ).format(linf=linf, largest=largest),
            field="linf",
        )
    mid_lengths, counts = data.mid_lengths[usable], data.pooled_counts[usable]
    ages, durations, log_catches = convert_to_ages(data, usable, linf, k)
    return CatchCurvePoints(
        linf=linf,
        class_width=data.class_width,
        mid_lengths=frozen_array(mid_lengths),
        counts=frozen_array(counts),
        ages=frozen_array(t0 + ages),
        durations=frozen_array(durations),
        log_catches=frozen_array(log_catches),
        empty_classes=tuple(data.mid_lengths[below_linf & ~filled].tolist()),
        reaching_linf=tuple(data.mid_lengths[~below_linf & filled].tolist()),
    )


def convert_to_ages(
    data: LengthFrequency, classes: NDArray[np.bool_], linf: Floats | float, k: Floats | float
) -> tuple[Floats, Floats, Floats]:
    """The relative age, dt and ln(N/dt) of `classes` that hold animals. A column of L∞ and of K gives a row for each.

    A class that reaches L∞ gets finite numbers that mean nothing, and must be left off the line.
    """
    aged = data.edges[1:][classes] < linf
    lengths, tops = (np.where(aged, each[classes], 0) for each in (data.mid_lengths, data.edges[1:]))
    durations = np.log1p(data.class_width / (linf - tops)) / k
    return age_at(lengths, linf, k), durations, np.log(data.pooled_counts[classes] / durations)


def default_catch_curve_range(points: CatchCurvePoints, *, from_length: float | None = None) -> tuple[float, float]:
    """The descending limb of a catch curve. It never fails, but may hold too few points for a line.

    It starts one class after the highest point, or at `from_length`. It stops at the last class that is neither
    thin nor beyond 90% of L∞, where a small error in L∞ is a large one in age. A class is thin with under 1% of the
    limb's fullest class or, where the counts are multiples of one number, under 5 times that number.
    A limb of fewer than four points is lengthened to four where the data allow.

    Parameters
    ----------
    points
        From `catch_curve_points`.
    from_length
        A mid-length to start at instead.

    Returns
    -------
    tuple[float, float]
        The first and the last mid-length.

    Examples
    --------
    >>> from fisatpy.io import example_source, read
    >>> from fisatpy.methods.mortality import catch_curve_points, default_catch_curve_range
    >>> data = read(example_source("fish")).dataset
    >>> default_catch_curve_range(catch_curve_points(data, linf=50, k=0.6))
    (17.0, 45.0)
    """
    final = len(points.mid_lengths) - 1
    if from_length is None:
        first = min(int(np.argmax(points.log_catches)) + 1, final)
        if final - first + 1 == FEWEST_POINTS - 1:
            first = max(first - 1, 0)
    else:
        first = min(int(np.searchsorted(points.mid_lengths, from_length - tolerance(points.class_width))), final)
    sound = np.flatnonzero(
        ~_is_thin(points.counts, first) & (points.mid_lengths <= AGEABLE_SHARE_OF_LINF * points.linf)
    )
    last = min(max(int(sound.max(initial=0)), first + _WANTED_POINTS - 1), final)
    return float(points.mid_lengths[first]), float(points.mid_lengths[last])


def _is_thin(counts: Floats, first: int) -> NDArray[np.bool_]:
    fewest = max(_THIN_SHARE * counts[first:].max(), _THIN_COUNT * count_of_one_animal(counts))
    return np.asarray(counts < fewest * (1 - 1e-9))
