"""Length-structured VPA."""

from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from fisatpy._base import N_, _
from fisatpy.analyses._drawing import length_axis
from fisatpy.analyses._framework import (
    ADVANCED,
    GRAMS,
    LENGTH,
    PER_YEAR,
    YEARS,
    Action,
    Analysis,
    Axis,
    Column,
    Context,
    Figure,
    Line,
    Mark,
    Pick,
    Report,
    Rule,
    Scale,
    Table,
    Value,
    chosen_samples,
    option,
    samples_option,
    stock_option,
)
from fisatpy.analyses._mortality import raising_remedy
from fisatpy.data import LengthFrequency
from fisatpy.data._internal import Floats
from fisatpy.methods.cohorts import LengthVPA, length_vpa
from fisatpy.methods.cohorts._internal import default_plus_group, weight_notices, years_sampled
from fisatpy.methods.mortality._internal import linf_notices

from .figures import TERMINAL_ES, f_axis, fate_figures, terminal_figure

_GRAMS_IN_A_TONNE = 1e6


@dataclass(frozen=True, kw_only=True)
class Options:
    linf: float = stock_option("linf")
    k: float = stock_option("k")
    m: float = stock_option("m")
    samples: tuple[int, ...] = samples_option()
    terminal_e: float = option(
        N_("Terminal E"),
        N_("Your guess of F/Z in the plus group, from which the analysis works back."),
        at_least=0.001,
        below=1,
        default=0.5,
        slider=lambda known: (0.05, 0.95),
    )
    plus_group: float = option(
        N_("Plus group from"),
        N_("The class that holds this length is pooled with all longer ones. By default, the last below 95% of L∞."),
        unit=LENGTH,
        at_least=0,
        suggest=lambda known: default_plus_group(chosen_samples(known.data, known["samples"]), known["linf"]),
    )
    method: Literal["jones", "exact"] = option(
        N_("Method"),
        N_("Jones takes each class's catch halfway through it. The exact form solves the catch equation."),
        choices={"jones": N_("Jones"), "exact": N_("Exact")},
        default="jones",
    )
    years: float = option(
        N_("Years of catch"),
        N_("The samples are added up and divided by this, to give one year's catch."),
        at_least=0.01,
        suggest=lambda known: years_sampled(chosen_samples(known.data, known["samples"])),
        section=ADVANCED,
    )
    mean_from: float = option(
        N_("Mean F from"),
        N_("Mean F covers the class that holds this length and all longer ones. By default, the fullest class."),
        unit=LENGTH,
        at_least=0,
        suggest=lambda known: _fullest_class(chosen_samples(known.data, known["samples"])),
        section=ADVANCED,
    )
    a: float | None = stock_option("a", section=ADVANCED)
    b: float | None = stock_option("b", section=ADVANCED)


def _fullest_class(data: LengthFrequency) -> float:
    return max(float(data.edges[data.pooled_counts.argmax()]), 0.0)


def vpa_of(data: LengthFrequency, options: Options) -> LengthVPA:
    return length_vpa(
        chosen_samples(data, options.samples),
        linf=options.linf,
        k=options.k,
        m=options.m,
        terminal_e=options.terminal_e,
        method=options.method,
        plus_group=options.plus_group,
        years=options.years,
    )


class LengthCohorts(Analysis[LengthFrequency, Options]):
    name = "length-vpa"
    title = N_("Length VPA")
    purpose = N_("Fishing mortality and numbers in the sea by length, worked back from a year's whole catch.")
    tab = "mortality"
    topic = N_("Cohorts and recruitment")
    example = "catch-at-length"

    def report(self, data: LengthFrequency, options: Options, context: Context) -> Report:
        vpa = vpa_of(data, options)
        weights = vpa.mean_weights(options.a, options.b) if options.a and options.b else None
        return Report(
            values=_values(vpa, options, weights),
            figures=_figures(data, vpa, options),
            tables=[_table(vpa, weights)],
            notices=[
                *linf_notices(data, options.linf),
                *weight_notices(options.a, options.b, options.linf, context.entry.unit),
                *vpa.notices,
            ],
            actions=[Action(_("Predict the yield"), analysis="thompson-bell"), *raising_remedy(vpa.notices)],
        )


def _values(vpa: LengthVPA, options: Options, weights: Floats | None) -> list[Value]:
    values = [
        Value("recruits", _("Recruits"), vpa.recruits, PER_YEAR),
        Value("f_max", _("Highest F"), vpa.f_max, PER_YEAR),
        Value("f_mean", _("Mean F"), vpa.mean_f(from_length=options.mean_from), PER_YEAR),
        Value("terminal_f", _("Terminal F"), float(vpa.f[-1]), PER_YEAR, minor=True),
        Value("recruit_length", _("Length of the recruits"), float(vpa.lower[0]), LENGTH, minor=True),
        Value("catch", _("Number caught"), float(vpa.catch.sum()), PER_YEAR, minor=True),
    ]
    if weights is not None:
        tonnes = weights / _GRAMS_IN_A_TONNE
        values += [
            Value("biomass", _("Mean biomass"), float(vpa.mean_numbers @ tonnes), "t"),
            Value("yield", _("Yearly yield"), float(vpa.catch @ tonnes), "t", minor=True),
        ]
    return values


def _figures(data: LengthFrequency, vpa: LengthVPA, options: Options) -> list[Figure]:
    edges = np.append(vpa.lower, vpa.lower[-1] + data.class_width)
    mids, axis = (edges[:-1] + edges[1:]) / 2, length_axis(data, limits=(edges[0], edges[-1]))
    plus_group = Rule(x=float(vpa.lower[-1]), text=_("Plus group"))
    onward = np.append(vpa.survivors[1:], 0)
    mortality, fates = fate_figures(axis, edges, vpa.f, onward, vpa.natural_deaths, vpa.catch)
    starts = data.edges[:-1][(data.edges[:-1] > vpa.lower[0]) & (data.edges[:-1] < min(vpa.linf, data.largest_length))]
    mortality = replace(mortality, marks=[*mortality.marks, plus_group])
    if len(starts):
        hint = _("Click the F curve to choose where the plus group starts.")
        mortality = replace(mortality, handles=[Pick(x=Scale("plus_group", starts))], hint=hint)
    trials = [vpa_of(data, replace(options, terminal_e=e)) for e in TERMINAL_ES]
    curves: list[Mark] = [Line(mids, vpa.f, colour="ink", label=_("Chosen"))]
    return [
        mortality,
        fates,
        terminal_figure(Figure(_("F by length"), axis, f_axis(), curves), mids, [trial.f for trial in trials]),
        Figure(
            _("Recruits"),
            Axis(_("Terminal E")),
            Axis(_("Recruits"), PER_YEAR, limits=(0, None)),
            [Line(TERMINAL_ES, [trial.recruits for trial in trials]), Rule(x=options.terminal_e, text=_("Chosen"))],
            view=_("Terminal value"),
            beside=True,
            handles=[Pick(x=Scale("terminal_e"))],
        ),
    ]


def _table(vpa: LengthVPA, weights: Floats | None) -> Table:
    columns = [
        Column("lower", _("From"), vpa.lower, LENGTH),
        Column("upper", _("To"), vpa.upper, LENGTH),
        Column("dt", "dt", vpa.dt, YEARS),
        Column("catch", _("Catch"), vpa.catch),
        Column("survivors", _("Reaching the class"), vpa.survivors),
        Column("natural_deaths", _("Natural deaths"), vpa.natural_deaths),
        Column("f", "F", vpa.f, PER_YEAR),
        Column("z", "Z", vpa.f + vpa.m, PER_YEAR),
        Column("e", "E", vpa.f / (vpa.f + vpa.m)),
        Column("mean_number", _("Mean number"), vpa.mean_numbers),
    ]
    if weights is not None:
        columns += [
            Column("weight", _("Mean weight"), weights, GRAMS),
            Column("biomass", _("Mean biomass"), vpa.mean_numbers * weights / _GRAMS_IN_A_TONNE, "t"),
            Column("yield", _("Yield"), vpa.catch * weights / _GRAMS_IN_A_TONNE, "t"),
        ]
    return Table("classes", _("Classes"), columns)
