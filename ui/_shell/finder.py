"""Finds any analysis by name."""

from PySide6.QtCore import QEvent, QObject, Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QApplication, QDialog, QLineEdit, QListWidget, QWidget

from fisatpy._base import _
from fisatpy.analyses._internal import TABS, AnyAnalysis, analyses_matching

from .._widgets import column, label

_LIST_KEYS = (Qt.Key.Key_Up, Qt.Key.Key_Down, Qt.Key.Key_PageUp, Qt.Key.Key_PageDown)


class Finder(QDialog):
    chosen = Signal(str)

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(_("Find an analysis"))
        self.field, self.list = QLineEdit(placeholderText=_("A name, an author or a word")), QListWidget()
        self.field.setAccessibleName(_("Find an analysis"))
        self._purpose = label(role="muted", wrap=True)
        self._purpose.setFixedHeight(3 * self.fontMetrics().lineSpacing())
        self._purpose.setAlignment(Qt.AlignmentFlag.AlignTop)
        self._found: list[AnyAnalysis] = []
        self.setLayout(column(self.field, self.list, self._purpose, margin=10))
        self.resize(480, 400)
        self.field.installEventFilter(self)
        self.field.textChanged.connect(self._search)
        self.field.returnPressed.connect(self._take)
        self.list.itemClicked.connect(self._take)
        self.list.currentRowChanged.connect(self._describe)
        self.list.setFocusPolicy(Qt.FocusPolicy.NoFocus)

    def ask(self) -> None:
        self.field.clear()
        self._search()
        self.open()
        self.field.setFocus()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if isinstance(event, QKeyEvent) and event.type() == QEvent.Type.KeyPress and event.key() in _LIST_KEYS:
            return QApplication.sendEvent(self.list, event)
        return False

    def _search(self) -> None:
        self.list.clear()
        self._found = analyses_matching(self.field.text())
        self.list.addItems([f"{_(each.title)}   ·   {_(TABS[each.tab])}" for each in self._found])
        self.list.setCurrentRow(0)
        self._describe(self.list.currentRow())

    def _describe(self, index: int) -> None:
        is_found = 0 <= index < len(self._found)
        self._purpose.setText(_(self._found[index].purpose) if is_found else _("No analysis has these words."))

    def _take(self) -> None:
        if self._found:
            self.accept()
            self.chosen.emit(self._found[self.list.currentRow()].name)
