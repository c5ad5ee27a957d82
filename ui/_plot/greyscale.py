"""Series that differ only in colour get dashes and symbols of their own."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from fisatpy.report._internal import Figure, Line, Mark, Points

_DASHES = ("solid", "dashed", "dotted")
_SYMBOLS = ("dot", "ring", "diamond", "cross")


def told_apart(figures: Sequence[Figure]) -> list[Figure]:
    """A series looks the same in every figure, since often only one of them has the legend."""
    marks = [mark for figure in figures for mark in figure.marks]
    # Those in the legend choose first, so that faint background marks do not take the plain styles.
    marks.sort(key=lambda mark: not mark.label)
    dashes = _spread([(mark.colour, mark.dash) for mark in marks if isinstance(mark, Line)], _DASHES)
    points = [mark for mark in marks if isinstance(mark, Points) and mark.symbol in _SYMBOLS]
    symbols = _spread([(mark.colour, mark.symbol) for mark in points], _SYMBOLS)

    def restyled(mark: Mark) -> Mark:
        if isinstance(mark, Line):
            return replace(mark, dash=dashes[mark.colour, mark.dash])
        if isinstance(mark, Points):
            return replace(mark, symbol=symbols.get((mark.colour, mark.symbol), mark.symbol))
        return mark

    return [replace(figure, marks=[restyled(mark) for mark in figure.marks]) for figure in figures]


def _spread(series: Sequence[tuple[str, str]], styles: Sequence[str]) -> dict[tuple[str, str], Any]:
    """Each colour and style gets the least used style that its colour does not have yet, by preference its own."""
    chosen: dict[tuple[str, str], str] = {}
    for colour, style in dict.fromkeys(series):
        uses = Counter(chosen.values())
        free = [each for each in (style, *styles) if each not in (s for key, s in chosen.items() if key[0] == colour)]
        chosen[colour, style] = (
            style if colour in ("pale", "white") and style in free else min(free, key=uses.__getitem__)
        )
    return chosen
