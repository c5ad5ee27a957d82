"""The grid's cells and their history. Only the cells in view are checked and drawn."""

from collections.abc import Collection
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QObject, Qt, Signal
from PySide6.QtGui import QFont

from fisatpy.io._internal import CellError, Cells, Row, Rows, column_letter, text_at

from .._theme import current_theme
from .._widgets import ROOT, Index, tip

Place = tuple[int, int]
Role = Qt.ItemDataRole
_MOST_STEPS = 100
_FEWEST_ROWS, _FEWEST_COLUMNS = 30, 8


class GridModel(QAbstractTableModel):
    """Each edit makes a new list of rows, which shares the untouched ones with the last."""

    typed = Signal(int, int, str)
    changed = Signal(int, int)

    def __init__(self, parent: QObject, cells: Cells) -> None:
        super().__init__(parent)
        self.cells = cells
        self.rows = self.first_rows = cells.rows()
        self.refused: CellError | None = None
        self._names_columns = False
        self._undone: list[tuple[list[Row], Place]] = []
        self._done: list[tuple[list[Row], Place]] = []
        self._height, self._width = self._wanted_size()

    def start_over(self, cells: Cells) -> None:
        """Show the dataset another way, forgetting the edits."""
        self.beginResetModel()
        self.cells, self.refused, self._done, self._undone = cells, None, [], []
        self.rows = self.first_rows = cells.rows()
        self._height, self._width = self._wanted_size()
        self.endResetModel()
        self.changed.emit(0, 0)

    def rowCount(self, parent: Index = ROOT) -> int:
        return self._height

    def columnCount(self, parent: Index = ROOT) -> int:
        return self._width

    def flags(self, index: Index) -> Qt.ItemFlag:
        fixed = self.cells.content(index.row(), index.column()) == "fixed"
        return super().flags(index) if fixed else super().flags(index) | Qt.ItemFlag.ItemIsEditable

    def problem(self, row: int, column: int) -> CellError | None:
        if self.refused and self.refused.cell == (row, column):
            return self.refused
        return self.cells.problem(self.rows, row, column)

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        row, column = index.row(), index.column()
        if role in (Role.DisplayRole, Role.EditRole):
            return text_at(self.rows, row, column)
        if role == Role.TextAlignmentRole:
            return Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
        if role == Role.FontRole and not row:
            font = QFont()
            font.setBold(True)
            return font
        if role in (Role.BackgroundRole, Role.ToolTipRole) and (problem := self.problem(row, column)):
            return tip(str(problem)) if role == Role.ToolTipRole else current_theme().colour("error", 0.3)
        return current_theme().colour("blue", 0.12) if role == Role.BackgroundRole and not row else None

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> Any:
        if role != Role.DisplayRole:
            return None
        if orientation == Qt.Orientation.Vertical:
            return section + 1
        return (self._names_columns and text_at(self.rows, 0, section)) or column_letter(section)

    def name_columns(self, wanted: bool) -> None:
        """Headings take the place of the letters once they have scrolled out of view."""
        if wanted != self._names_columns:
            self._names_columns = wanted
            self.headerDataChanged.emit(Qt.Orientation.Horizontal, 0, self._width - 1)

    def setData(self, index: Index, value: Any, role: int = Role.EditRole) -> bool:
        if value.strip() != text_at(self.rows, index.row(), index.column()):
            self.typed.emit(index.row(), index.column(), value.strip())
        return True

    def put(self, top: int, left: int, block: Rows) -> None:
        rows = self.rows + [()] * (top + len(block) - len(self.rows))
        for row, line in enumerate(block, top):
            old = rows[row]
            rows[row] = _trimmed((*old[:left], *[""] * (left - len(old)), *line, *old[left + len(line) :]), len(old))
        self._edit(rows, (top, left))

    def clear(self, boxes: Collection[tuple[range, range]]) -> None:
        rows = list(self.rows)
        for down, across in boxes:
            for row in range(down.start, min(down.stop, len(rows))):
                rows[row] = tuple("" if column in across else text for column, text in enumerate(rows[row]))
        self._edit(rows, min((down.start, across.start) for down, across in boxes))

    def insert_rows(self, before: int, count: int) -> None:
        before = max(before, 1)
        self._edit([*self.rows[:before], *[()] * count, *self.rows[before:]], (before, 0))

    def remove_rows(self, unwanted: Collection[int]) -> None:
        self._edit([line for row, line in enumerate(self.rows) if not row or row not in unwanted], (min(unwanted), 0))

    def insert_columns(self, before: int, count: int) -> None:
        before = max(before, len(self.cells.headings))
        rows = [(*line[:before], *[""] * count, *line[before:]) if line[before:] else line for line in self.rows]
        self._edit(rows, (0, before))

    def remove_columns(self, unwanted: Collection[int]) -> None:
        """A column that the dataset always has is emptied instead."""
        fixed = len(self.cells.headings)
        rows = [
            tuple("" if c in unwanted else text for c, text in enumerate(line) if c < fixed or c not in unwanted)
            for line in self.rows
        ]
        self._edit(rows, (0, min(unwanted)))

    @property
    def can_undo(self) -> bool:
        return bool(self._done)

    @property
    def can_redo(self) -> bool:
        return bool(self._undone)

    def undo(self) -> Place | None:
        return self._travel(self._done, self._undone)

    def redo(self) -> Place | None:
        return self._travel(self._undone, self._done)

    def _travel(self, source: list[tuple[list[Row], Place]], target: list[tuple[list[Row], Place]]) -> Place | None:
        if not source:
            return None
        rows, place = source.pop()
        target.append((self.rows, place))
        self._show(rows, place)
        return place

    def _edit(self, rows: list[Row], place: Place) -> None:
        headings = self.cells.headings
        rows[0] = (*headings, *rows[0][len(headings) :])
        if rows != self.rows:
            self._done, self._undone = [*self._done, (self.rows, place)][-_MOST_STEPS:], []
            self._show(rows, place)

    def _wanted_size(self) -> tuple[int, int]:
        # Two spares, so that Enter and Tab have somewhere to go from the first.
        return max(len(self.rows) + 2, _FEWEST_ROWS), max(max(map(len, self.rows)) + 2, _FEWEST_COLUMNS)

    def _show(self, rows: list[Row], place: Place) -> None:
        self.rows, self.refused = rows, None
        height, width = self._wanted_size()
        if height > self._height:
            self.beginInsertRows(ROOT, self._height, height - 1)
            self._height = height
            self.endInsertRows()
        if width > self._width:
            self.beginInsertColumns(ROOT, self._width, width - 1)
            self._width = width
            self.endInsertColumns()
        self.dataChanged.emit(self.index(0, 0), self.index(self._height - 1, self._width - 1))
        self.headerDataChanged.emit(Qt.Orientation.Horizontal, 0, self._width - 1)
        self.changed.emit(*place)


def _trimmed(line: Row, shortest: int) -> Row:
    end = len(line)
    while end > shortest and not line[end - 1]:
        end -= 1
    return line[:end]
