"""The figures that analyses by length and by age share."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from fisatpy._base import _, format_number
from fisatpy.analyses._drawing import line_under
from fisatpy.analyses._framework import PER_YEAR, YEARS, Axis, Bars, Column, Figure, Line, Points, Table, series_colour
from fisatpy.data._internal import Floats

TERMINAL_ES = (0.1, 0.3, 0.5, 0.7, 0.9)


def f_axis() -> Axis:
    return Axis("F", PER_YEAR, limits=(0, None))


def fate_figures(
    axis: Axis, edges: Floats, f: Floats, survivors: Floats, natural_deaths: Floats, catch: Floats
) -> tuple[Figure, Figure]:
    """The F curve, and under it what becomes of the animals that enter each class."""
    inset, mids = 0.04 * (edges[1:] - edges[:-1]), (edges[:-1] + edges[1:]) / 2
    left, right, uncaught = edges[:-1] + inset, edges[1:] - inset, survivors + natural_deaths
    bars = [
        Bars(left, right, 0, survivors, colour="sky", label=_("Survivors")),
        Bars(left, right, survivors, uncaught, colour="grey", label=_("Natural deaths")),
        Bars(left, right, uncaught, uncaught + catch, colour="orange", label=_("Catch")),
    ]
    curve = [Line(mids, f, colour="red"), Points(mids, f, colour="red", size=6)]
    return (
        Figure(_("Fishing mortality"), axis, f_axis(), curve, view=_("Population")),
        Figure(_("What becomes of the animals"), axis, Axis(_("Number"), limits=(0, None)), bars, view=_("Population")),
    )


def terminal_figure(chosen: Figure, x: Floats, trials: Sequence[Floats]) -> Figure:
    """`chosen`, over the same curve for each of `TERMINAL_ES`. The highest may go off the scale, but not whole."""
    own = [np.nanmax(mark.y) for mark in chosen.marks if isinstance(mark, Line)]
    others = 1.1 * float(max([np.nanmax(trials[:-1]), *own]))
    ceiling = np.inf if np.nanmedian(trials[-1]) > others else others
    lines = [
        mark
        for i, (e, f) in enumerate(zip(TERMINAL_ES, trials, strict=True))
        for mark in line_under(ceiling, x, f, colour=series_colour(i), label=f"E = {format_number(e)}", dash="dashed")
    ]
    hint = _("Where the curves run together, F does not depend on the terminal value.")
    return replace(chosen, marks=[*lines, *chosen.marks], view=_("Terminal value"), hint=hint)


def age_names(ages: Floats, has_plus_group: bool) -> list[str]:
    return [f"{age:g}+" if has_plus_group and age == ages[-1] else f"{age:g}" for age in ages]


def age_axis(ages: Floats, has_plus_group: bool) -> Axis:
    ticks = list(zip(ages.tolist(), age_names(ages, has_plus_group), strict=True))
    return Axis(_("Age"), YEARS, ticks=ticks[:: -1 - len(ticks) // 16][::-1])


def by_age_table(name: str, title: str, years: Sequence[int], ages: Sequence[str], values: Floats) -> Table:
    """`values[year, age]`, with a column for each age."""
    columns = [
        Column(f"age_{age.rstrip('+')}", _("Age {age}").format(age=age), column)
        for age, column in zip(ages, values.T, strict=True)
    ]
    return Table(name, title, [Column("year", _("Year"), years), *columns] if years else columns)
