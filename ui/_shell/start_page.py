"""What the window shows before there are any data."""

from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from fisatpy._i18n import _
from fisatpy.io._examples import examples

from .._widgets.basics import STRETCH, button, column, holder, label, row, tip


class StartPage(QWidget):
    open_wanted = Signal()
    typed_wanted = Signal()
    example_wanted = Signal(str)

    def __init__(self) -> None:
        super().__init__()
        self.open_button = button(_("Open a file…"), self.open_wanted.emit, "primary")
        self.typed_button = button(_("Work from typed values"), self.typed_wanted.emit)
        self.example_buttons = {}
        for name, example in examples().items():
            self.example_buttons[name] = button(_(example.title), partial(self.example_wanted.emit, name))
            self.example_buttons[name].setToolTip(tip(_(example.description)))
        yours = column(
            label(_("Your data"), "heading"),
            self.open_button,
            label(_("Or drop an Excel or CSV file on this window."), "muted", wrap=True),
            self.typed_button,
            STRETCH,
        )
        shipped = column(label(_("Examples"), "heading"), *self.example_buttons.values(), STRETCH)
        tagline = label(_("From a spreadsheet of lengths to growth, mortality and yield."), "muted")
        content = holder(column(label("FiSATpy", "title"), tagline, row(yours, shipped, spacing=40), spacing=14))
        self.setLayout(column(STRETCH, row(STRETCH, content, STRETCH), STRETCH, STRETCH))
