"""Whether samples stand for a whole year, as catch curves assume."""

import numpy as np

from ..._feedback import Notice
from ..._i18n import _
from ...data import LengthFrequency

_LONGEST_GAP = 0.4  # quarterly samples pass; half a year without any does not
_STRONG_SEASON = 0.3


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


def season_notices(c: float | None) -> tuple[Notice, ...]:
    if c is None or c < _STRONG_SEASON:
        return ()
    message = _("Growth is seasonal (C = {c:.2g}), which biases this Z. Compare it with the seasonal catch curve.")
    return (Notice("seasonal-growth", message.format(c=c)),)
