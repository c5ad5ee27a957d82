"""Z by every length-based method, for every dataset of length frequencies."""

from dataclasses import dataclass, replace

import numpy as np

from fisatpy._base import N_, InputError, Notice, _, advice_in
from fisatpy.analyses._framework import (
    PER_YEAR,
    Analysis,
    AnyAnalysis,
    Column,
    Context,
    Report,
    Table,
    Value,
    execute,
    option,
    stock_option,
)
from fisatpy.analyses._mortality.catch_curve import LengthCatchCurve
from fisatpy.analyses._mortality.pooling import OVERALL, limit_columns, pooling_remedies
from fisatpy.data import LengthFrequency
from fisatpy.methods.mortality import exploitation
from fisatpy.project import Entry, Project

from .cumulated import JonesVanZalinge
from .intervals import interval_figure
from .mean_length import ESTIMATORS, MeanLengthMortality
from .seasonal import SeasonalCatchCurve

_METHODS: dict[str, tuple[AnyAnalysis, str]] = {
    "catch-curve": (LengthCatchCurve(), "z"),
    "seasonal-catch-curve": (SeasonalCatchCurve(), "z"),
    "jones-van-zalinge": (JonesVanZalinge(), "z"),
    "beverton-holt": (MeanLengthMortality(), "z_beverton_holt"),
    "ault-ehrhardt": (MeanLengthMortality(), "z_ault_ehrhardt"),
}
_LABELS = {name: ESTIMATORS.get(name, analysis.title) for name, (analysis, _value) in _METHODS.items()}


@dataclass(frozen=True, kw_only=True)
class Options:
    # Declared so that the adopted Z remembers the growth that it rests on, and goes stale with it.
    linf: float | None = stock_option("linf")
    k: float | None = stock_option("k")
    method: str = option(
        N_("Z to use"),
        N_("The estimate that “Use these values” takes. A click on a row of this dataset does the same."),
        choices=_LABELS,
        default="catch-curve",
    )


@dataclass(frozen=True)
class _Row:
    entry: Entry
    method: str
    z: Value | None
    remark: str
    notices: tuple[Notice, ...] = ()
    overall: Value | None = None

    @property
    def interval(self) -> tuple[float | None, ...]:
        limits = (self.overall.low, self.overall.high) if self.overall else (None, None)
        return float(self.z.value) if self.z else None, *limits

    @property
    def classic_limits(self) -> tuple[float | None, float | None]:
        return (self.z.low, self.z.high) if self.z else (None, None)

    @property
    def fishing(self) -> tuple[float | None, float | None]:
        m = self.entry.stock.get("m")
        if self.z is None or m is None:
            return None, None
        result = exploitation(float(self.z.value), m)
        return result.f, result.e


class ZComparison(Analysis[LengthFrequency, Options]):
    name = "z-comparison"
    title = N_("Compare Z")
    purpose = N_("Z, F and E by each method, with the project's length frequencies side by side.")
    tab = "mortality"
    topic = N_("Other ways to Z")
    version = 2

    def report(self, data: LengthFrequency, options: Options, context: Context) -> Report:
        own = context.entry
        typed = {
            name: value for name, value in (("linf", options.linf), ("k", options.k)) if value != own.stock.get(name)
        }
        for analysis, _value in _METHODS.values():
            own = own.with_settings(analysis.name, typed)
        others = [e for e in context.project.holding(LengthFrequency) if e.key != own.key]
        groups = [[_row(entry, context.project, method) for method in _METHODS] for entry in (own, *others)]
        index = list(_METHODS).index(options.method)
        chosen = groups[0][index]
        notices = [*chosen.notices, *(notice for group in groups for notice in _lacks(group))]
        values = []
        if chosen.z:
            label = _("Z, {method}").format(method=_(_LABELS[chosen.method]))
            if chosen.overall:
                classic = _("{value}, classic limits").format(value=label)
                values += [replace(chosen.z, label=classic), replace(chosen.overall, label=label)]
            else:
                values.append(replace(chosen.z, name="z", label=label, stock="z"))
            f, e = chosen.fishing
            if f is not None and e is not None:
                values += [Value("f", "F", f, PER_YEAR), Value("e", "E", e)]
        else:
            message = _("The chosen method gives no Z. {reason}").format(reason=chosen.remark)
            notices.insert(0, Notice("no-z", message, advice=advice_in(chosen.remark)))
        series = {}
        for number, group in enumerate(groups, 1):
            name = group[0].entry.name
            series[f"{name} ({number})" if name in series else name] = np.array([row.interval for row in group], float)
        figure = interval_figure(_("Method"), [_(label) for label in _LABELS.values()], series)
        table = _table([row for group in groups for row in group], own, index)
        actions = pooling_remedies(notices, context, linf=options.linf, k=options.k)
        return Report(values=values, figures=[figure], tables=[table], notices=notices, actions=actions)


def _row(entry: Entry, project: Project, method: str) -> _Row:
    analysis, wanted = _METHODS[method]
    try:
        report = execute(analysis, Context(entry, project)).report
    except InputError as error:
        return _Row(entry, method, None, str(error))
    values = {value.name: value for value in report.values}
    remark = report.refusal or " ".join(notice.finding for notice in report.notices)
    return _Row(entry, method, values.get(wanted), remark, tuple(report.notices), values.get(OVERALL))


def _lacks(rows: list[_Row]) -> list[Notice]:
    name = rows[0].entry.name
    if not any(row.z for row in rows):
        message = _("“{name}” has no Z. {reason}").format(name=name, reason=rows[0].remark)
        return [Notice("dataset-without-z", message, advice=advice_in(rows[0].remark))]
    if rows[0].entry.stock.get("m") is None:
        return [Notice("dataset-without-m", _("“{name}” has no M yet, so it has no F or E.").format(name=name))]
    if any((row.fishing[0] or 0) < 0 for row in rows):
        message = _("In “{name}”, M is above some estimates of Z. Their negative F and E mean nothing.")
        return [Notice("m-exceeds-z", message.format(name=name))]
    return []


def _table(rows: list[_Row], own: Entry, current: int) -> Table:
    z, low, high = zip(*(row.interval for row in rows), strict=True)
    f, e = zip(*(row.fishing for row in rows), strict=True)
    limits = limit_columns(zip(*(row.classic_limits for row in rows), strict=True), (low, high))
    columns = [
        Column("dataset", _("Dataset"), [row.entry.name for row in rows]),
        Column("method", _("Method"), [_(_LABELS[row.method]) for row in rows]),
        Column("z", "Z", z, PER_YEAR),
        Column("m", "M", [row.entry.stock.get("m") for row in rows], PER_YEAR),
        Column("f", "F", f, PER_YEAR),
        Column("e", "E", e),
        *limits[:2],
        Column("remark", _("Remarks"), [row.remark for row in rows]),
        *limits[2:],
    ]
    on_click = [{"method": row.method} if row.entry is own and row.z else {} for row in rows]
    return Table("z", _("Z by method"), columns, on_click=on_click, current_row=current, inline=True)
