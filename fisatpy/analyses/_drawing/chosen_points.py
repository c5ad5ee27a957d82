"""A regression whose points the user chooses on the plot."""

from dataclasses import replace
from typing import Any

import numpy as np

from fisatpy._base import N_, _
from fisatpy.analyses._framework import (
    ADVANCED,
    LENGTH,
    Axis,
    Band,
    ClickPoints,
    DragRange,
    Figure,
    Line,
    Mark,
    Points,
    Rule,
    option,
    toggles,
)
from fisatpy.data._internal import Floats
from fisatpy.methods._point_choice import choose_points
from fisatpy.methods._regression import LineFit


def excluded_option(unit: str = LENGTH) -> Any:
    return option(
        N_("Left out"),
        N_("Points within the range that are left off the line. A click on a point does the same."),
        unit=unit,
        default=(),
        section=ADVANCED,
    )


def point_choice(
    figure: Figure,
    x: Floats,
    y: Floats,
    keys: Floats,
    span: tuple[float, float],
    excluded: tuple[float, ...],
    *,
    options: tuple[str, str] = ("from_length", "to_length"),
) -> Figure:
    """`figure` with the points and their handles. Rising `keys` name the points in `span` and `excluded`."""
    choice = choose_points(keys, *span, excluded)
    within, left_out = choice.in_range, choice.excluded
    named = tuple(keys[left_out].tolist())
    # A click outside the range stretches the range to that point.
    on_click = [
        toggle if inside else {options[key > span[1]]: key, "excluded": tuple(k for k in named if k != key)}
        for key, inside, toggle in zip(keys.tolist(), within, toggles("excluded", named, keys), strict=True)
    ]
    ends = tuple(float(x[np.abs(keys - end).argmin()]) for end in span)
    marks = [
        Points(x[choice.used], y[choice.used], label=_("On the line")),
        Points(x[~within], y[~within], symbol="ring", colour="grey", label=_("Outside the range")),
        Points(x[within & left_out], y[within & left_out], symbol="cross", colour="orange", label=_("Left out")),
    ]
    return replace(
        figure,
        marks=[*figure.marks, *marks],
        handles=[ClickPoints(x, y, on_click), DragRange(*options, (ends[0], ends[1]), x, keys)],
        hint=_("Drag the edges of the shaded range. Click a point to leave it out or put it back."),
    )


def residual_figure(line: LineFit, x: Floats, axis: Axis, unit: str = "") -> Figure:
    marks = [Rule(y=0), Points(x, line.residuals)]
    return Figure(_("Residuals"), axis, Axis(_("Observed − fitted"), unit), marks, view=_("Residuals"))


def fitted_line_marks(
    line: LineFit, x: Floats, *, extend_to: float | None = None, band: bool = True, band_label: str = ""
) -> list[Mark]:
    """The line over the `x` that it was fitted to, and dashed beyond them. Points that share animals get no `band`."""
    along = np.linspace(x.min(), x.max(), 50)
    label = band_label or _("95% band")
    marks: list[Mark] = [
        Band(along, *line.confidence_band(along), colour="red", opacity=0.15, frames=False, label=label),
        Line(along, line.predict(along), colour="red", label=_("Fitted line")),
    ]
    if extend_to is not None:
        beyond = [extend_to, np.clip(extend_to, x.min(), x.max())]
        marks.append(Line(beyond, line.predict(beyond), colour="red", dash="dashed", width=1.2))
    return marks if band else marks[1:]
