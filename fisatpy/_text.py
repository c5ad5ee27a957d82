"""Numbers and lists as people read and type them."""

import math
import re
from collections.abc import Iterable

from ._i18n import _

_TYPED_NUMBER = re.compile(r"[+-]?(\d+[.,]?\d*|[.,]\d+)([eE][+-]?\d+)?")


def format_number(value: float, digits: int = 4) -> str:
    """`digits` significant digits, but never fewer than the whole part has, and no exponent at everyday sizes."""
    if not math.isfinite(value):
        return "" if math.isnan(value) else "∞" if value > 0 else "-∞"
    if value == 0:
        return "0"
    magnitude = math.floor(math.log10(abs(value)))
    if not -5 < magnitude < 15:
        return f"{value:.{digits}g}"
    text = f"{value:.{max(digits - 1 - magnitude, 0)}f}"
    return text.rstrip("0").rstrip(".") if "." in text else text


def parse_typed_number(text: str) -> float | None:
    """A typed number with a decimal point or comma, or None. Thousands marks are not accepted."""
    text = text.strip().replace("−", "-")
    if not _TYPED_NUMBER.fullmatch(text):
        return None
    value = float(text.replace(",", "."))
    return value if math.isfinite(value) else None


def list_briefly(items: Iterable[object], most: int = 8) -> str:
    names = [format_number(item, 6) if isinstance(item, float) else str(item) for item in items]
    if len(names) <= most:
        return ", ".join(names)
    return _("{first} and {count} more").format(first=", ".join(names[:most]), count=len(names) - most)
