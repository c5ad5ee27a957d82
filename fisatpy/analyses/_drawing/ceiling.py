"""Quantities without a bound, such as F/Fmsy in a collapse, whose few huge values would flatten all the others."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from fisatpy._base import _
from fisatpy.analyses._framework import Line, Mark, Points


def off_scale(x: ArrayLike, ceiling: float, **style: Any) -> list[Mark]:
    """Arrowheads for values that lie above the `ceiling`."""
    style = {"colour": "ink", "size": 9, "label": _("Off the scale"), **style}
    return [Points(x, np.full(np.size(x), ceiling), symbol="arrowhead", **style)] if np.size(x) else []


def line_under(ceiling: float, x: ArrayLike, y: ArrayLike, **style: Any) -> list[Mark]:
    """The line stops at the `ceiling`, with an arrowhead where it leaves the scale and where it comes back."""
    x, y = np.asarray(x, dtype=float), np.asarray(y, dtype=float)
    above = y > ceiling
    beside_shown = np.append(~above[1:], False) | np.insert(~above[:-1], 0, False)
    ends = above & beside_shown
    heights = np.where(above & ~ends, np.nan, np.minimum(y, ceiling))
    gaps = np.flatnonzero(ends[:-1] & ends[1:]) + 1  # or two arrowheads in a row would look like a level stretch
    return [Line(np.insert(x, gaps, x[gaps]), np.insert(heights, gaps, np.nan), **style), *off_scale(x[ends], ceiling)]
