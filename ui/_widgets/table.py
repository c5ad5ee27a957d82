"""A report's table, which copies into Excel."""

from collections.abc import Iterable
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QLocale, QModelIndex, QPersistentModelIndex, Qt, Signal
from PySide6.QtGui import QAction, QGuiApplication, QKeySequence
from PySide6.QtWidgets import QAbstractItemView, QTableView

from fisatpy._base import _
from fisatpy.report import Table
from fisatpy.report._internal import cell_text, for_reading, light_of, plain, shown_text, with_unit

from .._theme import current_theme
from .basics import tip

Index = QModelIndex | QPersistentModelIndex
ROOT = QModelIndex()
ROW_HEIGHT = 22
_ROOM, _WIDEST_COLUMN = 850, 240  # pixels: columns are narrowed only in a table that is wider than a laptop shows
_LONG_TEXT = 30
_ROLES = Qt.ItemDataRole.DisplayRole, Qt.ItemDataRole.TextAlignmentRole, Qt.ItemDataRole.BackgroundRole


def clipboard_text(rows: Iterable[Iterable[Any]]) -> str:
    """Cells as Excel pastes them: every digit, the system's decimal mark, and text that cannot become a formula."""
    point = QLocale.system().decimalPoint()

    def text(cell: Any) -> str:
        cell = plain(cell)
        if isinstance(cell, float):
            return f"{cell:.15g}".replace(".", point)
        if isinstance(cell, str):
            cell = " ".join(cell.split())
            return "'" + cell if cell.startswith(("=", "+", "-", "@", '"')) else cell
        return cell_text(cell)

    return "".join("\t".join(map(text, cells)) + "\n" for cells in rows)


class _Model(QAbstractTableModel):
    def __init__(self, parent: QTableView) -> None:
        super().__init__(parent)
        self.table = Table("", "", [])

    def rowCount(self, parent: Index = ROOT) -> int:
        return len(self.table)

    def columnCount(self, parent: Index = ROOT) -> int:
        return len(self.table.columns)

    def data(self, index: Index, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        if role == Qt.ItemDataRole.ToolTipRole:
            text = self.data(index)
            return tip(text) if len(text) > _LONG_TEXT else None
        if role not in _ROLES:
            return None
        column = self.table.columns[index.column()]
        if role == Qt.ItemDataRole.DisplayRole:
            return shown_text(column, index.row(), 5)
        if role == Qt.ItemDataRole.BackgroundRole:
            light = light_of(column, index.row())
            return current_theme().tint(light) if light else None
        cell = column.values[index.row()]
        side = Qt.AlignmentFlag.AlignLeft if isinstance(cell, str) else Qt.AlignmentFlag.AlignRight
        return side | Qt.AlignmentFlag.AlignVCenter

    def flags(self, index: Index) -> Qt.ItemFlag:
        """A traffic light keeps its colour in the selected row."""
        is_lit = index.isValid() and light_of(self.table.columns[index.column()], index.row())
        return Qt.ItemFlag.ItemIsEnabled if is_lit else Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        if role == Qt.ItemDataRole.DisplayRole and orientation == Qt.Orientation.Horizontal:
            column = self.table.columns[section] if section < len(self.table.columns) else None
            return column and (f"{with_unit(column.label, column.unit)}\n{column.aim}" if column.aim else column.header)
        return None


class TableView(QTableView):
    edited = Signal(object)

    def __init__(self) -> None:
        super().__init__()
        self._model = _Model(self)
        self.setModel(self._model)
        self.setAlternatingRowColors(True)
        self.setWordWrap(False)
        self.setTabKeyNavigation(False)
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(ROW_HEIGHT)
        self.horizontalHeader().setResizeContentsPrecision(30)
        self.horizontalHeader().setMinimumSectionSize(64)
        self.horizontalHeader().setHighlightSections(False)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        copy, copy_all = QAction(_("Copy"), self), QAction(_("Copy the whole table"), self)
        copy.setShortcut(QKeySequence.StandardKey.Copy)
        copy.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
        copy.triggered.connect(self.copy_selection)
        copy_all.triggered.connect(self.copy_all)
        self.addActions([copy, copy_all])
        self.clicked.connect(self._choose_row)
        self.activated.connect(self._choose_row)

    @property
    def table(self) -> Table:
        return self._model.table

    def show_table(self, table: Table) -> None:
        scroll = self.verticalScrollBar().value()
        self._model.beginResetModel()
        self._model.table = for_reading(table)
        self._model.endResetModel()
        behaviour = QAbstractItemView.SelectionBehavior
        self.setSelectionBehavior(behaviour.SelectRows if table.on_click else behaviour.SelectItems)
        self.resizeColumnsToContents()
        for number in range(len(table.columns) - 1 if self.horizontalHeader().length() > _ROOM else 0):
            header = self.horizontalHeader().sectionSizeHint(number)
            self.setColumnWidth(number, min(self.columnWidth(number), max(_WIDEST_COLUMN, header)))
        self.verticalScrollBar().setValue(scroll)
        if table.current_row is not None:
            self.selectRow(table.current_row)

    def copy_all(self) -> None:
        headers = [column.header for column in self.table.columns]
        QGuiApplication.clipboard().setText(clipboard_text([headers, *self.table.rows()]))

    def copy_selection(self) -> None:
        """Whole columns take their headers along."""
        boxes = list(self.selectionModel().selection())  # type: ignore[call-overload]
        if not boxes:
            self.copy_all()
            return
        rows = sorted({row for box in boxes for row in range(box.top(), box.bottom() + 1)})
        numbers = sorted({number for box in boxes for number in range(box.left(), box.right() + 1)})
        columns = [self.table.columns[number] for number in numbers]
        headers = [[column.header for column in columns]] if len(rows) == len(self.table) > 1 else []
        cells = ([column.values[row] for column in columns] for row in rows)
        QGuiApplication.clipboard().setText(clipboard_text([*headers, *cells]))

    def _choose_row(self, index: QModelIndex) -> None:
        if self.table.on_click:
            self.edited.emit(self.table.on_click[index.row()])
