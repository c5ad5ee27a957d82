"""Yield, biomass and value against a factor on today's effort."""

from typing import Literal

import numpy as np

from fisatpy._base import N_, Notice, _
from fisatpy.analyses._framework import (
    LENGTH,
    PER_YEAR,
    Analysis,
    Axis,
    Bars,
    Column,
    Context,
    Figure,
    Line,
    Mark,
    Pick,
    Points,
    Report,
    Rule,
    Scale,
    Table,
    Value,
    series_colour,
    series_dash,
)
from fisatpy.data import LengthFrequency
from fisatpy.data._internal import Floats
from fisatpy.methods.prediction import Prediction
from fisatpy.methods.prediction._internal import HIGHEST_FACTOR

from . import from_vpa
from .from_vpa import Options
from .scenario import KG_PER_TONNE, TONNES, Measure, Scenario

_CURRENCY = N_("currency of the prices")


class ThompsonBellCurves(Analysis[LengthFrequency, Options]):
    name = "thompson-bell"
    title = N_("Thompson and Bell")
    purpose = N_("The yield, biomass and value that another effort or mesh would give, from the length VPA.")
    tab = "yield"
    topic = N_("Predict from a VPA")
    example = "catch-at-length"
    example_options = from_vpa.EXAMPLE_OPTIONS

    def report(self, data: LengthFrequency, options: Options, context: Context) -> Report:
        if not from_vpa.has_weights(options, context):
            return from_vpa.without_weights()
        scenario = from_vpa.scenario(data, options, context)
        best, values, notices = _maxima(scenario)
        # A far-off maximum would squeeze the part of the curves that matters.
        top = np.ceil(max([3, 1.1 * options.factor, *(1.1 * each for each in best.values() if each < 6)]))
        factors = np.arange(20 * top + 1) / 20
        curves = scenario.model.at(factors, fleet=scenario.fleet, f=scenario.new_f)
        return Report(
            values=[*scenario.values(), *values],
            figures=[
                *(_curve(scenario, each, factors, curves, best.get(name)) for name, each in scenario.measures.items()),
                _f_by_length(scenario),
                *_prices(scenario),
            ],
            tables=[_effort_table(scenario, factors, curves), _class_table(scenario), *_fleet_table(scenario)],
            notices=[*scenario.notices(), *notices],
            actions=from_vpa.actions(),
        )


def _maxima(scenario: Scenario) -> tuple[dict[str, float], list[Value], list[Notice]]:
    wordings: list[tuple[Literal["yield", "value"], str, str, str]] = [
        (
            "yield",
            _("Factor of most yield"),
            _("Most yield"),
            _("The yield still rises at {factor:g} times today's effort. That does not make heavy fishing safe."),
        ),
        (
            "value",
            _("Factor of most value"),
            _("Most value"),
            _("The value still rises at {factor:g} times today's effort, but the costs of fishing are not counted."),
        ),
    ]
    best: dict[str, float] = {}
    values, notices = [], []
    for name, factor_label, label, no_maximum in wordings:
        if not (measure := scenario.measures.get(name)):
            continue
        factor = scenario.model.best_factor(of=name, fleet=scenario.fleet, f=scenario.new_f)
        if factor is None:
            notices.append(Notice(f"no-{name}-maximum", no_maximum.format(factor=HIGHEST_FACTOR)))
            continue
        best[name] = factor
        most = float(measure.of(scenario.model.at(factor, fleet=scenario.fleet, f=scenario.new_f)))
        values.append(Value(f"factor_max_{name}", factor_label, factor))
        values.append(Value(f"{name}_max", label, most, measure.unit, minor=True))
    return best, values, notices


def _curve(scenario: Scenario, measure: Measure, factors: Floats, curves: Prediction, best: float | None) -> Figure:
    factor, several, is_first = scenario.options.factor, len(scenario.fleet_names) > 1, measure.name == "yield"

    def once(label: str) -> str:
        return label if is_first else ""

    marks: list[Mark] = []
    if best is not None and best <= factors[-1]:
        marks.append(Rule(x=best, text=_("Maximum"), colour="green"))
    if scenario.changes_selection:
        unchanged = measure.of(scenario.model.at(factors, fleet=scenario.fleet))
        marks.append(Line(factors, unchanged, colour="grey", dash="dashed", label=once(_("Today's selection"))))
    if several and measure.name != "biomass":
        for index, part in enumerate((curves.yields if is_first else curves.values).T):
            name = once(scenario.fleet_names[index])
            marks.append(Line(factors, part, colour=series_colour(index + 1), dash=series_dash(index), label=name))
    marks.append(Line(factors, measure.of(curves), width=2.4, label=once(_("All fleets")) if several else ""))
    today, tried = float(measure.of(scenario.today)), float(measure.of(scenario.tried))
    marks.append(Points([1], [today], colour="red", symbol="diamond", size=12, label=once(_("Today"))))
    if factor != 1 or scenario.changes_selection:
        marks.append(Points([factor], [tried], colour="red", symbol="ring", size=16, label=once(_("Change tried"))))
    return Figure(
        measure.label,
        Axis(scenario.factor_label, limits=(0, factors[-1])),
        Axis(measure.label, measure.unit or _CURRENCY, limits=(0, None)),
        marks,
        view=_("Value") if measure.name == "value" else _("Curves"),
        beside=measure.name == "biomass",
        handles=[Pick(Scale("factor", factors[factors <= HIGHEST_FACTOR]))],
        hint=_("Click to try another effort."),
    )


def _tried_f(scenario: Scenario) -> Floats:
    rows = scenario.new_f if scenario.fleet is None else scenario.new_f[[scenario.fleet]]
    return np.asarray(scenario.new_f.sum(axis=0) + (scenario.options.factor - 1) * rows.sum(axis=0))


def _f_by_length(scenario: Scenario) -> Figure:
    edges, view = scenario.model.edges, _("F by length")
    mids = (edges[:-1] + edges[1:]) / 2
    marks: list[Mark] = [
        Rule(x=scenario.ogive.lc, text=_("Lc today")),
        Line(mids, scenario.model.f.sum(axis=0), width=2.4, label=_("Today")),
    ]
    if len(scenario.fleet_names) > 1:
        for index, (name, f) in enumerate(zip(scenario.fleet_names, scenario.model.f, strict=True)):
            marks.append(Line(mids, f, colour=series_colour(index + 1), dash=series_dash(index), label=name))
    if scenario.options.new_lc:
        marks.append(Rule(x=scenario.lc, text=_("New Lc"), colour="red"))
    if scenario.options.factor != 1 or scenario.changes_selection:
        marks.append(Line(mids, _tried_f(scenario), colour="red", dash="dashed", label=_("Change tried")))
    return Figure(
        view,
        Axis(_("Length"), LENGTH),
        Axis(_("Fishing mortality, F"), PER_YEAR, limits=(0, None)),
        marks,
        handles=[Pick(Scale("new_lc", edges[:-1][edges[:-1] > 0]))],
        hint=_("Click to try another length at first capture."),
    )


def _prices(scenario: Scenario) -> list[Figure]:
    edges, prices, label = scenario.model.edges, scenario.model.prices, _("Price per kg")
    if prices is None:
        return []
    marks = [
        Bars(edges[:-1], edges[1:], 0, prices / KG_PER_TONNE, colour="sky"),
        *(Rule(x=limit, frames=False) for limit in scenario.options.price_limits),
    ]
    return [
        Figure(
            label,
            Axis(_("Length"), LENGTH),
            Axis(label, _CURRENCY, limits=(0, None)),
            marks,
            view=_("Value"),
            beside=True,
        )
    ]


def _effort_table(scenario: Scenario, factors: Floats, curves: Prediction) -> Table:
    columns = [Column("factor", _("Factor"), factors)]
    columns += [Column(name, each.label, each.of(curves), each.unit) for name, each in scenario.measures.items()]
    for index, name in enumerate(scenario.fleet_names if len(scenario.fleet_names) > 1 else ()):
        label = _("Yield of {fleet}").format(fleet=name)
        columns.append(Column(f"yield_{index + 1}", label, curves.yields[:, index], TONNES))
        if "value" in scenario.measures:
            label = _("Value of {fleet}").format(fleet=name)
            columns.append(Column(f"value_{index + 1}", label, curves.values[:, index]))
    return Table("effort", _("By effort"), columns)


def _class_table(scenario: Scenario) -> Table:
    model = scenario.model
    columns = [
        Column("lower", _("From"), model.edges[:-1], LENGTH),
        Column("f_today", _("F today"), model.f.sum(axis=0), PER_YEAR),
        Column("f", _("New F"), _tried_f(scenario), PER_YEAR),
        Column("catch_today", _("Number caught today"), scenario.today.catch.sum(axis=0)),
        Column("catch", _("New number caught"), scenario.tried.catch.sum(axis=0)),
    ]
    if model.prices is not None:
        columns.append(Column("price", _("Price per kg"), model.prices / KG_PER_TONNE))
    return Table("classes", _("By length"), columns)


def _fleet_table(scenario: Scenario) -> list[Table]:
    if len(scenario.fleet_names) == 1:
        return []
    columns = [
        Column("fleet", _("Fleet"), scenario.fleet_names),
        Column("yield_today", _("Yield today"), scenario.today.yields, TONNES),
        Column("yield", _("New yield"), scenario.tried.yields, TONNES),
    ]
    if "value" in scenario.measures:
        columns.append(Column("value_today", _("Value today"), scenario.today.values))
        columns.append(Column("value", _("New value"), scenario.tried.values))
    return [Table("fleets", _("By fleet"), columns, inline=True)]
