"""The start page's small pictures. They are drawn from formulas, so they need no data and follow the theme."""

import math
from collections.abc import Callable, Iterable

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QPainter, QPaintEvent, QPen, QPolygonF
from PySide6.QtWidgets import QWidget

from .._theme import current_theme


class Sketch:
    """Paints in a unit square, with y upwards."""

    def __init__(self, painter: QPainter, frame: QRectF) -> None:
        self._painter, self._frame, self._theme = painter, frame, current_theme()

    def _point(self, x: float, y: float) -> QPointF:
        return QPointF(self._frame.left() + x * self._frame.width(), self._frame.bottom() - y * self._frame.height())

    def box(self, left: float, bottom: float, right: float, top: float, colour: str, opacity: float = 1) -> None:
        area = QRectF(self._point(left, top), self._point(right, bottom))
        self._painter.fillRect(area, self._theme.colour(colour, opacity))

    def line(self, points: Iterable[tuple[float, float]], colour: str, width: float = 2) -> None:
        self._painter.setPen(QPen(self._theme.colour(colour), width))
        self._painter.drawPolyline(QPolygonF([self._point(x, y) for x, y in points]))

    def dot(self, x: float, y: float, colour: str, radius: float) -> None:
        self._painter.setPen(Qt.PenStyle.NoPen)
        self._painter.setBrush(self._theme.colour(colour))
        self._painter.drawEllipse(self._point(x, y), radius, radius)


def _steps(count: int) -> list[float]:
    return [step / count for step in range(count + 1)]


def _bell(x: float, mean: float, deviation: float) -> float:
    return math.exp(-(((x - mean) / deviation) ** 2) / 2)


def growth(sketch: Sketch) -> None:
    def length(time: float, cohort: int) -> float:
        return -math.expm1(-0.65 * (time + cohort + 0.15))

    for time in _steps(8)[:-1]:
        for y in _steps(24)[:-1]:
            count = sum(0.6**cohort * _bell(y + 0.02, length(time, cohort), 0.055) for cohort in range(3))
            sketch.box(time, y, time + 0.105 * min(count, 1.1), y + 1 / 24, "sky")
    for cohort in range(3):
        sketch.line(((time, length(time, cohort)) for time in _steps(20)), "red")


def verdict(sketch: Sketch) -> None:
    sketch.box(0, 0, 0.45, 1, "red", 0.12)
    for mean, deviation, colour in (0.25, 0.09, "blue"), (0.5, 0.14, "orange"):
        sketch.line(((x, 0.085 / deviation * _bell(x, mean, deviation)) for x in _steps(60)), colour)
    sketch.line([(0.45, 0), (0.45, 1)], "red", 1.2)


def lengths(sketch: Sketch) -> None:
    def share(x: float) -> float:
        return 2.4 * (1 - x) ** 2 / (1 + math.exp(-22 * (x - 0.27)))

    for number, x in enumerate(_steps(20)[:-1]):
        sketch.box(x, 0, x + 0.044, share(x + 0.022) * (1 + 0.07 * math.sin(2.3 * number)), "sky")
    sketch.line(((x, share(x)) for x in _steps(60)), "red")


def kobe(sketch: Sketch) -> None:
    for left, bottom, colour in (0, 0.5, "red"), (0.5, 0, "green"), (0, 0, "yellow"), (0.5, 0.5, "orange"):
        sketch.box(left, bottom, left + 0.5, bottom + 0.5, colour, 0.25)
    path = [(0.92 - 0.7 * math.sin(2.2 * t**1.6), 0.1 + 0.75 * math.sin(2.65 * t)) for t in _steps(12)]
    sketch.line(path, "ink", 1.4)
    for x, y in path:
        sketch.dot(x, y, "ink", 2.2)
    sketch.dot(*path[-1], "blue", 5)


class Picture(QWidget):
    def __init__(self, draw: Callable[[Sketch], None]) -> None:
        super().__init__()
        self._draw = draw
        self.setMinimumHeight(50)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            self._draw(Sketch(painter, QRectF(self.rect()).adjusted(2, 2, -2, -2)))
