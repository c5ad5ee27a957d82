"""Age-structured VPA."""

from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from fisatpy._base import N_, _
from fisatpy.analyses._framework import (
    PER_YEAR,
    Analysis,
    Axis,
    Column,
    Context,
    Figure,
    HeatMap,
    Known,
    Line,
    Mark,
    Points,
    Report,
    Rule,
    Table,
    Value,
    option,
    stock_option,
)
from fisatpy.data import CatchAtAge
from fisatpy.data._internal import Floats
from fisatpy.methods.cohorts import AgeVPA, age_vpa
from fisatpy.methods.cohorts._internal import catch_table, known_mean

from .figures import TERMINAL_ES, age_axis, age_names, by_age_table, f_axis, fate_figures, terminal_figure


def _marked_plus_group(known: Known) -> int | None:
    table = catch_table(known.data)
    return int(table.ages[-1]) if table.has_plus_group else None


@dataclass(frozen=True, kw_only=True)
class Options:
    m: float = stock_option("m")
    terminal_f: float | None = option(
        N_("Terminal F"),
        N_("Your guess of F at the oldest age and in the last year. Leave it blank to give E instead."),
        unit=PER_YEAR,
        at_least=0.001,
        at_most=100,
        blank=N_("from E"),
    )
    terminal_e: float = option(
        N_("Terminal E"),
        N_("Your guess of F/Z at the oldest age and in the last year."),
        at_least=0.001,
        below=1,
        default=0.5,
        slider=lambda known: (0.05, 0.95),
        when=lambda known: known["terminal_f"] is None,
    )
    plus_group: int | None = option(
        N_("Plus group from"),
        N_("This age is pooled with all older ones. By default, the plus group marked in the data."),
        at_least=1,
        suggest=_marked_plus_group,
        blank=N_("none"),
    )
    full_age: int = option(
        N_("Fully fished from"),
        N_("The first age of the mean F, and of the terminal F in the last year. By default, the age most caught."),
        at_least=0,
        suggest=lambda known: catch_table(known.data, known["plus_group"]).fullest_age,
    )
    method: Literal["pope", "exact"] = option(
        N_("Method"),
        N_("Pope takes each year's catch at mid-year. The exact form solves the catch equation."),
        choices={"pope": N_("Pope"), "exact": N_("Exact")},
        default="pope",
    )
    pseudo_cohort: bool = option(
        N_("Average the years"),
        N_("Reads the mean catch at age as one cohort's, rather than following each cohort."),
        default=False,
        when=lambda known: len(known.data.years) > 1,
    )


def _vpa_of(data: CatchAtAge, options: Options) -> AgeVPA:
    return age_vpa(
        data,
        m=options.m,
        terminal_e=options.terminal_e,
        terminal_f=options.terminal_f,
        method=options.method,
        plus_group=options.plus_group,
        full_age=options.full_age,
        pseudo_cohort=options.pseudo_cohort,
    )


class AgeCohorts(Analysis[CatchAtAge, Options]):
    name = "age-vpa"
    title = N_("Age VPA")
    purpose = N_("Fishing mortality and numbers in the sea by age and year, worked back from the whole catch.")
    tab = "mortality"
    topic = N_("Cohorts and recruitment")
    example = "catch-at-age"
    example_options = {"terminal_f": 0.5}  # noqa: RUF012

    def report(self, data: CatchAtAge, options: Options, context: Context) -> Report:
        vpa = _vpa_of(data, options)
        trials = [_vpa_of(data, replace(options, terminal_f=None, terminal_e=e)) for e in TERMINAL_ES]
        used = ~vpa.provisional if not vpa.provisional.all() else vpa.provisional
        values = [
            Value("recruits", _("Mean recruits"), float(known_mean(vpa.recruits[used])), PER_YEAR),
            Value("f_mean", _("Mean F"), float(known_mean(vpa.mean_f[used])), PER_YEAR),
            Value("f_max", _("Highest F"), float(np.fmax.reduce(vpa.f[used], axis=None)), PER_YEAR),
            Value("terminal_f", _("Terminal F"), vpa.terminal_f, PER_YEAR, minor=True),
            Value("recruit_age", _("Age of the recruits"), int(vpa.ages[0]), minor=True),
        ]
        if vpa.years:
            years = np.array(vpa.years)[used]
            values.append(Value("years_used", _("Over the years"), f"{years[0]}–{years[-1]}"))
            figures, tables = _year_figures(vpa, trials), _year_tables(vpa)
        else:
            figures, tables = _cohort_figures(vpa, trials), [_cohort_table(vpa)]
        return Report(values=values, figures=figures, tables=tables, notices=vpa.notices)


def _year_figures(vpa: AgeVPA, trials: list[AgeVPA]) -> list[Figure]:
    years, recent = np.array(vpa.years), vpa.provisional
    axis = Axis(_("Year"), scale="whole")
    border = Rule(x=years[recent][0] - 0.5, text=_("Provisional"))

    def series(values: Floats) -> list[Mark]:
        return [
            Line(years, values),
            Points(years[~recent], values[~recent]),
            Points(years[recent], values[recent], symbol="ring", label=_("Rests on the terminal value")),
        ]

    mean_f, recruits = replace(f_axis(), label=_("Mean F")), Axis(_("Recruits"), N_("animals"), limits=(0, None))
    heat = [HeatMap(years, vpa.ages, vpa.f.T, label=_("F (/yr)")), border]
    chosen = Figure(_("Mean F"), axis, mean_f, [Line(years, vpa.mean_f, colour="ink", label=_("Chosen"))])
    return [
        Figure(_("Mean F of the fully fished ages"), axis, mean_f, series(vpa.mean_f), view=_("Through time")),
        Figure(_("Recruits"), axis, recruits, series(vpa.recruits), view=_("Through time")),
        Figure(_("F by age and year"), axis, age_axis(vpa.ages, vpa.has_plus_group), heat, view=_("F map")),
        terminal_figure(chosen, years, [trial.mean_f for trial in trials]),
    ]


def _cohort_figures(vpa: AgeVPA, trials: list[AgeVPA]) -> list[Figure]:
    numbers, f, catch = vpa.numbers[0], vpa.f[0], vpa.catch[0]
    edges = np.append(vpa.ages, vpa.ages[-1] + 1) - 0.5
    axis = replace(age_axis(vpa.ages, vpa.has_plus_group), limits=(edges[0], edges[-1]))
    onward = np.append(numbers[1:], 0 if vpa.has_plus_group else numbers[-1] * np.exp(-f[-1] - vpa.m))
    chosen = Figure(_("F by age"), axis, f_axis(), [Line(vpa.ages, f, colour="ink", label=_("Chosen"))])
    return [
        *fate_figures(axis, edges, f, onward, numbers - onward - catch, catch),
        terminal_figure(chosen, vpa.ages, [trial.f[0] for trial in trials]),
    ]


def _year_tables(vpa: AgeVPA) -> list[Table]:
    names = age_names(vpa.ages, vpa.has_plus_group)
    columns = [
        Column("year", _("Year"), vpa.years),
        Column("catch", _("Catch"), vpa.catch.sum(axis=1)),
        Column("recruits", _("Recruits"), vpa.recruits),
        Column("f_mean", _("Mean F"), vpa.mean_f, PER_YEAR),
        Column("provisional", _("Rests on the terminal value"), vpa.provisional),
    ]
    return [
        Table("years", _("Years"), columns),
        by_age_table("f", _("F at age"), vpa.years, names, vpa.f),
        by_age_table("numbers", _("Numbers at age"), vpa.years, names, vpa.numbers),
    ]


def _cohort_table(vpa: AgeVPA) -> Table:
    columns = [
        Column("age", _("Age"), age_names(vpa.ages, vpa.has_plus_group)),
        Column("catch", _("Catch"), vpa.catch[0]),
        Column("survivors", _("Reaching the age"), vpa.numbers[0]),
        Column("f", "F", vpa.f[0], PER_YEAR),
    ]
    return Table("ages", _("Ages"), columns)
