"""The distributions of the rates."""

from dataclasses import replace

import numpy as np

from fisatpy._base import _, localised
from fisatpy.analyses._framework import LENGTH, PER_YEAR, PERCENT, Axis, Bars, Colour, Figure, Line, Mark, Points, Rule
from fisatpy.data._internal import Floats
from fisatpy.methods.mortality import ExploitationDraws

_BARS = 40
_LOWEST_E = -1.0  # E has no lower bound as Z nears zero


def distribution_figures(found: ExploitationDraws) -> list[Figure]:
    e, e_max = np.maximum(found.e, _LOWEST_E), found.e_max
    span = min(float(np.quantile(e, 0.005)), 0), 1.0
    marks: list[Mark] = [_bars(e, span, "blue", "E"), Rule(x=0.5, text=localised("E = 0.5"))]
    if span[0] < 0:
        marks.append(Rule(x=0, text="M = Z", dash="dotted"))
    has_e_max = found.chance_above_e_max is not None
    if has_e_max:
        marks.insert(1, _bars(e_max, span, "orange", "Emax"))
    e_axis = Axis(_("E, with lower values drawn at -1") if span[0] <= _LOWEST_E else "E")
    figures = [_histogram(_("Exploitation rate"), e_axis, marks, view="E")]
    if has_e_max:
        above = e > e_max
        pairs = [
            Line([0, 1], [0, 1], colour="grey", dash="dashed", frames=False),
            Points(e_max[~above], e[~above], size=4, opacity=0.4, label=_("E below Emax")),
            Points(e_max[above], e[above], size=4, opacity=0.4, colour="red", label=_("E above Emax")),
        ]
        figures.append(Figure(_("Each draw"), Axis("Emax"), e_axis, pairs, view="E", beside=True))
    panels = [("Z", found.z, PER_YEAR), ("M", found.m, PER_YEAR), ("F", found.f, PER_YEAR), ("Lc", found.lc, LENGTH)]
    for index, (name, values, unit) in enumerate(panels):
        if not np.isnan(values).all():
            first, low, median, high, last = np.nanquantile(values, [0.005, 0.025, 0.5, 0.975, 0.995]).tolist()
            margin = max(0.02 * (last - first), 0.01 * abs(median), 1e-6)
            rules = [Rule(x=low), Rule(x=high), Rule(x=median, colour="red", dash="solid")]
            bars = _bars(values, (first - margin, last + margin), "blue")
            figure = _histogram(name, Axis(name, unit), [bars, *rules], view=_("Z, M, F and Lc"))
            figures.append(replace(figure, beside=index % 2 == 1))
    return figures


def _histogram(title: str, x: Axis, marks: list[Mark], *, view: str) -> Figure:
    return Figure(title, x, Axis(_("Draws"), PERCENT, limits=(0, None)), marks, view=view)


def _bars(values: Floats, span: tuple[float, float], colour: Colour, label: str = "") -> Bars:
    values = values[~np.isnan(values)]
    counts, edges = np.histogram(values, _BARS, span)
    return Bars(edges[:-1], edges[1:], 0, 100 * counts / len(values), colour=colour, opacity=0.6, label=label)
