"""What the window shows before there are any data."""

from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QMenu, QPushButton, QWidget

from fisatpy._i18n import _
from fisatpy.io._examples import examples

from .._document.recent import recent_projects
from .._widgets.basics import STRETCH, Pile, button, column, holder, label, row, tip
from .commands import Commands
from .menus import Menus

_FEATURED = ("fish", "shrimp")
_COLUMN_WIDTH = 230


def _menu_button(text: str, menu: QMenu) -> QPushButton:
    made = QPushButton(text)
    made.setMenu(menu)
    return made


def _section(heading: str, *parts: QWidget) -> QWidget:
    return holder(column(label(heading, "heading"), *parts, STRETCH, spacing=8))


class StartPage(QWidget):
    def __init__(self, commands: Commands, menus: Menus) -> None:
        super().__init__()
        self._commands = commands
        self._recent = Pile(spacing=8)
        self.example_buttons = {}
        for name in _FEATURED:
            self.example_buttons[name] = button(_(examples()[name].title), partial(commands.open_example, name))
            self.example_buttons[name].setToolTip(tip(_(examples()[name].description)))
        yours = _section(
            _("Your data"),
            button(_("Open a file…"), commands.choose_file, "primary"),
            button(_("Paste from Excel"), commands.paste),
            _menu_button(_("Type in a new dataset"), menus.new_datasets),
            _menu_button(_("Save an Excel template"), menus.templates),
            button(_("Work from typed values"), commands.add_typed_values),
        )
        shipped = _section(
            _("Examples"), *self.example_buttons.values(), _menu_button(_("All examples"), menus.examples)
        )
        content = column(
            label("FiSATpy", "title"),
            label(_("From a spreadsheet of lengths to growth, mortality and yield."), "muted"),
            row(yours, shipped, _section(_("Recent projects"), self._recent), spacing=36),
            label(_("You can also drop an Excel, CSV or project file on this window."), "muted"),
            spacing=16,
        )
        self.setLayout(column(STRETCH, row(STRETCH, holder(content), STRETCH), STRETCH, STRETCH))

    def list_recent(self) -> None:
        shortcuts = []
        for path in recent_projects():
            name = self.fontMetrics().elidedText(path.stem, Qt.TextElideMode.ElideMiddle, _COLUMN_WIDTH - 20)
            shortcut = button(name, partial(self._commands.open_file, path))
            shortcut.setToolTip(tip(str(path)))
            shortcuts.append(shortcut)
        self._recent.fill(shortcuts or [label(_("None yet"), "muted")])
