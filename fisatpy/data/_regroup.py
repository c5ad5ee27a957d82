"""Wider length classes, and samples joined by period."""

import math
from dataclasses import replace
from datetime import date
from typing import Literal, get_args

import numpy as np

from fisatpy._base import InputError, _, require_positive

from ._dataset import Floats
from ._length_frequency import MOST_CLASSES, Animals, LengthFrequency
from ._units import LengthUnit, convert_length

Pooling = Literal["month", "quarter", "year", "month-of-year"]

_SLACK = 1e-7  # of a class: 0.3 / 0.1 is just under 3 in floating point, yet 0.3 belongs to [0.3, 0.4)


def suggested_class_width(largest_length: float, unit: LengthUnit | None) -> float:
    """A class width of 0.23 Lmax^0.6 in cm (Wang et al. 2020).

    Parameters
    ----------
    largest_length : float
    unit : {"mm", "cm"} or None
        None counts as cm.

    Returns
    -------
    float
        In `unit`, rounded to 1, 2 or 5 times a power of ten.

    Examples
    --------
    >>> suggested_class_width(48, "cm")
    2.0
    """
    require_positive(largest_length=largest_length)
    unit = unit or "cm"
    width = convert_length(0.23 * convert_length(largest_length, unit) ** 0.6, "cm", unit)
    power = math.floor(math.log10(width))
    return min((float(f"{digit}e{power}") for digit in (1, 2, 5, 10)), key=lambda handy: abs(math.log(handy / width)))


def pool_samples(data: LengthFrequency, by: Pooling) -> LengthFrequency:
    """Join the samples of each period.

    Parameters
    ----------
    data : LengthFrequency
    by : {"month", "quarter", "year", "month-of-year"}
        The last joins the same month of all years, and dates it in the first year.

    Returns
    -------
    LengthFrequency
        Each sample is dated at its period's middle: a month's 15th, a quarter's middle month, or 1 July.

    Examples
    --------
    >>> from datetime import date
    >>> days = date(2021, 1, 5), date(2021, 1, 25)
    >>> data = LengthFrequency(mid_lengths=[11, 13], class_width=2, dates=days, counts=[[4, 1], [2, 6]])
    >>> pooled = pool_samples(data, "month")
    >>> pooled.sample_names, pooled.total
    (('2021-01-15',), 13.0)
    """
    if by not in get_args(Pooling):
        message = _("Samples can be pooled by {choices}, not by “{by}”.")
        raise InputError(message.format(choices=", ".join(get_args(Pooling)), by=by), field="pool")
    days = [day for day in data.dates if day]
    if not days:
        raise InputError(_("The sample has no date, so it cannot be pooled."), field="pool")
    middles = [middle_of_pooled_period(day, by, days[0].year) for day in days]
    dates = sorted(set(middles))
    target = np.searchsorted([day.toordinal() for day in dates], [day.toordinal() for day in middles])
    counts = np.zeros((len(data.mid_lengths), len(dates)))
    np.add.at(counts.T, target, data.counts.T)
    animals = data.animals and replace(data.animals, sample=target[data.animals.sample].astype(np.int32))
    return replace(data, dates=tuple(dates), counts=counts, animals=animals)


def middle_of_pooled_period(day: date, by: Pooling, first_year: int) -> date:
    if by == "year":
        return date(day.year, 7, 1)
    month = (day.month - 1) // 3 * 3 + 2 if by == "quarter" else day.month
    return date(first_year if by == "month-of-year" else day.year, month, 15)


def group_animals(
    animals: Animals, dates: tuple[date | None, ...], class_width: float, *, first_edge: float | None = None
) -> LengthFrequency:
    """Count measurements into classes that start at `first_edge`, or else at a multiple of the width."""
    require_positive(class_width=class_width)
    mid_lengths, classes = _classes_of(animals.length, class_width, first_edge)
    counts = np.bincount(classes * len(dates) + animals.sample, animals.count, len(mid_lengths) * len(dates))
    return LengthFrequency(
        mid_lengths=mid_lengths,
        class_width=class_width,
        dates=dates,
        counts=counts.reshape(-1, len(dates)).astype(float),
        animals=animals,
    )


def regroup(data: LengthFrequency, class_width: float, *, first_edge: float | None = None) -> LengthFrequency:
    """Count the same animals in classes of another width.

    Parameters
    ----------
    data : LengthFrequency
    class_width : float
        Any width is exact where `data.animals` is kept. Otherwise only whole classes can be joined.
    first_edge : float, optional
        Where the first class starts.

    Returns
    -------
    LengthFrequency

    Examples
    --------
    >>> from datetime import date
    >>> days = date(2021, 1, 5), date(2021, 1, 25)
    >>> data = LengthFrequency(mid_lengths=[11, 13], class_width=2, dates=days, counts=[[4, 1], [2, 6]])
    >>> regroup(data, 4).counts.tolist()
    [[6.0, 7.0]]
    """
    require_positive(class_width=class_width)
    if data.animals and len(data.animals.length):
        grouped = group_animals(data.animals, data.dates, class_width, first_edge=first_edge)
        return replace(grouped, unit=data.unit, length_type=data.length_type)
    if not _is_whole(class_width / data.class_width) or class_width < data.class_width / 2:
        message = _("The data are grouped in classes of {width:g}, so a new width must be a whole multiple of that.")
        raise InputError(message.format(width=data.class_width), field="class_width")
    if first_edge is None:
        first_edge = float(data.edges[0])
    if not _is_whole((data.edges[0] - first_edge) / data.class_width):
        message = _("The first class must start on a limit of the present classes, such as {edge:g}.")
        raise InputError(message.format(edge=data.edges[0]), field="first_edge")
    mid_lengths, classes = _classes_of(data.mid_lengths, class_width, first_edge)
    counts = np.zeros((len(mid_lengths), len(data.dates)))
    np.add.at(counts, classes, data.counts)
    return replace(data, mid_lengths=mid_lengths, class_width=class_width, counts=counts)


def _is_whole(ratio: float) -> bool:
    return math.isfinite(ratio) and abs(ratio - round(ratio)) < 1e-6


def _classes_of(lengths: Floats, width: float, first_edge: float | None) -> tuple[Floats, np.ndarray]:
    shortest, longest = float(lengths.min()), float(lengths.max())
    if first_edge is not None and not -width < first_edge <= shortest + _SLACK * width:
        message = _("The first class must start between zero and the shortest length, {length:g}.")
        raise InputError(message.format(length=shortest), field="first_edge")
    if not (longest - (shortest if first_edge is None else first_edge)) / width < MOST_CLASSES - 1 or width < 1e-6:
        message = _("A width of {width:g} gives too many classes up to {length:g}; {most} are allowed. Widen them.")
        raise InputError(message.format(width=width, length=longest, most=MOST_CLASSES), field="class_width")
    if first_edge is None:
        first_edge = math.floor(shortest / width + _SLACK) * width
    classes = np.maximum(np.floor((lengths - first_edge) / width + _SLACK), 0).astype(np.intp)
    return first_edge + width * (np.arange(classes.max() + 1) + 0.5), classes
