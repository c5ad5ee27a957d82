"""Stands in for a result: says why there is none, and offers the way on."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget

from .._widgets import STRETCH, Pile, button, column, label

Offer = tuple[str, Callable[[], object]]


class Placeholder(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.text = label(wrap=True)
        self.text.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self._offers = Pile(spacing=6)
        self.setLayout(column(STRETCH, self.text, self._offers, STRETCH, margin=60, spacing=14))

    def say(self, text: str, offers: Sequence[Offer] = ()) -> None:
        self.text.setText(text)
        buttons = [button(caption, on_click) for caption, on_click in offers]
        self._offers.fill(buttons, Qt.AlignmentFlag.AlignHCenter)
