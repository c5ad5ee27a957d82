"""The font of plots, and text that is cut to fit."""

import re

from PySide6.QtCore import Qt
from PySide6.QtGui import QFont, QFontMetricsF

_LOST_FROM_FIRST = 100  # the end of a text is cut rather than its middle


def plot_font(*, bold: bool = False) -> QFont:
    """Sized in pixels, so that text keeps its proportions on any paint device."""
    font = QFont()
    font.setPixelSize(12)
    font.setBold(bold)
    return font


def wrapped(text: str, font: QFont, width: float, most_lines: int = 2) -> list[str]:
    """One line, or two that break before a unit or else are of like length. They are elided if need be."""
    metrics, words = QFontMetricsF(font), re.split(r"(?<=[ -])", text)
    if metrics.horizontalAdvance(text) <= width:
        return [text] if text else []
    cuts = range(1, len(words)) if most_lines > 1 else ()
    pairs = [("".join(words[:cut]).strip(), "".join(words[cut:])) for cut in cuts] or [(text, "")]

    def cost(pair: tuple[str, str]) -> tuple[float, bool, float]:
        first, second = map(metrics.horizontalAdvance, pair)
        lost = _LOST_FROM_FIRST * max(first - width, 0) + max(second - width, 0)
        return lost, not pair[1].startswith("("), max(first, second)

    lines = min(pairs, key=cost)
    return [metrics.elidedText(line, Qt.TextElideMode.ElideRight, width) for line in lines if line]
