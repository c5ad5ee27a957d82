"""Yield, value or biomass over the factor on effort and the length at first capture."""

from dataclasses import dataclass

import numpy as np

from fisatpy._base import N_, InputError, _
from fisatpy.analyses._drawing import (
    axis_end_option,
    axis_range,
    axis_start_option,
    contour_marks,
    edge_notices,
    grid_scale,
    lc_from_option,
    lc_to_option,
    on_edge,
    peak_lengths,
)
from fisatpy.analyses._framework import (
    LENGTH,
    Analysis,
    Axis,
    Column,
    Context,
    DragPoint,
    Figure,
    HeatMap,
    Line,
    Points,
    Report,
    Rule,
    Table,
    Value,
    option,
)
from fisatpy.data import LengthFrequency
from fisatpy.data._internal import Floats
from fisatpy.methods.prediction._internal import HIGHEST_FACTOR
from fisatpy.report._internal import with_unit

from . import from_vpa
from .scenario import Measure, Scenario

STEPS = 60


@dataclass(frozen=True, kw_only=True)
class _Plot:
    show: str = option(
        N_("Show"),
        N_("What the colours and contours stand for."),
        choices={"yield": N_("Yield"), "value": N_("Value"), "biomass": N_("Mean biomass")},
        default="yield",
    )


@dataclass(frozen=True, kw_only=True)
class Options(from_vpa.Options, _Plot):
    factor_from: float | None = axis_start_option(N_("Factor from"), at_least=0, at_most=HIGHEST_FACTOR)
    factor_to: float | None = axis_end_option(N_("Factor to"), at_most=HIGHEST_FACTOR)
    lc_from: float | None = lc_from_option()
    lc_to: float | None = lc_to_option()


class ThompsonBellIsopleth(Analysis[LengthFrequency, Options]):
    name = "thompson-bell-isopleth"
    title = N_("Effort and mesh")
    purpose = N_("Thompson and Bell's isopleths: what a change of effort and of length at first capture would give.")
    tab = "yield"
    topic = N_("Predict from a VPA")
    example = "catch-at-length"
    example_options = from_vpa.EXAMPLE_OPTIONS

    def report(self, data: LengthFrequency, options: Options, context: Context) -> Report:
        if not from_vpa.has_weights(options, context):
            return from_vpa.without_weights()
        scenario = from_vpa.scenario(data, options, context)
        if options.show not in scenario.measures:
            raise InputError(_("The value of the catch needs prices. Type at least one."), field="prices")
        measure, model, values = scenario.measures[options.show], scenario.model, scenario.values()
        if len(model.edges) < 4:
            raise InputError(_("The VPA has too few length classes to try another length at first capture."))
        factors, lengths = _axes(scenario, options)
        # One row at a time keeps the memory small, however many classes there are.
        columns = np.append(factors, 1)
        z = np.array([measure.of(model.at(columns, fleet=scenario.fleet, f=f)) for f in scenario.f_with(lengths)])
        best, tables, notices = None, [], scenario.notices()
        if options.show != "biomass":
            peaks = peak_lengths(lengths, z)
            fished = factors > 0
            best = np.where(fished & ~on_edge(lengths, peaks[:-1]), peaks[:-1], np.nan)
            notices = [*edge_notices(lengths, float(peaks[-1])), *notices]
            values.append(Value("best_lc", _("Best Lc at today's effort"), float(peaks[-1]), LENGTH))
            ridge = [
                Column("factor", _("Factor"), factors[fished]),
                Column("best_lc", _("Best Lc"), peaks[:-1][fished], LENGTH),
                Column(measure.name, measure.label, z.max(axis=0)[:-1][fished], measure.unit),
                Column("on_edge", _("At a limit"), np.isnan(best[fished])),
            ]
            tables.append(Table("best_lc", _("Best Lc"), ridge))
        return Report(
            values=values,
            figures=[_figure(scenario, measure, factors, lengths, z[:, :-1], best)],
            tables=tables,
            notices=notices,
            actions=from_vpa.actions(),
        )


def _axes(scenario: Scenario, options: Options) -> tuple[Floats, Floats]:
    edges = scenario.model.edges
    if (options.lc_to or 0) > edges[-2]:
        message = _("Lc cannot be above {length:.4g}, where the VPA's plus group starts. Check its unit.")
        raise InputError(message.format(length=edges[-2]), field="lc_to")
    factors = axis_range(options, "factor", (0, min(max(3, np.ceil(options.factor)), HIGHEST_FACTOR)))
    lowest = max(min(edges[0], scenario.ogive.lc, scenario.lc), edges[1] / 10)
    return np.linspace(*factors, STEPS + 1), np.linspace(*axis_range(options, "lc", (lowest, edges[-2])), STEPS + 1)


def _figure(
    scenario: Scenario, measure: Measure, factors: Floats, lengths: Floats, z: Floats, best: Floats | None
) -> Figure:
    shown, marker = with_unit(measure.label, measure.unit and _(measure.unit)), (scenario.options.factor, scenario.lc)
    marks = [
        HeatMap(factors, lengths, z, label=shown),
        *contour_marks(factors, lengths, z),
        *([] if best is None else [Line(factors, best, colour="ink", width=2, label=_("Best Lc"))]),
        Rule(y=scenario.ogive.lc, colour="red", dash="dotted"),
        Points([1], [scenario.ogive.lc], colour="red", symbol="diamond", size=12, label=_("Today")),
        Points([marker[0]], [marker[1]], colour="red", symbol="ring", size=18, label=_("Marker")),
    ]
    # Rounding must not carry the marker into the plus group.
    reachable = lengths[[float(f"{length:.4g}") <= lengths[-1] for length in lengths]]
    return Figure(
        shown,
        Axis(scenario.factor_label, limits=(factors[0], factors[-1])),
        Axis(_("Length at first capture"), LENGTH, limits=(lengths[0], lengths[-1])),
        marks,
        view=_("Isopleths"),
        handles=[DragPoint(grid_scale("factor", factors), grid_scale("new_lc", reachable), at=marker)],
        hint=_("Drag the marker, or click. Below the dotted line the result is a guess."),
    )
