"""Classes such as 4-6, which Excel turns into dates as they are typed."""

from collections.abc import Sequence
from datetime import date
from itertools import pairwise

from .classes import parse_limits
from .dates import parse_date
from .sheet import Cell

_MOST_CLASSES = 500
_FEWEST_ALONE = 3


def _ranges_behind(cell: Cell) -> set[tuple[int, int]]:
    """4-6 becomes 4 June or 6 April, and 12-14 becomes 14 December or December 2014."""
    if isinstance(cell, float) or parse_limits(cell) or not (parts := parse_date(cell)) or not parts.month:
        return set()
    if parts.guess not in ("", "century") and not isinstance(cell, date):
        return set()
    pairs = {(parts.day, parts.month), (parts.month, parts.day)} if parts.day else set()
    if parts.year and 1 in (parts.day or 1, parts.month if parts.swappable else 0):
        pairs |= {(number, parts.year % 100) for number in (parts.month, parts.day or 0)}
    return {(low, high) for low, high in pairs if 0 < low < high}


def restored_classes(cells: Sequence[Cell], *, expected: bool) -> dict[int, str]:
    """The class behind each date, by its place in `cells`, if they all fit the classes that are still whole.

    Where none is whole, the dates must follow on as classes, in a place where classes are `expected`.
    """
    if len(cells) > _MOST_CLASSES:
        return {}
    whole = [(each.low, each.high) for cell in cells if (each := parse_limits(cell)) and each.low and each.high]
    if not whole and not expected:
        return {}
    dated = {place: ranges for place, cell in enumerate(cells) if (ranges := _ranges_behind(cell))}
    if len(dated) < (1 if whole else _FEWEST_ALONE):
        return {}
    fitting = []
    examples: list[tuple[float, float]] = whole[:1] or [*dated[min(dated)]]
    for span in {high - low for low, high in examples}:
        chosen = {place: [pair for pair in ranges if pair[1] - pair[0] == span] for place, ranges in dated.items()}
        if all(len(pairs) == 1 for pairs in chosen.values()):
            lows = sorted([pairs[0][0] for pairs in chosen.values()] + [low for low, _high in whole])
            steps = [after - before for before, after in pairwise(lows)]
            if min(steps) in (span, span + 1) and not any(step % min(steps) for step in steps):
                fitting.append({place: f"{pairs[0][0]}-{pairs[0][1]}" for place, pairs in chosen.items()})
    return fitting[0] if len(fitting) == 1 else {}
