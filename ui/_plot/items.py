"""The parts around a plot: its axes, its header with the legend, and its colour bar."""

import html
from typing import Any

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QFont, QFontMetricsF, QPainter, QPen

from fisatpy.report._figure import Axis, Figure
from fisatpy.report._marks import HeatMap, Line, Mark, Points, Rule
from fisatpy.report._units import with_unit

from .._theme import Theme
from .painting import heat_image, paint_points, pen
from .scales import ticks

_ROW = 17
_SWATCH = 22


def plot_font(*, bold: bool = False) -> QFont:
    """Sized in pixels, so that text keeps its proportions on any paint device."""
    font = QFont()
    font.setPixelSize(12)
    font.setBold(bold)
    return font


class AxisItem(pg.AxisItem):
    def __init__(self, side: str) -> None:
        self._axis = Axis("")
        super().__init__(side, maxTickLength=4)
        self.enableAutoSIPrefix(False)
        self.setStyle(tickFont=plot_font(), tickTextOffset=3, hideOverlappingLabels=False, tickAlpha=255)
        self.label.setFont(plot_font())
        self._look: tuple[Any, ...] = ()
        self.picture: Any = None

    def show_axis(self, axis: Axis | None, theme: Theme) -> None:
        if (axis, theme) == self._look:
            return
        self._look, self._axis = (axis, theme), axis or Axis("")
        self.setVisible(axis is not None)
        self.setPen(QPen(theme.colour("grey"), 1))
        self.setTextPen(theme.colour("ink"))
        self.setLabel(html.escape(with_unit(self._axis.label, self._axis.unit)), color=theme.colours["ink"])
        if self.orientation in ("top", "bottom"):
            self.setHeight(0 if axis is None else 38 if axis.label else 22)
        self.picture = None
        self.update()

    def width_for(self, low: float, high: float) -> float:
        metrics = QFontMetricsF(plot_font())
        widest = max((metrics.horizontalAdvance(text) for place, text in ticks(self._axis, low, high, 12)), default=0)
        return max(widest, 26) + (32 if self._axis.label else 12)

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

    def __init__(self, figure: Figure, theme: Theme) -> None:
        super().__init__()
        self._figure, self._theme = figure, theme
        self._keys: list[tuple[Mark, QPointF]] = []

    def show_figure(self, figure: Figure, theme: Theme, width: float) -> None:
        self._figure, self._theme, self._keys = figure, theme, []
        labelled = {m.label: m for m in figure.marks if m.label and not isinstance(m, HeatMap) and _has_content(m)}
        metrics = QFontMetricsF(plot_font())
        x, row = QFontMetricsF(plot_font(bold=True)).horizontalAdvance(figure.title) + 18, 0
        for label, mark in labelled.items():
            needed = _SWATCH + metrics.horizontalAdvance(label)
            if x + needed > width:
                x, row = 0, row + 1
            self._keys.append((mark, QPointF(x, (row + 0.5) * _ROW)))
            x += needed + 12
        self.setFixedHeight((row + 1) * _ROW + 3)
        self.update()

    def paint(self, painter: QPainter, *unused: Any) -> None:
        theme, baseline = self._theme, QFontMetricsF(plot_font()).capHeight() / 2
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setPen(theme.colour("ink"))
        painter.setFont(plot_font(bold=True))
        title = painter.fontMetrics().elidedText(self._figure.title, Qt.TextElideMode.ElideRight, int(self.width()))
        painter.drawText(QPointF(0, _ROW / 2 + baseline), title)
        painter.setFont(plot_font())
        for mark, at in self._keys:
            if isinstance(mark, Line | Rule):
                painter.setPen(pen(theme, mark))
                painter.drawLine(QLineF(at, at + QPointF(_SWATCH - 4, 0)))
            elif isinstance(mark, Points):
                paint_points(painter, theme, mark, np.array(at.x() + 11), np.array(at.y()))
            else:
                painter.fillRect(QRectF(at.x() + 6, at.y() - 5, 12, 10), theme.colour(mark.colour, mark.opacity))
            painter.setPen(theme.colour("ink"))
            painter.drawText(at + QPointF(_SWATCH, baseline), mark.label)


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
