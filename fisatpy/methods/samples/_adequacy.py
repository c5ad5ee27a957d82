"""Whether length samples look fit for the usual methods. Every threshold here is a rule of thumb."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from typing import Literal

import numpy as np

from fisatpy._base import N_, InputError, _, format_number, require_positive
from fisatpy.data import LengthFrequency

from ._animals import looks_raised
from ._remedies import ENOUGH_CLASSES, ENOUGH_IN_A_SAMPLE, has_small_daily_samples, usable_class_width

Verdict = Literal["good", "unknown", "doubtful", "poor"]

_DAYS_IN_A_MONTH = 365.25 / 12
_WIDTH_TOLERANCE = 2.5  # one step in the series 1, 2, 5
_MANY_CLASSES = 45  # with fewer, regrouping would leave too few
_FULL_LAST_CLASS = 0.03


@dataclass(frozen=True)
class Finding:
    """One point of the check of some samples.

    Attributes
    ----------
    verdict
        "good", "unknown", "doubtful" or "poor".
    found, advice
        What was found, in words, and what to do about it unless it is good.
    """

    verdict: Verdict
    found: str
    advice: str = ""


@dataclass(frozen=True)
class Adequacy:
    """Whether samples look fit for the usual methods.

    Attributes
    ----------
    findings
        By the keys samples, sizes, total, months, gap, classes, width, small, large and counts.
    suggested_width
        The class width of Wang et al. (2020), or narrower where that would leave too few classes.
    regrouping_helps, pooling_helps
        Whether that width, or pooling by month, would make the samples easier to read.
    """

    findings: Mapping[str, Finding]
    suggested_width: float
    regrouping_helps: bool
    pooling_helps: bool


def check_adequacy(data: LengthFrequency, *, known_max_length: float | None = None, scaled: bool = False) -> Adequacy:
    """Judges by rules of thumb whether samples are fit for the usual methods.

    It judges the sampling, not whether the samples show modes that move.

    Parameters
    ----------
    data
        The length samples.
    known_max_length
        The greatest length that the stock is known from elsewhere to reach. Lengths alone cannot show that the largest
        animals were missed.
    scaled
        Whether the counts are known not to be animals measured, as with percentages rounded to whole numbers.

    Returns
    -------
    Adequacy
        A verdict and advice on each of ten points.

    References
    ----------
    Wang et al. (2020).

    Examples
    --------
    >>> from fisatpy.io import example_source, read
    >>> from fisatpy.methods.samples import check_adequacy
    >>> months = check_adequacy(read(example_source("fish")).dataset).findings["months"]
    >>> months.verdict, months.found
    ('good', '12 of 12')
    """
    data = data.without_empty_samples()
    if known_max_length is not None:
        require_positive(known_max_length=known_max_length)
        if not 0.5 <= known_max_length / data.largest_length <= 5:
            message = _("The samples reach {largest:g}, far from the known maximum of {known:g}. Check its unit.")
            raise InputError(
                message.format(largest=data.largest_length, known=known_max_length), field="known_max_length"
            )
    raised, suggested = scaled or looks_raised(data), usable_class_width(data)
    days = [day for day in data.dates if day]
    filled = np.flatnonzero(data.pooled_counts)
    classes = int(filled[-1] - filled[0]) + 1
    findings = {
        "samples": _samples(len(data.dates)),
        "sizes": _unknown_size() if raised else _sizes(data),
        "total": _unknown_size() if raised else _total(data.total),
        "months": _months(days),
        "gap": _gap([day.toordinal() for day in days]),
        "classes": _classes(classes),
        "width": _width(data, suggested, classes),
        "small": _small_animals(data, max(data.largest_length, known_max_length or 0)),
        "large": _large_animals(data, known_max_length),
        "counts": _counts(raised),
    }
    width_can_change = data.animals is not None or data.class_width < suggested
    more_classes_help = findings["classes"].verdict != "good" and suggested < data.class_width
    return Adequacy(
        findings,
        suggested,
        regrouping_helps=(findings["width"].verdict != "good" or more_classes_help) and width_can_change,
        pooling_helps=has_small_daily_samples(data),
    )


def _graded(measure: float, good: float, doubtful: float, found: str, advice: str) -> Finding:
    """Higher is better: `good` and `doubtful` are the least that earn those verdicts."""
    if measure >= good:
        return Finding("good", found)
    return Finding("doubtful" if measure >= doubtful else "poor", found, advice)


def _samples(count: int) -> Finding:
    advice = _("Growth shows as modes that move from sample to sample. Aim for 8 samples or more.")
    return _graded(count, 8, 4, str(count), advice)


def _unknown_size() -> Finding:
    return Finding("unknown", _("Hidden by raised counts"))


def _sizes(data: LengthFrequency) -> Finding:
    sizes = data.sample_sizes
    median = float(np.median(sizes))
    found = _("Median {median:.0f}, from {least:.0f} to {most:.0f}").format(
        median=median, least=sizes.min(), most=sizes.max()
    )
    advice = _("Small samples show modes that are only chance. Aim for 100 animals or more in each.")
    return _graded(median, ENOUGH_IN_A_SAMPLE, 50, found, advice)


def _total(total: float) -> Finding:
    advice = _("With few animals in all, the largest classes are mostly chance. Aim for 1000 or more.")
    return _graded(total, 1000, 300, format_number(total), advice)


def _months(days: list[date]) -> Finding:
    # A year alone is dated 1 July.
    if all((day.month, day.day) == (7, 1) for day in days):
        advice = _("These may be whole years pooled. That suits a catch curve, but growth needs dated samples.")
        return Finding("unknown", _("No months given"), advice)
    count = len({day.month for day in days})
    advice = _("Part of the year is unseen, which can hide a recruitment pulse or a slow season. Aim for 9 months.")
    return _graded(count, 9, 5, _("{count} of 12").format(count=count), advice)


def _gap(ordinals: list[int]) -> Finding:
    if len(ordinals) < 2:
        return Finding("unknown", _("Only one sample"))
    days = int(np.diff(ordinals).max())
    months = round(days / _DAYS_IN_A_MONTH, 1)
    advice = _("Across a gap of over 3 months, one cohort can be taken for another, above all if growth is fast.")
    return _graded(-round(months), -3, -6, _("{months:.1f} months").format(months=months), advice)


def _classes(count: int) -> Finding:
    advice = _("With few classes, neighbouring cohorts merge into one mode. Aim for 20 or more.")
    return _graded(count, ENOUGH_CLASSES, 10, str(count), advice)


def _with_unit(length: float, data: LengthFrequency) -> str:
    return f"{format_number(length, 6)} {data.unit or ''}".strip()


def _width(data: LengthFrequency, suggested: float, classes: int) -> Finding:
    found = _("{width}, against a suggested {suggested}").format(
        width=_with_unit(data.class_width, data), suggested=_with_unit(suggested, data)
    )
    ratio = round(data.class_width / suggested, 6)
    if ratio > _WIDTH_TOLERANCE:
        return Finding("doubtful", found, _("The classes are wide for animals of this size, which can hide modes."))
    if ratio < 1 / _WIDTH_TOLERANCE and classes > _MANY_CLASSES:
        return Finding("doubtful", found, _("The classes are narrow, which can show false modes. Regroup them."))
    return Finding("good", found)


def _small_animals(data: LengthFrequency, largest: float) -> Finding:
    # The first percentile, so that one stray juvenile does not count.
    start = float(data.mid_lengths[np.searchsorted(np.cumsum(data.pooled_counts), 0.01 * data.total)])
    percent = round(100 * start / largest)
    found = _("From {length}, {percent}% of the largest").format(length=_with_unit(start, data), percent=percent)
    advice = _("Small animals are scarce, and they say most about K. Add samples from a finer mesh or a nursery.")
    return _graded(-percent, -40, -60, found, advice)


def _large_animals(data: LengthFrequency, known_max: float | None) -> Finding:
    largest = data.largest_length
    last_share = data.pooled_counts[np.flatnonzero(data.pooled_counts)[-1]] / data.total
    if known_max is not None:
        percent = round(100 * largest / known_max)
        found = _("Up to {length}, {percent}% of the maximum").format(length=_with_unit(largest, data), percent=percent)
        advice = _("The largest animals are missing, so L∞ is an extrapolation and K depends on it.")
        if (finding := _graded(percent, 85, 70, found, advice)).verdict != "good":
            return finding
    if last_share > _FULL_LAST_CLASS:
        found = _("{percent:.0f}% are in the last class").format(percent=100 * last_share)
        return Finding("doubtful", found, _("The lengths end abruptly. Check whether larger animals were left out."))
    if known_max is not None:
        return finding
    advice = _("To see whether the largest animals were caught, give the maximum length known for this stock.")
    return Finding("unknown", _("Up to {length}").format(length=_with_unit(largest, data)), advice)


def _counts(raised: bool) -> Finding:
    if not raised:
        return Finding("good", _("Look like animals measured"))
    advice = _(
        "The true sample sizes are unknown and intervals may be too narrow. "
        "For growth, use the numbers measured if you have them."
    )
    return Finding("doubtful", _("Look raised or scaled"), advice)


TOPICS = {
    "samples": N_("Samples"),
    "sizes": N_("Sample sizes"),
    "total": N_("Animals in all"),
    "months": N_("Months covered"),
    "gap": N_("Longest gap"),
    "classes": N_("Classes"),
    "width": N_("Class width"),
    "small": N_("Small animals"),
    "large": N_("Large animals"),
    "counts": N_("Counts"),
}
