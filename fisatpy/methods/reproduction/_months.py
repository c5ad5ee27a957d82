"""Means and shares by calendar month, with the years pooled."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ..._feedback import InputError
from ..._i18n import _
from ...data import date_of
from ...data._dataset import Floats
from .._interval import NORMAL_95
from ..samples._statistics import length_statistics


@dataclass(frozen=True, eq=False, kw_only=True)
class MonthlyEstimates:
    """Twelve of each, from January, with NaN where the animals are too few. `low` and `high` are 95% limits."""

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
    """The month, 1 to 12, of each decimal year. A gap stays NaN.

    A year alone is dated 1 July, so dates that all fall on that day tell no month.
    """
    times = np.asarray(times, dtype=float)
    months, dated = np.full(times.shape, np.nan), np.isfinite(times)
    distinct, places = np.unique(times[dated], return_inverse=True)
    days = [date_of(time) for time in distinct.tolist()]
    if any((day.month, day.day) != (7, 1) for day in days):
        months[dated] = np.array([day.month for day in days])[places]
    return months


def monthly_means(months: ArrayLike, values: ArrayLike, counts: ArrayLike = 1) -> MonthlyEstimates:
    """With Student's intervals. An animal whose month or value is NaN is passed over."""
    from scipy.special import stdtrit

    found = length_statistics(*_complete(months, values, counts), 12)
    several = np.where(found.n > 1, found.n, np.nan)
    se = found.sd / np.sqrt(several)
    reach = stdtrit(several - 1, 0.975) * se
    return MonthlyEstimates(n=found.n, value=found.mean, se=se, low=found.mean - reach, high=found.mean + reach)


def monthly_shares(months: ArrayLike, hits: ArrayLike, counts: ArrayLike = 1) -> MonthlyEstimates:
    """The share of animals for which `hits` is true, with Wilson's (1927) intervals, which hold near 0 and 1 too."""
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
