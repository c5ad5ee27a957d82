"""Codes that stand for a missing value: the usual negative nines, and any that the user declares."""

import re
from dataclasses import replace
from functools import lru_cache

from .numbers import rough_number
from .options import NO_COLUMN
from .sheet import Cell, Cells, display

_USUAL = ("-9", "-99", "-999", "-9999", "-99999", "-99.9", "-999.9", "-99.99", "-999.99")
# Both are missing values to the rest of the reader. The second may instead be a slip for 9.
CODED, MINUS_NINE = "NA", "<NA>"


@lru_cache(maxsize=32)
def _spellings(codes: tuple[str, ...]) -> frozenset[Cell]:
    found: set[Cell] = set()
    for code in codes:
        found |= {code, code.lower(), code.upper(), code.capitalize()}
        if re.fullmatch(r"-?\d+([.,]\d+)?", code):
            number = float(code.replace(",", "."))
            texts = {text for places in range(7) if float(text := f"{number:.{places}f}") == number}
            found |= {
                number,
                *(t.replace(".", mark).replace("-", sign) for t in texts for mark in ".," for sign in "-−"),
            }
    return frozenset(found)


def declared_codes(option: str | None) -> frozenset[Cell]:
    """Semicolons, or a comma and a space, let a code have a decimal comma."""
    text = "" if option in (None, NO_COLUMN) else str(option)
    codes = re.split(r";|,\s" if re.search(r";|,\s", text) else ",", text.replace("−", "-"))
    return _spellings(tuple(filter(None, map(str.strip, codes))))


def is_minus_nine(cell: Cell) -> bool:
    return cell in _spellings(_USUAL[:1])


def without_codes(cells: Cells, option: str | None) -> tuple[Cells, list[str]]:
    """The cells with their codes as missing values, and the codes that were assumed rather than declared."""
    declared = declared_codes(option)
    codes = declared | _spellings(() if option == NO_COLUMN else _USUAL)
    if not (present := set(codes.intersection(cells.values))):
        return cells, []
    nines = {code for code in present - declared if is_minus_nine(code)}
    if nines and _has_negatives(cells, present):
        present -= nines
    stand_ins: dict[Cell, Cell] = {code: MINUS_NINE if code in nines else CODED for code in present}
    mended = replace(cells, values=list(map(stand_ins.get, cells.values, cells.values)))
    return mended, sorted(map(display, present - declared))


def _has_negatives(cells: Cells, codes: set[Cell]) -> bool:
    """Among frosts or shrinking animals, -9 is a number like the others."""
    signed = (v for v in cells.values if (v < 0 if isinstance(v, float) else str(v).startswith(("-", "−"))))
    return any(value not in codes and (rough_number(value) or 0) < 0 for value in signed)
