"""One figure: a zoomable view of its marks, between its axes."""

from dataclasses import replace
from typing import Any

import pyqtgraph as pg
from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter
from PySide6.QtWidgets import QGraphicsGridLayout, QSizePolicy

from fisatpy.report._internal import Axis, Figure, HeatMap

from .._theme import Theme
from .frame import Frame
from .items import AxisItem, ColourBar
from .legend import Header
from .lettering import plot_font
from .painting import heat_span, paint_marks
from .scales import home_span

_DEEPEST_ZOOM, _WIDEST_ZOOM = 200, 20
_RIGHT_MARGIN = 26


class _Marks(pg.GraphicsWidget):
    def __init__(self, panel: "Panel") -> None:
        super().__init__(panel.view)
        self._panel = panel

    def paint(self, painter: QPainter, *unused: Any) -> None:
        panel = self._panel
        if not self.rect().isEmpty():
            painter.setFont(plot_font())
            paint_marks(painter, panel.frame, panel.theme, with_handles=panel.interactive)


class Panel(pg.GraphicsWidget):
    def __init__(self, figure: Figure, theme: Theme, *, interactive: bool) -> None:
        super().__init__()
        self.figure, self.theme, self.interactive = figure, theme, interactive
        self.is_zoomed, self._has_legend = False, True
        self._home_y = (0.0, 1.0)
        self._heat_map: HeatMap | None = None
        self.view = pg.ViewBox(self, enableMenu=False, defaultPadding=0)
        self.view.disableAutoRange()
        self._marks, self.header, self._bar = _Marks(self), Header(theme), ColourBar(theme)
        self.axes = {side: AxisItem(side) for side in ("left", "bottom", "top", "right")}
        for side in ("left", "bottom", "top"):
            self.axes[side].linkToView(self.view)
        grid = QGraphicsGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setSpacing(0)
        grid.addItem(self.header, 0, 1, 1, 3)
        for item, row, column in (
            (self.axes["top"], 1, 1),
            (self.axes["left"], 2, 0),
            (self.view, 2, 1),
            (self._bar, 2, 2),
            (self.axes["right"], 2, 3),
            (self.axes["bottom"], 3, 1),
        ):
            grid.addItem(item, row, column)
        grid.setRowStretchFactor(2, 100)
        grid.setColumnStretchFactor(1, 100)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self.view.sigResized.connect(self._fit_parts)
        self.view.sigRangeChanged.connect(self._redraw)
        self.view.sigRangeChangedManually.connect(self._note_zoom)

    @property
    def frame(self) -> Frame:
        x_span, y_span = self.view.viewRange()
        return Frame(self.figure, tuple(x_span), tuple(y_span), self.view.width(), self.view.height())

    def show_figure(
        self, figure: Figure, theme: Theme, *, hold_view: bool = False, names_x: bool = True, has_legend: bool = True
    ) -> None:
        self._has_legend = has_legend
        if (figure.x.label, figure.y.label) != (self.figure.x.label, self.figure.y.label):
            self.is_zoomed = False
        self.figure, self.theme, self._bar.theme = figure, theme, theme
        heat_map = next((mark for mark in figure.marks if isinstance(mark, HeatMap)), None)
        top = figure.top and replace(figure.top, scale=figure.x.scale)
        right = Axis(heat_map.label) if heat_map else None
        bottom = figure.x if names_x else replace(figure.x, label="", unit="")
        for side, axis in ("left", figure.y), ("bottom", bottom), ("top", top), ("right", right):
            self.axes[side].show_axis(axis, theme)
        self._heat_map = heat_map
        self._bar.setOpacity(1 if heat_map else 0)
        if heat_map:
            self.axes["right"].setRange(*heat_span(heat_map))
        if not (hold_view or self.is_zoomed):
            self.reset_view()
        if not hold_view:
            self._fit_parts()
        self._redraw()

    def reset_view(self) -> None:
        self.is_zoomed = False
        x_span = home_span(self.figure.x, self.figure.marks, 0, self.view.width())
        y_span = home_span(self.figure.y, self.figure.marks, 1, self.view.height())
        width, height = x_span[1] - x_span[0], y_span[1] - y_span[0]
        self.view.setLimits(
            minXRange=width / _DEEPEST_ZOOM,
            maxXRange=width * _WIDEST_ZOOM,
            minYRange=height / _DEEPEST_ZOOM,
            maxYRange=height * _WIDEST_ZOOM,
        )
        self.view.setRange(xRange=x_span, yRange=y_span, padding=0)
        self._home_y = y_span

    @property
    def margins(self) -> tuple[float, float]:
        """The room needed to the left and right of the marks."""
        left = self.axes["left"].width_for(*self._home_y)
        if not self._heat_map:
            return left, _RIGHT_MARGIN
        return left, ColourBar.WIDTH + self.axes["right"].width_for(*heat_span(self._heat_map))

    def set_margins(self, left: float, right: float) -> None:
        self.axes["left"].setWidth(left)
        self.axes["right"].setWidth(right - ColourBar.WIDTH if self._heat_map else 0)
        self._bar.setFixedWidth(ColourBar.WIDTH if self._heat_map else right)

    def _fit_parts(self, *unused: Any) -> None:
        self._marks.setGeometry(QRectF(0, 0, self.view.width(), self.view.height()))
        figure = self.figure if self._has_legend else replace(self.figure, marks=())
        self.header.show_figure(figure, self.theme, self.width() - self.axes["left"].width(), self.height())
        self.axes["bottom"].fit_height()

    def _redraw(self, *unused: Any) -> None:
        self._marks.update()

    def _note_zoom(self, *unused: Any) -> None:
        self.is_zoomed = True
