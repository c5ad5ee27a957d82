"""A result's warnings, under its plot."""

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QFrame, QScrollArea

from .._widgets.basics import label

_TALLEST = 92


class NoticeList(QScrollArea):
    def __init__(self) -> None:
        super().__init__()
        self.text = label(role="notice", wrap=True)
        self.text.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.text.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.setWidget(self.text)
        self.setWidgetResizable(True)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.hide()

    def show_messages(self, messages: Sequence[str]) -> None:
        self.text.setText("\n".join(f"⚠ {message}" for message in messages))
        self.setVisible(bool(messages))
        self._fit()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit()

    def _fit(self) -> None:
        self.text.ensurePolished()
        self.setFixedHeight(min(max(self.text.heightForWidth(self.width()), 0), _TALLEST))
