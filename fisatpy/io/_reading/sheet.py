"""A grid of cells, and addresses in it."""

import re
import time
import unicodedata
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from datetime import date, datetime
from functools import cached_property
from itertools import islice, repeat
from typing import Any

import numpy as np
from numpy.typing import NDArray

from fisatpy._base import Notice, _, no_progress

from .addresses import address, column_index
from .errors import ReadError
from .limits import check_sheet_size

Cell = str | float | date
Indices = NDArray[np.intp]
Flags = NDArray[np.bool_]

_CELLS_AT_ONCE = 20_000  # few enough to let a window's thread run between two batches
_ROWS_MEASURED = 300
_MANY_VALUES = 20_000
_EVERY_ROW = slice(None)
_PADDING = " \t\r\n\x1a\0"
_LOOKALIKES = str.maketrans("\xa0\u2007\u2009\u202f\u2010\u2011", "    --", "\xad\u200b\u200e\u200f\u2060\ufeff")
_LOOKALIKES |= {wide: wide - 0xFEE0 for wide in range(0xFF01, 0xFF5F)}  # full-width letters, digits and signs
_RANGE = re.compile(r"([A-Z]{1,3})(\d*):([A-Z]{1,3})(\d*)")


class Failed(str):
    """A workbook's error such as #N/A, or a formula saved without its value. It is neither a blank nor a zero."""

    __slots__ = ()


class Month(date):
    """The first of a month in a cell whose format shows no day: what Excel keeps when jan/15 is typed."""

    __slots__ = ()


def display(cell: Cell) -> str:
    return f"{cell:.15g}" if isinstance(cell, float) else str(cell)


@dataclass(frozen=True)
class Cells:
    """A run of cells, stored as `values[codes]` so that each distinct value is parsed once."""

    values: Sequence[Cell]
    codes: NDArray[np.integer]
    place: Callable[[int], tuple[int, int]]
    merged: Flags | None = None  # which cells are part of a merged one; None if none is

    def error(self, index: int, message: str, *, field: str | None = None, **details: object) -> ReadError:
        """`message` may hold {address} and {text}."""
        cell = self.place(int(index))
        text = display(self.values[self.codes[index]])
        text = text if len(text) <= 60 else text[:60] + "…"
        if isinstance(self.values[self.codes[index]], Failed) and text.startswith("="):
            message = _(
                "Cell {address} holds the formula {text}, but its value was not saved. "
                "Open the file in Excel or LibreOffice, recalculate it and save it again."
            )
        message = message.format(address=address(*cell), text=text, **details)
        return ReadError(message, field=field, cell=cell, address=address(*cell))

    def refuse(self, wrong: Flags, message: str, *, field: str | None = None, **details: object) -> None:
        if wrong.any():
            error = self.error(int(wrong.argmax()), message, field=field, **details)
            error.rows = tuple(sorted({self.place(index)[0] for index in np.flatnonzero(wrong).tolist()}))
            raise error

    def first_with(self, code: int) -> int:
        return int((self.codes == code).argmax())

    def filled_down(self, blank: Flags) -> "Cells":
        source = np.maximum.accumulate(np.where(blank, 0, np.arange(len(blank))))
        return Cells(self.values, self.codes[source], lambda index: self.place(source[index]))

    def spread(self, per_value: Sequence[Any], dtype: Any = np.float64) -> NDArray[Any]:
        return np.array(per_value, dtype=dtype)[self.codes]


def cells_at(values: Sequence[Cell], places: Sequence[tuple[int, int]]) -> Cells:
    return Cells(values, np.arange(len(values)), places.__getitem__)


def joined_columns(columns: list[Cells]) -> Cells:
    """Columns of one height, end to end."""
    rows = len(columns[0].codes)
    merged = [np.zeros(rows, bool) if cells.merged is None else cells.merged for cells in columns]
    offsets = np.cumsum([0, *(len(cells.values) for cells in columns)])
    return Cells(
        [value for cells in columns for value in cells.values],
        np.concatenate([cells.codes + offset for cells, offset in zip(columns, offsets, strict=False)]),
        lambda index: columns[index // rows].place(index % rows),
        np.concatenate(merged) if any(map(np.any, merged)) else None,
    )


class GrowingColumn:
    """Code 0 is the blank."""

    def __init__(self, blank_rows: int) -> None:
        self.values: list[Cell] = [""]
        self.codes = [np.zeros(blank_rows, np.int32)]
        self._known: dict[Any, int] = {"": 0}
        self._met = 0

    def extend(self, cells: list[Any]) -> None:
        self.codes.append(self.encode(cells))

    def encode(self, cells: list[Any]) -> NDArray[np.int32]:
        self._met += len(cells)
        if len(self._known) > _MANY_VALUES and len(self.values) > self._met / 2:
            # Identifiers and unrounded numbers seldom repeat, so looking them up would only cost time and memory.
            return self._add(cells)
        codes = np.fromiter(map(self._known.get, cells, repeat(-1)), np.int32, len(cells))
        if unseen := [cells[place] for place in np.flatnonzero(codes < 0).tolist()]:
            new = list(dict.fromkeys(unseen))
            self._known.update(zip(new, self._add(new).tolist(), strict=True))
            codes[codes < 0] = [self._known[cell] for cell in unseen]
        return codes

    def _add(self, cells: list[Any]) -> NDArray[np.int32]:
        values = [cell.strip(_PADDING) if type(cell) is str and cell.isascii() else _tidy(cell) for cell in cells]
        codes = np.arange(len(self.values), len(self.values) + len(values), dtype=np.int32)
        if "" in values:
            codes[[value == "" for value in values]] = 0
        self.values += values
        return codes


def _padded(cells: list[Any], widths: list[int], width: int) -> list[Any]:
    padded: list[Any] = []
    remaining = iter(cells)
    for filled in widths:
        padded += islice(remaining, filled)
        padded += [""] * (width - filled)
    return padded


class Sheet:
    """`rows` by `columns` cells. `text` gives any of them as a preview should show it."""

    def __init__(self, name: str, rows: Iterable[Sequence[Any]], *, on_rows: Callable[[int], None]) -> None:
        self.name = name
        self.rows = 0
        self.separator: str | None = None
        self.first_widths: list[int] = []
        self.merged: list[tuple[int, int, int, int]] = []
        self.notices: tuple[Notice, ...] = ()  # from loading it
        self.valueless: list[tuple[int, int]] = []  # blanks that may be formulas saved without their value
        self.hidden_rows: Indices = np.zeros(0, np.intp)
        self.hidden_columns: Indices = np.zeros(0, np.intp)
        columns: list[GrowingColumn] = []
        remaining = iter(rows)
        while True:
            # One flat list: lists of rows would keep the garbage collector busy for seconds on a large file.
            cells: list[Any] = []
            widths: list[int] = []
            for row in islice(remaining, max(_CELLS_AT_ONCE // (len(columns) or 100), 1)):
                cells += row
                widths.append(len(row))
            if not widths:
                break
            width = max(len(columns), *widths)
            check_sheet_size(self.rows + len(widths), width)
            columns += [GrowingColumn(self.rows) for _new in range(width - len(columns))]
            if min(widths) < width:
                cells = _padded(cells, widths, width)
            for place, column in enumerate(columns):
                column.extend(cells[place::width])
            self.first_widths += widths[: max(_ROWS_MEASURED - self.rows, 0)]
            self.rows += len(widths)
            on_rows(self.rows)
            if len(cells) > _CELLS_AT_ONCE / 2:
                time.sleep(0.0002)  # NumPy drops the GIL too briefly for a waiting thread to win it
        self._take(columns)

    @classmethod
    def of_columns(cls, name: str, columns: list[GrowingColumn]) -> "Sheet":
        """From columns of one height, which it uses up."""
        sheet = cls(name, (), on_rows=no_progress)
        sheet.rows = sum(map(len, columns[0].codes)) if columns else 0
        sheet._take(columns)
        return sheet

    def _take(self, columns: list[GrowingColumn]) -> None:
        self.columns = len(columns)
        self._values = [column.values for column in columns]
        self._codes = [np.concatenate(columns.pop(0).codes) for _column in range(self.columns)]

    def cell(self, row: int, column: int) -> Cell:
        inside = 0 <= row < self.rows and 0 <= column < self.columns
        return self._values[column][self._codes[column][row]] if inside else ""

    def text(self, row: int, column: int) -> str:
        return display(self.cell(row, column))

    def merged_into(self, row: int, column: int) -> tuple[int, int]:
        """The cell that holds the value shown at this place."""
        for top, left, bottom, right in self.merged:
            if top <= row <= bottom and left <= column <= right:
                return top, left
        return row, column

    def merged_from(self, column: int, rows: Indices) -> Indices:
        """For each of `rows`, the row that holds the value shown there: its own, or the top of a merged cell."""
        if not (spans := [(top, end) for top, left, end, _right in self.merged if left == column and end > top]):
            return rows
        source = np.arange(self.rows)
        for top, bottom in spans:
            source[top : bottom + 1] = top
        return source[rows]

    def filled(self, column: int, rows: Indices | slice = _EVERY_ROW) -> Flags:
        return self._codes[column][rows] != 0

    def holds_identifiers(self, column: int) -> bool:
        return len(self._values[column]) > _MANY_VALUES

    def holds_anything(self, column: int, start: int, stop: int) -> bool:
        codes = self._codes[column][start:stop]
        return bool(codes[:10].any() or codes.any())

    def column(self, column: int, rows: Indices) -> Cells:
        """The cells of a column at `rows`. Every row of a merged cell gets its value."""
        codes, values = self._codes[column][self.merged_from(column, rows)], self._values[column]
        used = np.zeros(len(values), bool)
        used[codes] = True
        kept = np.flatnonzero(used)
        renumbered = np.empty(len(values), np.int32)
        renumbered[kept] = np.arange(len(kept))
        return Cells(
            [values[code] for code in kept.tolist()],
            renumbered[codes],
            lambda index: (int(rows[index]), column),
            self._merged_flags(column, rows),
        )

    def _merged_flags(self, column: int, rows: Indices) -> Flags | None:
        if not (spans := [(top, bottom) for top, left, bottom, _right in self.merged if left == column]):
            return None
        flags = np.zeros(self.rows, bool)
        for top, bottom in spans:
            flags[top : bottom + 1] = True
        return flags[rows]

    @cached_property
    def some_texts(self) -> list[str]:
        """A few of each column's values, to learn the sheet's habits from."""
        return [value for values in self._values for value in values[1:200] if isinstance(value, str)]

    def bounds(self, cells: str | None) -> tuple[range, range]:
        """The rows and columns of a range such as B4:N30 or B:D; all of them for None."""
        if not cells:
            return range(self.rows), range(self.columns)
        if match := _RANGE.fullmatch(re.sub(r"[$\s]", "", cells.upper())):
            left, top, right, bottom = match.groups()
            rows = range(max(int(top or 1), 1) - 1, min(int(bottom or self.rows), self.rows))
            columns = range(column_index(left), min(column_index(right) + 1, self.columns))
            if rows and columns:
                return rows, columns
        raise ReadError(
            _("“{cells}” is not a range of cells in this sheet. Write it like B4:N30.").format(cells=cells),
            field="cells",
        )


def _tidy(value: Any) -> Cell:
    if isinstance(value, datetime):
        return value.date()
    if isinstance(value, float | date | Failed):
        return value
    return float(value) if type(value) is int else _plainly_spelt(str(value))


def _plainly_spelt(text: str) -> str:
    """Labels that look alike must be alike, whatever their kind of space or their way of writing accents."""
    return unicodedata.normalize("NFC", text.translate(_LOOKALIKES)).strip().strip(_PADDING)
