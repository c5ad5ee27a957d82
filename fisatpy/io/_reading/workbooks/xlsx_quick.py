"""A quick way through .xlsx sheets whose rows and cells all start with their address, as most programs write them.

The text is cut into cells and rid of the row numbers. What is left mostly recurs, so each spelling is read only once.
Whatever the cutting does not foresee raises `NotPlain`, and the sheet is then read by `read_rows`.
"""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator
from itertools import repeat
from typing import IO
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

import numpy as np
from numpy.typing import NDArray

from fisatpy.io._reading.limits import MOST_COLUMNS, MOST_WORKBOOK_CELLS, check_sheet_size
from fisatpy.io._reading.sheet import Cell, GrowingColumn

from .extras import Extras
from .xlsx_cells import CellReader, is_true, namespace, rich_text, unescaped
from .xlsx_rows import column_number, note_layout

_BLOCK = 1 << 18
_MOST_UNCUT = 1 << 24
_MOST_REMEMBERED = 200_000
_FEW_VALUES = 5000
_OTHER_ENCODING = re.compile(rb"""encoding\s*=\s*["'](?!utf-?8)""", re.IGNORECASE)
_LETTERS = re.compile(r"[A-Z]{1,3}(?=[\s/>])")
# A cell with no formula and no entity; ~ stands for the prefix of the tags.
_BARE_CELL = r'([A-Z]{1,3})(?: s="(\d+)")?(?: t="(\w+)")?>(?:<~v>([^<&]*)</~v>|<~is><~t>([^<&]*)</~t></~is>)</~c>'
_BARE_TEXT = r'<~si><~t(?: xml:space="preserve")?>([^<&]*)</~t></~si>'


class NotPlain(Exception):
    pass


def read_columns(
    stream: IO[bytes], cells: CellReader, extras: Extras, report: Callable[[], None]
) -> list[GrowingColumn]:
    document = _Document(stream, "sheetData", "row")
    reader = _Reader(document.head, document.prefix, cells, extras)
    for block in document.blocks():
        reader.add_rows(block)
        report()
    note_layout(document.rest(), extras)
    return reader.columns


def read_strings(stream: IO[bytes]) -> list[str]:
    """The texts that a workbook's cells share."""
    document = _Document(stream, "sst", "si")
    start, bare = f"<{document.prefix}si", re.compile(_BARE_TEXT.replace("~", document.prefix))
    strings: list[str] = []
    for block in document.blocks():
        if len(texts := bare.findall(block)) == block.count(start) and "_x" not in block:
            strings += texts
        else:
            items = _parsed(f"{document.head}{block}</{document.prefix}sst>")
            strings += (rich_text(item, namespace(item)) for item in items.findall(namespace(items) + "si"))
    return strings


class _Document:
    """XML that is mostly one long list of like items, in an element named `listing`."""

    def __init__(self, stream: IO[bytes], listing: str, item: str) -> None:
        start = stream.read(_BLOCK)
        opening = re.search(rb"<((?:\w+:)?)%s(?:\s[^>]*)?>" % listing.encode(), start)
        if not opening or _OTHER_ENCODING.search(start[:200]) or b"<!" in start:
            raise NotPlain
        self.head, self.prefix = start[: opening.end()].lstrip().decode(), opening[1].decode()
        self._stream, self._unread = stream, start[opening.end() :]
        self._item_end, self._end = f"</{self.prefix}{item}>".encode(), f"</{self.prefix}{listing}>".encode()

    def blocks(self) -> Iterator[str]:
        """Runs of whole items."""
        while True:
            is_last = (end := self._unread.find(self._end)) >= 0
            if not is_last:
                end = 0 if (last := self._unread.rfind(self._item_end)) < 0 else last + len(self._item_end)
            block, self._unread = self._unread[:end], self._unread[end:]
            if b"!" in block and b"<!" in block:  # a comment or CDATA may hold what looks like an item
                raise NotPlain
            yield block.decode()
            if is_last:
                return
            if not (more := self._stream.read(_BLOCK)) or len(self._unread) > _MOST_UNCUT:
                raise NotPlain
            self._unread += more

    def rest(self) -> Element:
        """The document without its items, once they have been read."""
        return _parsed(self.head.encode() + self._unread + self._stream.read())


class _Reader:
    def __init__(self, head: str, prefix: str, cells: CellReader, extras: Extras) -> None:
        self.columns: list[GrowingColumn] = []
        self._prefix, self._cells, self._extras = prefix, cells, extras
        self._head, self._tail = head, f"</{prefix}sheetData></{prefix}worksheet>"
        self._space = namespace(_parsed(head + self._tail))
        self._cell_start, self._row_end = f'<{prefix}c r="', f"</{prefix}row>"
        self._row_start = re.compile(f'<{prefix}row r="([0-9]+)"([^>]*)>')
        self._address = re.compile(f'({self._cell_start}[A-Z]+)[0-9]+"')
        self._bare_cell = re.compile(_BARE_CELL.replace("~", prefix))
        self._known: dict[str, int] = {}  # for each spelling, its code in its column * MOST_COLUMNS + that column
        self._hidden: dict[str, bool] = {}
        self._last_row, self._height = -1, 0

    def add_rows(self, text: str) -> None:
        before, *parts = self._row_start.split(text)
        if before.strip():
            raise NotPlain
        if not parts:
            return
        numbers = self._row_numbers(parts[0::3], parts[1::3])
        spellings, sizes = self._spellings(parts[2::3], parts[0::3])
        codes, columns = np.divmod(self._look_up(spellings), MOST_COLUMNS)
        if not (filled := codes > 0).any():
            return
        places = np.repeat(numbers, sizes)[filled]
        check_sheet_size(height := int(places[-1]) + 1, len(self.columns), most_cells=MOST_WORKBOOK_CELLS)
        block = np.zeros((len(self.columns), height - self._height), np.int32)
        block[columns[filled], places - self._height] = codes[filled]
        for column, part in zip(self.columns, block, strict=True):
            column.codes.append(part)
        self._height = height

    def _spellings(self, rows: list[str], numbers: list[str]) -> tuple[list[str], NDArray[np.intp]]:
        """Each cell from its column's letters on, and how many each row has."""
        endings = [number + '"' for number in numbers]
        short = list(map(str.replace, rows, endings, repeat("")))
        sizes = (_lengths(rows) - _lengths(short)) // _lengths(endings)
        before, *spellings = "".join(short).replace(self._row_end, "").split(self._cell_start)
        if len(spellings) != sizes.sum():  # more than addresses went, such as the style s="5" in row 5
            sizes = np.array([row.count(self._cell_start) for row in rows], np.intp)
            text = self._address.sub(r"\1", "".join(rows))
            before, *spellings = text.replace(self._row_end, "").split(self._cell_start)
        if before.strip():
            raise NotPlain
        return spellings, sizes

    def _row_numbers(self, addresses: list[str], spellings: list[str]) -> NDArray[np.intp]:
        numbers = np.array(list(map(int, addresses)), np.intp) - 1
        if (np.diff(numbers, prepend=self._last_row) <= 0).any():
            raise NotPlain
        self._last_row = int(numbers[-1])
        if new := list(set(spellings).difference(self._hidden)):
            rows = self._elements("row", [spelling.removesuffix("/") + "/>" for spelling in new])
            self._hidden.update(zip(new, (is_true(row.get("hidden")) for row in rows), strict=True))
        self._extras.hidden_rows += numbers[list(map(self._hidden.__getitem__, spellings))].tolist()
        return numbers

    def _look_up(self, spellings: list[str]) -> NDArray[np.int64]:
        if len(self._known) > _MOST_REMEMBERED:
            self._known.clear()
        found = np.fromiter(map(self._known.get, spellings, repeat(-1)), np.int64, len(spellings))
        for letters, (places, values) in self._values(spellings, np.flatnonzero(found < 0).tolist()).items():
            found[places] = packed = self._encode(column := column_number(letters), values)
            if not self._seldom_repeats(column):
                self._known.update(zip(map(spellings.__getitem__, places), packed.tolist(), strict=True))
        return found

    def _seldom_repeats(self, column: int) -> bool:
        """As with tags. Remembering their spellings would only crowd out the others."""
        return column < len(self.columns) and len(self.columns[column].values) > max(self._height / 2, _FEW_VALUES)

    def _values(self, spellings: list[str], wanted: list[int]) -> dict[str, tuple[list[int], list[Cell]]]:
        """The places and values of the wanted cells, by their column's letters."""
        columns: dict[str, tuple[list[int], list[Cell]]] = defaultdict(lambda: ([], []))
        others: list[tuple[int, str]] = []
        bare_cell, stored = self._bare_cell.fullmatch, self._cells.stored
        for place in wanted:
            if match := bare_cell(spellings[place]):
                letters, style, kind, value, text = match.groups()
                places, values = columns[letters]
                places.append(place)
                values.append(unescaped(text) if text else stored(style, kind, value))
            elif match := _LETTERS.match(spellings[place]):
                others.append((place, match[0]))
            else:
                raise NotPlain
        cells = self._elements("c", [spellings[place][len(letters) :] for place, letters in others])
        for (place, letters), cell in zip(others, cells, strict=True):
            columns[letters][0].append(place)
            columns[letters][1].append(self._cells.value(cell, self._space))
        return columns

    def _encode(self, column: int, values: list[Cell]) -> NDArray[np.int64]:
        if all(value == "" for value in values):  # borders and colours may reach far beyond the table
            return np.zeros(len(values), np.int64)
        if column >= len(self.columns):
            check_sheet_size(self._height, column + 1, most_cells=MOST_WORKBOOK_CELLS)
            self.columns += [GrowingColumn(self._height) for _new in range(len(self.columns), column + 1)]
        return self.columns[column].encode(values).astype(np.int64) * MOST_COLUMNS + column

    def _elements(self, tag: str, spellings: list[str]) -> list[Element]:
        if not spellings:
            return []
        start = f"<{self._prefix}{tag}"
        elements = list(_parsed(self._head + start + start.join(spellings) + self._tail)[-1])
        if len(elements) != len(spellings):
            raise NotPlain
        return elements


def _lengths(texts: list[str]) -> NDArray[np.intp]:
    return np.fromiter(map(len, texts), np.intp, len(texts))


def _parsed(text: str | bytes) -> Element:
    try:
        return ElementTree.fromstring(text)
    except ElementTree.ParseError:
        raise NotPlain from None
