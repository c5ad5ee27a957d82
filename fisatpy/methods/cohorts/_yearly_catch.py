"""Whether length frequencies are a year's whole catch, as cohort analysis assumes."""

import numpy as np

from fisatpy._base import Notice, _, format_number
from fisatpy.data import LengthFrequency
from fisatpy.methods.mortality._internal import are_whole_years, covers_year, equal_sample_notices
from fisatpy.methods.samples._internal import looks_raised

_MOST_MEASURED = 20_000  # in one sample
_NEARLY_WHOLE = 0.06  # of a year: less than one monthly sample


def years_sampled(data: LengthFrequency) -> float:
    """How many years' catch the samples add up to: never under one, and not counting years without samples."""
    if not data.is_dated or len(data.dates) == 1:
        return 1.0
    times = data.times
    gaps = np.diff(times)
    usual = min(float(np.median(gaps)), 1.0)
    span = float(np.ptp(times)) + usual
    if span <= 1 + _NEARLY_WHOLE:
        return 1.0
    if gaps.max() < 1 and abs(span - round(span)) <= _NEARLY_WHOLE:
        return float(round(span))
    # Counting samples rather than days allows for closed seasons and for years that were skipped.
    in_a_year = (np.searchsorted(times, times + 1 - usual / 2) - np.arange(len(times))).max()
    return round(len(times) / int(in_a_year), 2)


def has_several_a_year(data: LengthFrequency) -> bool:
    return len(data.dates) > 1 and bool(np.median(np.diff(data.times)) < 0.9)


def yearly_catch_notices(data: LengthFrequency, years: float) -> list[Notice]:
    notices = []
    if years != 1:
        message = _("The samples are taken as the catch of {years} years, and are divided by that to give one year's.")
        notices.append(Notice("yearly-catch", message.format(years=format_number(years))))
    if has_several_a_year(data) and not covers_year(data):
        message = _(
            "The samples cover much less than a year. Unless the fishery is closed for the rest, "
            "the catch is incomplete and F is biased."
        )
        notices.append(Notice("part-of-year", message))
    return notices


def raising_notices(data: LengthFrequency) -> list[Notice]:
    notices = [] if are_whole_years(data) else list(equal_sample_notices(data))
    if looks_raised(data) or data.sample_sizes.max() > _MOST_MEASURED:
        return notices
    message = _(
        "These counts look like measured samples, not the whole catch, so numbers and biomass are only relative. F "
        "holds if the samples follow the catch."
    )
    return [*notices, Notice("not-raised", message, advice=_("Raise the samples to the catch first."))]
