"""Numbers and dates as the text of a cell. Nothing is rounded, and nothing with two readings is accepted."""

import math
import re
from collections.abc import Iterable
from datetime import date

from fisatpy._base import InputError, _, parse_typed_number, refuse_thousands
from fisatpy.data import date_of, decimal_year

from ._reading import YEARS, parse_date, readings

_ISO_DATE = re.compile(r"\d{4}-\d\d-\d\d")


def number_text(value: float, point: str = ".") -> str:
    """The shortest text that gives `value` back; blank for a gap."""
    return "" if math.isnan(value) else repr(value + 0.0).removesuffix(".0").replace(".", point)


def exact_date(time: float) -> date | None:
    """The day that a decimal year stands for, if it falls exactly on one."""
    return day if YEARS.start <= time < YEARS.stop and decimal_year(day := date_of(time)) == time else None


def number_in(text: str, point: str) -> float:
    refuse_thousands(text, point)
    if (value := parse_typed_number(text)) is None:
        raise InputError(_("“{text}” is not a number.").format(text=text[:40]))
    return value


def number_readings(text: str) -> dict[str, float]:
    """The text's value under each decimal mark that suits it."""
    if text[-1:].isalpha() or text.endswith("%"):  # the unit may not be the dataset's
        return {}
    return {mark: value for mark, value in zip(".,", readings(text), strict=True) if value is not None}


def date_readings(text: str) -> dict[str, date]:
    """The text's date under each order that suits it: "day" first or "month" first."""
    parts = parse_date(text)
    if not parts or not parts.year or parts.guess == "decimal":
        return {}
    return {order: day for order in ("day", "month") if (day := parts.to_date(order == "day"))}


def date_in(text: str) -> date:
    try:
        days = {date.fromisoformat(text)} if _ISO_DATE.fullmatch(text) else set(date_readings(text).values())
    except ValueError:
        days = set()
    if len(days) > 1:
        raise InputError(_("“{text}” may have the day or the month first. Write year-month-day.").format(text=text))
    if not days:
        raise InputError(_("“{text}” is not a date. Write it as in 2020-01-15.").format(text=text[:40]))
    return days.pop()


def proved_and_doubtful(found: Iterable[tuple[str, dict[str, float] | dict[str, date]]]) -> tuple[str | None, str]:
    """The one way of reading that some of these texts need, if any, and the first text that has two readings."""
    proved: set[str] = set()
    doubtful = ""
    for text, ways in found:
        if len(ways) == 1:
            proved.update(ways)
        elif not doubtful and len(set(ways.values())) > 1:
            doubtful = text
    return proved.pop() if len(proved) == 1 else None, doubtful
