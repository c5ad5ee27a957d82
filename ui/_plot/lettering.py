"""The font of plots, and text that is cut to fit."""

import re

from PySide6.QtCore import Qt
from PySide6.QtGui import QFont, QFontMetricsF


def plot_font(*, bold: bool = False) -> QFont:
    """Sized in pixels, so that text keeps its proportions on any paint device."""
    font = QFont()
    font.setPixelSize(12)
    font.setBold(bold)
    return font


def wrapped(text: str, font: QFont, width: float, most_lines: int = 2) -> list[str]:
    """One line or two; the last is elided if need be."""
    metrics, words = QFontMetricsF(font), re.split(r"(?<=[ -])", text)
    if metrics.horizontalAdvance(text) <= width:
        return [text] if text else []
    fitting = (
        count for count in range(1, len(words)) if metrics.horizontalAdvance("".join(words[:count]).strip()) <= width
    )
    cut = max(fitting, default=1) if most_lines > 1 else len(words)
    lines = "".join(words[:cut]).strip(), "".join(words[cut:])
    return [metrics.elidedText(line, Qt.TextElideMode.ElideRight, width) for line in lines if line]
