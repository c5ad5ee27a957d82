"""Cells that a reading does not use, each with its reason."""

from collections.abc import Iterable
from dataclasses import dataclass, field

import numpy as np

from fisatpy._base import Notice, _, list_briefly

from .addresses import Region
from .sheet import Indices

_MOST_RUNS = 500
_MOST_NAMED = 30


@dataclass(frozen=True)
class LeftOut(Region):
    """With `rows`, only those rows of the rectangle. `name` is given where no other notice tells of these cells."""

    reason: str = ""
    name: str = ""
    rows: Indices | None = field(default=None, compare=False, repr=False)


def region_covers(region: Region, row: int, column: int) -> bool:
    if not (region.top <= row <= region.bottom and region.left <= column <= region.right):
        return False
    rows = region.rows if isinstance(region, LeftOut) else None
    return rows is None or bool(rows[np.searchsorted(rows, row)] == row)


def runs_of(rows: Indices) -> tuple[Indices, Indices]:
    """The first and the last of each run of rising rows."""
    breaks = np.diff(rows) > 1
    return rows[np.append(True, breaks)], rows[np.append(breaks, True)]


def rows_left_out(rows: Indices, left: int, right: int, reason: str) -> list[LeftOut]:
    if not len(rows):
        return []
    rows = np.sort(rows)
    tops, bottoms = runs_of(rows)
    if len(tops) > _MOST_RUNS:
        return [LeftOut("ignored", int(rows[0]), left, int(rows[-1]), right, reason, rows=rows)]
    return [LeftOut("ignored", int(a), left, int(b), right, reason) for a, b in zip(tops, bottoms, strict=True)]


def rows_text(rows: Iterable[int], most: int = 8) -> str:
    """Rows counted from 0, as a spreadsheet numbers them."""
    tops, bottoms = runs_of(np.unique(np.fromiter(rows, np.intp)) + 1)
    runs = zip(tops[:most].tolist(), bottoms.tolist(), strict=False)
    texts = (str(a) if a == b else f"{a}, {b}" if b == a + 1 else f"{a}-{b}" for a, b in runs)
    return ", ".join(texts) + ("…" if len(tops) > most else "")


def left_out_notices(regions: Iterable[Region]) -> tuple[Notice, ...]:
    names = [region.name for region in regions if isinstance(region, LeftOut) and region.name]
    message = _("Not read as data: {names}.").format(names=list_briefly(names, _MOST_NAMED))
    return (Notice("left-out", message),) if names else ()
