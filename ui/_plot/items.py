"""The parts around a plot: its axes and its colour bar."""

import html
from typing import Any

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QFontMetricsF, QPainter, QPen, QTextOption

from fisatpy.report._figure import Axis
from fisatpy.report._units import with_unit

from .._theme import Theme
from .lettering import plot_font, wrapped
from .painting import heat_image
from .scales import Ticks, ticks

_LINE = 15
_BETWEEN_TICKS = 6  # pixels, at the least
_NARROWEST_NAME = 40  # pixels; where the names of categories have less room, only some are written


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
        lines = wrapped(with_unit(self._axis.label, self._axis.unit), plot_font(), self._length + 24)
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
        self.fit_height()
        self.picture = None
        self.update()

    def fit_height(self) -> None:
        if self.orientation in ("top", "bottom"):
            named = self._axis.ticks and self.ticks_between(min(self.range), max(self.range), self._length)
            second_line = _LINE * any("\n" in text for _place, text in named or ())
            height = (38 + self._extra if self._axis.label else 22) + second_line if self.isVisible() else 0
            if height != self.fixedHeight:
                self.setHeight(height)

    def ticks_between(self, low: float, high: float, size: float) -> Ticks:
        """Their texts never touch: names are wrapped if there is room for that, and otherwise some are left blank."""
        is_upright, size = self.orientation in ("left", "right"), min(size, 1e4)
        room = 34 if is_upright else 68 if self._axis.scale == "date" else 58
        found = sorted(ticks(self._axis, low, high, int(size / room)))
        if len(found) < 2:
            return found
        metrics, pixels = QFontMetricsF(plot_font()), np.array([place for place, _text in found]) * size / (high - low)
        width = float(np.diff(pixels).min()) - _BETWEEN_TICKS
        if not is_upright and self._axis.ticks and width >= _NARROWEST_NAME:
            return [(place, "\n".join(wrapped(text, plot_font(), width))) for place, text in found]
        extents = np.array([_LINE - 3 if is_upright else metrics.horizontalAdvance(text) + 4 for _place, text in found])
        step = next(
            step
            for step in range(1, len(found) + 1)
            if (-np.diff(pixels[::-step]) >= (extents[::-step][1:] + extents[::-step][:-1]) / 2).all()
        )
        # Counted from the last, which may be unlike the rest: a plus group, or all years pooled.
        return [(place, "" if index % step else text) for index, (place, text) in enumerate(found, 1 - len(found))]

    def width_for(self, low: float, high: float) -> float:
        metrics = QFontMetricsF(plot_font())
        widest = max((metrics.horizontalAdvance(text) for place, text in ticks(self._axis, low, high, 12)), default=0)
        return max(widest, 26) + (32 + self._extra if self._axis.label else 12)

    def tickValues(self, low: float, high: float, size: float) -> list[tuple[float, list[float]]]:
        self._texts = dict(self.ticks_between(min(low, high), max(low, high), size))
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


class ColourBar(pg.GraphicsWidget):
    WIDTH = 20

    def __init__(self, theme: Theme) -> None:
        super().__init__()
        self.theme = theme

    def paint(self, painter: QPainter, *unused: Any) -> None:
        if self.width() > 8:
            image = heat_image(np.linspace(0, 1, 256)[:, None].repeat(16, axis=1), self.theme)
            painter.drawImage(self.rect().adjusted(8, 0, 0, 0), image)
