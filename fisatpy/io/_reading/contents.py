"""What a column is by the cells that it holds, where its header does not tell."""

import re
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from fisatpy.data._internal import Floats

from .dates import parse_date, parse_year
from .header_roles import FIGURE_ROLES, names_code, names_years, role_of
from .numbers import is_number, mostly_numbers
from .sheet import Cell, Cells, display
from .spelling import fold_text, header_words
from .unit_words import time_unit_in
from .vocabulary import MONTH_NUMBERS, sex_named

UNIT_SIZES: dict[str, dict[str, tuple[str, float]]] = {
    "unit": {"mm": (r"mm|mil+imet\w+", 1), "cm": (r"cms?|centimet\w+", 10)},
    "mass_unit": {
        "g": (r"g|gr|gram\w*", 1),
        "kg": (r"kgs?|[kq]u?ilo\w*", 1e3),
        "t": (r"t|mt|tons?|tonnes?|toneladas?", 1e6),
    },
    "time_unit": {
        "days": (r"days?|dias?|jours?|hari", 1),
        "weeks": (r"weeks?|semanas?|semaines?", 7),
        "months": (r"months?|mes|meses|mois|bulan", 365.25 / 12),
        "years": (r"years?|yrs?|anos?|ans?|annees?|tahun", 365.25),
    },
}
"""For each role of a column of units: how each unit is spelt, and its size."""

_ICES_UNITS: dict[str, Cell] = {".": "mm", "0": "mm", "1": "cm", "2": "cm", "5": "cm"}
_FEWEST_CODES = 3
_IN_ASSESSMENTS = {"r": "other", "f": "other", "m": "other", "tb": "other", "tc": "catch", "tl": "catch"}
_BINOMIAL = re.compile(r"([A-Z][a-z]{2,}|[A-Z]\.)[ _]([a-z]{3,}|spp?\.?)")
_LATIN = re.compile(r"(us|um|is|ae|ii|ens|ops|oides|ys|[aiy]x|ata|spp?\.?)$")
_AGE_HEADER = re.compile(
    r"(days|dias|jours|hari|dph|weeks|semanas|semaines|months|meses|years|yrs|anos|day|dia)( old)?"
)


def with_units_spelt(header: str, cells: Cells) -> Cells:
    """The surveys of ICES give each row's unit as the width of its class, in a code."""
    if fold_text(header) != "lngtcode":
        return cells
    return replace(cells, values=[_ICES_UNITS.get(display(value), value) for value in cells.values])


def unit_named(role: str, cell: Cell) -> str | None:
    words = fold_text(display(cell))
    return next((unit for unit, (spelling, _size) in UNIT_SIZES[role].items() if re.fullmatch(spelling, words)), None)


def role_by_contents(header: str, role: str | None, cells: Sequence[Cell]) -> str | None:
    """`role` is that of the header, and `cells` are the first that are not missing."""
    if not cells:
        return role
    if mostly_numbers(cells) and _is_one_label(header, role):
        return None
    may_label = role in FIGURE_ROLES and len(cells) > 1 and " " in header_words(header)
    if may_label and all(_is_label(cell, role) for cell in cells):
        role = role_of(header, of_labels=True)
    if role is None and names_years(header) and all(map(_is_year, cells)):
        return "year"
    if role == "place":
        return "site"
    if role in (None, "year", "month", "day", "interval", "season"):
        dated = [not is_number(cell) and (parts := parse_date(cell)) and parts.month and parts.year for cell in cells]
        if 2 * sum(map(bool, dated)) > len(cells):
            return "date"
    texts = set(map(display, cells))
    if role in (None, "unit", "measure", "length", "weight", "catch", "age") and set(map(fold_text, texts)) - {
        "day",
        "dia",
    }:
        for unit_role in UNIT_SIZES:
            # A lone G or T under any header is more often a code than a unit.
            units = [text for text in texts if unit_named(unit_role, text)]
            # "Day" beside "Night" is no unit.
            if len(units) >= len(texts) * (1 if unit_role == "time_unit" else 0.5) and (
                role or max(map(len, units)) > 1
            ):
                return unit_role
    if role in (None, "season") and all(fold_text(text) in MONTH_NUMBERS for text in texts):
        return "month"
    if role is None and {"F", "M"} <= set(map(sex_named, texts)):
        return "sex"
    if role in (None, "index") and sum(map(_is_scientific_name, texts)) >= 0.5 * len(texts):
        return "common_name"
    return role


def _is_label(cell: Cell, role: str | None) -> bool:
    """Under a header of dates, words with a digit may be a date that is badly written."""
    if not isinstance(cell, str) or not cell[:1].isalpha():
        return False
    return role != "date" or not (any(map(str.isdigit, cell)) or parse_date(cell))


def _is_year(cell: Cell) -> bool:
    return len(display(cell)) == 4 and parse_year(cell) is not None


def roles_by_company(
    headers: dict[int, str], roles: dict[int, str | None], *, is_yearly: bool
) -> dict[int, str | None]:
    """Headers that mean something else beside certain others. A table `is_yearly` if it has one row for each year."""
    words = {column: fold_text(header) for column, header in headers.items()}
    found: dict[int, str | None] = {
        c: "other" for c in words if words[c] == "longitud" and "latitud" in (words.get(c - 1), words.get(c + 1))
    }
    if not {"length", "age"} & set(roles.values()):  # beside those, it is French for a count
        found |= {column: "effort" for column, word in words.items() if word == "eff"}
    codes = [column for column, header in headers.items() if re.fullmatch("[A-Z]{2}", header)]
    if is_yearly and sum(roles[column] is None for column in codes) >= max(_FEWEST_CODES, len(codes) / 2):
        # Among states or ports, SE is no standard error and MO no month.
        found |= {column: None for column in codes if roles[column] != "year"}
    if "year" in roles.values() and {"ssb", "tb", "stockid"} & set(words.values()):
        found |= {column: _IN_ASSESSMENTS[word] for column, word in words.items() if word in _IN_ASSESSMENTS}
    return found


def _is_one_label(header: str, role: str | None) -> bool:
    """ "Fleet" heads a column of fleets, but "Fleet 2" or "Beach" heads the figures of one fleet or place."""
    if role == "fleet":
        return " " in fold_text(header) and not names_code(header) and not fold_text(header).endswith((" id", " no"))
    return role in ("place", "remark") or (role == "stage" and bool(re.search(r" (\d+|[ivx]+)$", fold_text(header))))


def _is_scientific_name(text: str) -> bool:
    return bool((match := _BINOMIAL.fullmatch(text)) and any(map(_LATIN.search, match.groups())))


def may_name_ages(header: str) -> bool:
    return bool(_AGE_HEADER.fullmatch(fold_text(header)))


def are_ages(header: str, times: Floats, lengths: Floats) -> bool:
    """Whether the lengths grow with these times, which are neither part of a date nor counted from a start."""
    known = ~np.isnan(times + lengths)
    times, lengths = times[known], lengths[known]
    if len(times) < 3 or times.min() <= 0 or not np.ptp(times) or not np.ptp(lengths):
        return False
    unit, whole = time_unit_in(header), not (times % 1).any()
    if unit == "years":
        could_date = times.min() >= 10
    else:
        could_date = whole and times.max() <= (12 if unit == "months" else 31 if len(fold_text(header)) == 3 else 0)
    return not could_date and bool(np.corrcoef(times, lengths)[0, 1] > 0.5)
