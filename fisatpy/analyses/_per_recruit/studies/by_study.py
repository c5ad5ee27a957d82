"""Yield per recruit for each row of a table of published parameters."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from types import MappingProxyType
from typing import Literal

import numpy as np

from fisatpy._base import N_, Notice, _, list_briefly
from fisatpy.analyses._framework import (
    GRAMS,
    PER_YEAR,
    PERCENT,
    Action,
    Analysis,
    Axis,
    ClickPoints,
    Column,
    Context,
    Figure,
    Line,
    Mark,
    Points,
    Report,
    Table,
    Value,
    option,
    series_colour,
)
from fisatpy.analyses._per_recruit import absolute
from fisatpy.data import PublishedParameters
from fisatpy.methods.per_recruit import FilledStudies, StudyYield, StudyYields, fill_studies, yield_by_study

from .tables import parameter_columns, row_names

_MEANS_BY = {"no": None, "region": ("species", "region"), "species": ("species",)}


@dataclass(frozen=True, kw_only=True)
class Options:
    fill: Literal["no", "region", "species"] = option(
        N_("Fill gaps"),
        N_("A missing input takes the mean of the species, in the same region or in all. The tables name it."),
        choices={"no": N_("No"), "region": N_("By region"), "species": N_("By species")},
        default="no",
    )
    longer_by: float = option(
        N_("Raise Lc by"),
        N_("The gain is that of a length at first capture this much larger, at the same F."),
        unit=PERCENT,
        above=0,
        default=20.0,
    )
    cubic: bool = option(N_("Take b as 3"), N_("Ignores the table's b, as the classic formula does."), default=False)
    study: int | None = option(N_("Study"), N_("The row to highlight, from 1."), at_least=1, hidden=True, display=True)


class YieldByStudy(Analysis[PublishedParameters, Options]):
    name = "yield-by-study"
    title = N_("Yield by study")
    purpose = N_("Yield per recruit and its reference points for each row of a table of published parameters.")
    tab = "yield"
    topic = N_("Published studies")
    example = "studies"
    example_options = MappingProxyType({"fill": "region"})

    def report(self, data: PublishedParameters, options: Options, context: Context) -> Report:
        filled = fill_studies(data, means_by=_MEANS_BY[options.fill])
        found = yield_by_study(filled.table, longer_by=options.longer_by / 100, cubic=options.cubic)
        names = row_names(data)
        inputs = Table("inputs", _("Inputs"), parameter_columns(filled.table, filled.sources))
        if not found.results:
            refusal = _("No row can be run. Complete the table, or try “Fill gaps”. {name}: {problem}")
            return Report(
                tables=[_table(found, filled, None), inputs],
                refusal=refusal.format(name=names[0], problem=found.problems[0]),
            )
        row = options.study - 1 if options.study and options.study <= data.rows else min(found.results)
        values = [Value("rows_run", _("Rows run"), len(found.results))]
        values.append(Value("rows_left_out", _("Left out"), len(found.problems)))
        if chosen := found.results.get(row):
            values.append(Value("study", _("Highlighted"), names[row]))
            values.append(Value("yield_per_recruit", _("Yield per recruit"), chosen.yield_per_recruit, GRAMS))
        return Report(
            values=values,
            figures=[_figure(found, data, row)],
            tables=[_table(found, filled, row), inputs],
            notices=_notices(found, filled),
            actions=_opening(chosen) if chosen else [],
        )


def _table(found: StudyYields, filled: FilledStudies, current: int | None) -> Table:
    rows, names = [*found.results, *found.problems], row_names(filled.table)

    def column(name: str, label: str, read: Callable[[StudyYield], float | None], unit: str = "") -> Column:
        return Column(name, label, [read(found.results[row]) if row in found.results else None for row in rows], unit)

    columns = [
        Column("study", _("Study"), [names[row] for row in rows]),
        column("f", "F", lambda each: each.f, PER_YEAR),
        column("yield_per_recruit", _("Y/R"), lambda each: each.yield_per_recruit, GRAMS),
        column("f_max", _("Fmax"), lambda each: each.model.f_max, PER_YEAR),
        column("f_01", "F0.1", lambda each: each.model.f_01, PER_YEAR),
        column("f_over_f_max", _("F/Fmax"), lambda each: each.f / each.model.f_max if each.model.f_max else None),
        column("biomass_percent", _("B/B0"), lambda each: 100 * each.biomass_share, PERCENT),
        column("gain_percent", _("Gain"), lambda each: None if each.gain is None else 100 * each.gain, PERCENT),
        *(
            replace(each, values=[each.values[row] for row in rows])
            for each in parameter_columns(filled.table, filled.sources)
            if each.name == "mean"
        ),
    ]
    if found.problems:
        columns.append(Column("problem", _("Why not run"), [found.problems.get(row, "") for row in rows]))
    clicks = [{"study": row + 1} for row in rows]
    place = None if current is None else rows.index(current)
    return Table("yields", _("Yield by study"), columns, on_click=clicks, current_row=place, inline=True)


def _figure(found: StudyYields, data: PublishedParameters, current: int) -> Figure:
    results, species = found.results, data.texts("species")
    f = np.linspace(0, 1.3 * max(max(each.f, each.model.m) for each in results.values()), 120)
    curves = {row: each.model.at(f).yield_per_recruit for row, each in results.items()}
    marks: list[Mark] = []
    for number, name in enumerate(sorted({species[row] for row in results})):
        own = [np.r_[curve, np.nan] for row, curve in curves.items() if species[row] == name]
        x = np.tile(np.r_[f, np.nan], len(own))
        marks.append(Line(x, np.concatenate(own), colour=series_colour(number), width=1.2, label=name))
    if current in results:
        marks.append(Line(f, curves[current], colour="ink", width=3, label=row_names(data)[current]))
    at = [each.f for each in results.values()], [each.yield_per_recruit for each in results.values()]
    marks.append(Points(*at, colour="ink", label=_("At the study's F")))
    return Figure(
        _("Yield curves"),
        Axis(_("Fishing mortality, F"), PER_YEAR, limits=(0, None)),
        Axis(_("Yield per recruit"), GRAMS, limits=(0, None)),
        marks,
        view=_("Yield curves"),
        handles=[ClickPoints(*at, [{"study": row + 1} for row in results])],
        hint=_("Click a row or a point to highlight its curve."),
    )


def _notices(found: StudyYields, filled: FilledStudies) -> list[Notice]:
    names, results = row_names(filled.table), found.results
    borrowing = {row for (row, _name), source in filled.sources.items() if source == "mean"}
    doubts = [
        ("rows-left-out", list(found.problems), _("Not run, for the reasons in the table: {rows}.")),
        ("filled-from-mean", sorted(borrowing & set(results)), _("These rest partly on other studies' means: {rows}.")),
        (
            "capture-before-recruitment",
            [row for row, each in results.items() if each.model.captures_before_recruitment],
            _("First capture comes before recruitment, and the formula is applied as it stands: {rows}."),
        ),
        (
            "no-yield-maximum",
            [row for row, each in results.items() if each.model.f_max is None],
            _("The yield keeps rising with F, so there is no Fmax. Go by F0.1: {rows}."),
        ),
    ]
    return [
        Notice(code, message.format(rows=list_briefly([f"“{names[row]}”" for row in rows], 3)))
        for code, rows, message in doubts
        if rows
    ]


def _opening(chosen: StudyYield) -> list[Action]:
    given = {name: getattr(chosen.model, name) for name in ("winf", "k", "m", "tc", "tr", "t0", "b")} | {"f": chosen.f}
    given |= {"sizes_as": "ages", "weight_from": "typed", "selection": "knife-edge"}
    # Every other option returns to its default, so that nothing typed on that page earlier changes the row's result.
    return [
        Action(_("Open this study"), {**{each.name: None for each in page.options}, **given}, analysis=page.name)
        for page in absolute.GROUP
        if page.name == "yield-per-recruit"
    ]
