"""The rows of an .xlsx sheet. `any_rows` reads any valid XML; `plain_rows` is a quick way to the same rows."""

import re
from collections.abc import Callable, Iterator
from functools import cache
from itertools import repeat
from typing import IO, Any
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

import numpy as np

from .._limits import MOST_WORKBOOK_CELLS, check_sheet_size
from .._sheet import Cell, column_index
from ._extras import Extras
from ._xlsx_cells import CellReader, is_true, namespace

_BLOCK = 1 << 18
_MOST_UNCUT = 1 << 24
_MOST_REMEMBERED = 100_000
_ROWS_BETWEEN_REPORTS = 500
_ADDRESS = re.compile(r"\$?([A-Za-z]{1,3})\$?(\d+)")
_ROWS_START = re.compile(rb"<((?:\w+:)?)sheetData>")
_OTHER_ENCODING = re.compile(rb"""encoding\s*=\s*["'](?!utf-?8)""", re.IGNORECASE)
_column = cache(column_index)


class NotPlain(Exception):
    """The XML is not spelt as `plain_rows` expects."""


def any_rows(stream: IO[bytes], cells: CellReader, extras: Extras, report: Callable[[], None]) -> Iterator[list[Cell]]:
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
    _note_layout(element, extras)
    return (rows.pop(row, []) for row in range(height))


def plain_rows(stream: IO[bytes], cells: CellReader, extras: Extras) -> Iterator[list[Cell]]:
    """For sheets whose rows and cells all start with their address, as Excel, LibreOffice and most others write them.

    The text is cut at the addresses. What is left of a cell mostly recurs, so each spelling is parsed only once.
    """
    start = stream.read(_BLOCK)
    if not (opening := _ROWS_START.search(start)) or _OTHER_ENCODING.search(start[:200]) or b"<!" in start:
        raise NotPlain
    head, rest, prefix = start[: opening.end()].lstrip(), start[opening.end() :], opening[1]
    row_end, rows_end = b"</%srow>" % prefix, b"</%ssheetData>" % prefix
    blocks = _Blocks(head.decode(), prefix.decode(), cells, extras)
    while (end := rest.find(rows_end)) < 0:
        whole, cut, rest = rest.rpartition(row_end)
        yield from blocks.rows((whole + cut).decode())
        if not (more := stream.read(_BLOCK)) or len(rest) > _MOST_UNCUT:
            raise NotPlain
        rest += more
    yield from blocks.rows(rest[:end].decode())
    _note_layout(_parsed(head + rest[end:] + stream.read()), extras)


class _Blocks:
    """Turns runs of whole rows into values. Whatever the cutting does not foresee fails as XML, or in `_elements`."""

    def __init__(self, head: str, prefix: str, cells: CellReader, extras: Extras) -> None:
        self._prefix, self._cells, self._extras = prefix, cells, extras
        self._tail = f"</{prefix}sheetData></{prefix}worksheet>"
        root = _parsed(head + self._tail)
        self._space = namespace(root)
        self._head = head[: head.index(">", head.index(f"<{prefix}worksheet")) + 1] + f"<{prefix}sheetData>"
        self._cell_start = re.compile(f'<{prefix}c r="([A-Z]{{1,3}})[0-9]+"')
        self._row_start = re.compile(f'<{prefix}row r="([0-9]+)"([^>]*)>')
        self._values: dict[str, Cell] = {}
        self._hidden: dict[str, bool] = {}
        self._last_row, self._height, self._width = -1, 0, 0

    def rows(self, text: str) -> Iterator[list[Cell]]:
        parts = self._row_start.split(text.replace(f"</{self._prefix}row>", ""))
        if parts[0].strip() or ("!" in text and "<!" in text):
            raise NotPlain
        if len(parts) == 1:
            return
        numbers = self._row_numbers(parts[1::3], parts[2::3])
        sizes = [row.count(f'<{self._prefix}c r="') for row in parts[3::3]]
        pieces = self._cell_start.split("".join(parts[3::3]))
        if pieces[0].strip() or len(pieces) != 2 * sum(sizes) + 1:
            raise NotPlain
        values = self._cell_values(pieces[2::2])
        filled = values != ""
        if not filled.any():
            return
        rows = np.repeat(np.arange(len(numbers)), sizes)[filled]
        columns = np.fromiter(map(_column, pieces[1::2]), np.intp, len(values))[filled]
        numbers = numbers[: rows[-1] + 1]
        self._width = max(self._width, int(columns.max()) + 1)
        check_sheet_size(numbers[-1] + 1, self._width, most_cells=MOST_WORKBOOK_CELLS)
        grid = np.full((len(numbers), self._width), "", object)
        grid[rows, columns] = values[filled]
        for number, row in zip(numbers, grid.tolist(), strict=True):
            if number > self._height:
                yield from repeat([], number - self._height)
            self._height = number + 1
            yield row

    def _row_numbers(self, addresses: list[str], spellings: list[str]) -> list[int]:
        numbers = [int(address) - 1 for address in addresses]
        if (np.diff(numbers, prepend=self._last_row) <= 0).any():
            raise NotPlain
        self._last_row = numbers[-1]
        if new := list(set(spellings).difference(self._hidden)):
            rows = self._elements("row", [spelling.removesuffix("/") + "/>" for spelling in new])
            self._hidden.update(zip(new, (is_true(row.get("hidden")) for row in rows), strict=True))
        self._extras.hidden_rows += (
            n for n, spelling in zip(numbers, spellings, strict=True) if self._hidden[spelling]
        )
        return numbers

    def _cell_values(self, spellings: list[str]) -> np.ndarray[Any, np.dtype[np.object_]]:
        known = self._values
        if len(known) > _MOST_REMEMBERED:
            known.clear()
        if new := list(set(spellings).difference(known)):
            known.update(zip(new, map(self._cells.value, self._elements("c", new), repeat(self._space)), strict=True))
        return np.fromiter(map(known.__getitem__, spellings), object, len(spellings))

    def _elements(self, tag: str, spellings: list[str]) -> list[Element]:
        start = f"<{self._prefix}{tag}"
        elements = list(_parsed(self._head + start + start.join(spellings) + self._tail)[0])
        if len(elements) != len(spellings):
            raise NotPlain
        return elements


def _parsed(text: str | bytes) -> Element:
    try:
        return ElementTree.fromstring(text)
    except ElementTree.ParseError:
        raise NotPlain from None


def _place(address: str) -> tuple[int, int]:
    if not (match := _ADDRESS.fullmatch(address.strip())):
        raise ValueError(address)
    return int(match[2]) - 1, _column(match[1])


def _note_layout(sheet: Element, extras: Extras) -> None:
    for merged in sheet.iterfind("{*}mergeCells/{*}mergeCell"):
        if len(corners := _ADDRESS.findall(merged.get("ref", ""))) == 2:
            (left, top), (right, bottom) = corners
            extras.merged.append((int(top) - 1, _column(left), int(bottom) - 1, _column(right)))
    for columns in sheet.iterfind("{*}cols/{*}col"):
        if is_true(columns.get("hidden")):
            extras.hide_columns(int(columns.get("min", 1)) - 1, int(columns.get("max", 0)) - 1)
