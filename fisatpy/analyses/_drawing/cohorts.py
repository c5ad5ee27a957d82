"""Growth curves along a date axis."""

import math
from typing import Any

import numpy as np

from ...methods.growth import GrowthCurve
from .._framework import Line
from .lines import joined

_POINTS_ACROSS = 60


def cohort_lines(curve: GrowthCurve, span: tuple[float, float], max_age: float | None, **style: Any) -> Line:
    """Every yearly cohort that is alive within `span`."""
    first, last = span
    oldest = max_age or curve.default_max_age
    step = min((last - first) / _POINTS_ACROSS, 1 / 24 if curve.c else 0.15 / curve.k)
    pieces = []
    for year in range(math.floor(first - oldest) - 1, math.ceil(last) + 1):
        birth = year + curve.t_anchor
        start, end = max(birth, first), min(birth + oldest, last)
        if start < end:
            times = np.linspace(start, end, max(math.ceil((end - start) / step), 24))
            pieces.append((times, curve.length(times, birth)))
    return joined(pieces, frames=False, **style)
