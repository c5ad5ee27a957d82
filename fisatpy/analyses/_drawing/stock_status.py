"""What the pages that give a stock's status from its catches share."""

from collections.abc import Mapping, Sequence

import numpy as np

from fisatpy._base import N_, Notice, _, list_briefly
from fisatpy.analyses._framework import (
    PER_YEAR,
    PERCENT,
    Action,
    Axis,
    Bars,
    Colour,
    Column,
    Figure,
    Line,
    Mark,
    Points,
    Table,
    Value,
)
from fisatpy.data import CatchSeries
from fisatpy.data._internal import Floats, column_label, index_columns
from fisatpy.methods._interval import Interval
from fisatpy.methods.stock_reduction._internal import Estimates, status_chances
from fisatpy.report._internal import named_parts, with_texts

from .ceiling import line_under, off_scale

STATE_SPACE = "state-space-production"
QUADRANTS = {
    "healthy": N_("Healthy"),
    "overfishing": N_("Overfishing only"),
    "overfished": N_("Overfished only"),
    "both": N_("Overfished and overfishing"),
}
_QUADRANT_COLOURS: tuple[Colour, ...] = ("green", "orange", "yellow", "red")
_CLOUD, _CLOUD_SHARE = 1000, 0.99
_LOWEST_CEILING = 4.0


def status_quantities(unit: str) -> dict[str, tuple[str, str]]:
    """The label and unit of each of the main estimates, by its name."""
    return {
        "msy": (_("MSY"), unit),
        "r": ("r", PER_YEAR),
        "k": ("k", unit),
        "b_over_bmsy": (_("B/Bmsy"), ""),
        "f_over_fmsy": (_("F/Fmsy"), ""),
    }


def chance_values(quadrants: Sequence[float]) -> list[Value]:
    overfished, overfishing = status_chances(quadrants)
    return [
        Value("chance_overfished", _("Chance that B < Bmsy"), overfished, minor=True),
        Value("chance_overfishing", _("Chance that F > Fmsy"), overfishing, minor=True),
    ]


def side_by_side(name: str, title: str, first: Column, rows: Sequence[Estimates], unit: str) -> Table:
    """Two ways to the same estimates, shown under the plots."""
    overfished, overfishing = 100 * np.array([status_chances(each.quadrants) for each in rows]).T
    columns = [
        first,
        *(
            _rounded_column(key, label, [getattr(each, key) for each in rows], in_unit)
            for key, (label, in_unit) in status_quantities(unit).items()
        ),
        Column("overfished", _("B < Bmsy"), overfished.round(1), PERCENT),
        Column("overfishing", _("F > Fmsy"), overfishing.round(1), PERCENT),
    ]
    return Table(name, title, columns, inline=True)


def _rounded_column(name: str, label: str, found: Sequence[Interval], unit: str) -> Column:
    texts = [named_parts(name, each.value, each.low, each.high)[0] for each in found]
    return with_texts(Column(name, label, [each.value for each in found], unit), texts)


def index_label(name: str) -> str:
    return column_label(name)


def index_offer(
    data: CatchSeries, changes: Mapping[str, object] | None = None, *, uses_effort: bool = False
) -> tuple[list[Notice], list[Action]]:
    """For a page that does without the series' indices. The button makes the `changes` on the state-space page."""
    likely = (each for each in index_columns(data).values() if each.is_likely)
    names = [each.name for each in likely if not (uses_effort and each.is_catch_per_effort)]
    if not names:
        return [], []
    message = _("This method does not use {names}. The state-space model can, as an index of abundance.")
    return (
        [Notice("index-unused", message.format(names=list_briefly(f"“{index_label(name)}”" for name in names)))],
        [Action(_("Use the index"), dict(changes or {}), analysis=STATE_SPACE, answers=["index-unused"])],
    )


def pressure_ceiling(path: Floats) -> float:
    """The highest F/Fmsy to draw. It has no bound as a stock collapses, and would flatten the years that are known."""
    return max(_LOWEST_CEILING, 1.1 * float(path.max()))


def collapse_points(years: np.ndarray, b_over_bmsy: Floats, collapsed: Floats) -> list[Mark]:
    """Marks the year by which half the runs have `collapsed`."""
    first = np.flatnonzero(collapsed >= 0.5)[:1]
    return [Points(years[first], b_over_bmsy[first], symbol="cross", colour="ink", label=_("Collapsed"))]


def kobe_plot(
    years: np.ndarray,
    path: tuple[Floats, Floats],
    cloud: tuple[Floats, Floats],
    quadrants: Sequence[float],
    cloud_label: str,
    futures: Sequence[Line] = (),
) -> Figure:
    """Every name is in the legend, where none can hide another, and the axes reach every mark.

    The cloud lacks its furthest hundredth on each axis. What lies above the ceiling of F/Fmsy is an arrowhead on it.
    """
    (b, f), shown = path, np.all([each <= np.quantile(each, _CLOUD_SHARE) for each in cloud], axis=0)
    x, y = (each[shown][:_CLOUD] for each in cloud)
    ceiling = pressure_ceiling(f)
    ahead = [
        mark
        for line in futures
        for mark in line_under(ceiling, line.x, line.y, colour=line.colour, dash=line.dash, label=line.label)
    ]
    drawn = [mark for mark in ahead if isinstance(mark, Line)]
    right = 1.05 * float(np.max(np.concatenate([[1.9], b, x, *(line.x for line in futures)])))
    top = 1.05 * float(np.nanmax(np.concatenate([[1.9], f, np.minimum(y, ceiling), *(line.y for line in drawn)])))
    boxes = (1, right, 0, 1), (1, right, 1, top), (0, 1, 0, 1), (0, 1, 1, top)
    marks: list[Mark] = [
        Bars(*box, colour=colour, opacity=0.25, label=_("{status}: {share:.0%}").format(status=_(name), share=share))
        for box, colour, name, share in zip(boxes, _QUADRANT_COLOURS, QUADRANTS.values(), quadrants, strict=True)
    ]
    marks += [
        Points(x[y <= ceiling], y[y <= ceiling], colour="grey", size=3, opacity=0.5, label=cloud_label),
        *off_scale(x[y > ceiling], ceiling, colour="grey", size=7, opacity=0.7),
        Line(b, f, colour="ink", width=1.2),
        *ahead,
        Points(b[:1], f[:1], colour="ink", symbol="ring", size=10, label=str(years[0])),
        Points(b[-1:], f[-1:], symbol="diamond", size=13, label=str(years[-1])),
    ]
    return Figure(_("Kobe plot"), Axis(_("B/Bmsy"), limits=(0, right)), Axis(_("F/Fmsy"), limits=(0, top)), marks)
