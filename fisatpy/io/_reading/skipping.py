"""Rows that the user asks to skip, or that the file itself switches off."""

import re
from collections.abc import Mapping

import numpy as np

from fisatpy._base import _, ngettext

from .errors import Question, ReadError
from .job import Job
from .left_out import rows_text
from .options import UNREADABLE
from .sheet import Cell, Flags, Indices, display
from .vocabulary import is_missing

_ERROR_VALUE = re.compile(r"#[A-ZÀ-Ú][A-ZÀ-Ú/0_ ]*[!?]?|#+")
_END_MARK = "-9999"


def _entries(option: str | None) -> list[str]:
    return re.sub(r"\s*[-–]\s*", "-", re.sub("[,;]", " ", option or "")).split()


def skips_unreadable(option: str | None) -> bool:
    return UNREADABLE in _entries(option)


def listed_rows(option: str | None, rows: Indices) -> Flags:
    listed = np.zeros(len(rows), bool)
    for entry in _entries(option):
        if match := re.fullmatch(r"(\d{1,9})(?:-(\d{1,9}))?", entry):
            first, last = sorted((int(match[1]), int(match[2] or match[1])))
            listed |= (rows >= first - 1) & (rows < last)
        elif entry != UNREADABLE:
            message = _("“{text}” is not a row. Write the rows to skip like 7, 12-15.")
            raise ReadError(message.format(text=entry), field="skip_rows")
    return listed


def _is_comment(cell: Cell) -> bool:
    return isinstance(cell, str) and cell.startswith("#") and not is_missing(cell) and not _ERROR_VALUE.fullmatch(cell)


def skip_switched_off(job: Job, key: int) -> None:
    """As in Stock Synthesis, # or a minus before the year switches a row off, and the year -9999 ends the table."""
    table, first = job.table, job.table.used[0]
    if first != key and table.roles[first] not in ("year", "date"):
        return  # #12 may be an animal's number
    cells = job.sheet.column(first, job.rows)
    off = cells.spread(list(map(_is_comment, cells.values)), bool)
    if table.roles[first] == "year":
        texts = list(map(display, cells.values))
        off |= cells.spread([bool(re.fullmatch(r"-(19|20)\d\d", text)) for text in texts], bool)
        ends = np.flatnonzero(cells.spread([text == _END_MARK for text in texts], bool))
        if len(ends) and table.is_for_stock_synthesis:
            off[ends[0] :] = True
    for column in table.candidates("fleet") if table.is_for_stock_synthesis else ():
        fleets = job.sheet.column(column, job.rows)
        off |= fleets.spread([display(value).startswith("-") for value in fleets.values], bool)
    if not off.all():
        job.skip(off, _("The file switches them off, with # or a negative year or fleet."))


def skip_unreadable(job: Job, faults: Mapping[str, tuple[int, ...]]) -> None:
    for reason, rows in faults.items():
        job.skip(np.isin(job.rows, rows), reason)


def can_skip(error: ReadError, rows: Indices) -> bool:
    """A fault in most of `rows`, those of the table, is one of the whole column."""
    few = 0 < 2 * len(error.rows) < len(rows) + 1
    return few and not isinstance(error, Question) and not error.field and bool(np.isin(error.rows, rows).all())


def offer_skipping(error: ReadError, cost: str) -> None:
    offer = ngettext(
        "Set skip_rows to unreadable to go on without row {rows}.",
        "Set skip_rows to unreadable to go on without these {count} rows: {rows}.",
        len(error.rows),
    )
    error.reword(f"{error} {offer.format(count=len(error.rows), rows=rows_text(error.rows, 20))} {cost}".strip())
    error.can_skip, error.skip_cost = True, cost
