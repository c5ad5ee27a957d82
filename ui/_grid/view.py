"""The grid's keys, menu and clipboard, which follow Excel's."""

from collections.abc import Callable

from PySide6.QtCore import QByteArray, QEvent, QMimeData, QObject, Qt, Signal
from PySide6.QtGui import QAction, QGuiApplication, QKeyEvent, QKeySequence
from PySide6.QtWidgets import QAbstractItemDelegate, QLineEdit, QStyledItemDelegate, QTableView, QWidget

from fisatpy._base import _, parse_typed_number
from fisatpy.io._internal import Cells, PastedBlock, number_readings, split_block, text_at

from .._widgets import ROW_HEIGHT, clipboard_text
from .cell_input import CellInput
from .model import GridModel, Place

Key, Standard = Qt.Key, QKeySequence.StandardKey
_OWN_CELLS = "application/x-fisatpy-cells"
_ENTER = (Key.Key_Return, Key.Key_Enter)
_MOST_COLUMNS = 16_384


class _Delegate(QStyledItemDelegate):
    """Hands the keys that leave a cell to the view."""

    def __init__(self, view: "GridView") -> None:
        super().__init__(view)
        self._view = view

    def eventFilter(self, editor: QObject, event: QEvent) -> bool:
        if isinstance(event, QKeyEvent) and event.type() == QEvent.Type.KeyPress:
            sideways = (Key.Key_Left, Key.Key_Right) if self._view.is_overtyping else ()
            if event.key() in (*_ENTER, Key.Key_Tab, Key.Key_Backtab, Key.Key_Up, Key.Key_Down, *sideways):
                self._view.finish_editing()
                self._view.keyPressEvent(event)
                return True
        return super().eventFilter(editor, event)


class GridView(QTableView):
    remarked = Signal(str)

    def __init__(self, parent: QWidget, cells: Cells) -> None:
        super().__init__(parent)
        self.grid = GridModel(self, cells)
        self.is_overtyping = False
        self._tabbed_from: int | None = None
        self._input = CellInput(self, self.grid)
        self.setModel(self.grid)
        self.setItemDelegate(_Delegate(self))
        self.setWordWrap(False)
        self.verticalHeader().setDefaultSectionSize(ROW_HEIGHT)
        self.horizontalHeader().setDefaultSectionSize(self.fontMetrics().horizontalAdvance("0" * 13))
        self.grid.typed.connect(self._input.type)
        self.verticalScrollBar().valueChanged.connect(lambda top: self.grid.name_columns(top > 0))
        self.pressed.connect(self._forget_tabbing)
        self.undo_action = self._action(_("Undo"), lambda: self._travel(self.grid.undo), Standard.Undo)
        self.redo_action = self._action(_("Redo"), lambda: self._travel(self.grid.redo), Standard.Redo)
        self._action(_("Cut"), self.cut, Standard.Cut)
        self._action(_("Copy"), self.copy, Standard.Copy)
        self._action(_("Paste"), self.paste, Standard.Paste)
        self._action(_("Clear"), self.clear, Standard.Delete)
        self._action(_("Insert rows"), lambda: self.grid.insert_rows(min(self._chosen(0)), len(self._chosen(0))))
        self._action(_("Remove rows"), lambda: self.grid.remove_rows(self._chosen(0)))
        self._action(_("Insert columns"), lambda: self.grid.insert_columns(min(self._chosen(1)), len(self._chosen(1))))
        self._action(_("Remove columns"), lambda: self.grid.remove_columns(self._chosen(1)))
        for widget in self, self.horizontalHeader(), self.verticalHeader():
            widget.addActions(self.actions())
            widget.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        self.grid.changed.connect(self._enable_actions)
        self._enable_actions()
        self.grid.modelReset.connect(self._show_start)
        self._show_start()

    def _show_start(self) -> None:
        for column, heading in enumerate(self.grid.rows[0]):
            wanted = min(round(1.2 * self.fontMetrics().horizontalAdvance(heading)) + 12, 240)
            self.setColumnWidth(column, max(self.columnWidth(column), wanted))
        self.go_to(1, 0)
        self.scrollToTop()

    def _action(self, text: str, act: Callable[[], object], keys: QKeySequence.StandardKey | None = None) -> QAction:
        action = QAction(text, self)
        if keys:
            action.setShortcuts(keys)
            action.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
        action.triggered.connect(self.finish_editing)
        action.triggered.connect(lambda: act())
        self.addAction(action)
        return action

    def _enable_actions(self) -> None:
        self.undo_action.setEnabled(self.grid.can_undo)
        self.redo_action.setEnabled(self.grid.can_redo)

    def _travel(self, step: Callable[[], Place | None]) -> None:
        if place := step():
            self.go_to(*place)

    def go_to(self, row: int, column: int) -> None:
        index = self.grid.index(max(0, min(row, self.grid.rowCount() - 1)), min(column, self.grid.columnCount() - 1))
        self.selectionModel().setCurrentIndex(index, self.selectionModel().SelectionFlag.ClearAndSelect)
        self.scrollTo(index)

    def finish_editing(self) -> None:
        if isinstance(editor := self.indexWidget(self.currentIndex()), QLineEdit):
            self.commitData(editor)
            self.closeEditor(editor, QAbstractItemDelegate.EndEditHint.NoHint)
        self.is_overtyping = False

    def _forget_tabbing(self) -> None:
        self._tabbed_from, self.is_overtyping = None, False

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """After a run of Tabs, Enter goes back under the cell where the run began."""
        row, column = self.currentIndex().row(), self.currentIndex().column()
        if event.key() in _ENTER:
            backwards = event.modifiers() & Qt.KeyboardModifier.ShiftModifier
            self.go_to(row + (-1 if backwards else 1), column if self._tabbed_from is None else self._tabbed_from)
            self._forget_tabbing()
        elif event.key() == Key.Key_Tab:
            self._tabbed_from = column if self._tabbed_from is None else self._tabbed_from
            self.go_to(row, column + 1)
        elif event.key() in (Key.Key_Delete, Key.Key_Backspace):
            self.clear()
        else:
            if event.key() in (Key.Key_Left, Key.Key_Right, Key.Key_Up, Key.Key_Down):
                self._forget_tabbing()
            self.is_overtyping = bool(event.text().strip())
            super().keyPressEvent(event)

    def _boxes(self) -> list[tuple[range, range]]:
        chosen = list(self.selectionModel().selection())  # type: ignore[call-overload]
        boxes = [(range(box.top(), box.bottom() + 1), range(box.left(), box.right() + 1)) for box in chosen]
        row, column = self.currentIndex().row(), self.currentIndex().column()
        return boxes or [(range(row, row + 1), range(column, column + 1))]

    def _chosen(self, axis: int) -> set[int]:
        return {number for box in self._boxes() for number in box[axis]}

    def clear(self) -> None:
        self.grid.clear(self._boxes())

    def cut(self) -> None:
        self.copy()
        self.clear()

    def copy(self) -> None:
        rows, columns = self.grid.rows, sorted(self._chosen(1))
        lines = ("\t".join(_copied(text_at(rows, row, c)) for c in columns) for row in sorted(self._chosen(0)))
        content = QMimeData()
        content.setText("".join(line + "\n" for line in lines))
        content.setData(_OWN_CELLS, QByteArray(b"1"))
        QGuiApplication.clipboard().setMimeData(content)

    def paste(self) -> None:
        clipboard, cells = QGuiApplication.clipboard(), self.grid.cells
        if not (rows := split_block(clipboard.text())):
            return
        down, across = self._boxes()[-1]
        top, left = down.start, across.start
        if max(map(len, rows)) + left > _MOST_COLUMNS:
            self.remarked.emit(_("Nothing was pasted, because there are too many columns."))
            return
        if len(rows) == 1 == len(rows[0]):
            rows = [rows[0] * len(across)] * len(down)
        covered = [text for c, text in enumerate(rows[0], left) if cells.content(top, c) == "fixed" and text]
        if any(map(number_readings, covered)):  # the block has no headings, so it belongs under them
            top, covered = 1, []
        self._input.paste(PastedBlock(cells, top, left, rows), is_own=clipboard.mimeData().hasFormat(_OWN_CELLS))
        if covered and tuple(covered) != cells.headings[left : left + len(covered)]:
            message = _("The headings “{pasted}” were not used. Check that each column holds what its heading says.")
            self.remarked.emit(message.format(pasted=", ".join(covered)[:120]))


def _copied(text: str) -> str:
    return text if not text or parse_typed_number(text) is not None else clipboard_text([[text]]).rstrip("\n")
