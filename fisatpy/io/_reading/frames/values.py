"""The values of a column or an index, as the cells of a sheet."""

import math
import numbers
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, datetime, timedelta
from decimal import Decimal
from typing import Any

import numpy as np

from fisatpy.io._reading.sheet import Cell, Indices

_STRETCH = 0.05  # of a class


@dataclass(frozen=True)
class Coded:
    """A run of cells, which are `cells[codes]`. `right_closed` is one of its classes that excludes its lower limit."""

    cells: list[Cell]
    codes: Indices
    are_days: bool
    right_closed: str | None

    def listed(self) -> list[Cell]:
        return [self.cells[code] for code in self.codes.tolist()]


def coded(values: Any) -> Coded:
    """`values` is a Series or a flat Index."""
    import pandas as pd

    try:
        codes, distinct = pd.factorize(values)
    except TypeError:  # lists or dicts in the cells
        codes, distinct = pd.factorize(values.map(str))
    # Iterating over the Index would widen single precision.
    found = list(np.asarray(distinct) if distinct.dtype.kind == "f" else distinct)
    found = _without_stretch(found) if all(map(_is_class, found)) else found
    return Coded(
        [*map(_cell, found), ""],  # a gap has the code -1
        codes,
        are_days=any(isinstance(value, timedelta) for value in found),
        right_closed=next((str(value) for value in found if _is_class(value) and value.open_left), None),
    )


def _is_class(value: Any) -> bool:
    import pandas as pd

    return isinstance(value, pd.Interval) and isinstance(value.left, numbers.Real)


def _without_stretch(classes: Sequence[Any]) -> list[Any]:
    """`pandas.cut` moves the lowest limit a little, to take in the smallest value: (9.999, 12]."""
    if len(classes) < 2:
        return list(classes)
    lowest, second = sorted(classes)[:2]
    if not 0 < lowest.length - second.length < _STRETCH * second.length:
        return list(classes)
    mended = type(lowest)(round(lowest.right - second.length, 9), lowest.right, lowest.closed)
    return [mended if each is lowest else each for each in classes]


def _cell(value: Any) -> Cell:
    if isinstance(value, str | bool | np.bool_):
        return str(value)
    if isinstance(value, np.float32 | np.float16):
        return float(str(value))  # 10.2 in single precision is under 10.2, and would fall in the class below
    if isinstance(value, numbers.Real | Decimal):
        return float(value)
    if isinstance(value, date):
        return value.date() if isinstance(value, datetime) else value
    if isinstance(value, timedelta):
        return value / timedelta(days=1)
    return value.decode(errors="replace") if isinstance(value, bytes) else _span(value)


def _span(value: Any) -> Cell:
    import pandas as pd

    if _is_class(value):
        low, high = (np.format_float_positional(float(end), 9, trim="-") for end in (value.left, value.right))
        if math.isinf(value.length):
            return f"<{high}" if value.left == -math.inf else f">{low}"
        return f"{low}-{high}" if value.closed == "both" else f"[{low}, {high})"
    if isinstance(value, pd.Interval):
        return _cell(value.mid)
    if not isinstance(value, pd.Period):
        return str(value)
    spelling = {"M": "%Y-%m", "Q-DEC": "%Y Q%q", "Y-DEC": "%Y"}.get(value.freqstr)
    return str(value.strftime(spelling)) if spelling else _cell(pd.Interval(value.start_time, value.end_time))
