"""Names that Excel accepts for a sheet, and that still say what it holds."""

import re
from collections.abc import Iterable
from itertools import count

from fisatpy._base import _

_LONGEST = 31
_SHORTEST_ABBREVIATION = 4
_FORBIDDEN = re.compile(r"[\[\]:*?/\\\x00-\x1f\ud800-\udfff\ufffe\uffff]")
_RESERVED = ("history", "histórico")  # for Excel's own record of changes


def sheet_name(title: str, taken: Iterable[str], number: int | None = None, subject: str = "") -> str:
    """With a `number`, the name starts with it, and then with as much of the subject as there is room for.

    Of a subject such as "hake, females", the group says more than the stock's name.
    """
    used = {*_RESERVED, *(name.casefold() for name in taken)}
    words, about = _words(title) or [_("Sheet")], _words(subject)
    telling = _words(subject.rpartition(", ")[2])[:1]
    starts = [[]] if number is None else [[str(number), *part] for part in (about, telling, [])]
    ends = ([f"({copy})"] if copy > 1 else [] for copy in count(1))
    return next(name for end in ends if (name := _fitted(starts, words, end)).casefold() not in used)


def _words(text: str) -> list[str]:
    """An apostrophe may stand inside a name, but at neither end."""
    return [word for found in _FORBIDDEN.sub(" ", text).split() if (word := found.strip("'"))]


def _fitted(starts: list[list[str]], words: list[str], end: list[str]) -> str:
    for start in starts:
        if _fits(name := " ".join([*start, *words, *end])):
            return name
    words = list(words)
    while not _fits(name := " ".join([*starts[-1], *words, *end])):
        longest = max(range(len(words)), key=lambda place: len(words[place]))
        if len(stem := words[longest].removesuffix(".")) > _SHORTEST_ABBREVIATION:
            words[longest] = stem[: min(len(stem) - 1, _LONGEST)] + "."
        else:
            words.pop()
    return name


def _fits(name: str) -> bool:
    return len(name.encode("utf-16-le")) <= 2 * _LONGEST
