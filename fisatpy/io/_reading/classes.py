"""Labels of length classes: numbers, ranges and open ends."""

import re
from dataclasses import dataclass

from .numbers import is_number, rough_number, split_suffix, unguarded
from .sheet import Cell
from .vocabulary import is_missing

_NUMBER = r"(\d+(?:[.,]\d+)?)"
_UNIT = r"(?:\s*[cm]m)?"
_RANGE = re.compile(
    rf"(?i)(?:de |from )?{_NUMBER}{_UNIT}\s*(?:\|?[-–—−]+\|?|[⊢├][-–—─]*|[_~]|to|até|al|[aà])\s*<?\s*{_NUMBER}{_UNIT}"
)
_SPACED = re.compile(r"(?i)x?(\d{1,4})[ _](\d{1,4})[ _]?[cm]m")  # what tidying of headers leaves of "12-14 cm"
_BRACKETED = re.compile(rf"(?i)[\[(\]]\s*{_NUMBER}\s*(?:[;–-]|,)\s*{_NUMBER}\s*[\])\[]{_UNIT}")
_INEQUALITY = re.compile(rf"(?i){_NUMBER}\s*(?:≤|<=?)\s*[a-z]{{1,3}}\s*(?:≤|<=?)\s*{_NUMBER}{_UNIT}")
_OPEN_ABOVE = re.compile(rf"(?i)(?:>=?|≥)\s*{_NUMBER}{_UNIT}|{_NUMBER}{_UNIT}\s*(?:\+|-|or more|ou mais|o más|et plus)")
_OPEN_BELOW = re.compile(rf"(?i)(?:<=?|≤)\s*{_NUMBER}{_UNIT}")
_R_NAME = re.compile(rf"[XLl]_?{_NUMBER}")
_WORDS = re.compile(r"[^\W\d_]{2}|^[%nNΣ∑]$")


@dataclass(frozen=True)
class Limits:
    """None stands for an open end."""

    low: float | None
    high: float | None


def _value(text: str) -> float:
    return float(text.replace(",", "."))


def parse_limits(cell: Cell) -> Limits | None:
    if not isinstance(cell, str):
        return None
    text = unguarded(cell)
    if match := _RANGE.fullmatch(text) or _BRACKETED.fullmatch(text) or _INEQUALITY.fullmatch(text):
        low, high = _value(match[1]), _value(match[2])
        return Limits(low, high) if low < high else None
    if match := _SPACED.fullmatch(text):
        low, high = _value(match[1]), _value(match[2])
        return Limits(low, high) if low < high <= max(2 * low, 99) else None  # "1 200 mm" is a number
    if match := _OPEN_ABOVE.fullmatch(text):
        return Limits(_value(match[1] or match[2]), None)
    match = _OPEN_BELOW.fullmatch(text)
    return Limits(None, _value(match[1])) if match else None


def is_half_open(cell: Cell) -> bool:
    """[10, 12) states its width, where 10-11 may be 1 or 2 wide."""
    return isinstance(cell, str) and bool(re.fullmatch(r"\[.*[)\[]|[(\]].*\]", cell)) and bool(parse_limits(cell))


def without_prefix(cell: Cell) -> Cell:
    """R writes the header 12.5 as X12.5."""
    match = _R_NAME.fullmatch(cell) if isinstance(cell, str) else None
    return match[1] if match else cell


def is_class(cell: Cell) -> bool:
    return is_number(cell) or parse_limits(cell) is not None


def is_worded(cell: Cell) -> bool:
    return isinstance(cell, str) and bool(_WORDS.search(cell)) and not is_missing(cell) and not is_class(cell)


def rough_class(cell: Cell) -> float | None:
    """A length in the class, for recognising a table."""
    if limits := parse_limits(cell):
        return limits.low if limits.low is not None else (limits.high or 0) - 1e-9
    return rough_number(without_prefix(cell))


def unit_suffix(cell: Cell) -> str:
    return split_suffix(cell.replace("_", " "))[1] if isinstance(cell, str) else ""
