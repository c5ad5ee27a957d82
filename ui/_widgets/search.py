"""Finding one name in a long list."""

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QApplication, QComboBox, QFrame, QLineEdit, QListWidget

from fisatpy._base import _, without_accents

from .basics import column

MOST_WITHOUT_SEARCH = 12
_LIST_KEYS = Qt.Key.Key_Up, Qt.Key.Key_Down, Qt.Key.Key_PageUp, Qt.Key.Key_PageDown


class SearchField(QLineEdit):
    """Hides the rows of a list that lack any of the words typed, whatever their case and accents."""

    def __init__(self, rows: QListWidget) -> None:
        super().__init__(placeholderText=_("Search"), clearButtonEnabled=True)
        self.setAccessibleName(_("Search"))
        self._rows = rows
        self.textChanged.connect(self.filter_rows)

    def filter_rows(self) -> None:
        words = _folded(self.text()).split()
        for index in range(self._rows.count()):
            name = _folded(self._rows.item(index).text())
            self._rows.setRowHidden(index, not all(word in name for word in words))

    @property
    def found(self) -> list[int]:
        return [index for index in range(self._rows.count()) if not self._rows.isRowHidden(index)]


class SearchableBox(QComboBox):
    """A long list drops down under a search field."""

    popup: "_Popup | None" = None

    def showPopup(self) -> None:
        if self.count() <= MOST_WITHOUT_SEARCH:
            super().showPopup()
            return
        self.popup = self.popup or _Popup(self)
        self.popup.open()


class _Popup(QFrame):
    def __init__(self, box: QComboBox) -> None:
        super().__init__(box, Qt.WindowType.Popup)
        self.setFrameShape(QFrame.Shape.StyledPanel)
        self.rows = QListWidget()
        self.rows.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.search = SearchField(self.rows)
        self.setLayout(column(self.search, self.rows, margin=3, spacing=3))
        self.search.installEventFilter(self)
        self.search.textChanged.connect(self._go_to_first)
        self.search.returnPressed.connect(self._choose)
        self.rows.itemClicked.connect(self._choose)

    @property
    def _box(self) -> QComboBox:
        box = self.parentWidget()
        assert isinstance(box, QComboBox)
        return box

    def open(self) -> None:
        box, screen = self._box, self._box.screen().availableGeometry()
        self.search.clear()
        self.rows.clear()
        self.rows.addItems([box.itemText(index) for index in range(box.count())])
        width = min(max(box.width(), self.rows.sizeHintForColumn(0) + 40), screen.width() // 2)
        self.resize(width, self.rows.sizeHintForRow(0) * MOST_WITHOUT_SEARCH + self.search.sizeHint().height() + 16)
        corner = box.mapToGlobal(box.rect().bottomLeft())
        self.move(min(corner.x(), screen.right() - width), min(corner.y(), screen.bottom() - self.height()))
        self.show()
        self.rows.setCurrentRow(box.currentIndex())
        self.search.setFocus()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """The arrows move through the list while the typing goes on."""
        if isinstance(event, QKeyEvent) and event.type() == QEvent.Type.KeyPress and event.key() in _LIST_KEYS:
            QApplication.sendEvent(self.rows, event)
            return True
        return False

    def _go_to_first(self) -> None:
        self.rows.setCurrentRow(next(iter(self.search.found), -1))

    def _choose(self) -> None:
        if (index := self.rows.currentRow()) >= 0:
            self.hide()
            self._box.setCurrentIndex(index)
            self._box.activated.emit(index)


def _folded(text: str) -> str:
    return without_accents(text.casefold())
