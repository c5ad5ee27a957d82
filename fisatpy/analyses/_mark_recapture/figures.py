"""The plots of the Mark-recapture page."""

import math

import numpy as np

from fisatpy._base import _
from fisatpy.analyses._framework import Axis, Band, Bars, Colour, Figure, Line, Mark, Points, Rule, series_colour
from fisatpy.data import MarkRecapture
from fisatpy.methods.mark_recapture import animals_seen

from .estimates import NAMES, Estimates


def catch_figure(visits: MarkRecapture) -> Figure:
    x = np.arange(1, visits.rows + 1)
    marks = [
        Bars(x - 0.4, x, 0, visits.caught, label=_("Caught")),
        Bars(x, x + 0.4, 0, visits.recaptured, colour="orange", label=_("Recaptured")),
    ]
    y = Axis(_("Animals"), scale="whole", limits=(0, None))
    return Figure(_("Catches and recaptures"), Axis(_("Visit"), scale="whole"), y, marks, view=_("Catches"))


def running_figure(visits: MarkRecapture, so_far: dict[str, np.ndarray], stocked: int | None) -> Figure:
    x = np.arange(1, visits.rows + 1)
    size, low, high = so_far["schnabel"]
    known = np.isfinite(size)
    # The first upper limits are huge, and would flatten the lines.
    top = 1.15 * max(np.nanmax([each[0] for each in so_far.values()]), high[-1], stocked or 0)
    band = _("95% interval of Schnabel")
    marks: list[Mark] = [Band(x[known], low[known], high[known], colour=_colour("schnabel"), label=band, frames=False)]
    for name, (sizes, *_limits) in so_far.items():
        marks += [
            Line(x, sizes, colour=_colour(name), label=_(NAMES[name])),
            Points(x[known], sizes[known], colour=_colour(name), size=5),
        ]
    marks += _rules(visits, stocked)
    title = _("Estimate from the visits so far")
    return Figure(title, Axis(_("Visit"), scale="whole"), _size_axis(top), marks, view=_("Running estimates"))


def comparison_figure(estimates: Estimates, stocked: int | None) -> Figure:
    shown = estimates.shown
    ends = [size.high if math.isfinite(size.high) else 2 * size.n for size in shown.values()]
    top = 1.08 * max(*ends, stocked or 0)
    marks = _rules(estimates.visits, stocked)
    for x, (name, size) in enumerate(shown.items()):
        colour = _colour(name)
        marks += [
            Line([x, x], [size.low, min(size.high, top)], colour=colour, dash="dashed" if size.high > top else "solid"),
            Points([x], [size.n], colour=colour, size=11),
        ]
    ticks = [(float(x), estimates.label(name)) for x, name in enumerate(shown)]
    axis = Axis(_("Estimator"), limits=(-0.6, len(shown) - 0.4), ticks=ticks)
    return Figure(_("Estimates with their 95% intervals"), axis, _size_axis(top), marks, view=_("Estimators"))


def _colour(name: str) -> Colour:
    return series_colour(list(NAMES).index(name))


def _size_axis(top: float) -> Axis:
    return Axis(_("Population"), _("animals"), limits=(0, float(top)))


def _rules(visits: MarkRecapture, stocked: int | None) -> list[Mark]:
    rules: list[Mark] = [Rule(y=animals_seen(visits), text=_("Animals seen"), dash="dotted")]
    return [*rules, Rule(y=stocked, text=_("Stocked"))] if stocked else rules
