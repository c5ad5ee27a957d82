"""Weights by sex and period."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date

import numpy as np

from fisatpy._base import InputError, _
from fisatpy.data import LengthWeight, Pooling, date_of
from fisatpy.data._internal import middle_of_pooled_period

from ._statistics import Anova, LengthStatistics, length_statistics, one_way_anova


@dataclass(frozen=True, eq=False, kw_only=True)
class WeightSummary:
    """Weights by sex and period, in the data's unit.

    Attributes
    ----------
    periods
        The middle of each period in which animals were weighed.
    by_period, overall
        Keyed by sex, with None for all animals, sexed or not.
    period_anova
        Whether the mean weight differs among periods, by the same keys.
    sex_anova
        Whether it differs between the two compared sexes.
    """

    periods: tuple[date, ...]
    by_period: Mapping[str | None, LengthStatistics]
    overall: Mapping[str | None, LengthStatistics]
    period_anova: Mapping[str | None, Anova | None]
    sex_anova: Anova | None


def summarise_weights(
    data: LengthWeight, *, compared: tuple[str, str] | None = None, period: Pooling = "month"
) -> WeightSummary:
    """Weights by sex and period, with one-way analyses of variance.

    Parameters
    ----------
    data
        Weighed animals. One without a date counts in the totals alone.
    compared
        Two sexes to test against each other.
    period
        As in `fisatpy.data.pool_samples`.

    Returns
    -------
    WeightSummary
        The summary and its tests.

    Examples
    --------
    >>> from fisatpy.io import example_source, read
    >>> from fisatpy.methods.samples import summarise_weights
    >>> summary = summarise_weights(read(example_source("weights")).dataset, compared=("F", "M"))
    >>> summary.overall["F"].mean.round().tolist(), round(summary.sex_anova.p, 2)
    ([370.0], 0.59)
    """
    weights, labels, times = data.numbers("weight"), np.array(data.texts("sex")), data.numbers("date")
    weighed = np.isfinite(weights)
    if not weighed.any():
        raise InputError(_("These data have no weights. Import them with a column of weights."))
    dated = weighed & np.isfinite(times)
    distinct, places = np.unique(times[dated], return_inverse=True)
    days = [date_of(time) for time in distinct.tolist()]
    middles = [middle_of_pooled_period(day, period, days[0].year) for day in days]
    periods, group = sorted(set(middles)), np.zeros(data.rows, int)
    group[dated] = np.array([periods.index(middle) for middle in middles], int)[places]

    def statistics(chosen: np.ndarray, groups: np.ndarray, count: int) -> LengthStatistics:
        return length_statistics(weights[chosen], np.ones(chosen.sum()), groups[chosen], count)

    members: dict[str | None, np.ndarray] = {sex: weighed & (labels == sex) for sex in weighed_sexes(data)}
    members[None] = weighed
    by_period = {sex: statistics(chosen & dated, group, len(periods)) for sex, chosen in members.items()}
    pair = compared and statistics(weighed & np.isin(labels, compared), (labels == compared[1]).astype(int), 2)
    return WeightSummary(
        periods=tuple(periods),
        by_period=by_period,
        overall={sex: statistics(chosen, np.zeros_like(group), 1) for sex, chosen in members.items()},
        period_anova={sex: one_way_anova(groups) for sex, groups in by_period.items()},
        sex_anova=one_way_anova(pair) if pair else None,
    )


def weighed_sexes(data: LengthWeight) -> list[str]:
    return sorted(set(np.array(data.texts("sex"))[np.isfinite(data.numbers("weight"))].tolist()) - {""})
