"""What a sheet says besides its values, and calamine's values joined with it."""

import io
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from datetime import date
from itertools import chain, islice, repeat
from typing import TYPE_CHECKING, Any

import numpy as np

from fisatpy._base import Progress
from fisatpy.io._reading.limits import MOST_COLUMNS
from fisatpy.io._reading.sheet import Failed, Month, Sheet

from .package import Package

if TYPE_CHECKING:
    from python_calamine import CalamineWorkbook

ERROR_TEXTS = {0: "#NULL!", 7: "#DIV/0!", 15: "#VALUE!", 23: "#REF!", 29: "#NAME?", 36: "#NUM!", 42: "#N/A"}


@dataclass
class Extras:
    """`failed` and `months` are by row, then column. calamine gives a blank for the one and a day for the other."""

    failed: dict[int, dict[int, str]] = field(default_factory=lambda: defaultdict(dict))
    months: dict[int, list[int]] = field(default_factory=lambda: defaultdict(list))
    merged: list[tuple[int, int, int, int]] = field(default_factory=list)
    hidden_rows: list[int] = field(default_factory=list)
    hidden_columns: list[int] = field(default_factory=list)

    def hide_columns(self, first: int, last: int) -> None:
        self.hidden_columns += range(first, min(last + 1, MOST_COLUMNS))

    def laid_over(self, rows: Iterable[list[Any]]) -> Iterator[list[Any]]:
        rows = iter(rows)
        as_far_as_errors = islice(chain(rows, map(list, repeat(()))), max(self.failed, default=-1) + 1)
        for number, row in enumerate(chain(as_far_as_errors, rows)):
            for column, text in self.failed.get(number, {}).items():
                row += [""] * (column + 1 - len(row))
                row[column] = Failed(text)
            for column in self.months.get(number, ()):
                if column < len(row) and isinstance(day := row[column], date) and day.day == 1:
                    row[column] = Month(day.year, day.month, 1)
            yield row

    def put_on(self, sheet: Sheet) -> Sheet:
        inside = (span for span in self.merged if span[0] < sheet.rows and span[1] < sheet.columns)
        sheet.merged = [span for span in inside if span[:2] != span[2:]]
        sheet.hidden_rows = np.unique(np.array(self.hidden_rows, np.intp))
        sheet.hidden_columns = np.unique(np.array(self.hidden_columns, np.intp))
        return sheet


def open_with_calamine(content: bytes | Package) -> "CalamineWorkbook":
    from python_calamine import CalamineError, CalamineWorkbook

    if isinstance(content, bytes):
        return CalamineWorkbook.from_filelike(io.BytesIO(content))
    try:
        return open_with_calamine(content.content)
    except CalamineError:  # it is stricter about zip archives than any spreadsheet program
        return open_with_calamine(content.repacked())


def visible_sheets(book: "CalamineWorkbook") -> dict[str, bool]:
    from python_calamine import SheetTypeEnum, SheetVisibleEnum

    sheets = (sheet for sheet in book.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet)
    return {sheet.name: sheet.visible == SheetVisibleEnum.Visible for sheet in sheets}


def calamine_sheet(book: "CalamineWorkbook", name: str, extras: Extras, progress: Progress) -> Sheet:
    found = book.get_sheet_by_name(name)
    height, width = (found.end[0] + 1, found.end[1] + 1) if found.end else (1, 0)
    rows = (row if len(row) == width else [""] * (width - len(row)) + row for row in found.iter_rows()) if width else ()
    extras.merged = extras.merged or [(*first, *last) for first, last in found.merged_cell_ranges or ()]
    sheet = Sheet(name, extras.laid_over(rows), on_rows=lambda done: progress(min(0.5 + 0.5 * done / height, 1)))
    return extras.put_on(sheet)
