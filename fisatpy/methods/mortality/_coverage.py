"""Whether the samples and the growth suit the methods that turn lengths into ages."""

import numpy as np

from fisatpy._base import Notice, _
from fisatpy.data import LengthFrequency

from ._equal_samples import equal_sample_notices

_LONGEST_GAP = 0.4  # quarterly samples pass; half a year without any does not
_STRONG_SEASON = 0.3
_FAR_BEYOND = 2.5  # heavy fishing can halve the largest length; a wrong unit is tenfold
_MANY_ABOVE = 0.05


def are_whole_years(data: LengthFrequency) -> bool:
    """A year alone is read as 1 July, and pooling by year gives that date too. Some label a year by its first day."""
    days = {day and (day.month, day.day) for day, size in zip(data.dates, data.sample_sizes, strict=True) if size}
    return days == {(7, 1)} or (days in ({(1, 1)}, {(12, 31)}) and int(np.count_nonzero(data.sample_sizes)) > 1)


def covers_year(data: LengthFrequency) -> bool:
    """False where some five months of the calendar have no sample in any year."""
    seasons = np.sort(data.times[data.sample_sizes > 0] % 1)
    return bool(len(seasons) and np.diff(seasons, append=seasons[0] + 1).max() <= _LONGEST_GAP)


def coverage_notices(data: LengthFrequency) -> tuple[Notice, ...]:
    """An undated sample may well be a year's samples pooled, so it passes."""
    if not data.is_dated or covers_year(data):
        return ()
    message = _("The samples cover much less than a year, so one strong cohort can bend the curve and bias Z.")
    return (Notice("part-of-year", message),)


def linf_notices(data: LengthFrequency, linf: float) -> tuple[Notice, ...]:
    """An L∞ in another unit, or of another stock, still gives a straight line and a tidy result."""
    if linf > _FAR_BEYOND * (data.largest_length + data.class_width / 2):
        message = _("L∞ ({linf:g}) is far above the largest animal ({largest:g}).")
        return (
            Notice(
                "linf-beyond-lengths",
                message.format(linf=linf, largest=data.largest_length),
                advice=_("Check L∞ and its unit."),
            ),
        )
    above = data.pooled_counts[data.mid_lengths > linf].sum()
    if above > _MANY_ABOVE * data.total:
        message = _("{share:.0%} of the animals are longer than L∞ ({linf:g}).")
        return (
            Notice(
                "linf-below-lengths",
                message.format(share=above / data.total, linf=linf),
                advice=_("Check L∞ and its unit."),
            ),
        )
    return ()


def pooling_notices(data: LengthFrequency) -> tuple[Notice, ...]:
    return () if are_whole_years(data) else (*equal_sample_notices(data), *coverage_notices(data))


def sample_notices(data: LengthFrequency, linf: float) -> tuple[Notice, ...]:
    """The doubts that every estimate of Z from lengths shares."""
    return *linf_notices(data, linf), *pooling_notices(data)


def season_notices(c: float | None) -> tuple[Notice, ...]:
    if c is None or c < _STRONG_SEASON:
        return ()
    message = _("Growth is seasonal (C = {c:.2g}), which biases this Z.")
    return (Notice("seasonal-growth", message.format(c=c), advice=_("Compare it with the seasonal catch curve.")),)
