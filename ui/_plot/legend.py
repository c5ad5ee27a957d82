"""The title and the legend, above a plot."""

from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QFontMetricsF, QPainter

from fisatpy._base import _
from fisatpy.report._internal import Bars, Figure, HeatMap, Line, Mark, Points, Rule

from .._theme import Theme
from .lettering import plot_font, wrapped
from .painting import paint_points, pen

ROW, SWATCH = 17, 22
_LARGEST_SHARE, _FEWEST_ROWS = 0.35, 3  # of a panel's height that its header may take
_LARGEST_SYMBOL = 13


class Key(NamedTuple):
    """An entry of the legend. The one that counts those left out has no mark."""

    mark: Mark | None
    text: str
    x: float
    row: int


class Header(pg.GraphicsWidget):
    """The title, then the legend, wrapped into rows. Entries that would crowd out the plot are only counted."""

    def __init__(self, theme: Theme) -> None:
        super().__init__()
        self._theme = theme
        self.keys: list[Key] = []
        self._title: list[str] = []
        self.own_height = self._shared_height = 0

    def show_figure(self, figure: Figure, theme: Theme, width: float, panel_height: float) -> None:
        self._theme, self._title = theme, wrapped(figure.title, plot_font(bold=True), max(width, 60))
        entries: list[tuple[Mark | None, str]] = [(mark, label) for label, mark in _labelled(figure).items()]
        most_rows = max(int(_LARGEST_SHARE * panel_height / ROW), _FEWEST_ROWS)
        self.keys = self._laid_out(entries, width)
        shown = sum(key.row < most_rows for key in self.keys)
        while self.keys and self.keys[-1].row >= most_rows and shown >= 0:
            rest = None, _("and {count} more").format(count=len(entries) - shown)
            self.keys, shown = self._laid_out([*entries[:shown], rest], width), shown - 1
        self.own_height = ROW * (self.keys[-1].row + 1 if self.keys else len(self._title)) + 3
        self.share_height(self._shared_height)
        self.update()

    def share_height(self, height: int) -> None:
        """Panels side by side have headers of one height, so that their plots line up."""
        self._shared_height = height
        self.setFixedHeight(max(height, self.own_height))

    def _laid_out(self, entries: list[tuple[Mark | None, str]], width: float) -> list[Key]:
        metrics, keys = QFontMetricsF(plot_font()), []
        x = QFontMetricsF(plot_font(bold=True)).horizontalAdvance(self._title[-1]) + 18 if self._title else 0
        row = max(len(self._title) - 1, 0)
        for mark, label in entries:
            text = metrics.elidedText(label, Qt.TextElideMode.ElideRight, width - SWATCH)
            needed = SWATCH * bool(mark) + metrics.horizontalAdvance(text)
            if x and x + needed > width:
                x, row = 0, row + 1
            keys.append(Key(mark, text, x, row))
            x += needed + 12
        return keys

    def paint(self, painter: QPainter, *unused: Any) -> None:
        theme, baseline = self._theme, QFontMetricsF(plot_font()).capHeight() / 2
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setPen(theme.colour("ink"))
        painter.setFont(plot_font(bold=True))
        for row, line in enumerate(self._title):
            painter.drawText(QPointF(0, (row + 0.5) * ROW + baseline), line)
        painter.setFont(plot_font())
        for mark, text, x, row in self.keys:
            at = QPointF(x, (row + 0.5) * ROW)
            if mark:
                paint_swatch(painter, theme, mark, at)
            painter.setPen(theme.colour("ink"))
            painter.drawText(at + QPointF(SWATCH * bool(mark), baseline), text)


def _labelled(figure: Figure) -> dict[str, Mark]:
    """A name that marks of one kind share in several colours has a grey key."""
    keys: dict[str, Mark] = {}
    for mark in figure.marks:
        if mark.label and not isinstance(mark, HeatMap) and has_content(mark):
            other = keys.get(mark.label, mark)
            is_mixed = type(other) is type(mark) and other.colour != mark.colour
            keys[mark.label] = replace(mark, colour="grey") if is_mixed else mark
    return keys


def legend_looks(figure: Figure) -> dict[str, tuple[object, ...]]:
    return {label: look_of(mark) for label, mark in _labelled(figure).items()}


def look_of(mark: Mark) -> tuple[object, ...]:
    colour = None if isinstance(mark, HeatMap) else mark.colour
    return type(mark), colour, getattr(mark, "dash", None), getattr(mark, "symbol", None)


def paint_swatch(painter: QPainter, theme: Theme, mark: Mark, at: QPointF) -> None:
    if isinstance(mark, Line | Rule):
        painter.setPen(pen(theme, mark))
        painter.drawLine(QLineF(at, at + QPointF(SWATCH - 4, 0)))
    elif isinstance(mark, Points):
        small = replace(mark, size=min(mark.size, _LARGEST_SYMBOL))
        paint_points(painter, theme, small, np.array(at.x() + 11), np.array(at.y()))
    else:
        painter.fillRect(QRectF(at.x() + 6, at.y() - 5, 12, 10), theme.colour(mark.colour, mark.opacity))


def has_content(mark: Mark) -> bool:
    if isinstance(mark, Bars):
        return bool(np.broadcast(mark.left, mark.right, mark.bottom, mark.top).size)
    return not isinstance(mark, Points) or bool(np.size(mark.x))
