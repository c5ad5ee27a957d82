"""The parts around a plot: its axes and its colour bar."""

import html
from typing import Any

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QFontMetricsF, QPainter, QPen, QTextOption

from fisatpy.report._internal import Axis, with_unit

from .._theme import Theme
from .lettering import plot_font, wrapped
from .painting import heat_image
from .scales import Ticks, ticks
from .tick_texts import LINE, TickTexts, tick_texts

_LONGEST = 2000  # pixels


class AxisItem(pg.AxisItem):
    def __init__(self, side: str) -> None:
        self._axis, self._shown = Axis(""), TickTexts([])
        self._is_upright = side in ("left", "right")
        super().__init__(side, maxTickLength=4)
        self.enableAutoSIPrefix(False)
        self.setStyle(tickFont=plot_font(), tickTextOffset=3, hideOverlappingLabels=False, tickAlpha=255)
        self.label.setFont(plot_font())
        self.label.document().setDefaultTextOption(QTextOption(Qt.AlignmentFlag.AlignHCenter))
        self._look: tuple[Any, ...] = ()
        self._extra = 0
        self.picture: Any = None

    @property
    def _length(self) -> float:
        """Endless until the axis has been laid out."""
        length = self.height() if self._is_upright else self.width()
        return length if length > 60 else np.inf

    def show_axis(self, axis: Axis | None, theme: Theme) -> None:
        self._axis = axis or Axis("")
        lines = wrapped(with_unit(self._axis.label, self._axis.unit), plot_font(), self._length + 24)
        if (axis, theme, lines) == self._look:
            return
        self._look, self._extra = (axis, theme, lines), LINE * max(len(lines) - 1, 0)
        self.setVisible(axis is not None)
        self.setPen(QPen(theme.colour("grey"), 1))
        self.setTextPen(theme.colour("ink"))
        self.label.setTextWidth(-1)
        self.setLabel("<br>".join(map(html.escape, lines)), color=theme.colours["ink"])
        if self._extra:
            self.label.setTextWidth(self.label.boundingRect().width() + 2)  # lines are centred only in a set width
            self.resizeEvent()
        self.fit_height()
        self.picture = None
        self.update()

    def fit_height(self) -> None:
        if not self._is_upright:
            depth = (
                self.texts_between(min(self.range), max(self.range), self._length).depth if self._axis.ticks else LINE
            )
            height = round(depth + (23 + self._extra if self._axis.label else 7)) if self.isVisible() else 0
            if height != self.fixedHeight:
                self.setHeight(height)

    def texts_between(self, low: float, high: float, size: float) -> TickTexts:
        return tick_texts(self._axis, low, high, min(size, _LONGEST), is_upright=self._is_upright)

    def ticks_between(self, low: float, high: float, size: float) -> Ticks:
        return self.texts_between(low, high, size).ticks

    def width_for(self, low: float, high: float) -> float:
        metrics, length = QFontMetricsF(plot_font()), self._length if np.isfinite(self._length) else 0
        found = *ticks(self._axis, low, high, 12), *self.ticks_between(low, high, length)
        widest = max((metrics.horizontalAdvance(text) for _place, text in found), default=0)
        return max(widest, 26) + (32 + self._extra if self._axis.label else 12)

    def tickValues(self, low: float, high: float, size: float) -> list[tuple[float, list[float]]]:
        self._shown = self.texts_between(min(low, high), max(low, high), size)
        return [(1.0, [place for place, _text in self._shown.ticks])]

    def tickStrings(self, values: list[float], scale: float, spacing: float) -> list[str]:
        texts = {} if self._shown.is_turned else dict(self._shown.ticks)
        return [texts.get(value, "") for value in values]

    def boundingRect(self) -> QRectF:
        """Wider than the axis, so that a tick's text at either end is not dropped."""
        across, down = (0, 10) if self._is_upright else (35, 0)
        return self.mapRectFromParent(self.geometry()).adjusted(-across - 1, -down - 1, across + 1, down + 1)

    def paint(self, painter: QPainter, *unused: Any) -> None:
        """Straight onto the device: pyqtgraph's cached picture is rescaled wrongly in PDF and SVG."""
        painter.setFont(plot_font())
        # pyqtgraph clears `picture` whenever the ticks must be laid out again.
        self.picture = self.picture or self.generateDrawSpecs(painter)
        if self.picture:
            self.drawPicture(painter, *self.picture)
            if self._shown.is_turned:
                self._paint_turned(painter)

    def _paint_turned(self, painter: QPainter) -> None:
        (low, high), depth = self.range, self._shown.depth
        flags = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter | Qt.TextFlag.TextDontClip
        start = 6 if self.orientation == "bottom" else self.height() - depth - 6
        painter.save()
        painter.setPen(self.textPen())
        painter.rotate(-90)
        for place, text in self._shown.ticks:
            across = (place - low) / (high - low) * self.width()
            painter.drawText(QRectF(-start - depth, across - LINE, depth, 2 * LINE), flags, text)
        painter.restore()


class ColourBar(pg.GraphicsWidget):
    WIDTH = 20

    def __init__(self, theme: Theme) -> None:
        super().__init__()
        self.theme = theme

    def paint(self, painter: QPainter, *unused: Any) -> None:
        if self.width() > 8:
            image = heat_image(np.linspace(0, 1, 256)[:, None].repeat(16, axis=1), self.theme)
            painter.drawImage(self.rect().adjusted(8, 0, 0, 0), image)
