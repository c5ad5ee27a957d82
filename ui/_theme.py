"""Colours for light and dark windows. The series are Okabe and Ito's, which colour-blind readers can tell apart."""

from collections.abc import Mapping
from dataclasses import dataclass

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
        "grey": "#626B75",
        "pale": "#D3D7DC",
        "paper": "#FFFFFF",
        "error": "#B3261E",
        "warning": "#8A5300",
        "warning_paper": "#FFF6DD",
        "error_paper": "#FDE7E5",
        "blue_paper": "#E1EFF8",
        "window": "#F4F5F7",
        "stripe": "#F7F8FA",
        "button": "#FBFBFC",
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
        "error_paper": "#452523",
        "blue_paper": "#22394B",
        "window": "#282C31",
        "stripe": "#25292E",
        "button": "#363B42",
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
