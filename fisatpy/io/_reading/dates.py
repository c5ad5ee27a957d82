"""Dates in all their spellings, and the order of day and month."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date, timedelta
from functools import lru_cache
from itertools import pairwise
from statistics import median

from fisatpy.data import date_of

from .numbers import unguarded
from .sheet import Cell, Month, display
from .spelling import fold_text
from .vocabulary import MONTH_NUMBERS

YEARS = range(1850, 2101)
_SERIALS = range(10_000, 73_051)  # 1927 to 2099
_EXCEL_EPOCH = date(1899, 12, 30)
_TIME = re.compile(r"(?i)(t|,?\s+)\d{1,2}[:h]\d\d(:\d\d([.,]\d+)?)?\s*([ap]\.?m\.?)?\s*(z|utc|gmt|[+-]\d\d(:?\d\d)?)?$")
_SAMPLE_SIZE = re.compile(r"(?i)\(?\bn\s*=\s*\d+\)?")
_QUARTER = re.compile(
    r"(?:(\d{4}) )?(?:(?:q|t|quarter|trim\w*) ([1-4])|([1-4]) (?:o )?(?:q|t|quarter|trim\w*))(?: (\d{4}))?"
)
_SEASON = re.compile(r"(\d{4})\s*[/–-]\s*(\d{2}|\d{4})")
_NAMED_YEAR = re.compile(r"(?:y|yr|year|ano|annee|tahun) (\d{4})")
_ROMAN_MONTHS = ("i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x", "xi", "xii")
_FILLERS = frozenset({"x", "de", "del", "of", "st", "nd", "rd", "th", "er", "o"})
_WEEKDAY = re.compile(
    r"^((mon|tues?|wed(nes)?|thu(rs)?|fri|sat(ur)?|sun)(day)?|\w+ feira|sabado|domingo"
    r"|senin|selasa|rabu|kamis|jumat|sabtu|minggu) "
)


@dataclass(frozen=True)
class DateParts:
    """As much as a cell tells. With `swappable`, `day` and `month` are only the first and the second number."""

    year: int | None = None
    month: int | None = None
    day: int | None = None
    swappable: bool = False
    by_excel: bool = False
    year_first: bool = False
    guess: str = ""  # "century", "serial", "decimal" or "season"

    def ordered(self, day_first: bool) -> "DateParts":
        if not self.swappable:
            return self
        day, month = (self.day, self.month) if day_first else (self.month, self.day)
        return replace(self, day=day, month=month, swappable=False)

    def to_date(self, day_first: bool) -> date | None:
        """A month with no day is its 15th, and a year alone is 1 July. None for a day that does not exist."""
        parts = self.ordered(day_first)
        month, day = (7, 1) if parts.month is None else (parts.month, 15 if parts.day is None else parts.day)
        try:
            return date(parts.year or 2000, month, day)  # a leap year has every day
        except ValueError:
            return None


def parse_date(cell: Cell) -> DateParts | None:
    if isinstance(cell, Month):
        return DateParts(cell.year, cell.month, by_excel=True) if cell.year in YEARS else None
    if isinstance(cell, date):
        return replace(_whole(cell), by_excel=True) if cell.year in YEARS else None
    return _parse_text(display(cell))


@lru_cache(maxsize=4096)
def _parse_text(text: str) -> DateParts | None:
    """Every layout asks this of the same headers and first cells."""
    text = unguarded(text).rstrip("* ")  # a footnote's mark
    if len(text) > 60 or text.startswith("-"):
        return None
    if number := re.fullmatch(r"[Xx]?(\d{4,8})(?:[.,](\d+))?", text):
        return _from_number(int(number[1]), number[2] or "")
    words = _WEEKDAY.sub("", fold_text(_SAMPLE_SIZE.sub("", _TIME.sub("", text))))
    if named := _NAMED_YEAR.fullmatch(words):
        return _dated(named[1], None, None)
    if numbered := re.fullmatch(r"(\d{4}) m (0[1-9]|1[012])", words):
        return _dated(numbered[1], int(numbered[2]), None)
    if (roman := re.fullmatch(r"(\d\d?) ([ivx]+) (\d{4})", words)) and roman[2] in _ROMAN_MONTHS:
        return _dated(roman[3], _ROMAN_MONTHS.index(roman[2]) + 1, int(roman[1]))
    if quarter := _QUARTER.fullmatch(words):
        year = quarter[1] or quarter[4]
        return DateParts(int(year) if year else None, 3 * int(quarter[2] or quarter[3]) - 1)
    tokens = [word for word in words.split() if word not in _FILLERS]
    numbers, names = [token for token in tokens if token.isdecimal()], [t for t in tokens if not t.isdecimal()]
    if len(names) == 1 and names[0] in MONTH_NUMBERS:
        return _with_month_name(MONTH_NUMBERS[names[0]], numbers, tokens[0] == names[0])
    return None if names else _from_numbers(numbers, "/" in text) or parse_season(text)


def parse_season(cell: Cell) -> DateParts | None:
    """A fishing season such as 2018/19, dated at the turn of the year."""
    match = _SEASON.fullmatch(display(cell))
    if match and int(match[1]) in YEARS and str(int(match[1]) + 1).endswith(match[2]):
        return DateParts(int(match[1]), 12, 31, guess="season")
    return None


def parse_year(cell: Cell) -> DateParts | None:
    text = display(cell)
    return _dated(text, None, None) if text.isdecimal() else None


def parse_month(cell: Cell) -> DateParts | None:
    text = re.sub(r"[.,]0+$", "", display(cell))
    return (
        DateParts(month=int(text)) if text.isdecimal() and len(text) <= 2 and 1 <= int(text) <= 12 else parse_date(cell)
    )


def _whole(day: date, guess: str = "") -> DateParts:
    return DateParts(day.year, day.month, day.day, guess=guess)


def _dated(year: str, month: int | None, day: int | None, *, swappable: bool = False) -> DateParts | None:
    if len(year) == 2:
        full = 2000 + int(year)
        return DateParts(full - 100 * (full > date.today().year + 1), month, day, swappable, guess="century")
    return DateParts(int(year), month, day, swappable) if len(year) == 4 and int(year) in YEARS else None


def _from_number(whole: int, fraction: str) -> DateParts | None:
    if whole in YEARS:
        if not fraction.strip("0"):
            return DateParts(whole)
        return _whole(date_of(float(f"{whole}.{fraction}")), "decimal")
    if whole in _SERIALS:
        return _whole(_EXCEL_EPOCH + timedelta(days=whole), "serial")
    if whole // 100 in YEARS and 1 <= whole % 100 <= 12:
        return DateParts(whole // 100, whole % 100)
    return DateParts(whole // 10_000, whole // 100 % 100, whole % 100) if whole // 10_000 in YEARS else None


def year_dot_month(cell: Cell) -> DateParts | None:
    """2015.01 as January, where a numeric cell has lost the zero of October."""
    match = re.fullmatch(r"[Xx]?(\d{4})[.,](0[1-9]|1[012]?)", display(cell))
    return DateParts(int(match[1]), int(match[2].ljust(2, "0"))) if match else None


def _with_month_name(month: int, numbers: list[str], month_leads: bool) -> DateParts | None:
    match numbers:
        case []:
            return DateParts(month=month)
        case [year] if len(year) == 4 or (len(year) == 2 and (month_leads or not 1 <= int(year) <= 31)):
            return _dated(year, month, None)
        case [day] if len(day) <= 2:
            return DateParts(month=month, day=int(day))
        case [year, day] if len(year) == 4:
            return _dated(year, month, int(day))
        case [day, year] if len(day) <= 2:
            return _dated(year, month, int(day))
    return None


def _from_numbers(numbers: list[str], slashed: bool) -> DateParts | None:
    match numbers:
        case [year, month, day] if len(year) == 4 or (len(year) == 2 and int(year) > 31):
            parts = _dated(year, int(month), int(day))
            return parts and replace(parts, year_first=True)
        case [first, second, year] if len(first) <= 2 and len(second) <= 2:
            return _dated(year, int(second), int(first), swappable=True)
        case [year, month] | [month, year] if len(year) == 4 and 1 <= int(month) <= 12:
            return _dated(year, int(month), None)
        case [month, year] if len(year) == 4 and 1 <= int(month) <= 12:
            return _dated(year, int(month), None)
        case [month, year] if slashed and len(year) == 2 and int(year) > 31 and 1 <= int(month) <= 12:
            return _dated(year, int(month), None)
        case [first, second] if slashed and len(first) <= 2 and len(second) <= 2:
            return DateParts(None, int(second), int(first), swappable=True)
    return None


def likelier_order(parts: Sequence[DateParts]) -> bool | None:
    """Whether the day comes first, judged on dates that exist in both orders. None if it cannot be told.

    The wrong order turns monthly samples into runs of consecutive days, or takes a chronological list out of order.
    """
    days = {order: list(dict.fromkeys(filter(None, (p.to_date(order) for p in parts)))) for order in (True, False)}
    if min(map(len, days.values())) < 3:
        return None
    gaps = {order: median((b - a).days for a, b in pairwise(sorted(listed))) for order, listed in days.items()}
    rising = {order: listed == sorted(listed) for order, listed in days.items()}
    for order in True, False:
        if rising[order] and not rising[not order] and len(days[order]) >= 5:
            return order
    for order in True, False:
        if gaps[not order] <= 3 and gaps[order] >= 25 and rising[order] >= rising[not order]:
            return order
    return None
