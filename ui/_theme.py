"""Colours for light and dark windows. The series are Okabe and Ito's, which colour-blind readers can tell apart."""

from collections.abc import Mapping
from dataclasses import dataclass
from string import Template

from PySide6.QtGui import QColor, QGuiApplication


@dataclass(frozen=True)
class Theme:
    colours: Mapping[str, str]
    colour_map: str | None = "viridis"

    def colour(self, name: str, opacity: float = 1.0) -> QColor:
        colour = QColor(self.colours[name])
        colour.setAlphaF(opacity)
        return colour

    def tint(self, name: str) -> QColor:
        """The colour mixed with twice as much paper, to write on."""
        pairs = zip(self.colour(name).getRgb()[:3], self.colour("paper").getRgb()[:3], strict=True)  # type: ignore[index]
        return QColor(*((colour + 2 * paper) // 3 for colour, paper in pairs))


_SERIES = {
    "orange": "#E69F00",
    "green": "#009E73",
    "purple": "#CC79A7",
    "sky": "#56B4E9",
    "yellow": "#C9B800",
    "white": "#FFFFFF",
}
LIGHT = Theme(
    {
        **_SERIES,
        "blue": "#0072B2",
        "red": "#D55E00",
        "ink": "#1F2328",
        "grey": "#6A737D",
        "pale": "#D3D7DC",
        "paper": "#FFFFFF",
        "error": "#B3261E",
        "warning": "#8A5300",
        "warning_paper": "#FFF6DD",
    }
)
DARK = Theme(
    {
        **_SERIES,
        "blue": "#6CC0FF",
        "sky": "#34739E",
        "red": "#FF8A3D",
        "ink": "#E6E8EB",
        "grey": "#A2AAB3",
        "pale": "#484E55",
        "paper": "#1E2125",
        "error": "#FF9A92",
        "warning": "#F5C96B",
        "warning_paper": "#3A3220",
    }
)
GREY = Theme(
    {
        **LIGHT.colours,
        "ink": "#000000",
        "red": "#101010",
        "blue": "#404040",
        "green": "#606060",
        "grey": "#707070",
        "yellow": "#7A7A7A",
        "orange": "#8C8C8C",
        "purple": "#A0A0A0",
        "sky": "#B2B2B2",
        "pale": "#DEDEDE",
    },
    colour_map=None,
)
"""For print. Without a colour map, heat maps run from dark grey to light."""


def current_theme() -> Theme:
    return DARK if QGuiApplication.palette().window().color().lightness() < 128 else LIGHT


_STYLE = """
    QLabel[role="muted"] { color: $grey; }
    QLabel[role="small"] { color: $grey; font-size: 11px; }
    QLabel[role="stale"] { color: $warning; font-size: 11px; font-weight: bold; }
    QLabel[role="error"] { color: $error; }
    QLabel[role="heading"] { font-weight: bold; }
    QLabel[role="value"] { font-size: 16px; font-weight: bold; }
    QLabel[role="conclusion"] { font-size: 14px; font-weight: bold; padding: 2px 0 4px 0; }
    QLabel[role="title"] { font-size: 28px; font-weight: bold; }
    QLabel[role="notice"] { background: $warning_paper; color: $warning; padding: 2px 6px; }
    QLabel[role="toast"] { background: $ink; color: $paper; padding: 8px 14px; border-radius: 6px; }
    QLineEdit[role="error"] { border: 1px solid $error; padding: 2px 1px; }
    QToolButton[role="pill"] { border: 1px solid $pale; border-radius: 10px; padding: 1px 5px; }
    QToolButton[role="pill"]:hover, QToolButton[role="pill"]:focus { border-color: $blue; }
    QToolButton[role="pill"]:checked { background: $blue; color: $paper; border-color: $blue; }
    QCheckBox::indicator:unchecked, QListView::indicator:unchecked {
        border: 1px solid $grey; width: 12px; height: 12px;
    }
    QToolButton[role="section"] { border: none; font-weight: bold; }
    QToolButton[role="section"]:focus { color: $blue; }
    QPushButton[role="primary"] {
        background: $blue; color: $paper; font-weight: bold;
        border: 1px solid $blue; border-radius: 3px; padding: 4px 12px;
    }
    QPushButton[role="primary"]:focus { border-color: $ink; }
    QPushButton[role="primary"]:disabled { background: $pale; color: $grey; border-color: $pale; }
"""


def style_sheet() -> str:
    """Widgets choose their look with a `role` property."""
    return Template(_STYLE).substitute(current_theme().colours)
