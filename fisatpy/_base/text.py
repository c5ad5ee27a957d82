"""Numbers and lists as people read and type them."""

import math
import re
import unicodedata
from collections.abc import Iterable
from itertools import groupby

from .feedback import InputError
from .i18n import _, decimal_mark

_TYPED_NUMBER = re.compile(r"[+-]?(\d+[.,]?\d*|[.,]\d+)([eE][+-]?\d+)?")
_MAYBE_THOUSANDS = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")
_TINY = 1e-4


def format_number(value: float, digits: int = 4) -> str:
    """`digits` significant digits, but never fewer than the whole part has, and no exponent at everyday sizes."""
    if not math.isfinite(value):
        return "" if math.isnan(value) else "∞" if value > 0 else "-∞"
    if value == 0:
        return "0"
    magnitude = math.floor(math.log10(abs(value)))
    if not -5 < magnitude < 15:
        return localised(f"{value:.{digits}g}")
    text = f"{value:.{max(digits - 1 - magnitude, 0)}f}"
    return localised(text.rstrip("0").rstrip(".")) if "." in text else text


def localised(number: str) -> str:
    """A number written with a point, with the language's decimal mark."""
    return number.replace(".", decimal_mark())


def interval_text(low: float | None, high: float | None) -> str:
    """An end that is missing is open. Narrow intervals get the digits that tell their ends apart."""
    if low is None and high is None:
        return ""
    ends = -math.inf if low is None else low, math.inf if high is None else high
    for digits in range(3, 7):
        first, last = (format_number(end, digits) for end in ends)
        if first != last:
            break
    return f"{first} – {last}" if first and last else ""


def estimate_parts(value: float, low: float | None, high: float | None) -> tuple[str, str, str]:
    """The value and its limits, to the second digit of the interval's width."""
    if low is None or high is None or not (math.isfinite(value) and 1e-6 * abs(value) < high - low < 1e14):
        first, _dash, last = interval_text(low, high).partition(" – ")
        return format_number(value, 3 if "∞" in first + last else 4), first, last
    decimals = 1 - math.floor(math.log10(high - low))
    rounding = _with_exponent if max(abs(low), abs(high)) < _TINY else _rounded
    return rounding(value, decimals), rounding(low, decimals), rounding(high, decimals)


def estimate_texts(value: float, low: float | None, high: float | None) -> tuple[str, str]:
    middle, first, last = estimate_parts(value, low, high)
    return middle, first and f"{first} – {last}"


def estimate_text(value: float, low: float | None, high: float | None) -> str:
    middle, interval = estimate_texts(value, low, high)
    return f"{middle} ({interval})" if interval and low != high else middle


def _rounded(number: float, decimals: int) -> str:
    """A small number gets up to two more decimals towards its second digit, and a large one keeps three digits."""
    magnitude = math.floor(math.log10(abs(number))) if number else 1
    decimals = max(decimals, min(1 - magnitude, decimals + 2), min(2 - magnitude, 0))
    rounded = round(number, decimals)
    return localised(f"{rounded:.{max(decimals, 0)}f}") if rounded else "0"


def _with_exponent(number: float, decimals: int) -> str:
    if not number:
        return "0"
    return localised(f"{number:.{min(max(decimals + math.floor(math.log10(abs(number))), 1), 5)}e}")


def parse_typed_number(text: str) -> float | None:
    """A typed number with a decimal point or comma, or None. Thousands marks are not accepted."""
    text = text.strip().replace("−", "-")
    if not _TYPED_NUMBER.fullmatch(text):
        return None
    value = float(text.replace(",", "."))
    return value if math.isfinite(value) else None


def may_be_thousands(text: str) -> bool:
    return bool(_MAYBE_THOUSANDS.fullmatch(text))


def refuse_thousands(text: str, point: str, field: str | None = None) -> None:
    """Where `point` is the decimal mark, the other one before three digits has two readings."""
    if point not in text and may_be_thousands(text):
        message = _("The mark in “{text}” may be for decimals or thousands. Use “{point}” for decimals, and no other.")
        raise InputError(message.format(text=text, point=point), field=field)


def without_accents(text: str) -> str:
    return "".join(letter for letter in unicodedata.normalize("NFKD", text) if not unicodedata.combining(letter))


def list_briefly(items: Iterable[object], most: int = 8) -> str:
    names = [format_number(item, 6) if isinstance(item, float) else str(item) for item in items]
    separator = "; " if decimal_mark() == "," and any("," in name for name in names) else ", "
    if len(names) <= most:
        return separator.join(names)
    return _("{first} and {count} more").format(first=separator.join(names[:most]), count=len(names) - most)


def years_text(years: Iterable[float]) -> str:
    """Rising years, with three or more in a row given by their ends."""
    parts: list[object] = []
    for _offset, numbered in groupby(enumerate(map(int, years)), lambda pair: pair[1] - pair[0]):
        run = [year for _place, year in numbered]
        parts += [f"{run[0]}–{run[-1]}"] if len(run) > 2 else run
    return list_briefly(parts, 20)
