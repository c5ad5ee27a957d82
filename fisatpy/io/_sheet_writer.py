"""One sheet of a workbook: its cells, their styles and the widths of its columns."""

import math
from collections.abc import Iterable, Sequence
from datetime import date
from numbers import Real
from typing import Any

import numpy as np

from fisatpy.report import Column, Table
from fisatpy.report._internal import SIGNS, TINTS, Block, Light, light_of

from ._sheet_names import sheet_name
from ._summary_sheet import write_summary
from ._xml_text import xml_text

_NARROWEST, _WIDEST = 10, 45
MOST_ROWS, MOST_COLUMNS = 1_048_000, 16_384


class SheetWriter:
    def __init__(self, book: Any, title: str, tables: Sequence[Table], *, frozen: bool = False) -> None:
        from openpyxl.styles import Font, PatternFill
        from openpyxl.utils import get_column_letter

        self._sheet = book.create_sheet(sheet_name(title, book.sheetnames))
        self._fonts = {
            "title": Font(bold=True, size=14),
            "heading": Font(bold=True, size=12),
            "header": Font(bold=True),
            "notice": Font(italic=True, color="9C5700"),
            "link": Font(underline="single", color="0563C1"),
        }
        self._header_fill = PatternFill("solid", fgColor="DDEBF7")
        if frozen:
            self._sheet.freeze_panes = "B2"
        widths: dict[int, int] = {}
        for table in tables:
            for number, column in enumerate(table.columns, 1):
                widths[number] = max(widths.get(number, 0), _width(column))
        for number, width in widths.items():
            self._sheet.column_dimensions[get_column_letter(number)].width = width

    def add_table(self, table: Table) -> None:
        self.add([column.header for column in table.columns], "header")
        lit = [(place, column) for place, column in enumerate(table.columns) if column.lights]
        for number, row in enumerate(table.rows()):
            for place, column in lit:
                if row[place] is not None and (light := light_of(column, number)):
                    row[place] = self._lit(row[place], light)
            self.add(row)

    def add_summary(self, blocks: Sequence[Block]) -> None:
        write_summary(self._sheet, blocks, lambda text: self._cell(text, ""))

    def add(self, row: Iterable[Any], style: str = "") -> None:
        self._sheet.append([self._cell(value, style) for value in row])

    def link(self, target: str) -> Any:
        from openpyxl.utils import quote_sheetname
        from openpyxl.worksheet.hyperlink import Hyperlink

        cell = self._cell(target, "link")
        cell.hyperlink = Hyperlink("", location=f"{quote_sheetname(target)}!A1")
        return cell

    def _lit(self, value: float | str, light: Light) -> Any:
        """A number's sign is in its format, so that the cell stays a number."""
        from openpyxl.cell import WriteOnlyCell
        from openpyxl.styles import PatternFill

        if isinstance(value, str):
            cell = self._cell(f"{value} {SIGNS[light]}", "")
        else:
            cell = WriteOnlyCell(self._sheet, repr(value))
            cell.data_type, cell.number_format = "n", f'0.00" {SIGNS[light]}"'
        cell.fill = PatternFill("solid", fgColor=TINTS[light])
        return cell

    def _cell(self, value: Any, style: str) -> Any:
        from openpyxl.cell import WriteOnlyCell

        if isinstance(value, date):
            # Excel has no dates before 1900.
            return value if value.year >= 1900 else value.isoformat()
        if isinstance(value, float) and float(f"{value:.6g}") != value:
            cell = WriteOnlyCell(self._sheet, repr(value))  # openpyxl writes 16 digits, and some need 17
            cell.data_type = "n"
            if math.isfinite(value) and not value.is_integer():
                cell.number_format = _number_format(value)
            return cell
        if not isinstance(value, str):
            return value
        cell = WriteOnlyCell(self._sheet, xml_text(value))
        cell.data_type = "s"  # or text that starts with "=" would become a formula
        if value.startswith(("=", "+", "-", "@")):
            cell.quotePrefix = True
        if style:
            cell.font = self._fonts[style]
        if style == "header":
            cell.fill = self._header_fill
        return cell


def _number_format(value: float) -> str:
    """Shows about four digits of a long fraction; the cell keeps them all."""
    magnitude = math.floor(math.log10(abs(value)))
    return "0.000E+00" if magnitude < -4 else "0." + "0" * max(3 - magnitude, 2)


def _width(column: Column) -> int:
    """In characters. Text that is too long is only cut short, but Excel shows a number that does not fit as ###."""
    if isinstance(column.values, np.ndarray) and column.values.dtype.kind in "iuf":
        numbers, texts = column.values.astype(float), []
    else:
        numbers = np.array([cell for cell in column.values if isinstance(cell, Real)], float)
        texts = [cell for cell in column.values if isinstance(cell, str)]
    numbers = numbers[np.isfinite(numbers)]
    shown = [f"{numbers.min():.2f}", f"{numbers.max():.2f}"] if len(numbers) else []
    return min(max(_NARROWEST, *map(len, (column.header, *texts, *shown))) + 2, _WIDEST)
