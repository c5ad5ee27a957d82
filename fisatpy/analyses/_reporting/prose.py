"""Small pieces of running text."""

from collections.abc import Iterable

from fisatpy._base import _, list_briefly
from fisatpy.analyses._framework import Value
from fisatpy.report._internal import limits_name, value_texts


def capitalised(text: str) -> str:
    return text[:1].upper() + text[1:]


def listed(items: Iterable[str]) -> str:
    """As in "a, b and c"."""
    *others, last = list(items) or [""]
    return _("{others} and {last}").format(others=list_briefly(others, len(others)), last=last) if others else last


def about(names: Iterable[str], text: str) -> str:
    return _("{groups}: {message}").format(groups=capitalised(listed(names)), message=text)


def quoted(name: str) -> str:
    return f"“{name}”"


def quantity(number: str, unit: str) -> str:
    return f"{number}{unit}" if unit in ("", "%") else f"{number}\N{NO-BREAK SPACE}{unit}"


def printed_texts(value: Value) -> tuple[str, str]:
    """The value and its limits. With none to go by it gets three digits, unless those would round it to 1."""
    number, limits = value_texts(value)
    if limits and value.low != value.high:
        return number, limits
    short, _limits = value_texts(value, 3)
    return number if short == "1" else short, ""


def value_phrase(value: Value) -> str:
    """As in "Z = 2.1 /yr (95% interval: 1.5 – 2.9)"."""
    number, limits = printed_texts(value)
    phrase = f"{value.label} {'' if number.startswith('<') else '= '}{quantity(number, value.unit)}"
    return f"{phrase} ({limits_name(value) or _('95% interval').lower()}: {limits})" if limits else phrase
