"""The weights in the summary by sex."""

from typing import Any

import numpy as np

from fisatpy._base import N_, Notice, _
from fisatpy.analyses._framework import Axis, Figure, Known, Report, Table, Value, measured_datasets, option
from fisatpy.data import LengthWeight, Pooling, decimal_year
from fisatpy.methods.samples import WeightSummary, summarise_weights
from fisatpy.report._internal import NOT_STATED

from .by_sex_figures import mean_marks
from .by_sex_tables import anova_columns, period_name, statistics_columns


def _weighed(known: Known) -> dict[int, str]:
    """Not those of the whole stock beside the lengths of one year or site."""
    return {
        entry.key: entry.name
        for entry in measured_datasets(known, LengthWeight)
        if entry.group == known.entry.group
        and isinstance(entry.data, LengthWeight)
        and np.isfinite(entry.data.numbers("weight")).any()
    }


def weights_option() -> Any:
    return option(
        N_("Weights"),
        N_("Weighed animals of this stock, to summarise and test as the lengths are."),
        choices=lambda known: {0: _("None"), **_weighed(known)},
        suggest=lambda known: next(iter(_weighed(known)), None),
        when=_weighed,
        default=0,
        dataset=LengthWeight,
    )


def weight_report(data: LengthWeight, compared: tuple[str, str] | None, period: Pooling, dates: Axis) -> Report:
    """`dates` is the axis of the lengths, under which the weights line up if they are of the same time."""
    summary, unit = summarise_weights(data, compared=compared, period=period), data.weight_unit or ""
    notices = []
    if compared and not set(compared) <= summary.overall.keys():
        message = _("The weighed animals do not include both {first} and {second}, so weight is not tested by sex.")
        notices.append(Notice("weights-not-sexed", message.format(first=compared[0], second=compared[1])))
        compared = None
    periods = [period_name(day, period) for day in summary.periods]
    tables = [Table("weights", _("Weights"), statistics_columns(summary.by_period, summary.overall, periods, unit))]
    if columns := anova_columns(_("Weight by"), summary.sex_anova, summary.period_anova):
        tables.append(Table("weight_anova", _("ANOVA of weight"), columns))
    times = np.array([decimal_year(day) for day in summary.periods])
    marks = mean_marks(times, {sex: summary.by_period[sex] for sex in compared or (None,)}) if periods else []
    start, end = dates.limits or (None, None)
    is_within = start and end and np.all((start < times) & (times < end))
    axes = dates if is_within else Axis(_("Date"), scale="date"), Axis(_("Weight"), unit or NOT_STATED)
    figures = [Figure(_("Mean weight ± standard deviation"), *axes, marks, view=_("Means"))] if len(periods) > 1 else []
    return Report(values=_values(summary, compared, unit), figures=figures, tables=tables, notices=notices)


def _values(summary: WeightSummary, compared: tuple[str, str] | None, unit: str) -> list[Value]:
    values = [Value("mean_weight", _("Mean weight"), summary.overall[None].mean[0], unit, minor=bool(compared))]
    for name, sex in zip(("mean_weight_first", "mean_weight_second"), compared or (), strict=False):
        values.append(
            Value(name, _("Mean weight, {sex}").format(sex=sex), summary.overall[sex].mean[0], unit, minor=True)
        )
    if anova := summary.sex_anova:
        values += [
            Value("f_weight_sex", _("F, weight by sex"), anova.f, minor=True),
            Value("p_weight_sex", _("p, weight by sex"), anova.p),
        ]
    if anova := summary.period_anova[None]:
        values += [
            Value("f_weight_period", _("F, weight by period"), anova.f, minor=True),
            Value("p_weight_period", _("p, weight by period"), anova.p, minor=True),
        ]
    return values
