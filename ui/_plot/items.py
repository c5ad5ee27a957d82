"""The parts around a plot: its axes, its header with the legend, and its colour bar."""

import html
from typing import Any

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QFont, QFontMetricsF, QPainter, QPen, QTextOption

from fisatpy.report._figure import Axis, Figure
from fisatpy.report._marks import HeatMap, Line, Mark, Points, Rule
from fisatpy.report._units import with_unit

from .._theme import Theme
from .painting import heat_image, paint_points, pen
from .scales import ticks

_ROW, _LINE = 17, 15
_SWATCH = 22


def plot_font(*, bold: bool = False) -> QFont:
    """Sized in pixels, so that text keeps its proportions on any paint device."""
    font = QFont()
    font.setPixelSize(12)
    font.setBold(bold)
    return font


def _wrapped(text: str, font: QFont, width: float) -> list[str]:
    """Two lines at the most; the second is elided if need be."""
    metrics, words = QFontMetricsF(font), text.split(" ")
    if metrics.horizontalAdvance(text) <= width:
        return [text] if text else []
    fitting = (count for count in range(1, len(words)) if metrics.horizontalAdvance(" ".join(words[:count])) <= width)
    cut = max(fitting, default=1)
    lines = " ".join(words[:cut]), " ".join(words[cut:])
    return [metrics.elidedText(line, Qt.TextElideMode.ElideRight, width) for line in lines if line]


class AxisItem(pg.AxisItem):
    def __init__(self, side: str) -> None:
        self._axis = Axis("")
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
        length = self.height() if self.orientation in ("left", "right") else self.width()
        return length if length > 60 else np.inf

    def show_axis(self, axis: Axis | None, theme: Theme) -> None:
        self._axis = axis or Axis("")
        lines = _wrapped(with_unit(self._axis.label, self._axis.unit), plot_font(), self._length + 24)
        if (axis, theme, lines) == self._look:
            return
        self._look, self._extra = (axis, theme, lines), _LINE * max(len(lines) - 1, 0)
        self.setVisible(axis is not None)
        self.setPen(QPen(theme.colour("grey"), 1))
        self.setTextPen(theme.colour("ink"))
        self.label.setTextWidth(-1)
        self.setLabel("<br>".join(map(html.escape, lines)), color=theme.colours["ink"])
        if self._extra:
            self.label.setTextWidth(self.label.boundingRect().width() + 2)  # lines are centred only in a set width
        if self.orientation in ("top", "bottom"):
            self.setHeight(0 if axis is None else 38 + self._extra if axis.label else 22)
        self.picture = None
        self.update()

    def width_for(self, low: float, high: float) -> float:
        metrics = QFontMetricsF(plot_font())
        widest = max((metrics.horizontalAdvance(text) for place, text in ticks(self._axis, low, high, 12)), default=0)
        return max(widest, 26) + (32 + self._extra if self._axis.label else 12)

    def tickValues(self, low: float, high: float, size: float) -> list[tuple[float, list[float]]]:
        room = 34 if self.orientation in ("left", "right") else 68 if self._axis.scale == "date" else 58
        self._texts = dict(ticks(self._axis, min(low, high), max(low, high), int(size / room)))
        return [(1.0, list(self._texts))]

    def tickStrings(self, values: list[float], scale: float, spacing: float) -> list[str]:
        return [self._texts.get(value, "") for value in values]

    def boundingRect(self) -> QRectF:
        """Wider than the axis, so that a tick's text at either end is not dropped."""
        across, down = (0, 10) if self.orientation in ("left", "right") else (35, 0)
        return self.mapRectFromParent(self.geometry()).adjusted(-across - 1, -down - 1, across + 1, down + 1)

    def paint(self, painter: QPainter, *unused: Any) -> None:
        """Straight onto the device: pyqtgraph's cached picture is rescaled wrongly in PDF and SVG."""
        painter.setFont(plot_font())
        # pyqtgraph clears `picture` whenever the ticks must be laid out again.
        self.picture = self.picture or self.generateDrawSpecs(painter)
        if self.picture:
            self.drawPicture(painter, *self.picture)


class Header(pg.GraphicsWidget):
    """The title, then the legend, wrapped into as many rows as they need."""

    def __init__(self, theme: Theme) -> None:
        super().__init__()
        self._theme = theme
        self._keys: list[tuple[Mark, str, QPointF]] = []
        self._title: list[str] = []

    def show_figure(self, figure: Figure, theme: Theme, width: float) -> None:
        self._theme, self._keys = theme, []
        labelled = {m.label: m for m in figure.marks if m.label and not isinstance(m, HeatMap) and _has_content(m)}
        metrics = QFontMetricsF(plot_font())
        self._title = _wrapped(figure.title, plot_font(bold=True), max(width, 60))
        x = QFontMetricsF(plot_font(bold=True)).horizontalAdvance(self._title[-1]) + 18 if self._title else 0
        row = max(len(self._title) - 1, 0)
        for label, mark in labelled.items():
            text = metrics.elidedText(label, Qt.TextElideMode.ElideRight, width - _SWATCH)
            needed = _SWATCH + metrics.horizontalAdvance(text)
            if x and x + needed > width:
                x, row = 0, row + 1
            self._keys.append((mark, text, QPointF(x, (row + 0.5) * _ROW)))
            x += needed + 12
        self.setFixedHeight((row + 1) * _ROW + 3 if self._title or self._keys else 3)
        self.update()

    def paint(self, painter: QPainter, *unused: Any) -> None:
        theme, baseline = self._theme, QFontMetricsF(plot_font()).capHeight() / 2
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setPen(theme.colour("ink"))
        painter.setFont(plot_font(bold=True))
        for row, line in enumerate(self._title):
            painter.drawText(QPointF(0, (row + 0.5) * _ROW + baseline), line)
        painter.setFont(plot_font())
        for mark, text, at in self._keys:
            if isinstance(mark, Line | Rule):
                painter.setPen(pen(theme, mark))
                painter.drawLine(QLineF(at, at + QPointF(_SWATCH - 4, 0)))
            elif isinstance(mark, Points):
                paint_points(painter, theme, mark, np.array(at.x() + 11), np.array(at.y()))
            else:
                painter.fillRect(QRectF(at.x() + 6, at.y() - 5, 12, 10), theme.colour(mark.colour, mark.opacity))
            painter.setPen(theme.colour("ink"))
            painter.drawText(at + QPointF(_SWATCH, baseline), text)


def _has_content(mark: Mark) -> bool:
    return not isinstance(mark, Points) or bool(np.size(mark.x))


class ColourBar(pg.GraphicsWidget):
    WIDTH = 20

    def __init__(self, theme: Theme) -> None:
        super().__init__()
        self.theme = theme

    def paint(self, painter: QPainter, *unused: Any) -> None:
        if self.width() > 8:
            image = heat_image(np.linspace(0, 1, 256)[:, None].repeat(16, axis=1), self.theme)
            painter.drawImage(self.rect().adjusted(8, 0, 0, 0), image)
