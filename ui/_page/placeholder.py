"""Stands in for a result: says why there is none, and offers the way on."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget

from .._widgets.basics import STRETCH, button, column, empty, label

Offer = tuple[str, Callable[[], object]]


class Placeholder(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.text = label(wrap=True)
        self.text.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self._offers = column()
        self.setLayout(column(STRETCH, self.text, self._offers, STRETCH, margin=60, spacing=14))

    def say(self, text: str, offers: Sequence[Offer] = ()) -> None:
        self.text.setText(text)
        empty(self._offers)
        for caption, on_click in offers:
            self._offers.addWidget(button(caption, on_click), alignment=Qt.AlignmentFlag.AlignHCenter)
