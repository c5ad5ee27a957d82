"""Dates as decimal years."""

import calendar
import math
from datetime import date, timedelta


def decimal_year(day: date) -> float:
    """A day as a decimal year.

    Parameters
    ----------
    day : date

    Returns
    -------
    float
        year + (day of year - 1) / days in that year.

    Examples
    --------
    >>> from datetime import date
    >>> decimal_year(date(2020, 7, 2))
    2020.5
    """
    return day.year + (day.timetuple().tm_yday - 1) / (365 + calendar.isleap(day.year))


def date_of(time: float) -> date:
    """The day nearest to a decimal year.

    Parameters
    ----------
    time : float

    Returns
    -------
    date

    Examples
    --------
    >>> date_of(2020.5)
    datetime.date(2020, 7, 2)
    """
    year = math.floor(time)
    return date(year, 1, 1) + timedelta(days=round((time - year) * (365 + calendar.isleap(year))))
