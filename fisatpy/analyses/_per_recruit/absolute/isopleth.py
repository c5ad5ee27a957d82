"""Yield, biomass or spawning potential over fishing mortality and the length at first capture."""

from dataclasses import dataclass, replace
from functools import lru_cache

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
    PER_YEAR,
    PERCENT,
    Action,
    Analysis,
    Axis,
    Column,
    Context,
    DragPoint,
    Figure,
    HeatMap,
    Line,
    Mark,
    Points,
    Report,
    Rule,
    Table,
    Value,
    option,
)
from fisatpy.data._internal import Floats
from fisatpy.methods.per_recruit import YieldPerRecruit
from fisatpy.methods.per_recruit._internal import age_at_length

from . import inputs

NAME = "yield-isopleth"
CELLS = 200
Range = tuple[float, float]
_MARKER, _PLOT = N_("Marker"), N_("Plot")


@dataclass(frozen=True, kw_only=True)
class Options(inputs.LengthInputs):
    weight_from: str = inputs.weight_source_option(NAME, or_relative=True)
    show: str = option(
        N_("Show"),
        N_("What the colours and contours stand for."),
        choices={"yield": N_("Yield"), "biomass": N_("Total biomass"), "spr": N_("Spawning potential")},
        default="yield",
        section=_PLOT,
    )
    across: str = option(
        N_("Across"),
        N_("Fishing mortality, or the exploitation rate F/Z."),
        choices={"f": "F", "e": "E"},
        default="f",
        section=_PLOT,
    )
    try_f: float = option(
        N_("F to try"),
        N_("The F to compare with today's."),
        unit=PER_YEAR,
        at_least=0,
        at_most=1000,
        suggest=lambda known: known["f"],
        when=inputs.chosen("across", "f"),
        section=_MARKER,
    )
    try_e: float = option(
        N_("E to try"),
        N_("The E to compare with today's."),
        at_least=0,
        below=1,
        suggest=lambda known: known["f"] / (known["f"] + known["m"]),
        when=inputs.chosen("across", "e"),
        section=_MARKER,
    )
    try_lc: float = option(
        N_("Lc to try"),
        N_("The length at first capture to compare with today's."),
        unit=LENGTH,
        above=0,
        suggest=lambda known: known["lc"],
        section=_MARKER,
    )
    f_from: float | None = axis_start_option(
        N_("F from"), unit=PER_YEAR, at_least=0, at_most=1000, when=inputs.chosen("across", "f")
    )
    f_to: float | None = axis_end_option(N_("F to"), unit=PER_YEAR, at_most=1000, when=inputs.chosen("across", "f"))
    e_from: float | None = axis_start_option(N_("E from"), at_least=0, below=1, when=inputs.chosen("across", "e"))
    e_to: float | None = axis_end_option(N_("E to"), below=1, when=inputs.chosen("across", "e"))
    lc_from: float | None = lc_from_option()
    lc_to: float | None = lc_to_option()


@dataclass(frozen=True, eq=False)
class _Surface:
    x: Floats
    f: Floats
    lengths: Floats
    z: Floats
    contours: list[Mark]
    best_lc: Floats
    best_yield: Floats
    best_lc_today: float


@lru_cache(maxsize=4)
def _surface(
    model: YieldPerRecruit, linf: float, x_range: Range, lc_range: Range, f_today: float, across: str, show: str
) -> _Surface:
    """All that does not depend on the marker, so that dragging it computes one point only."""
    x, lengths = np.linspace(*x_range, CELLS), np.linspace(*lc_range, CELLS)
    f = model.m * x / (1 - x) if across == "e" else x
    grid = model.grid(np.append(f, f_today), age_at_length(lengths, linf=linf, k=model.k, t0=model.t0))
    share = grid.spr if show == "spr" and grid.spr is not None else grid.total_biomass_share
    z = (grid.yield_per_recruit if show == "yield" else 100 * share)[:, :-1]
    # At a given F the yield is F times this biomass, which also ranks the lengths at F = 0.
    best = peak_lengths(lengths, grid.biomass)
    best_yield = grid.yield_per_recruit.max(axis=0)[:-1]
    return _Surface(x, f, lengths, z, contour_marks(x, lengths, z), best[:-1], best_yield, float(best[-1]))


class YieldIsopleth(Analysis[None, Options]):
    name = NAME
    title = N_("Yield isopleths")
    purpose = N_("What a change in fishing mortality or in the length at first capture would gain or lose.")
    tab = "yield"

    def report(self, data: None, options: Options, context: Context) -> Report:
        model = inputs.model_from_lengths(options)
        if options.show == "spr" and options.lm is None:
            raise InputError(_("The spawning potential needs the length at maturity. Type Lm."), field="lm")
        lc_range = _lc_range(options)
        smallest = replace(model, tc=inputs.age_of(lc_range[0], options, "lc_from"))
        inputs.age_of(lc_range[1], options, "lc_to")  # refuses a length beyond L∞
        surface = _surface(model, options.linf, _x_range(options), lc_range, options.f, options.across, options.show)
        tried = replace(model, tc=inputs.age_of(options.try_lc, options, "try_lc"))
        best = [
            Column("f", "F", surface.f, PER_YEAR),
            Column("e", "E", surface.f / (surface.f + options.m)),
            Column("best_lc", _("Best Lc"), surface.best_lc, LENGTH),
            Column("yield_per_recruit", options.yield_label, surface.best_yield, options.weight_unit),
            Column("on_edge", _("At a limit"), on_edge(surface.lengths, surface.best_lc)),
        ]
        return Report(
            values=[
                *_marker_values(model, tried, options),
                Value("best_lc", _("Best Lc at today's F"), surface.best_lc_today, LENGTH),
            ],
            figures=[_figure(surface, options)],
            tables=[Table("best_lc", _("Best Lc"), best)],
            notices=[
                *edge_notices(surface.lengths, surface.best_lc_today),
                *inputs.capture_notices([model, tried, smallest]),
                *inputs.input_notices(NAME, options, context),
            ],
            actions=[Action(_("Back to today"), dict.fromkeys(("try_f", "try_e", "try_lc")))],
        )


def _x_range(options: Options) -> Range:
    if options.across == "e":
        return axis_range(options, "e", (0, max(0.95, options.f / (options.f + options.m))))
    return axis_range(options, "f", (0, inputs.highest_f(options.m, options.f)))


def _lc_range(options: Options) -> Range:
    lowest = min(options.lr or 0.02 * options.linf, options.lc)
    optimum = options.linf * options.b / (options.b + options.m / options.k)  # the best Lc never exceeds it
    highest = max(0.9 * options.linf, (max(options.lc, options.lm or 0, optimum) + options.linf) / 2)
    return axis_range(options, "lc", (lowest, highest))


def _marker_values(model: YieldPerRecruit, tried: YieldPerRecruit, options: Options) -> list[Value]:
    f = options.try_f if options.across == "f" else options.m * options.try_e / (1 - options.try_e)
    today, there, unit = model.at(options.f), tried.at(f), options.weight_unit
    changes = [
        ("yield_change_percent", _("Change in yield"), there.yield_per_recruit, today.yield_per_recruit),
        ("biomass_change_percent", _("Change in total biomass"), there.total_biomass, today.total_biomass),
    ]
    values = [Value("yield_per_recruit", options.yield_label, float(there.yield_per_recruit), unit)]
    values += [
        Value(name, label, inputs.percent_change(new, old), PERCENT) for name, label, new, old in changes if old > 0
    ]
    if there.spr is not None and today.spr is not None:
        values.append(Value("spr_percent", _("Spawning potential"), 100 * float(there.spr), PERCENT))
        values.append(
            Value("spr_today_percent", _("Spawning potential today"), 100 * float(today.spr), PERCENT, minor=True)
        )
    return [*values, Value("yield_today", _("Yield today"), float(today.yield_per_recruit), unit, minor=True)]


def _figure(surface: _Surface, options: Options) -> Figure:
    x, lengths = surface.x, surface.lengths
    if options.across == "f":
        label, unit, today, marker = _("Fishing mortality, F"), PER_YEAR, options.f, options.try_f
    else:
        label, unit, today, marker = _("Exploitation rate, E"), "", options.f / (options.f + options.m), options.try_e
    shown = {
        "yield": _("Yield per recruit (g)") if options.weight_unit else _("Relative yield per recruit"),
        "biomass": _("Total biomass (% of unfished)"),
        "spr": _("Spawning potential ratio (%)"),
    }[options.show]
    ridge = np.where(on_edge(lengths, surface.best_lc), np.nan, surface.best_lc)
    marks = [
        HeatMap(x, lengths, surface.z, label=shown),
        *surface.contours,
        Line(x[1:], ridge[1:], colour="ink", width=2, label=_("Lc of the highest yield")),
        *([] if options.lm is None else [Rule(y=options.lm, text="Lm", colour="red")]),
        Points([today], [options.lc], colour="red", symbol="diamond", size=12, label=_("Today")),
        Points([marker], [options.try_lc], colour="red", symbol="ring", size=18, label=_("Marker")),
    ]
    return Figure(
        shown,
        Axis(label, unit, limits=(x[0], x[-1])),
        Axis(_("Length at first capture"), LENGTH, limits=(lengths[0], lengths[-1])),
        marks,
        view=_("Isopleths"),
        handles=[
            DragPoint(
                grid_scale("try_" + options.across, x), grid_scale("try_lc", lengths), at=(marker, options.try_lc)
            )
        ],
        hint=_("Drag the marker, or click, to compare another fishery with today's."),
    )
