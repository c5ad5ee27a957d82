"""Dates as decimal years."""

import calendar
import math
from datetime import date, timedelta


def decimal_year(day: date) -> float:
    """year + (day of year - 1) / days in that year."""
    return day.year + (day.timetuple().tm_yday - 1) / (365 + calendar.isleap(day.year))


def date_of(time: float) -> date:
    """The day nearest to a decimal year."""
    year = math.floor(time)
    return date(year, 1, 1) + timedelta(days=round((time - year) * (365 + calendar.isleap(year))))
