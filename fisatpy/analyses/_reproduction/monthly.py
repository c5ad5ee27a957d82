"""Estimates by month as values, columns and marks."""

from collections.abc import Mapping

import numpy as np

from fisatpy._base import _
from fisatpy.analyses._drawing import month_axis, month_name
from fisatpy.analyses._framework import Axis, Column, Figure, Line, Mark, Points, Table, Value
from fisatpy.methods.reproduction import MonthlyEstimates

from .animals import Part

ByPart = Mapping[Part, MonthlyEstimates]
_APART = 0.12  # of a month, so that the sexes' intervals do not hide one another


def monthly_values(name: str, label: str, found: MonthlyEstimates, unit: str = "") -> list[Value]:
    values = []
    for month in found.months:
        value, low, high = (float(each[month - 1]) for each in (found.value, found.low, found.high))
        limits = (low, high) if np.isfinite(low) else (None, None)
        caption = f"{label}, {month_name(month)}"
        values.append(Value(f"{name}_{month}", caption, value, unit, low=limits[0], high=limits[1], minor=True))
    return values


def monthly_figure(title: str, y: Axis, found: ByPart, view: str, *more: Mark) -> Figure:
    """The sexes where there are several, and else all the animals. The line breaks at a month without animals."""
    shown = {part: each for part, each in found.items() if each.months}
    sexes = {part: each for part, each in shown.items() if part.sex}
    shown, marks = sexes if len(sexes) > 1 else shown, [*more]
    for index, (part, each) in enumerate(shown.items()):
        x = np.arange(1, 13) + _APART * (index - (len(shown) - 1) / 2)
        whiskers = np.column_stack([each.low, each.high, np.full(12, np.nan)]).ravel()
        marks += [
            Line(np.repeat(x, 3), whiskers, colour=part.colour, width=1, frames=False),
            Line(x, each.value, colour=part.colour),
            Points(
                x[each.n > 0], each.value[each.n > 0], colour=part.colour, label=part.label if part.sex or sexes else ""
            ),
        ]
        # The interval of two or three animals would flatten the plot.
        sound = each.n > 3
        if sound.any():
            marks.append(
                Points(np.tile(x[sound], 2), np.append(each.low[sound], each.high[sound]), size=2, colour=part.colour)
            )
    return Figure(title, month_axis(), y, marks, view=view)


def monthly_table(name: str, title: str, label: str, found: ByPart, unit: str = "") -> Table:
    rows = [(part, each, month) for part, each in found.items() for month in each.months]

    def column(field: str) -> list[float]:
        return [float(getattr(each, field)[month - 1]) for _part, each, month in rows]

    return Table(
        f"{name}_by_month",
        title,
        [
            Column("sex", _("Sex"), [part.label for part, _each, _month in rows]),
            Column("month", _("Month"), [month for _part, _each, month in rows]),
            Column("n", "n", column("n")),
            Column(name, label, column("value"), unit),
            Column(f"{name}_se", _("Standard error"), column("se"), unit),
            Column(f"{name}_low", _("95% low"), column("low"), unit),
            Column(f"{name}_high", _("95% high"), column("high"), unit),
        ],
    )
