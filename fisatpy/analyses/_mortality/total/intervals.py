"""Estimates of Z side by side."""

from collections.abc import Mapping, Sequence

import numpy as np

from fisatpy._base import _
from fisatpy.analyses._framework import PER_YEAR, Axis, Figure, Line, Mark, Points, series_colour
from fisatpy.data._internal import Floats


def interval_figure(label: str, categories: Sequence[str], series: Mapping[str, Floats]) -> Figure:
    """Each series has a row of Z, lower limit and upper limit for each category, with NaN for a gap."""
    marks: list[Mark] = []
    for index, (name, rows) in enumerate(series.items()):
        x = np.arange(len(categories)) + (index - (len(series) - 1) / 2) * 0.5 / len(series)
        known, colour = np.isfinite(rows[:, 0]), series_colour(index)
        if np.isfinite(rows[:, 1]).any():
            ends = np.column_stack([rows[:, 1:], np.full(len(x), np.nan)])
            marks.append(Line(np.repeat(x, 3), ends.ravel(), colour=colour, width=3))
        if known.any():
            marks.append(Points(x[known], rows[known, 0], colour=colour, label=name, size=12))
    highest = max(float(np.nan_to_num(rows).max()) for rows in series.values())
    across = Axis(label, limits=(-0.5, len(categories) - 0.5), ticks=list(enumerate(categories)))
    return Figure(
        _("Z with 95% intervals"),
        across,
        Axis("Z", PER_YEAR, limits=(0, 1.3 * highest or None)),
        marks,
        view=_("Intervals"),
    )
