"""Means and shares by calendar month, with the years pooled."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from fisatpy._base import InputError, _
from fisatpy.data import date_of
from fisatpy.data._internal import Floats
from fisatpy.methods._interval import NORMAL_95
from fisatpy.methods.samples._internal import length_statistics


@dataclass(frozen=True, eq=False, kw_only=True)
class MonthlyEstimates:
    """Twelve estimates, from January, with NaN where the animals are too few.

    Attributes
    ----------
    n
        The number of animals.
    value, se, low, high
        The estimate, its standard error and its 95% limits.
    """

    n: Floats
    value: Floats
    se: Floats
    low: Floats
    high: Floats

    @property
    def months(self) -> list[int]:
        """Those that have animals, from 1 to 12."""
        return [int(index) + 1 for index in np.flatnonzero(self.n)]

    @property
    def peak_months(self) -> list[int]:
        """The month with the highest value, or all that tie for it."""
        highest = np.fmax.reduce(self.value)
        return [int(index) + 1 for index in np.flatnonzero(np.isclose(self.value, highest, rtol=1e-12, atol=0))]


def calendar_months(times: ArrayLike) -> Floats:
    """The month of each date.

    A year alone is dated 1 July, so dates that all fall on that day tell no month.

    Parameters
    ----------
    times
        Decimal years, as datasets hold their dates.

    Returns
    -------
    ndarray
        From 1 to 12. A gap stays NaN.

    Examples
    --------
    >>> from fisatpy.methods.reproduction import calendar_months
    >>> calendar_months([2023.04, 2024.88]).tolist()
    [1.0, 11.0]
    """
    times = np.asarray(times, dtype=float)
    months, dated = np.full(times.shape, np.nan), np.isfinite(times)
    distinct, places = np.unique(times[dated], return_inverse=True)
    days = [date_of(time) for time in distinct.tolist()]
    if any((day.month, day.day) != (7, 1) for day in days):
        months[dated] = np.array([day.month for day in days])[places]
    return months


def monthly_means(months: ArrayLike, values: ArrayLike, counts: ArrayLike = 1) -> MonthlyEstimates:
    """Means by calendar month, with Student's intervals.

    Parameters
    ----------
    months, values
        Of each animal, with months from 1 to 12. One whose month or value is NaN is passed over.
    counts
        How many animals each row stands for.

    Returns
    -------
    MonthlyEstimates
        The twelve means.

    Examples
    --------
    >>> from fisatpy.methods.reproduction import monthly_means
    >>> found = monthly_means(months=[1, 1, 2, 2], values=[2, 4, 7, 9])
    >>> found.value[:2].tolist(), found.peak_months
    ([3.0, 8.0], [2])
    """
    from scipy.special import stdtrit

    found = length_statistics(*_complete(months, values, counts), 12)
    several = np.where(found.n > 1, found.n, np.nan)
    se = found.sd / np.sqrt(several)
    reach = stdtrit(several - 1, 0.975) * se
    return MonthlyEstimates(n=found.n, value=found.mean, se=se, low=found.mean - reach, high=found.mean + reach)


def monthly_shares(months: ArrayLike, hits: ArrayLike, counts: ArrayLike = 1) -> MonthlyEstimates:
    """Shares by calendar month, with Wilson's (1927) intervals, which hold near 0 and 1 too.

    Parameters
    ----------
    months, hits
        Of each animal: its month, from 1 to 12, and whether it counts, as when it is ripe.
    counts
        How many animals each row stands for.

    Returns
    -------
    MonthlyEstimates
        The twelve shares, from 0 to 1.

    Examples
    --------
    >>> from fisatpy.methods.reproduction import monthly_shares
    >>> found = monthly_shares(months=[1, 1], hits=[True, False], counts=[5, 15])
    >>> print(f"{found.value[0]:.2f} ({found.low[0]:.2f} to {found.high[0]:.2f})")
    0.25 (0.11 to 0.47)
    """
    found = length_statistics(*_complete(months, hits, counts), 12)
    n, share = np.where(found.n > 0, found.n, np.nan), found.mean
    variance, pull = share * (1 - share) / n, NORMAL_95**2 / n
    centre = (share + pull / 2) / (1 + pull)
    reach = NORMAL_95 * np.sqrt(variance + pull / (4 * n)) / (1 + pull)
    low, high = np.where(share == 0, 0, centre - reach), np.where(share == 1, 1, centre + reach)
    return MonthlyEstimates(n=found.n, value=share, se=np.sqrt(variance), low=low, high=high)


def _complete(months: ArrayLike, values: ArrayLike, counts: ArrayLike) -> tuple[Floats, Floats, NDArray[np.intp]]:
    when, what, weights = np.broadcast_arrays(*(np.asarray(each, dtype=float) for each in (months, values, counts)))
    known = np.isfinite(when) & np.isfinite(what)
    if not np.isin(when[known], range(1, 13)).all():
        raise InputError(_("A month must be a number from 1 to 12."), field="months")
    return what[known], weights[known], when[known].astype(np.intp) - 1
