"""Places the texts on a plot: inside it, never on each other, and off the marks wherever there is room."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QRectF, QSizeF
from PySide6.QtGui import QFontMetricsF

from fisatpy.data._internal import Floats
from fisatpy.report._internal import Bars, HeatMap, Line, Mark, Points, Rule, Text

from .frame import Frame

_CELL = 2  # pixels, of the grid on which ink is counted
_NEAR, _AWAY = 8, (24, 48)  # pixels from a point to its text; from further away, a line leads to the point
_SIDES = {"above": (0, -1), "right": (1, 0), "left": (-1, 0), "below": (0, 1)}
_CORNERS = (1, -1), (-1, -1), (1, 1), (-1, 1)
_LONGEST_STROKE = 1000  # cells


@dataclass(frozen=True)
class Label:
    text: str
    box: QRectF
    colour: str
    needs_paper: bool
    leader: QLineF | None = None


class _Place(NamedTuple):
    """`penalty` is in cells of ink: a text moves here only if it then covers that much less."""

    box: QRectF
    penalty: float
    leader: QLineF | None = None


def placed_labels(frame: Frame, metrics: QFontMetricsF) -> list[Label]:
    """A text is left out if its point is out of view, or if other texts have taken all its places."""
    marks = [mark for mark in frame.figure.marks if isinstance(mark, Text | Rule) and mark.text]
    if not marks:
        return []
    ink, labels = _Ink(frame), list[Label]()
    on_colours = any(isinstance(mark, HeatMap) for mark in frame.figure.marks)
    # Those that only name a contour or a grid line give way to the others.
    for mark in sorted(marks, key=lambda mark: isinstance(mark, Text) and mark.side == "centre"):
        size = QSizeF(metrics.horizontalAdvance(mark.text) + 4, metrics.capHeight() + 5)
        places = _along(frame, mark, size) if isinstance(mark, Rule) else _around(frame, mark, size)
        free = [place for place in places if not any(place.box.intersects(other.box) for other in labels)]
        if free:
            box, _penalty, leader = min(free, key=lambda place: ink.under(place.box) + place.penalty)
            needs_paper = on_colours or ink.under(box) > 0 or (isinstance(mark, Text) and mark.boxed)
            labels.append(Label(mark.text, box, mark.colour if isinstance(mark, Text) else "ink", needs_paper, leader))
    return labels


def _around(frame: Frame, mark: Text, size: QSizeF) -> Iterator[_Place]:
    point = QPointF(float(frame.x(mark.x)), float(frame.y(mark.y)))
    if not _is_in_view(frame, point):
        return
    if mark.side == "centre":
        yield _Place(_beside(frame, point, size, (0, 0), 0), 0)
        return
    for distance in _NEAR, *_AWAY:
        for rank, way in enumerate(dict.fromkeys([_SIDES[mark.side], *_SIDES.values(), *_CORNERS])):
            reach = distance / np.hypot(*way)
            box, step = _beside(frame, point, size, way, reach), QPointF(*way) * reach
            if distance == _NEAR:
                yield _Place(box, bool(rank) + rank / 4)
            else:
                yield _Place(box, distance / 3 + rank / 4, QLineF(point + step * 5 / distance, point + step))


def _along(frame: Frame, mark: Rule, size: QSizeF) -> Iterator[_Place]:
    """On either side of the rule: from the top down, or from the right leftwards."""
    line = frame.line_of(mark)
    if not _is_in_view(frame, line.p1()):
        return
    if mark.x is not None:
        downs = np.arange(size.height() / 2 + 1, frame.height, size.height() + 1)
        points = [QPointF(line.x1(), down) for down in downs]
        rules = [rule.x for rule in frame.figure.marks if isinstance(rule, Rule) and rule.x is not None]
        # Between two close rules a text could name either, so there it lies across its own.
        offsets = (frame.x(rules) - line.x1()) / (size.width() + 2 * _NEAR)
        ways = [(side, 0) for side in (1, -1) if not ((side * offsets > 0) & (side * offsets < 1)).any()] or [(0, 0)]
    else:
        acrosses = np.linspace(frame.width - size.width() / 2, size.width() / 2, 12)
        points, ways = [QPointF(across, line.y1()) for across in acrosses], [(0, -1), (0, 1)]
    for step, point in enumerate(points):
        for side, way in enumerate(ways):
            yield _Place(_beside(frame, point, size, way, _CELL + 0.5), step + side / 2)


def _is_in_view(frame: Frame, point: QPointF) -> bool:
    return -1 <= point.x() <= frame.width + 1 and -1 <= point.y() <= frame.height + 1


def _beside(frame: Frame, point: QPointF, size: QSizeF, way: tuple[int, int], distance: float) -> QRectF:
    """Pushed back inside the plot if need be."""
    left = point.x() + way[0] * distance + (way[0] - 1) * size.width() / 2
    top = point.y() + way[1] * distance + (way[1] - 1) * size.height() / 2
    corner = QPointF(max(min(left, frame.width - size.width()), 0), max(min(top, frame.height - size.height()), 0))
    return QRectF(corner, size)


class _Ink:
    """How much of the marks each part of the plot holds. A point matters most, and the inside of a bar least."""

    def __init__(self, frame: Frame) -> None:
        self._cells = np.zeros((int(frame.height / _CELL) + 1, int(frame.width / _CELL) + 1))
        for mark in frame.figure.marks:
            self._add(frame, mark, mark.opacity * (0.3 if mark.colour in ("pale", "white") else 1))

    def under(self, box: QRectF) -> float:
        return float(self._within(box.left(), box.top(), box.width(), box.height()).sum())

    def _within(self, left: float, top: float, width: float, height: float) -> Floats:
        rows, columns = (
            slice(max(int(start / _CELL), 0), max(int((start + size) / _CELL) + 1, 0))
            for start, size in ((top, height), (left, width))
        )
        return self._cells[rows, columns]

    def _add(self, frame: Frame, mark: Mark, weight: float) -> None:
        if isinstance(mark, Line):
            self._dot(*_traced(frame.x(mark.x), frame.y(mark.y)), 2 * weight)
        elif isinstance(mark, Rule):
            line = frame.line_of(mark)
            self._dot(*_traced(np.array([line.x1(), line.x2()]), np.array([line.y1(), line.y2()])), 2 * weight)
        elif isinstance(mark, Points):
            x, y = (each.reshape(-1, 1) for each in np.broadcast_arrays(frame.x(mark.x), frame.y(mark.y)))
            across, down = np.mgrid[-1:2, -1:2].reshape(2, -1) * mark.size / 3
            self._dot(x + across, y + down, 4 * weight)
        elif isinstance(mark, Bars):
            for box in frame.boxes_of(mark).tolist():
                cells = self._within(*box)
                np.maximum(cells, 0.1 * weight, out=cells)

    def _dot(self, x: Floats, y: Floats, weight: float) -> None:
        height, width = self._cells.shape
        inside = (x >= 0) & (x < width * _CELL) & (y >= 0) & (y < height * _CELL)
        at = (y[inside] / _CELL).astype(int), (x[inside] / _CELL).astype(int)
        self._cells[at] = np.maximum(self._cells[at], weight)


def _traced(x: Floats, y: Floats) -> tuple[Floats, Floats]:
    """Points along a line, about a cell apart."""
    steps = np.ceil(np.nan_to_num(np.hypot(np.diff(x), np.diff(y))) / _CELL).clip(0, _LONGEST_STROKE).astype(int)
    segment = np.repeat(np.arange(len(steps)), steps)
    share = (np.arange(len(segment)) - (np.cumsum(steps) - steps)[segment]) / steps[segment]
    return x[segment] + share * np.diff(x)[segment], y[segment] + share * np.diff(y)[segment]
