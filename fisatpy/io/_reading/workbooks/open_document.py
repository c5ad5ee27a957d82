"""Spreadsheets in .ods, as LibreOffice and Excel each write them: calamine gives the values, and the XML the rest."""

import re
from collections import defaultdict
from itertools import product
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from fisatpy._base import Progress
from fisatpy.io._reading.limits import MOST_COLUMNS, MOST_WORKBOOK_CELLS, check_sheet_size
from fisatpy.io._reading.sheet import Sheet

from .extras import Extras, calamine_sheet, open_with_calamine, visible_sheets
from .package import Package

_TABLE, _OFFICE, _TEXT, _STYLE, _NUMBER = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}"
    for name in ("table", "office", "text", "style", "datastyle")
)
_LIBREOFFICE_TYPE = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}value-type"
_VALUES = tuple(f"{_OFFICE}{kind}value" for kind in ("", "string-", "date-", "time-", "boolean-"))
_ERROR = re.compile(r"#[A-ZÀ-Ü¡¿/.0]{3,12}[!?]?|Err[a-z]*: ?\d+")
_LAST_ROW = 1 << 20


class OpenDocument:
    def __init__(self, package: Package) -> None:
        # Before calamine, which allots memory for every sheet's whole rectangle as it opens the file.
        self._extras = _Scan(package).extras
        self._book = open_with_calamine(package)
        self.visible = visible_sheets(self._book)

    def load(self, name: str, progress: Progress) -> Sheet:
        return calamine_sheet(self._book, name, self._extras[name], progress)


class _Scan:
    def __init__(self, package: Package) -> None:
        self.extras: dict[str, Extras] = defaultdict(Extras)
        self._month_styles: set[str | None] = set()
        for element in package.xml("styles.xml").iter() if package.has("styles.xml") else ():
            self._note_style(element)
        self._start_table("")
        with package.open("content.xml") as stream:
            for event, element in ElementTree.iterparse(stream, ("start", "end")):
                if event == "start":
                    if element.tag == f"{_TABLE}table":
                        self._start_table(element.get(f"{_TABLE}name", ""))
                elif element.tag == f"{_TABLE}table-row":
                    self._add_row(element)
                    element.clear()
                elif element.tag == f"{_TABLE}table-column":
                    self._add_column(element)
                elif not self._row:
                    self._note_style(element)

    def _start_table(self, name: str) -> None:
        self._table = self.extras[name]
        self._row = self._width = 0
        self._column_styles: list[str | None] = []

    def _note_style(self, style: Element) -> None:
        if style.tag == f"{_NUMBER}date-style":
            is_month = style.find(f"{_NUMBER}month") is not None and style.find(f"{_NUMBER}day") is None
        else:
            source = style.get(f"{_STYLE}data-style-name") or style.get(f"{_STYLE}parent-style-name")
            is_month = style.tag == f"{_STYLE}style" and source in self._month_styles
        if is_month:
            self._month_styles.add(style.get(f"{_STYLE}name", ""))

    def _add_column(self, column: Element) -> None:
        first = len(self._column_styles)
        count = min(_count(column, "columns-repeated"), MOST_COLUMNS - first)
        self._column_styles += [column.get(f"{_TABLE}default-cell-style-name")] * count
        if _is_hidden(column):
            self._table.hide_columns(first, first + count - 1)

    def _add_row(self, row: Element) -> None:
        rows = range(self._row, self._row + _count(row, "rows-repeated"))
        columns, self._row = range(0), rows.stop
        for cell in row:
            columns = range(columns.stop, columns.stop + _count(cell, "columns-repeated"))
            height, width = _count(cell, "rows-spanned"), _count(cell, "columns-spanned")
            if height * width > 1:
                self._table.merged.append((rows[0], columns[0], rows[0] + height - 1, columns[0] + width - 1))
            failure = _failure(cell)
            if failure or cell.get(f"{_OFFICE}value-type"):
                self._width = max(self._width, columns.stop)
                check_sheet_size(rows.stop, self._width, most_cells=MOST_WORKBOOK_CELLS)
            if failure or cell.get(f"{_OFFICE}date-value"):
                for number, column in product(rows, columns):
                    if failure:
                        self._table.failed[number][column] = failure
                    elif self._style(cell, column) in self._month_styles:
                        self._table.months[number].append(column)
        if _is_hidden(row):
            self._table.hidden_rows += range(rows.start, min(rows.stop, _LAST_ROW))

    def _style(self, cell: Element, column: int) -> str | None:
        return cell.get(f"{_TABLE}style-name") or next(iter(self._column_styles[column : column + 1]), None)


def _count(element: Element, of: str) -> int:
    return int(element.get(f"{_TABLE}number-{of}", 1))


def _is_hidden(element: Element) -> bool:
    return element.get(f"{_TABLE}visibility", "visible") != "visible"


def _failure(cell: Element) -> str | None:
    """The text of an error, or a formula that has no value."""
    marked = "error" in (cell.get(_LIBREOFFICE_TYPE), cell.get(f"{_OFFICE}value-type"))
    formula = cell.get(f"{_TABLE}formula")
    if not marked and formula is None:
        return None
    paragraph = cell.find(f"{_TEXT}p")
    shown = "" if paragraph is None else "".join(paragraph.itertext())
    if marked or _ERROR.fullmatch(shown):  # OpenOffice marks none, and gives it the value 0
        return shown or cell.get(f"{_OFFICE}string-value") or "#VALUE!"
    has_value = paragraph is not None or any(name in cell.attrib for name in _VALUES)
    return None if has_value else "=" + (formula or "").partition("=")[2]
