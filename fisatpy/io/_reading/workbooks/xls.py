"""Workbooks of Excel 2003 and before. xlrd tells errors from blanks; calamine opens some files that xlrd cannot."""

import io
from collections.abc import Iterator
from typing import Any

from fisatpy._base import Notice, Progress, _
from fisatpy.io._reading.sheet import Cell, Failed, Sheet

from .extras import ERROR_TEXTS, Extras, calamine_sheet, open_with_calamine, visible_sheets
from .number_formats import formatted, shown_as


class Xls:
    def __init__(self, content: bytes) -> None:
        import xlrd

        try:
            self._book = xlrd.open_workbook(
                file_contents=content,
                formatting_info=True,
                ragged_rows=True,
                ignore_workbook_corruption=True,  # what it objects to is a habit of several exporters
                logfile=io.StringIO(),
            )
        except Exception:
            self._book, self._fallback = None, open_with_calamine(content)
            self.visible = visible_sheets(self._fallback)
        else:
            self.visible = {sheet.name: not sheet.visibility for sheet in self._book.sheets()}

    def load(self, name: str, progress: Progress) -> Sheet:
        if self._book is None:
            sheet = calamine_sheet(self._fallback, name, Extras(), progress)
            message = _(
                "Errors such as #REF! and hidden rows cannot be told in this unusual .xls file, and an error would "
                "be read as a blank."
            )
            sheet.notices = (Notice("errors-unchecked", message, advice=_("Save it as .xlsx to have it checked.")),)
            return sheet
        found = self._book.sheet_by_name(name)
        extras = Extras(
            merged=[(top, left, below - 1, beyond - 1) for top, below, left, beyond in found.merged_cells],
            hidden_rows=[row for row, facts in found.rowinfo_map.items() if facts.hidden],
            hidden_columns=[column for column, facts in found.colinfo_map.items() if facts.hidden],
        )
        sheet = extras.put_on(Sheet(name, _rows(found), on_rows=lambda done: progress(done / found.nrows)))
        sheet.valueless = _empty_texts(found)
        return sheet


def _empty_texts(sheet: Any) -> list[tuple[int, int]]:
    """Programs that do not calculate save a formula's value as an empty text, as Excel does for =""."""
    import xlrd

    return [
        (row, column)
        for row in range(sheet.nrows)
        for column, (kind, value) in enumerate(zip(sheet.row_types(row), sheet.row_values(row), strict=True))
        if kind == xlrd.XL_CELL_TEXT and not value
    ]


def _rows(sheet: Any) -> Iterator[list[Cell]]:
    import xlrd

    book = sheet.book
    codes = {number: form.format_str or "" for number, form in book.format_map.items()}
    styles = {place: shown_as(style.format_key, codes) for place, style in enumerate(book.xf_list)}

    def value(cell: Any) -> Cell:
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return Failed(ERROR_TEXTS.get(cell.value, "#VALUE!"))
        if cell.ctype in (xlrd.XL_CELL_NUMBER, xlrd.XL_CELL_DATE):
            return formatted(float(cell.value), styles.get(cell.xf_index, "number"), from_1904=bool(book.datemode))
        return str(bool(cell.value) if cell.ctype == xlrd.XL_CELL_BOOLEAN else cell.value)

    for row in sheet.get_rows():
        values = list(map(value, row))
        while values and values[-1] == "":  # borders and colours may reach far beyond the table
            values.pop()
        yield values
