"""Shorthands for labels, buttons and boxes."""

import html
from collections.abc import Callable, Sequence
from typing import TypeVar

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QBoxLayout,
    QFrame,
    QHBoxLayout,
    QLabel,
    QLayout,
    QPushButton,
    QScrollArea,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

BoxT = TypeVar("BoxT", bound=QBoxLayout)
_STRETCHED = Qt.AlignmentFlag(0)
STRETCH = None
"""Among the parts of a `row` or `column`: empty room that grows."""


def label(text: str = "", role: str = "", *, wrap: bool = False) -> QLabel:
    """Plain text always, so that markup in a user's file is shown and never obeyed."""
    made = QLabel(text)
    made.setTextFormat(Qt.TextFormat.PlainText)
    made.setWordWrap(wrap)
    made.setProperty("role", role)
    return made


def button(text: str, on_click: Callable[[], object], role: str = "") -> QPushButton:
    made = QPushButton(literal(text))
    made.setProperty("role", role)
    made.setAutoDefault(False)
    made.clicked.connect(lambda: on_click())
    return made


def tool(text: str, on_click: Callable[[], object], role: str = "", *, checkable: bool = False) -> QToolButton:
    made = QToolButton(autoRaise=True)
    made.setText(literal(text))
    made.setProperty("role", role)
    made.setCheckable(checkable)
    made.clicked.connect(lambda: on_click())
    return made


def literal(text: str) -> str:
    """For buttons, tabs and menus, where a lone ampersand marks a shortcut."""
    return text.replace("&", "&&")


def tip(text: str) -> str:
    """For tool tips, which would obey markup, and wrap only when they hold some."""
    return f"<p>{html.escape(text)}</p>" if text else ""


def set_role(widget: QWidget, role: str) -> None:
    if (widget.property("role") or "") != role:
        widget.setProperty("role", role)
        widget.style().unpolish(widget)
        widget.style().polish(widget)


def row(*parts: QWidget | QLayout | None, margin: int = 0, spacing: int = 6) -> QHBoxLayout:
    return _filled(QHBoxLayout(), parts, margin, spacing)


def column(*parts: QWidget | QLayout | None, margin: int = 0, spacing: int = 6) -> QVBoxLayout:
    return _filled(QVBoxLayout(), parts, margin, spacing)


def _filled(box: BoxT, parts: tuple[QWidget | QLayout | None, ...], margin: int, spacing: int) -> BoxT:
    box.setContentsMargins(margin, margin, margin, margin)
    box.setSpacing(spacing)
    for part in parts:
        if part is None:
            box.addStretch(1)
        elif isinstance(part, QLayout):
            box.addLayout(part)
        else:
            box.addWidget(part)
    return box


def holder(layout: QLayout) -> QWidget:
    widget = QWidget()
    widget.setLayout(layout)
    return widget


def scrolled(widget: QWidget) -> QScrollArea:
    area = QScrollArea()
    area.setWidget(widget)
    area.setWidgetResizable(True)
    area.setFrameShape(QFrame.Shape.NoFrame)
    area.setFocusPolicy(Qt.FocusPolicy.NoFocus)
    area.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
    return area


class Pile(QWidget):
    """A column of widgets that is filled again and again."""

    def __init__(self, spacing: int) -> None:
        super().__init__()
        self._parts: list[QWidget] = []
        self._column = column(spacing=spacing)
        self.setLayout(self._column)

    def fill(self, parts: Sequence[QWidget], alignment: Qt.AlignmentFlag = _STRETCHED) -> None:
        for old in self._parts:
            old.hide()
            old.deleteLater()
        self._parts = list(parts)
        for part in parts:
            self._column.addWidget(part, alignment=alignment)
            part.show()  # at once, so that the pile's new height is known
