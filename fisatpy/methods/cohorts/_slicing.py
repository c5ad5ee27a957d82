"""Catch at length cut into ages along a growth curve."""

import math
from dataclasses import dataclass

import numpy as np

from fisatpy._base import InputError, Notice, _, format_number, list_briefly
from fisatpy.data import CatchAtAge, LengthFrequency
from fisatpy.data._internal import OLDEST_AGE, Floats
from fisatpy.methods._bertalanffy import age_at, length_at
from fisatpy.methods.growth import GrowthCurve
from fisatpy.methods.mortality._internal import covers_year

from ._yearly_catch import has_several_a_year, raising_notices

_LAST_DISTINCT = 0.9  # of L∞


@dataclass(frozen=True, eq=False, kw_only=True)
class SlicedCatch:
    """A catch at length, cut into ages.

    Attributes
    ----------
    catch
        The numbers by age and year.
    limits
        `limits[sample, a]` is the length that parts age a from age a + 1.
    notices
        Reasons to doubt the result.
    """

    catch: CatchAtAge
    limits: Floats
    notices: tuple[Notice, ...] = ()


def default_plus_age(data: LengthFrequency, growth: GrowthCurve, t0: float) -> int:
    """The age at 90% of L∞, at the largest length, or where a year's growth falls below a class: the youngest."""
    share = min(data.largest_length / growth.linf, _LAST_DISTINCT)
    slowed = 1 + math.log(length_at(1, growth.linf, growth.k) / data.class_width) / growth.k
    return min(max(math.floor(t0 + min(float(age_at(share, 1, growth.k)), slowed)), 1), OLDEST_AGE)


def slice_ages(
    data: LengthFrequency,
    growth: GrowthCurve,
    *,
    t0: float = 0.0,
    by_cohort: bool = False,
    plus_group: int | None = None,
) -> SlicedCatch:
    """Cuts a catch at length into ages, by calendar year.

    Age a runs from L(a) to L(a + 1), with L(t) = L∞ (1 - exp(-K (t - t0))). A class that straddles a limit is shared in
    proportion to length.

    Parameters
    ----------
    data
        The catch in numbers.
    growth
        The growth curve.
    t0
        The age at length zero.
    by_cohort
        Whether to cut each sample halfway in age between the yearly cohorts of `growth`, with its anchor and season.
        Age is then the year of capture less the year in which the cohort had length zero.
    plus_group
        The age from which all are pooled. By default, where lengths no longer tell ages apart.

    Returns
    -------
    SlicedCatch
        A catch at age, for `age_vpa`.

    References
    ----------
    Sparre and Venema (1998).

    Examples
    --------
    >>> from fisatpy.io import example_source, read
    >>> from fisatpy.methods.cohorts import slice_ages
    >>> from fisatpy.methods.growth import GrowthCurve
    >>> sliced = slice_ages(read(example_source("catch-at-length")).dataset, GrowthCurve(60, 0.3))
    >>> sliced.limits[0, :3].round(1).tolist(), sliced.catch.count[:3].round(-3).tolist()
    ([15.6, 27.1, 35.6], [42000.0, 817000.0, 781000.0])
    """
    data._require_animals()
    oldest = default_plus_age(data, growth, 0 if by_cohort else t0) if plus_group is None else plus_group
    if not 1 <= oldest <= OLDEST_AGE:
        message = _("The plus group must start at an age from {low} to {high}.")
        raise InputError(message.format(low=1, high=OLDEST_AGE), field="plus_group")
    if by_cohort:
        times = data.times[:, None]
        limits = growth.length(times, np.floor(times) + growth.t_anchor - np.arange(oldest) - 0.5)
    else:
        since_zero = np.maximum(np.arange(1, oldest + 1) - t0, 0)
        limits = np.tile(length_at(since_zero, growth.linf, growth.k), (len(data.dates), 1))
    shorter = np.vstack([np.zeros(len(data.dates)), data.counts.cumsum(axis=0)]).T
    by_sample = np.array(
        [
            np.diff(np.interp(cuts, data.edges, below), prepend=0, append=below[-1])
            for cuts, below in zip(limits, shorter, strict=True)
        ]
    )
    sample_years = np.array([day.year if day else 0 for day in data.dates])
    years = np.unique(sample_years[data.sample_sizes > 0])
    counts = np.maximum((years[:, None] == sample_years) @ by_sample, 0)
    youngest = int(counts.any(axis=0).argmax())
    ages = np.tile(np.arange(youngest, oldest + 1.0), len(years))
    catch = CatchAtAge(
        age=ages,
        count=counts[:, youngest:].ravel(),
        year=np.repeat(years, oldest + 1 - youngest).astype(float) if data.is_dated else None,
        plus_group=(ages == oldest).astype(float),
    )
    return SlicedCatch(catch=catch, limits=limits, notices=tuple(_notices(data, growth, limits, sample_years)))


def _notices(data: LengthFrequency, growth: GrowthCurve, limits: Floats, sample_years: Floats) -> list[Notice]:
    notices = raising_notices(data)
    if beyond := data.pooled_counts[data.mid_lengths >= growth.linf].sum():
        message = _("{share}% of the catch is at or beyond L∞ and has no age on the curve. It is in the plus group.")
        notices.append(Notice("beyond-linf", message.format(share=format_number(100 * beyond / data.total, 2))))
    if limits.shape[1] > 1 and np.ptp(limits[0, -2:]) < data.class_width:
        message = _("The oldest ages are less than one class apart, so they cannot be told apart.")
        notices.append(Notice("ages-too-close", message, advice=_("Pool more of them.")))
    if has_several_a_year(data):
        short = [
            year
            for year in np.unique(sample_years).tolist()
            if not covers_year(data.select_samples(np.flatnonzero(sample_years == year)))
        ]
        if short:
            message = _("The samples cover only part of {years}. Unless the fishery was closed, that catch is too low.")
            notices.append(Notice("part-of-year", message.format(years=list_briefly(short))))
    return notices
