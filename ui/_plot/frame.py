"""From the values of a figure to pixels."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from PySide6.QtCore import QLineF, QPointF

from fisatpy.data._internal import Floats
from fisatpy.report._internal import Bars, Figure, Rule

from .scales import Span, to_places, to_value

_FAR = 1e5  # pixels; Qt's rasteriser misdraws shapes that reach much further


@dataclass(frozen=True)
class Frame:
    """The part of a figure in view, and its size in pixels."""

    figure: Figure
    x_span: Span
    y_span: Span
    width: float
    height: float

    def x(self, values: ArrayLike) -> Floats:
        return self.across(to_places(self.figure.x, values))

    def y(self, values: ArrayLike) -> Floats:
        return self.down(to_places(self.figure.y, values))

    def across(self, places: ArrayLike) -> Floats:
        low, high = self.x_span
        return np.clip((np.asarray(places) - low) * (self.width / (high - low)), -_FAR, _FAR)

    def down(self, places: ArrayLike) -> Floats:
        low, high = self.y_span
        return np.clip((high - np.asarray(places)) * (self.height / (high - low)), -_FAR, _FAR)

    def values_at(self, point: QPointF) -> tuple[float, float]:
        (left, right), (bottom, top) = self.x_span, self.y_span
        return (
            to_value(self.figure.x, left + point.x() / self.width * (right - left)),
            to_value(self.figure.y, top - point.y() / self.height * (top - bottom)),
        )

    def line_of(self, rule: Rule) -> QLineF:
        if rule.x is not None:
            return QLineF(float(self.x(rule.x)), 0, float(self.x(rule.x)), self.height)
        down = float(self.y(rule.y or 0))
        return QLineF(0, down, self.width, down)

    def boxes_of(self, bars: Bars) -> Floats:
        """The left, top, width and height of each bar that has an area."""
        sides = self.x(bars.left), self.x(bars.right), self.y(bars.bottom), self.y(bars.top)
        left, right, bottom, top = (side.ravel() for side in np.broadcast_arrays(*sides))
        boxes = np.column_stack([np.fmin(left, right), np.fmin(top, bottom), abs(right - left), abs(top - bottom)])
        return boxes[np.isfinite(boxes).all(axis=1) & (boxes[:, 2:] > 0).all(axis=1)]
