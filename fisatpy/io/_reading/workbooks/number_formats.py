"""Excel keeps a date as a number of days: only the cell's format tells it from a count."""

import re
from collections.abc import Mapping
from datetime import datetime, timedelta
from typing import Literal

from fisatpy.io._reading.sheet import Cell, Month

Shown = Literal["number", "date", "month", "duration"]

_BUILT_IN: dict[int, Shown] = {
    **dict.fromkeys((*range(14, 23), *range(27, 37), 45, 47, *range(50, 59), *range(71, 82)), "date"),
    17: "month",
    46: "duration",
}
_ELAPSED = re.compile(r"\[(h+|m+|s+)\]")
_LITERALS = re.compile(r'"[^"]*"|[\\_*].|\[[^]]*\]|am/pm|(?<=s)[.,]0+|general|standard')
_MILLISECONDS_A_DAY = 86_400_000
_LAST_DAY = 2_950_000


def shown_as(number: int, codes: Mapping[int, str]) -> Shown:
    """`codes` are the formats that the workbook spells out, by number."""
    if not (code := codes.get(number, "").lower()):
        return _BUILT_IN.get(number, "number")
    if _ELAPSED.search(code):
        return "duration"
    fields = set(_LITERALS.sub("", code).split(";")[0])
    if fields & set("0#?") or not fields & set("dmyhs"):
        return "number"
    return "month" if "m" in fields and not fields & set("dhs") else "date"


def formatted(value: float, shown: Shown, *, from_1904: bool) -> Cell:
    """A time of day or a duration is given as text, so that it passes neither for a date nor for a number."""
    if shown == "number" or not 0 <= value < _LAST_DAY:
        return value
    elapsed = timedelta(milliseconds=round(value * _MILLISECONDS_A_DAY))
    if shown == "duration":
        return str(elapsed)
    # Excel counts a 29 February 1900.
    moment = (datetime(1904, 1, 1) if from_1904 else datetime(1899, 12, 30 + (value < 60))) + elapsed
    if value < 1:
        return str(moment.time())
    return Month(moment.year, moment.month, 1) if shown == "month" and moment.day == 1 else moment.date()
