"""The rows of an .xlsx sheet, however its XML is spelt."""

import re
from collections.abc import Callable, Iterator
from functools import cache
from typing import IO
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from fisatpy.io._reading.addresses import column_index
from fisatpy.io._reading.limits import MOST_WORKBOOK_CELLS, check_sheet_size
from fisatpy.io._reading.sheet import Cell

from .extras import Extras
from .xlsx_cells import CellReader, is_true, namespace

_ROWS_BETWEEN_REPORTS = 500
_ADDRESS = re.compile(r"\$?([A-Za-z]{1,3})\$?(\d+)")

column_number = cache(column_index)


def read_rows(stream: IO[bytes], cells: CellReader, extras: Extras, report: Callable[[], None]) -> Iterator[list[Cell]]:
    """Addresses may be left out, and rows may come in any order."""
    rows: dict[int, list[Cell]] = {}
    row, height, width = -1, 0, 0
    for _event, element in ElementTree.iterparse(stream):
        if (not element.tag.endswith("}row") and element.tag != "row") or (element.text and element.text.strip()):
            continue  # a drawing's anchor has a "row" too, which holds a number
        row, column, space = int(element.get("r", row + 2)) - 1, -1, namespace(element)
        for cell in element.findall(space + "c"):
            row, column = _place(cell.attrib["r"]) if "r" in cell.attrib else (row, column + 1)
            if (value := cells.value(cell, space)) != "":
                values = rows.setdefault(row, [])
                values += [""] * (column + 1 - len(values))
                values[column] = value
                height, width = max(height, row + 1), max(width, column + 1)
        check_sheet_size(height, width, most_cells=MOST_WORKBOOK_CELLS)
        if is_true(element.get("hidden")):
            extras.hidden_rows.append(row)
        element.clear()
        if not row % _ROWS_BETWEEN_REPORTS:
            report()
    note_layout(element, extras)
    return (rows.pop(row, []) for row in range(height))


def _place(address: str) -> tuple[int, int]:
    if not (match := _ADDRESS.fullmatch(address.strip())):
        raise ValueError(address)
    return int(match[2]) - 1, column_number(match[1])


def note_layout(sheet: Element, extras: Extras) -> None:
    for merged in sheet.iterfind("{*}mergeCells/{*}mergeCell"):
        if len(corners := _ADDRESS.findall(merged.get("ref", ""))) == 2:
            (left, top), (right, bottom) = corners
            extras.merged.append((int(top) - 1, column_number(left), int(bottom) - 1, column_number(right)))
    for columns in sheet.iterfind("{*}cols/{*}col"):
        if is_true(columns.get("hidden")):
            extras.hide_columns(int(columns.get("min", 1)) - 1, int(columns.get("max", 0)) - 1)
