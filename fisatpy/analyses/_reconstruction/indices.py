"""Yearly indices of the environment, to serve as predictors of the catch."""

from dataclasses import dataclass

import numpy as np

from fisatpy._base import N_, InputError, Notice, _, advice_in, list_briefly
from fisatpy.analyses._drawing import MONTHS
from fisatpy.analyses._framework import (
    Action,
    Analysis,
    Axis,
    Colour,
    Column,
    Context,
    Figure,
    Known,
    Line,
    Mark,
    Points,
    Report,
    Table,
    Value,
    option,
)
from fisatpy.data import CatchSeries, MonthlyClimate
from fisatpy.data._internal import Floats, column_label
from fisatpy.methods.reconstruction import EnvironmentIndices, environment_indices, with_indices
from fisatpy.methods.reconstruction._internal import PREFIXES, by_year_and_month
from fisatpy.report._internal import NOT_STATED

_VARIABLES = {"temperature": N_("Temperature"), "rainfall": N_("Rainfall")}


def _monthly_means(data: MonthlyClimate, variable: str) -> Floats:
    grid = by_year_and_month(data, variable)
    counts = np.isfinite(grid).sum(axis=0)
    return np.asarray(np.nansum(grid, axis=0) / np.where(counts, counts, np.nan))


def _rainy_months(known: Known) -> tuple[int, ...]:
    if "rainfall" not in known.data.variables:
        return ()
    means = _monthly_means(known.data, "rainfall")
    return tuple((np.flatnonzero(means > np.nanmean(means)) + 1).tolist())


def _other_months(known: Known) -> tuple[int, ...]:
    return tuple(month for month in MONTHS if known["wet_months"] and month not in known["wet_months"])


def _catch_series(known: Known) -> dict[int, str]:
    return {entry.key: entry.name for entry in known.project.holding(CatchSeries)}


@dataclass(frozen=True, kw_only=True)
class Options:
    series: int | None = option(
        N_("Catch series"),
        N_("The catch series of this project that gets the indices as predictors."),
        choices=_catch_series,
        suggest=lambda known: max(_catch_series(known), default=None),
        when=_catch_series,
    )
    join_seasons: bool = option(
        N_("Join across New Year"),
        N_("A season from November to March counts in the year of its March. Otherwise by the calendar year."),
        default=True,
    )
    fill_gaps: bool = option(
        N_("Fill gaps"),
        N_("A blank index takes the mean of the nearest known years; at either end of the series, its overall mean."),
        default=False,
    )
    wet_months: tuple[int, ...] = option(
        N_("Wet months"), N_("By default, those with more rain than the mean."), choices=MONTHS, suggest=_rainy_months
    )
    dry_months: tuple[int, ...] = option(
        N_("Dry months"), N_("By default, those that are not wet."), choices=MONTHS, suggest=_other_months
    )


class Indices(Analysis[MonthlyClimate, Options]):
    name = "environment-indices"
    title = N_("Climate indices")
    purpose = N_("Yearly indices of temperature and rainfall, to help fill the gaps of a catch series.")
    tab = "catch"
    example = "climate-gaps"

    def report(self, data: MonthlyClimate, options: Options, context: Context) -> Report:
        result = environment_indices(
            data,
            dry_months=options.dry_months,
            wet_months=options.wet_months,
            join_seasons=options.join_seasons,
            fill_gaps=options.fill_gaps,
        )
        actions, notices = _adding(result, options, context)
        if not options.wet_months and not options.dry_months:
            notices.append(
                Notice("no-seasons", "", advice=_("Tick the wet and dry months to get the indices of the seasons."))
            )
        columns = [
            Column(name, column_label(name), values, _unit_of(data, name)) for name, values in result.indices.items()
        ]
        filled = np.any(list(result.filled.values()), axis=0)
        complete = np.isfinite(list(result.indices.values())).all(axis=0) & ~filled
        year = Column("year", _("Year"), result.year.astype(int))
        names = [
            ", ".join(column_label(name) for name, years in result.filled.items() if years[i])
            for i in range(len(filled))
        ]
        marks = [Column("filled", _("Filled in"), names)] if options.fill_gaps else []
        return Report(
            values=[
                Value("indices", _("Indices"), len(columns)),
                Value("complete_years", _("Complete years"), int(complete.sum())),
                Value("incomplete_years", _("Incomplete years"), int((~complete).sum())),
                *([Value("filled_years", _("Years filled in"), int(filled.sum()))] if options.fill_gaps else []),
            ],
            figures=[figure for variable in data.variables for figure in _figures(data, variable, result, options)],
            tables=[Table("indices", _("Indices"), [year, *columns, *marks])],
            notices=[*result.notices, *notices],
            actions=actions,
        )


def _unit_of(data: MonthlyClimate, index: str) -> str:
    variable = next(variable for variable, prefix in PREFIXES.items() if index.startswith(prefix))
    return "" if index.endswith("_cv") else getattr(data, f"{variable}_unit") or ""


def _adding(result: EnvironmentIndices, options: Options, context: Context) -> tuple[list[Action], list[Notice]]:
    entry = context.project.find(options.series)
    if entry is None or not isinstance(entry.data, CatchSeries):
        return [], [
            Notice("no-catch-series", "", advice=_("Open a catch series too, and these indices can be added to it."))
        ]
    try:
        joined = with_indices(entry.data, result)
    except InputError as error:
        return [], [Notice("no-common-years", str(error), advice=advice_in(error))]
    notices = []
    if same := [name for name in result.indices if name in entry.data.extras]:
        message = _("In the new dataset, the indices take the place of the columns {names}.")
        notices.append(Notice("columns-replaced", message.format(names=list_briefly(map(column_label, same)))))
    name = _("{name} with indices").format(name=entry.name)
    return [
        Action(
            _("Add to the catch series"),
            analysis="catch-reconstruction",
            dataset=joined,
            dataset_name=name,
            fixed={"series": entry.key},
            new_stock=True,
        )
    ], notices


def _figures(data: MonthlyClimate, variable: str, result: EnvironmentIndices, options: Options) -> list[Figure]:
    label, means, months = _(_VARIABLES[variable]), _monthly_means(data, variable), np.arange(1, 13)
    parts: list[tuple[str, str, Colour, tuple[int, ...]]] = [
        ("mean", _("Whole year"), "grey", ()),
        ("wet", _("Wet months"), "blue", options.wet_months),
        ("dry", _("Dry months"), "orange", options.dry_months),
    ]
    yearly: list[Mark] = []
    guessed: list[tuple[float, float]] = []
    monthly: list[Mark] = [Line(months, means, colour="grey")]
    for part, caption, colour, ticked in parts:
        name = f"{PREFIXES[variable]}_{part}"
        if (values := result.indices.get(name)) is not None:
            filled = result.filled[name]
            guessed += zip(result.year[filled], values[filled], strict=True)
            yearly += [
                Line(result.year, values, colour=colour, label=caption),
                Points(result.year[~filled], values[~filled], colour=colour, size=4),
            ]
        if ticked:
            chosen = np.isin(months, ticked)
            monthly.append(Points(months[chosen], means[chosen], colour=colour, label=caption))
    if guessed:
        years, levels = np.transpose(guessed)
        yearly.append(Points(years, levels, symbol="cross", colour="red", label=_("Filled in")))
    calendar = Axis(_("Month"), ticks=[(month, _(name)) for month, name in MONTHS.items()])
    y = Axis(label, getattr(data, f"{variable}_unit") or NOT_STATED)
    return [
        Figure(label, calendar, y, monthly, view=_("Seasons")),
        Figure(label, Axis(_("Year"), scale="whole"), y, yearly, view=_("By year")),
    ]
