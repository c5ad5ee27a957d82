"""Figures laid out together, and the gestures made on them."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import pyqtgraph as pg
from PySide6.QtCore import QEvent, QPointF, Qt, QTimer, Signal
from PySide6.QtGui import QMouseEvent

from fisatpy.report._internal import Figure, Gesture

from .._theme import Theme, current_theme
from .hits import Hit, click_hit, drag_hit
from .legend import legend_looks
from .panel import Panel
from .scales import value_text

_DRAG_STARTS_AT = 4  # pixels


@dataclass
class _Press:
    panel: Panel
    point: QPointF
    hit: Hit | None
    moved: bool = False


class Canvas(pg.GraphicsLayoutWidget):
    edited = Signal(object, object)
    """The changes of options, and a token that is the same throughout one drag."""
    drag_ended = Signal()
    pointed = Signal(str)

    def __init__(self, theme: Theme | None = None) -> None:
        """With a `theme` of its own, the canvas is for export and has no handles."""
        super().__init__()
        self._own_theme = theme
        self._press: _Press | None = None
        self._arrangement: list[bool] = []
        self.panels: list[Panel] = []
        self._settled = QTimer(self, singleShot=True, interval=0)  # labels wrap to a size that is known only later
        self._settled.timeout.connect(self._refit)
        self._columns: dict[int, list[Panel]] = {}
        self._rows: list[list[Panel]] = []
        self._under: dict[Panel, Panel] = {}
        self.ci.setContentsMargins(4, 6, 4, 2)
        self.ci.setSpacing(6)
        self.setMinimumSize(240, 160)
        self.setFocusPolicy(Qt.FocusPolicy.ClickFocus)

    @property
    def figures(self) -> list[Figure]:
        return [panel.figure for panel in self.panels]

    @property
    def is_dragging(self) -> bool:
        return bool(self._press and self._press.hit and self._press.moved)

    def show_figures(self, figures: Sequence[Figure]) -> None:
        theme = self._own_theme or current_theme()
        if self.backgroundBrush().color() != theme.colour("paper"):
            self.setBackground(theme.colour("paper"))
        if [figure.beside for figure in figures] != self._arrangement:
            self._arrange(figures, theme)
        # What a neighbour says already is left out, to make room for the marks.
        figure_of, keys_before = dict(zip(self.panels, figures, strict=True)), None
        for panel, figure in figure_of.items():
            under, keys = figure_of[self._under[panel]] if panel in self._under else None, legend_looks(figure)
            names_x = under is None or (under.x.label, under.x.unit) != (figure.x.label, figure.x.unit)
            panel.show_figure(
                figure, theme, hold_view=self.is_dragging, names_x=names_x, has_legend=keys != keys_before
            )
            keys_before = keys
        if not self.is_dragging:
            self._align_axes()

    def _refit(self) -> None:
        if self.panels:
            self.show_figures(self.figures)

    def reset_zoom(self) -> None:
        for panel in self.panels:
            panel.reset_view()
        self._align_axes()

    def _align_axes(self) -> None:
        """Panels in a column share the widths of their margins, and those in a row the height of their headers."""
        for panels in self._columns.values():
            left, right = (max(widths) for widths in zip(*(panel.margins for panel in panels), strict=True))
            for panel in panels:
                panel.set_margins(left, right)
        for panels in self._rows:
            for panel in panels:
                panel.header.share_height(max(each.header.own_height for each in panels))

    def _arrange(self, figures: Sequence[Figure], theme: Theme) -> None:
        self._press, self._arrangement = None, [figure.beside for figure in figures]
        self.ci.clear()
        self.panels = [Panel(figure, theme, interactive=self._own_theme is None) for figure in figures]
        for panel in self.panels if self._own_theme is None else ():
            panel.geometryChanged.connect(self._settled.start)
        rows: list[list[Panel]] = []
        for panel in self.panels:
            if not (rows and panel.figure.beside):
                rows.append([])
            rows[-1].append(panel)
        self._rows, self._columns = rows, {}
        self._under = {upper[0]: lower[0] for upper, lower in pairwise(rows) if len(upper) == len(lower) == 1}
        for row, panels in enumerate(rows):
            for column, panel in enumerate(panels):
                self._columns.setdefault(column, []).append(panel)
                self.ci.addItem(panel, row, column, colspan=max(map(len, rows)) if len(panels) == 1 else 1)

    def _point_in(self, panel: Panel, event: QMouseEvent) -> QPointF:
        return panel.view.mapFromScene(self.mapToScene(event.position().toPoint()))

    def _panel_at(self, event: QMouseEvent) -> Panel | None:
        return next((p for p in self.panels if p.view.rect().contains(self._point_in(p, event))), None)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._press = None
        if event.button() == Qt.MouseButton.LeftButton and (panel := self._panel_at(event)):
            point = self._point_in(panel, event)
            self._press = _Press(panel, point, drag_hit(panel.frame, point))
        if not (self._press and self._press.hit):
            super().mousePressEvent(event)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self.mousePressEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        press = self._press
        if press:
            point = self._point_in(press.panel, event)
            press.moved |= (point - press.point).manhattanLength() >= _DRAG_STARTS_AT
            if press.hit:
                if press.moved:
                    self._edit(press, press.hit, point)
                return
        else:
            self._hover(event)
        super().mouseMoveEvent(event)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        press, self._press = self._press, None
        if not (press and press.hit):
            super().mouseReleaseEvent(event)
        if press and not press.moved and (hit := click_hit(press.panel.frame, press.point)):
            self._edit(press, hit, press.point)
        elif press and press.hit:
            self.drag_ended.emit()

    def leaveEvent(self, event: QEvent) -> None:
        self.pointed.emit("")
        super().leaveEvent(event)

    def _edit(self, press: _Press, hit: Hit, point: QPointF) -> None:
        frame = press.panel.frame
        inside = QPointF(min(max(point.x(), 0), frame.width), min(max(point.y(), 0), frame.height))
        gesture = Gesture(*frame.values_at(inside), hit.index, *frame.values_at(press.point))
        if changes := hit.handle.changes(gesture):
            self.edited.emit(changes, press)

    def _hover(self, event: QMouseEvent) -> None:
        cursor, text = Qt.CursorShape.ArrowCursor, ""
        if panel := self._panel_at(event):
            point, frame = self._point_in(panel, event), panel.frame
            if hit := drag_hit(frame, point) or click_hit(frame, point):
                cursor = hit.cursor
            readings = zip((panel.figure.x, panel.figure.y), frame.values_at(point), strict=True)
            text = "   ".join(value_text(axis, value) for axis, value in readings if axis.ticks is None)
        self.viewport().setCursor(cursor)
        self.pointed.emit(text)
