"""One option of the reader. Until the user chooses, it shows the guess in grey italics."""

from collections.abc import Sequence
from typing import Any

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QPalette, QWheelEvent
from PySide6.QtWidgets import QComboBox, QLineEdit, QWidget

from fisatpy._base import N_, _

from .._theme import current_theme
from .._widgets import SearchableBox, set_role
from .wording import caption, option_label

_WITHOUT_GUESS = {
    "pool": N_("Not pooled"),
    "unit": N_("Not stated"),
    "length_type": N_("Not stated"),
    "skip_rows": N_("No rows"),
}


def _guess_text(option: str, choice: Any, guess: Any) -> str:
    if choice is not None and option != "pool":
        return _("Automatic")
    if guess is None or choice is not None:
        return _(_WITHOUT_GUESS.get(option, N_("Automatic")))
    return _("Guess: {value}").format(value=caption(option, guess))


def _slant(widget: QWidget, is_guess: bool) -> None:
    font = widget.font()
    font.setItalic(is_guess)
    widget.setFont(font)


class ListField(SearchableBox):
    chosen = Signal(str, object)

    def __init__(self, option: str) -> None:
        super().__init__()
        self._values: list[Any] = []
        self.stand_for(option)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.setMinimumContentsLength(12)
        self.activated.connect(self._choose)

    def stand_for(self, option: str) -> None:
        self._option = option
        self.setAccessibleName(option_label(option))

    def show_state(self, choice: Any, guess: Any, values: Sequence[Any]) -> None:
        self._values = list(dict.fromkeys([None, *values, choice]))
        self.clear()
        self.addItem(_guess_text(self._option, choice, guess))
        self.addItems([caption(self._option, value) for value in self._values[1:]])
        self.setCurrentIndex(self._values.index(choice))
        _slant(self, choice is None)
        _slant(self.view(), False)
        palette = QPalette()
        if choice is None:
            palette.setColor(QPalette.ColorRole.ButtonText, current_theme().colour("grey"))
        self.setPalette(palette)

    def showPopup(self) -> None:
        self.view().setMinimumWidth(self.view().sizeHintForColumn(0) + 30)
        super().showPopup()

    def wheelEvent(self, event: QWheelEvent) -> None:
        """Scrolling the form must not change a choice unnoticed."""
        event.ignore()

    def _choose(self, index: int) -> None:
        self.chosen.emit(self._option, self._values[index])


class TypedField(QLineEdit):
    chosen = Signal(str, object)

    def __init__(self, option: str) -> None:
        super().__init__()
        self._option = option
        self.setAccessibleName(option_label(option))
        self.editingFinished.connect(self.commit)
        self.textEdited.connect(self._restyle)

    def show_state(self, choice: Any, guess: Any, values: Sequence[Any]) -> None:
        if not self.isModified():
            self.setText(choice or "")
        self.setPlaceholderText(_guess_text(self._option, choice, guess))
        self._restyle()

    def mark(self, is_at_fault: bool) -> None:
        set_role(self, "error" if is_at_fault else "")

    def commit(self) -> None:
        if self.isModified():
            self.setModified(False)
            self.chosen.emit(self._option, self.text().strip() or None)

    def _restyle(self) -> None:
        _slant(self, not self.text())
