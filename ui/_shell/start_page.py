"""What the window shows before there are any data: the ways in, and what the program is for."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QMenu, QPushButton, QSizePolicy, QWidget

from fisatpy._base import N_, _

from .._document import recent_projects
from .._widgets import STRETCH, Pile, button, column, holder, label, row, scrolled, tip
from . import pictures
from .commands import Commands
from .menus import Menus

_FEATURED = (
    (
        "assessment",
        "sexes",
        pictures.verdict,
        N_("Is it overfished?"),
        N_("From monthly lengths to a verdict, by sex."),
    ),
    ("elefan", "fish", pictures.growth, N_("How fast does it grow?"), N_("ELEFAN, likelihood, modes, ages and tags.")),
    ("lbspr", "", pictures.lengths, N_("Only yearly lengths?"), N_("Indicators and the spawning potential.")),
    ("sra", "catches", pictures.kobe, N_("Only catches?"), N_("MSY and a Kobe plot, with or without an index.")),
)
_COLUMN_WIDTH, _WIDEST, _CARD_HEIGHT = 230, 1120, 235


class _Card(QPushButton):
    def __init__(self, picture: QWidget, title: str, text: str, on_click: Callable[[], object]) -> None:
        super().__init__()
        words = label(text, "muted", wrap=True)
        words.setAlignment(Qt.AlignmentFlag.AlignTop)
        words.setFixedHeight(2 * self.fontMetrics().lineSpacing() + 4)
        layout = column(picture, label(title, "heading"), words, margin=12, spacing=5)
        layout.setStretch(0, 1)
        self.setLayout(layout)
        self.setProperty("role", "card")
        self.setAccessibleName(title)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.setFixedHeight(_CARD_HEIGHT)
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.clicked.connect(lambda: on_click())


def _menu_button(text: str, menu: QMenu) -> QPushButton:
    made = QPushButton(f"{text}    ")
    made.setMenu(menu)
    return made


class StartPage(QWidget):
    def __init__(self, commands: Commands, menus: Menus) -> None:
        super().__init__()
        self._commands = commands
        self._recent = Pile(spacing=5)
        self.cards = {
            page: _Card(pictures.Picture(draw), _(title), _(text), partial(commands.try_analysis, page, example))
            for page, example, draw, title, text in _FEATURED
        }
        opening = column(
            label(_("Your data"), "heading"),
            button(_("Open a file…"), commands.choose_file, "primary"),
            button(_("Paste from Excel"), commands.paste),
            label(_("You can also drop an Excel, CSV or project file on this window."), "muted", wrap=True),
            STRETCH,
            spacing=5,
        )
        typing = column(
            label(_("No file yet"), "heading"),
            _menu_button(_("Type in a new dataset"), menus.new_datasets),
            _menu_button(_("Save an Excel template"), menus.templates),
            button(_("Work from typed values"), commands.add_typed_values),
            STRETCH,
            spacing=5,
        )
        ways = row(opening, typing, column(label(_("Recent projects"), "heading"), self._recent, STRETCH), spacing=28)
        for index in range(3):
            ways.setStretch(index, 1)
        content = holder(
            column(
                label("FiSATpy", "title"),
                label(_("From a spreadsheet of lengths or catches to the state of a stock."), "lead", wrap=True),
                STRETCH,
                ways,
                STRETCH,
                row(
                    label(_("Try it on simulated data"), "heading"),
                    STRETCH,
                    _menu_button(_("All examples"), menus.examples),
                ),
                row(*self.cards.values(), spacing=14),
                spacing=8,
            )
        )
        content.setMaximumSize(_WIDEST, 600)
        across = row(STRETCH, content, STRETCH, margin=16)
        across.setStretch(1, 100)
        self.setLayout(column(scrolled(holder(across))))

    def list_recent(self) -> None:
        shortcuts = []
        for path in recent_projects()[:5]:
            name = self.fontMetrics().elidedText(path.stem, Qt.TextElideMode.ElideMiddle, _COLUMN_WIDTH - 20)
            shortcut = button(name, partial(self._commands.open_file, path))
            shortcut.setToolTip(tip(str(path)))
            shortcuts.append(shortcut)
        self._recent.fill(shortcuts or [label(_("None yet"), "muted")])
