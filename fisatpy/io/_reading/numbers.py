"""Numbers with either decimal mark, and with thousands marks."""

import math
import re
from collections.abc import Iterable

from .options import Decimal
from .sheet import Cell, Failed
from .vocabulary import is_missing


def _spelling(decimal: str, thousands: str) -> re.Pattern[str]:
    whole = rf"\d+|[1-9]\d{{0,2}}(?:{thousands}\d{{3}})+|[1-9]\d{{0,2}}(?:[ '’\xa0\u202f\u2009]\d{{3}})+"
    return re.compile(rf"[+-]?(?:(?:{whole})(?:{decimal}\d*)?|{decimal}\d+)(?:[eE][+-]?\d{{1,2}})?", re.ASCII)


_WITH_POINT, _WITH_COMMA = _spelling(r"\.", ","), _spelling(",", r"\.")
_GROUPING = " '’\xa0\u202f\u2009"
_FROM_POINT, _FROM_COMMA = str.maketrans("", "", "," + _GROUPING), str.maketrans(",", ".", "." + _GROUPING)
_PLAIN = re.compile(r"\d{1,15}(?:\.(?:\d{1,2}|\d{4,}))?", re.ASCII)
_TEXT_GUARD = re.compile(r"""^'|^="(.*)"$""")  # how people and exports keep Excel from reformatting a cell
_SUFFIX = re.compile(r"(?<=\d)\s*(%|[cm]m)$", re.IGNORECASE)


def unguarded(text: str) -> str:
    return _TEXT_GUARD.sub(r"\1", text) if text.startswith(("'", "=")) else text


def split_suffix(text: str) -> tuple[str, str]:
    """ "12 cm" as "12" and "cm"."""
    match = _SUFFIX.search(text)
    return (text[: match.start()], match[1].lower()) if match else (text, "")


def readings(cell: Cell) -> tuple[float | None, float | None]:
    """The cell's value if the decimal mark is a point, and if it is a comma. None where it is no number that way."""
    if not isinstance(cell, str):
        return (cell, cell) if isinstance(cell, float) and math.isfinite(cell) else (None, None)
    if _PLAIN.fullmatch(cell):
        value = float(cell)
        return value, None if "." in cell else value
    if len(cell) > 60:
        return None, None
    text = split_suffix(unguarded(cell))[0].replace("−", "-")
    return (
        float(text.translate(_FROM_POINT)) if _WITH_POINT.fullmatch(text) else None,
        float(text.translate(_FROM_COMMA)) if _WITH_COMMA.fullmatch(text) else None,
    )


def rough_number(cell: Cell) -> float | None:
    """For recognising a table, before its decimal mark is known."""
    point, comma = readings(cell)
    return comma if point is None else point if comma is None else min(point, comma)


def is_number(cell: Cell) -> bool:
    return readings(cell) != (None, None)


def mostly_numbers(cells: Iterable[Cell]) -> bool:
    numeric = [is_number(cell) or isinstance(cell, Failed) for cell in cells if not is_missing(cell)]
    return 2 * sum(numeric) >= len(numeric) > 0


def marks_proved(pairs: Iterable[tuple[float | None, float | None]]) -> set[Decimal]:
    """The decimal marks that some of these readings cannot do without."""
    return {"comma" if point is None else "point" for point, comma in pairs if (point is None) != (comma is None)}
