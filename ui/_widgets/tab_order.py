"""Makes the Tab key follow the page, and not the order in which widgets happened to be made."""

from itertools import pairwise

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget


def chain_tab_stops(*parts: QWidget) -> None:
    """Through the widgets of each part in turn.

    Layouts are not walked: PySide keeps its wrappers of their items after Qt has freed those, which corrupts memory.
    """
    stops = (
        widget
        for part in parts
        for widget in (part, *part.findChildren(QWidget))
        if widget.focusPolicy() & Qt.FocusPolicy.TabFocus and widget.window() is part.window()
    )
    for before, after in pairwise(stops):
        QWidget.setTabOrder(before, after)
