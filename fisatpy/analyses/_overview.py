"""A dataset at a glance."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from fisatpy._base import N_, _, format_number
from fisatpy.data import (
    CatchAtAge,
    CatchSeries,
    CodendCatch,
    Dataset,
    GillnetCatch,
    LengthFrequency,
    Maturity,
    MonthlyClimate,
    Records,
)
from fisatpy.data._internal import column_label, present_specs
from fisatpy.io._internal import dataset_table, record_column
from fisatpy.report._internal import NOT_STATED, report_in_unit

from ._drawing import catch_axis, catch_bars, date_axis, length_axis, sample_bars, upright_histogram
from ._framework import LENGTH, YEARS, Analysis, Axis, Bars, Column, Context, Figure, Line, Points, Report, Table, Value
from ._reproduction import overview_figures, overview_values
from ._selection import codend_figure, gillnet_figure, mesh_name


@dataclass(frozen=True, kw_only=True)
class Options:
    pass


class Summary(Analysis[Dataset, Options]):
    name = "summary"
    title = N_("Overview")
    purpose = N_("The data as they were read. Check them here first.")
    tab = "data"

    def report(self, data: Dataset, options: Options, context: Context) -> Report:
        kind = Value("kind", _("Kind, as the command line names it"), data.kind, minor=True)
        if isinstance(data, LengthFrequency):
            values, figures = _frequency_values(data), _frequency_figures(data)
            tables = [dataset_table(data), _sample_table(data)]
        else:
            assert isinstance(data, Records)
            values, figures, tables = _record_values(data), _record_figures(data), [_record_table(data)]
        return Report(values=[kind, *values], figures=figures, tables=tables, notices=context.entry.notices)


def data_figures(data: Dataset, unit: str | None) -> Sequence[Figure]:
    """The plots of this page, for a page that has no result yet."""
    assert isinstance(data, LengthFrequency | Records)
    figures = _frequency_figures(data) if isinstance(data, LengthFrequency) else _record_figures(data)
    return report_in_unit(Report(figures=figures), unit).figures


def _frequency_values(data: LengthFrequency) -> list[Value]:
    filled = [name for name, size in zip(data.sample_names, data.sample_sizes, strict=True) if size]
    period = [Value("first_date", _("From"), filled[0]), Value("last_date", _("To"), filled[-1])] if filled else []
    return [
        Value("samples", _("Samples"), len(filled)),
        Value("total", _("Animals"), data.total),
        *(period if data.is_dated else []),
        Value("classes", _("Classes"), len(data.mid_lengths)),
        Value("class_width", _("Class width"), data.class_width, LENGTH),
        Value("unit", _("Unit"), data.unit or "unknown", minor=True),
    ]


def _frequency_figures(data: LengthFrequency) -> list[Figure]:
    pooled = Figure(
        _("All samples together"),
        length_axis(data),
        Axis(_("Count"), limits=(0, None)),
        [upright_histogram(data, data.pooled_counts)],
        view=_("Pooled"),
    )
    if not data.is_dated:
        return [pooled]
    bars = sample_bars(data)
    title = _("Samples, each scaled to its fullest class")
    return [Figure(title, date_axis(data), length_axis(data), [bars], view=_("Histograms")), pooled]


def _sample_table(data: LengthFrequency) -> Table:
    sizes = np.where(data.sample_sizes > 0, data.sample_sizes, np.nan)
    occupied = np.where(data.counts > 0, data.mid_lengths[:, None], np.nan)
    return Table(
        "samples",
        _("Samples"),
        [
            Column("sample", _("Sample"), range(1, len(sizes) + 1)),
            Column("date", _("Date"), data.dates),
            Column("count", _("Count"), data.sample_sizes),
            Column("smallest", _("Smallest class"), np.fmin.reduce(occupied), LENGTH),
            Column("largest", _("Largest class"), np.fmax.reduce(occupied), LENGTH),
            Column("mean", _("Mean length"), data.mid_lengths @ data.counts / sizes, LENGTH),
        ],
    )


def _record_table(data: Records) -> Table:
    table = dataset_table(data)
    columns = [replace(c, label=column_label(c.name)) if c.name in data.extras else c for c in table.columns]
    return replace(table, columns=columns)


def _record_values(data: Records) -> list[Value]:
    values = [Value("rows", _("Rows"), data.rows)]
    if isinstance(data, CatchSeries):
        values += [
            Value("first_year", _("First year"), int(data.year[0])),
            Value("last_year", _("Last year"), int(data.year[-1])),
            Value("total", _("Total catch"), float(np.nansum(data.catch))),
        ]
    if isinstance(data, MonthlyClimate):
        first, last = int(data.year.min()), int(data.year.max())
        complete = np.isfinite(list(data.variables.values())).all(axis=0).sum()
        values += [
            Value("first_year", _("First year"), first),
            Value("last_year", _("Last year"), last),
            Value("months_with_gaps", _("Months with gaps"), int(12 * (last - first + 1) - complete)),
        ]
    if isinstance(data, GillnetCatch):
        values += [
            Value("total", _("Animals"), float(data.count.sum())),
            Value("meshes", _("Meshes"), "; ".join(mesh_name(data, mesh) for mesh in data.meshes)),
        ]
    if isinstance(data, CodendCatch):
        values += [
            Value("codend", _("In the codend"), float(data.codend.sum())),
            Value("cover", _("In the cover"), float(data.cover.sum())),
        ]
    if isinstance(data, Maturity):
        values += overview_values(data)
    if isinstance(data, CatchAtAge):
        oldest = format_number(data.age.max()) + "+" * bool(data.is_plus_group[data.age.argmax()])
        values += [
            Value("total", _("Animals"), float(data.count.sum())),
            Value("ages", _("Ages"), f"{format_number(data.age.min())}–{oldest}"),
        ]
        if data.years:
            values += [
                Value("first_year", _("First year"), data.years[0]),
                Value("last_year", _("Last year"), data.years[-1]),
            ]
    return values


def _record_figures(data: Records) -> list[Figure]:
    if isinstance(data, GillnetCatch):
        return [gillnet_figure(data)]
    if isinstance(data, CodendCatch):
        return [codend_figure(data)]
    if isinstance(data, Maturity):
        return overview_figures(data)
    if not isinstance(data, MonthlyClimate):
        return [_record_figure(data)]
    labels = {"temperature": _("Temperature"), "rainfall": _("Rainfall")}
    months = (12 * (data.year - data.year.min()) + data.month - 1).astype(int)
    times = data.year.min() + (np.arange(months.max() + 1) + 0.5) / 12
    figures = []
    for name, values in data.variables.items():
        series = np.full(len(times), np.nan)
        series[months] = values
        marks = [Line(times, series, width=1), Points(times[months], values, size=3)]
        y = Axis(labels[name], getattr(data, f"{name}_unit") or NOT_STATED)
        figures.append(Figure(labels[name], Axis(_("Date"), scale="date"), y, marks, view=_("Plot")))
    return figures


def _record_figure(data: Records) -> Figure:
    """The second column of numbers against the first."""
    if isinstance(data, CatchSeries):
        years = Axis(_("Year"), scale="whole", limits=(data.year[0] - 1, data.year[-1] + 1))
        return Figure(_("Catch by year"), years, catch_axis(data.catch_unit), catch_bars(data), view=_("Plot"))
    if isinstance(data, CatchAtAge):
        ages, rows = np.unique(data.age, return_inverse=True)
        bars = Bars(ages - 0.4, ages + 0.4, 0, np.bincount(rows, data.count))
        across = Axis(_("Age"), YEARS, scale="whole")
        return Figure(_("Catch by age"), across, Axis(_("Count"), limits=(0, None)), [bars], view=_("Plot"))
    declared = [record_column(data, spec) for spec in present_specs(data) if not spec.is_text]
    columns = [*declared, *(Column(name, column_label(name), values) for name, values in data.extras.items())]
    x, y = columns[0], columns[min(1, len(columns) - 1)]
    points = Points(np.asarray(x.values), np.asarray(y.values), size=6, opacity=0.7)
    across, up = (Axis(c.label, c.unit or (NOT_STATED if c.name == "weight" else "")) for c in (x, y))
    return Figure(_(data._title), across, up, [points], view=_("Plot"))
