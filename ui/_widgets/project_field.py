"""A field whose Ctrl+Z undoes the project's last edit, as it does everywhere else in the window."""

from PySide6.QtCore import QEvent
from PySide6.QtGui import QKeyEvent, QKeySequence
from PySide6.QtWidgets import QLineEdit


class ProjectField(QLineEdit):
    """One that `waits_for_enter` undoes its own typing until then, since the project has not seen it."""

    def __init__(self, *, waits_for_enter: bool = False) -> None:
        super().__init__()
        self._waits_for_enter = waits_for_enter

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QKeyEvent) and not (self._waits_for_enter and self.isModified()):
            keys = QKeySequence.StandardKey
            if event.matches(keys.Undo) or event.matches(keys.Redo):
                self.editingFinished.emit()
                event.ignore()  # which leaves the keys to the Edit menu
                return False
        return super().event(event)
