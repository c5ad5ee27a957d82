"""Where values lie on an axis, and what its ticks say. A "place" is a value after any logarithm."""

import math
from collections.abc import Iterator, Sequence
from datetime import date

import numpy as np
from numpy.typing import ArrayLike

from fisatpy._base import N_, _, format_number
from fisatpy.data import date_of, decimal_year
from fisatpy.data._internal import Floats
from fisatpy.report._internal import Axis, Band, Bars, HeatMap, Line, Mark, Points, Rule, Text

Ticks = list[tuple[float, str]]
Span = tuple[float, float]

_MARGIN = 0.04
_HEADROOM = 0.08  # more, above the marks, for the texts of upright rules
_MARGIN_PIXELS, _HEADROOM_PIXELS, _SHORTEST = 7, 12, 60
_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_YEARS = (2, 9998)
_MONTHS = N_("Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec")


def to_places(axis: Axis, values: ArrayLike) -> Floats:
    values = np.asarray(values, dtype=float)
    return np.log10(np.where(values > 0, values, np.nan)) if axis.scale == "log" else values


def to_value(axis: Axis, place: float) -> float:
    return 10.0 ** min(place, 300) if axis.scale == "log" else place


def value_text(axis: Axis, value: float) -> str:
    if axis.scale == "date":
        return date_of(float(np.clip(value, *_YEARS))).isoformat()
    return f"{format_number(round(value) if axis.scale == 'whole' else value)} {axis.unit}".strip()


def cell_span(places: Floats) -> Span:
    """The outer edges of a heat map's cells."""
    half = np.ptp(places) / (len(places) - 1) / 2 if np.ptp(places) else max(abs(places[0]) / 100, 0.01)
    return float(places[0] - half), float(places[-1] + half)


def home_span(axis: Axis, marks: Sequence[Mark], dimension: int, pixels: float = math.inf) -> Span:
    """The places that show every mark whole on an axis so many `pixels` long; `dimension` is 0 for x and 1 for y."""
    for mark in marks:
        if isinstance(mark, HeatMap):
            return cell_span(to_places(axis, (mark.x, mark.y)[dimension]))
    parts = [to_places(axis, values).ravel() for mark in marks if mark.frames for values in _extent(mark, dimension)]
    fixed = [None if limit is None else float(to_places(axis, limit)) for limit in axis.limits]
    places = np.concatenate([*parts, [limit for limit in fixed if limit is not None]])
    places = places[np.isfinite(places)]
    low, high = (float(places.min()), float(places.max())) if len(places) else (0.0, 1.0)
    pixels = max(pixels, _SHORTEST)
    share = max(_MARGIN, _MARGIN_PIXELS / pixels)
    margin = (high - low) * share if high - low > 1e-9 * abs(high) else abs(high) * _MARGIN or 1.0
    if dimension and any(isinstance(mark, Rule) and mark.text and mark.x is not None for mark in marks):
        high += max(_HEADROOM, _HEADROOM_PIXELS / pixels) * (high - low)
    low, high = low - margin if fixed[0] is None else fixed[0], high + margin if fixed[1] is None else fixed[1]
    return low, max(high, low + margin / 2)


def _extent(mark: Mark, dimension: int) -> Iterator[ArrayLike]:
    if isinstance(mark, Bars):
        left, right, bottom, top = np.broadcast_arrays(mark.left, mark.right, mark.bottom, mark.top)
        yield from ((left, right), (bottom, top))[dimension]
    elif isinstance(mark, Band):
        yield from ((mark.x,), (mark.low, mark.high))[dimension]
    elif isinstance(mark, Line | Points | Text | Rule) and (values := (mark.x, mark.y)[dimension]) is not None:
        yield values


def ticks(axis: Axis, low: float, high: float, most: int) -> Ticks:
    """About `most` ticks, at the most, between two places; but two if possible, since one gives no scale."""
    if axis.ticks is not None:
        return [(place, text) for value, text in axis.ticks if low <= (place := float(to_places(axis, value))) <= high]
    tries = (_round_ticks(axis, low, high, count) for count in range(most, most + 6))
    return next((found for found in tries if len(found) > 1), None) or _round_ticks(axis, low, high, most)


def _round_ticks(axis: Axis, low: float, high: float, most: int) -> Ticks:
    if axis.scale == "date" and _YEARS[0] < low < high < _YEARS[1]:
        return _date_ticks(low, high, most)
    if axis.scale == "log":
        return _log_ticks(low, high, most) if -300 < low < high < 300 else []
    values = _round_values(low, high, most, 1 if axis.scale == "whole" else 0)
    return [(value, _tick_text(value, max(map(abs, values)))) for value in values]


def _tick_text(value: float, largest: float) -> str:
    """Very large and very small numbers all take the power of ten of the `largest`."""
    if not value or 1e-4 <= largest < 2e6:
        return format_number(value, 10)
    power = math.floor(math.log10(largest) + 1e-9)
    return f"{format_number(value / 10.0**power, 10)}×10{str(power).translate(_RAISED)}"


def _round_values(low: float, high: float, most: int, finest: float = 0) -> list[float]:
    if high <= low:
        return []
    wanted = max((high - low) / max(most, 2), finest)
    power = 10.0 ** math.floor(math.log10(wanted))
    step = next(factor * power for factor in (1, 2, 5, 10) if factor * power >= wanted * 0.999)
    return [index * step for index in range(math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9) + 1)]


def _log_ticks(low: float, high: float, most: int) -> Ticks:
    if high - low < 0.6:
        values = _round_values(10**low, 10**high, most)
    else:
        decades = range(math.floor(low), math.ceil(high) + 1)
        factors = (
            (1, 2, 3, 5, 7) if 5 * (high - low) <= 0.7 * most else (1, 2, 5) if 3 * (high - low) <= most + 1 else (1,)
        )
        values = [factor * 10.0**decade for decade in decades[:: len(decades) // (most + 2) + 1] for factor in factors]
    return [(math.log10(value), _tick_text(value, value)) for value in values if low <= math.log10(value) <= high]


def _date_ticks(low: float, high: float, most: int) -> Ticks:
    names = _(_MONTHS).split()
    if high - low < 0.2:
        numbers = _round_values(date_of(low).toordinal(), date_of(high).toordinal(), most * 2 // 3, 1)
        days = [date.fromordinal(int(number)) for number in numbers]
        return [(decimal_year(day), f"{day.day} {names[day.month - 1]} {day.year}") for day in days]
    step = next((months for months in (1, 2, 3, 4, 6) if (high - low) * 12 / months <= most), None)
    if step is None and high - low < 2:  # whole years might give a single tick
        step = 6
    if step is None:
        return [(year, f"{year:.0f}") for year in _round_values(low, high, most, 1)]
    days = [date(year, month, 1) for year in range(int(low), int(high) + 1) for month in range(1, 13, step)]
    return [(time, f"{names[day.month - 1]} {day.year}") for day in days if low <= (time := decimal_year(day)) <= high]
