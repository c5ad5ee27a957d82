"""The palette and style of the widgets, in light and in dark."""

from string import Template

from PySide6.QtCore import QSettings, Qt
from PySide6.QtGui import QGuiApplication, QPalette
from PySide6.QtWidgets import QApplication

from ._theme import DARK, LIGHT, Theme, current_theme

_KEY = "colours"
_SCHEMES = {"light": Qt.ColorScheme.Light, "dark": Qt.ColorScheme.Dark}
_Role = QPalette.ColorRole
_ROLES = {
    "window": (_Role.Window,),
    "paper": (_Role.Base, _Role.HighlightedText, _Role.ToolTipBase),
    "stripe": (_Role.AlternateBase,),
    "ink": (_Role.WindowText, _Role.Text, _Role.ButtonText, _Role.ToolTipText),
    "blue": (_Role.Highlight, _Role.Link, _Role.Accent),
    "grey": (_Role.PlaceholderText,),
}

_STYLE = """
    QLabel[role="muted"], QLabel[role="note"] { color: $grey; }
    QLabel[role="small"] { color: $grey; font-size: 11px; }
    QLabel[role="stale"] { color: $warning; font-size: 11px; font-weight: bold; }
    QLabel[role="error"] { color: $error; }
    QLabel[role="heading"] { font-weight: bold; }
    QLabel[role="value"] { font-size: 16px; font-weight: bold; }
    QLabel[role="conclusion"] { font-size: 14px; font-weight: bold; padding: 2px 0 4px 0; }
    QLabel[role="title"] { font-size: 30px; font-weight: bold; color: $blue; }
    QLabel[role="lead"] { font-size: 15px; }
    QLabel[role="notice"] { background: $warning_paper; color: $warning; padding: 2px 6px; }
    QFrame[role="grave"] { background: $error_paper; color: $error; }
    QLabel[role="grave"] { font-weight: bold; }
    QFrame[role="doubt"] { background: $warning_paper; color: $warning; }
    QFrame[role="origin"] { background: $blue_paper; }
    QFrame[role="header"] { background: $paper; border-bottom: 1px solid $pale; }
    QLabel[role="toast"] { background: $ink; color: $paper; padding: 8px 14px; border-radius: 6px; }
    QLineEdit[role="error"] { border: 1px solid $error; padding: 2px 1px; }
    QMenuBar { background: $paper; border: none; }
    QTabBar::tab { background: transparent; border-bottom: 2px solid transparent; padding: 4px 8px 3px 8px; }
    QTabBar::tab:hover { border-bottom-color: $pale; }
    QTabBar::tab:selected { color: $blue; border-bottom-color: $blue; }
    QTabBar::tab:selected:focus { background: $blue_paper; }
    QTabBar[role="main"] { font-weight: bold; }
    QTabBar[role="main"]::tab { border-bottom-width: 3px; padding: 5px 7px 4px 7px; }
    QToolButton[role="pill"], QToolButton[role="topic"], QToolButton[role="open-topic"] {
        border: 1px solid $pale; border-radius: 10px; padding: 1px 5px; background: $paper;
    }
    QToolButton[role="topic"] { border-color: transparent; background: transparent; }
    QToolButton[role="topic"]::menu-indicator, QToolButton[role="open-topic"]::menu-indicator { image: none; }
    QToolButton[role="pill"]:hover, QToolButton[role="pill"]:focus,
    QToolButton[role="topic"]:hover, QToolButton[role="topic"]:focus { border-color: $blue; }
    QToolButton[role="pill"]:checked, QToolButton[role="open-topic"] {
        background: $blue; color: $paper; border-color: $blue;
    }
    QCheckBox::indicator:unchecked, QListView::indicator:unchecked {
        border: 1px solid $grey; width: 12px; height: 12px;
    }
    QToolButton[role="section"] { border: none; font-weight: bold; }
    QToolButton[role="section"]:focus { color: $blue; }
    QPushButton { background: $button; border: 1px solid $pale; border-radius: 4px; padding: 4px 10px; }
    QPushButton:hover, QPushButton:focus { border-color: $blue; }
    QPushButton:pressed { background: $blue_paper; }
    QPushButton:disabled { background: transparent; }
    QPushButton::menu-indicator { subcontrol-position: right center; right: 6px; }
    QPushButton[role="remedy"] { background: $paper; color: $blue; padding: 1px 7px; }
    QPushButton[role="card"] { background: $paper; border-radius: 8px; padding: 0; }
    QPushButton[role="primary"] { background: $blue; color: $paper; font-weight: bold; border-color: $blue; }
    QPushButton[role="primary"]:focus { border-color: $ink; }
    QPushButton[role="primary"]:disabled { background: $pale; color: $grey; border-color: $pale; }
"""


def style_sheet() -> str:
    """Widgets choose their look with a `role` property."""
    return Template(_STYLE).substitute(current_theme().colours)


def chosen_scheme() -> str | None:
    stored = QSettings().value(_KEY)
    return str(stored) if stored in _SCHEMES else None


def choose_scheme(scheme: str | None) -> None:
    """None follows the system."""
    QSettings().setValue(_KEY, scheme or "")
    apply_scheme()


def apply_scheme() -> None:
    scheme, hints = chosen_scheme(), QGuiApplication.styleHints()
    if not hints.property("followed"):
        hints.setProperty("followed", True)
        hints.colorSchemeChanged.connect(_use_palette, Qt.ConnectionType.QueuedConnection)
    hints.setColorScheme(_SCHEMES.get(scheme or "", Qt.ColorScheme.Unknown))  # for the title bar, on Windows
    _use_palette()


def _use_palette() -> None:
    scheme = _SCHEMES.get(chosen_scheme() or "", QGuiApplication.styleHints().colorScheme())
    palette = _palette(DARK if scheme == Qt.ColorScheme.Dark else LIGHT)
    if palette != QApplication.palette():
        QApplication.setPalette(palette)


def _palette(theme: Theme) -> QPalette:
    palette = QPalette(theme.colour("button"), theme.colour("window"))
    for name, roles in _ROLES.items():
        for role in roles:
            palette.setColor(role, theme.colour(name))
    for role in _ROLES["ink"]:
        palette.setColor(QPalette.ColorGroup.Disabled, role, theme.colour("grey", 0.75))
    return palette
