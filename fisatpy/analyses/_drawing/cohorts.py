"""Growth curves along a date axis, drawn so that the samples show through them."""

import math
from typing import Any

import numpy as np

from fisatpy._base import _
from fisatpy.analyses._framework import Band, Colour, Line, Mark
from fisatpy.data import LengthFrequency
from fisatpy.data._internal import Floats
from fisatpy.methods._bertalanffy import age_at, length_at
from fisatpy.methods.growth import GrowthCurve

from .lines import line_of_pieces
from .samples import date_span

_POINTS_ACROSS = 60
_CLOSEST = 1 / 40  # of the length axis: a year's growth below which neighbouring curves run together
_FEW_CURVES, _BOLD, _FINE = 8, 1.8, 0.9
_TAIL = 0.005  # of the animals, at either end


def cohort_marks(
    curve: GrowthCurve, data: LengthFrequency, max_age: float | None, *, colour: Colour = "red", **style: Any
) -> list[Mark]:
    """The more curves, the finer they are. Cohorts too old to be told apart are one pale strip."""
    span, oldest, top = date_span(data), max_age or curve.default_max_age, float(data.edges[-1])
    first_year = float(length_at(1, curve.linf, curve.k))
    apart = max(math.ceil(math.log(first_year / (_CLOSEST * top)) / curve.k), 1)
    if oldest - apart < 2:
        apart = math.ceil(oldest)
    lengths = length_at(np.append(np.arange(min(apart, oldest)), [apart, oldest]), curve.linf, curve.k)
    count = max(int((lengths[:-2] < top).sum()), span[1] - span[0])
    width = max(_BOLD * min(_FEW_CURVES / count, 1), _FINE)
    marks: list[Mark] = [cohort_lines(curve, span, min(apart, oldest), colour=colour, width=width, **style)]
    if apart < oldest and lengths[-2] < top:
        label = _("Older cohorts")
        marks.append(Band(span, lengths[-2], lengths[-1], colour=colour, opacity=0.08, frames=False, label=label))
    return marks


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
    return line_of_pieces(pieces, frames=False, **style)


def typical_length(data: LengthFrequency, curve: GrowthCurve) -> float:
    return min(float(np.average(data.mid_lengths, weights=data.pooled_counts)), 0.8 * curve.linf)


def middle_cohort(data: LengthFrequency, curve: GrowthCurve, max_age: float) -> tuple[float, Floats]:
    """The one cohort that gets a band, since those of its neighbours would pile up: its birth, and the dates at which
    it has lengths that were sampled. Below them a band is as wide as the plot, and says nothing about the samples."""
    span, typical = date_span(data), typical_length(data, curve)
    age = min(float(age_at(typical, curve.linf, curve.k)), max_age / 2)
    birth = round((data.times[0] + data.times[-1]) / 2 - age - curve.t_anchor) + curve.t_anchor
    start, end = np.clip([birth, birth + max_age], *span)
    times = np.linspace(start, end, 2 * _POINTS_ACROSS)
    smallest = data.edges[np.searchsorted(np.cumsum(data.pooled_counts), _TAIL * data.total)]
    sampled = curve.length(times, birth) >= min(smallest, typical)
    return birth, times[sampled] if sampled.sum() > 1 else times
