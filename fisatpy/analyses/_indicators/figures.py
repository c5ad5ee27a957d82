"""The plots that the three pages share."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from fisatpy._base import _
from fisatpy.analyses._drawing import off_scale
from fisatpy.analyses._framework import LENGTH, Axis, Bars, ClickPoints, Colour, Figure, Line, Mark, Points, Rule
from fisatpy.data._internal import Floats

from .years import Year, Years

_LOWEST_CEILING, _CEILING_OVER_MEDIAN = 10, 5  # of F/M
_MANY_YEARS = 15


def catch_bars(year: Year, chosen: ArrayLike = True, colour: Colour = "pale", label: str = "") -> Bars:
    edges, gap = year.data.edges, 0.04 * year.data.class_width
    return Bars(
        edges[:-1] + gap, edges[1:] - gap, 0, np.where(chosen, year.data.pooled_counts, 0), colour=colour, label=label
    )


def length_figure(year: Year, view: str, marks: Sequence[Mark], lengths: Mapping[str, float]) -> Figure:
    """`lengths` are ruled and named."""
    held, width = year.data.mid_lengths[year.data.pooled_counts > 0], year.data.class_width
    low, high = min(held[0] - width, *lengths.values()), max(held[-1] + width, *lengths.values())
    margin = 0.05 * (high - low)
    return Figure(
        _("Lengths: {year}").format(year=year.label),
        Axis(_("Length"), LENGTH, limits=(max(low - margin, 0), high + margin)),
        Axis(_("Number"), limits=(0, 1.35 * year.data.pooled_counts.max())),
        [*marks, *(Rule(x=length, text=name) for name, length in lengths.items())],
        view=view,
    )


def series_marks(
    years: Years[Any], values: Floats, limits: Sequence[Floats] = (), colour: Colour = "blue", label: str = ""
) -> list[Mark]:
    x = np.array([year.number for year in years.all], dtype=float)
    size = 5 if len(x) > _MANY_YEARS else 8
    marks: list[Mark] = [Line(x, values, colour=colour), Points(x, values, colour=colour, size=size, label=label)]
    if len(limits):
        ends = np.column_stack([*limits, np.full(len(x), np.nan)])
        marks.insert(0, Line(np.repeat(x, 3), ends.ravel(), colour=colour, width=size - 3, opacity=0.3))
    return marks


def series_figure(
    years: Years[Any], title: str, y: Axis, marks: Sequence[Mark], *, beside: bool = False
) -> list[Figure]:
    """None for a single year. A click on a point shows its year."""
    if len(years.all) < 2:
        return []
    numbers = [year.number or 0 for year in years.all]
    on_click = [{"year": number} for number in numbers]
    return [
        Figure(
            title,
            Axis(_("Year"), scale="whole", limits=(numbers[0] - 0.5, numbers[-1] + 0.5)),
            y,
            [Rule(x=years.shown.number, dash="dotted"), *marks],
            view=_("Year by year"),
            beside=beside,
            handles=[ClickPoints(mark.x, mark.y, on_click) for mark in marks if isinstance(mark, Points)],
            hint=_("Click a point to show its year."),
        )
    ]


def fishing_figure(years: Years[Any], values: Floats, limits: Sequence[Floats]) -> list[Figure]:
    """A year whose fit ran away must not flatten the others."""
    ceiling = max(_LOWEST_CEILING, _CEILING_OVER_MEDIAN * float(np.nanmedian(values)))
    x, above = np.array([year.number for year in years.all], dtype=float), values > ceiling
    shown = series_marks(years, np.where(above, np.nan, values), [np.minimum(end, ceiling) for end in limits])
    marks = [Rule(y=1), *shown, *off_scale(x[above], ceiling)]
    figures = series_figure(years, _("Fishing"), Axis("F/M", limits=(0, None)), marks, beside=True)
    clicks = ClickPoints(x, np.minimum(values, ceiling), [{"year": year.number} for year in years.all])
    return [replace(figure, handles=[clicks]) for figure in figures]


def effect_figures(
    year: Year,
    y: Axis,
    rules: Sequence[Rule],
    curves: tuple[tuple[Floats, Floats], tuple[Floats, Floats]],
    used: tuple[float, float, float],
) -> list[Figure]:
    """`curves` holds the answer against L∞, and against M/K. `used` is the L∞, the M/K and the answer of the page."""
    titles = _("{year}: with another L∞"), _("{year}: with another M/K")
    highest = 1.15 * max(
        used[2], *(rule.y or 0 for rule in rules), *np.nan_to_num(np.append(curves[0][1], curves[1][1]))
    )
    return [
        Figure(
            title.format(year=year.label),
            x,
            Axis(y.label, limits=(0, highest)),
            [
                *rules,
                Line(*curve),
                Points(*curve, size=6),
                Points([at], [used[2]], symbol="diamond", size=14, colour="orange", label=_("As used")),
            ],
            view=_("Effect of L∞ and M/K"),
            beside=x.label == "M/K",
        )
        for title, x, curve, at in zip(titles, (Axis("L∞", LENGTH), Axis("M/K")), curves, used[:2], strict=True)
    ]
