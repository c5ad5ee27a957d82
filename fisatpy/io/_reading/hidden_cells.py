"""Where a workbook shows its user something other than what its cells hold: merged, hidden and failed cells."""

from collections.abc import Collection
from dataclasses import replace

import numpy as np

from fisatpy._base import Notice, _, list_briefly, ngettext

from .addresses import address, column_letter
from .numbers import rough_number
from .sheet import Cells, Failed, Indices, Sheet
from .table import Table

_SHARE_EXPLAINED = 0.6


def refuse_uncountable(cells: Cells) -> None:
    """Counts that could be read, but only as a wrong number."""
    failed = cells.spread([isinstance(value, Failed) for value in cells.values], bool)
    cells.refuse(failed, _("Cell {address} holds “{text}”, which is an error and not a zero. Correct or clear it."))
    refuse_merged(cells)


def refuse_added_twice(sheet: Sheet, column: int, rows: Indices) -> None:
    """Before a column is added up. A merged number may stand for the one row of its own that is read."""
    sources = sheet.merged_from(column, rows)
    refuse_merged(replace(sheet.column(column, rows), merged=np.append(sources[1:] == sources[:-1], False)))


def refuse_merged(cells: Cells) -> None:
    if cells.merged is not None:
        message = _(
            "The number “{text}” in {address} is merged over several cells, and cannot count for each of them. "
            "Unmerge it, and give each cell its own number."
        )
        cells.refuse(cells.merged & cells.spread([bool(rough_number(value)) for value in cells.values], bool), message)


def gives_sample_sizes(table: Table, column: int) -> bool:
    """Whether the numbers, merged or standing over blanks, are those of the rows that they head."""
    sheet, rows = table.sheet, table.below
    if len(rows) < 2 or sheet.filled(column, rows).all():
        return False
    for length in table.candidates("length")[:1]:
        lengths = sheet.column(length, rows)
        rows = rows[lengths.spread([rough_number(value) is not None for value in lengths.values], bool)]
    heads = np.flatnonzero(sheet.filled(column, rows))
    if not len(heads) or heads[0] or len(heads) == len(rows):
        return False
    cells = sheet.column(column, rows[heads])
    sizes = cells.spread([rough_number(value) for value in cells.values])
    # Totals, or a sample that was miscounted, do not make the others counts of single lengths.
    return bool(sizes[(sizes == np.diff(heads, append=len(rows))) & (sizes > 1)].sum() > _SHARE_EXPLAINED * len(rows))


def unseen_notices(sheet: Sheet, rows: Indices, columns: Collection[int]) -> list[Notice]:
    """About the `rows` and `columns` that were read."""
    notices = list(sheet.notices)
    if len(hidden := np.intersect1d(rows, sheet.hidden_rows) if len(sheet.hidden_rows) else ()):
        message = ngettext(
            "{count} row is hidden in the sheet, as by a filter ({rows}), but was read like the others.",
            "{count} rows are hidden in the sheet, as by a filter ({rows}), but were read like the others.",
            len(hidden),
        )
        numbers = list_briefly(str(row + 1) for row in hidden)
        advice = _("To leave hidden rows out, copy the visible cells and paste them here.")
        notices.append(Notice("hidden-rows", message.format(count=len(hidden), rows=numbers), advice=advice))
    if letters := [column_letter(column) for column in sheet.hidden_columns.tolist() if column in columns]:
        message = _("Columns that are hidden in the sheet were read like the others: {columns}.")
        notices.append(Notice("hidden-columns", message.format(columns=list_briefly(letters))))
    read = set(rows.tolist()) if sheet.valueless else set()
    if cells := [address(row, column) for row, column in sheet.valueless if column in columns and row in read]:
        message = _("These cells were read as blank, but may hold formulas saved without their value: {cells}.")
        advice = _("If so, open the file in Excel or LibreOffice, recalculate it and save it again.")
        notices.append(Notice("errors-unchecked", message.format(cells=list_briefly(cells)), advice=advice))
    return notices
