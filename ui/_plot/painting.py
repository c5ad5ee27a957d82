"""Paints marks in pixels, with ordinary pens, so that the screen, PNG, SVG and PDF all look alike."""

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QFontMetricsF, QImage, QPainter, QPen, QPolygonF

from fisatpy.data._internal import Floats
from fisatpy.report._internal import Band, Bars, DragRange, HeatMap, Line, Mark, Points, Rule

from .._theme import Theme
from .frame import Frame
from .labels import Label, placed_labels
from .scales import Span, cell_span, to_places

_DASHES = {"solid": Qt.PenStyle.SolidLine, "dashed": Qt.PenStyle.DashLine, "dotted": Qt.PenStyle.DotLine}
_CORNERS = {"diamond": ((-1, 0), (0, 1), (1, 0), (0, -1)), "arrowhead": ((-1, 0.8), (1, 0.8), (0, -1))}
_CROWD = 3000  # points, beyond which those that share a pixel are drawn once
_HEAT_MAP_PIXELS = 1200
_WIDEST_FILLED_BAND = 0.3  # of the plot; a wider one is shown by its edges


def paint_marks(painter: QPainter, frame: Frame, theme: Theme, *, with_handles: bool) -> None:
    if with_handles:
        for handle in frame.figure.handles:
            if isinstance(handle, DragRange):
                _paint_range(painter, frame, theme, handle)
    # Bands go behind the data, whatever the order of the marks.
    for mark in sorted(frame.figure.marks, key=lambda mark: not isinstance(mark, HeatMap | Band)):
        painter.save()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing, not isinstance(mark, Bars | HeatMap))
        _paint_mark(painter, frame, theme, mark)
        painter.restore()
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    for label in placed_labels(frame, QFontMetricsF(painter.font())):
        _paint_label(painter, theme, label)


def _paint_mark(painter: QPainter, frame: Frame, theme: Theme, mark: Mark) -> None:
    if isinstance(mark, Line):
        if mark.colour == "ink" and any(isinstance(other, HeatMap) for other in frame.figure.marks):
            # A heat map is as dark as the ink at one end, and as light as the paper at the other.
            painter.setPen(QPen(theme.colour("paper", 0.7), mark.width + 2))
            _trace(painter, frame.x(mark.x), frame.y(mark.y), is_solid=True)
        painter.setPen(pen(theme, mark))
        _trace(painter, frame.x(mark.x), frame.y(mark.y), is_solid=mark.dash == "solid")
    elif isinstance(mark, Points):
        paint_points(painter, theme, mark, *np.broadcast_arrays(frame.x(mark.x), frame.y(mark.y)))
    elif isinstance(mark, Bars):
        _paint_bars(painter, frame, theme, mark)
    elif isinstance(mark, Band):
        _paint_band(painter, frame, theme, mark)
    elif isinstance(mark, HeatMap):
        _paint_heat_map(painter, frame, theme, mark)
    elif isinstance(mark, Rule):
        painter.setPen(pen(theme, mark))
        painter.drawLine(frame.line_of(mark))


def pen(theme: Theme, mark: Line | Rule) -> QPen:
    width = mark.width if isinstance(mark, Line) else 1.3
    cap, join = Qt.PenCapStyle.FlatCap, Qt.PenJoinStyle.BevelJoin
    return QPen(theme.colour(mark.colour, mark.opacity), width, _DASHES[mark.dash], cap, join)


def _polygon(x: Floats, y: Floats) -> QPolygonF:
    return pg.functions.arrayToQPolygonF(x, y)


def _pieces(*arrays: Floats) -> list[slice]:
    """The runs of two or more places at which every array is finite."""
    finite = np.logical_and.reduce([np.isfinite(array) for array in arrays])
    ends = np.flatnonzero(np.diff(finite, prepend=False, append=False))
    return [slice(start, stop) for start, stop in zip(ends[::2], ends[1::2], strict=True) if stop - start > 1]


def _trace(painter: QPainter, x: Floats, y: Floats, *, is_solid: bool) -> None:
    for piece in _pieces(x, y):
        # Qt takes time quadratic in the length of a jagged line to smooth it, so a long one goes in short parts.
        step = 200 if is_solid else piece.stop
        for start in range(piece.start, piece.stop - 1, step):
            part = slice(start, min(start + step + 1, piece.stop))
            painter.drawPolyline(_polygon(x[part], y[part]))


def paint_points(painter: QPainter, theme: Theme, mark: Points, x: Floats, y: Floats) -> None:
    places = np.column_stack([x.ravel(), y.ravel()])
    places = places[np.isfinite(places).all(axis=1)]
    if len(places) > _CROWD:
        pixels = np.round(places / max(mark.size / 3, 1)).astype(np.int64)
        places = places[np.unique(pixels[:, 0] * 1_000_000 + pixels[:, 1], return_index=True)[1]]
    colour, radius = theme.colour(mark.colour, mark.opacity), mark.size / 2
    is_filled = mark.symbol not in ("ring", "cross")
    painter.setPen(QPen(Qt.PenStyle.NoPen) if is_filled else QPen(colour, 1.6))
    painter.setBrush(colour if is_filled else Qt.BrushStyle.NoBrush)
    for across, down in places.tolist():
        if mark.symbol == "cross":
            painter.drawLine(QLineF(across - radius, down - radius, across + radius, down + radius))
            painter.drawLine(QLineF(across - radius, down + radius, across + radius, down - radius))
        elif corners := _CORNERS.get(mark.symbol):
            painter.drawPolygon([QPointF(across + dx * radius, down + dy * radius) for dx, dy in corners])
        else:
            painter.drawEllipse(QPointF(across, down), radius, radius)


def _paint_bars(painter: QPainter, frame: Frame, theme: Theme, mark: Bars) -> None:
    boxes = frame.boxes_of(mark)
    boxes[:, 2:] = np.maximum(boxes[:, 2:], 1) + 0.01  # a lone animal still shows, and neighbours leave no seam
    if len(boxes):
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(theme.colour(mark.colour, mark.opacity))
        rectangles = pg.Qt.internals.PrimitiveArray(QRectF, 4)
        rectangles.resize(len(boxes))
        rectangles.ndarray()[:] = boxes
        painter.drawRects(*rectangles.drawargs())


def _paint_band(painter: QPainter, frame: Frame, theme: Theme, mark: Band) -> None:
    x, low, high = np.broadcast_arrays(frame.x(mark.x), frame.y(mark.low), frame.y(mark.high))
    heights = abs(low.clip(0, frame.height) - high.clip(0, frame.height))
    area = np.nansum(abs(np.diff(x.clip(0, frame.width))) * (heights[1:] + heights[:-1]) / 2)
    is_wide = area > _WIDEST_FILLED_BAND * frame.width * frame.height
    painter.setBrush(theme.colour(mark.colour, mark.opacity / 3 if is_wide else mark.opacity))
    for piece in _pieces(x, low, high):
        if is_wide:
            painter.setPen(QPen(theme.colour(mark.colour, min(3 * mark.opacity, 1)), 1))
            for edge in low, high:
                painter.drawPolyline(_polygon(x[piece], edge[piece]))
        painter.setPen(Qt.PenStyle.NoPen)
        painter.drawPolygon(_polygon(np.append(x[piece], x[piece][::-1]), np.append(low[piece], high[piece][::-1])))


def heat_span(mark: HeatMap) -> Span:
    z = np.asarray(mark.z, dtype=float)
    z = z[np.isfinite(z)]
    low, high = (float(z.min()), float(z.max())) if len(z) else (0.0, 1.0)
    return low, high if high > low else low + 1


def heat_image(shares: Floats, theme: Theme) -> QImage:
    """One pixel for each share of the colour scale, with the first row at the bottom; clear where NaN."""
    ramp = pg.colormap.get(theme.colour_map) if theme.colour_map else pg.ColorMap([0, 1], ["#383838", "#DCDCDC"])
    table = ramp.getLookupTable(nPts=256, alpha=True)
    pixels = table[(np.nan_to_num(shares).clip(0, 1) * 255).astype(int)]
    pixels[np.isnan(shares)] = 0
    pixels = np.ascontiguousarray(pixels[::-1])
    return QImage(pixels.data, pixels.shape[1], pixels.shape[0], QImage.Format.Format_RGBA8888).copy()


def _paint_heat_map(painter: QPainter, frame: Frame, theme: Theme, mark: HeatMap) -> None:
    low, high = heat_span(mark)
    image = heat_image((np.asarray(mark.z, dtype=float) - low) / (high - low), theme)
    if painter.paintEngine().type() != painter.paintEngine().Type.Raster:
        # Viewers of SVG and PDF blur a small image.
        across, down = (side * max(_HEAT_MAP_PIXELS // side, 1) for side in (image.width(), image.height()))
        image = image.scaled(across, down)
    left, right = frame.across(cell_span(to_places(frame.figure.x, mark.x)))
    bottom, top = frame.down(cell_span(to_places(frame.figure.y, mark.y)))
    painter.drawImage(QRectF(left, top, right - left, bottom - top), image)


def _paint_label(painter: QPainter, theme: Theme, label: Label) -> None:
    if label.leader:
        painter.setPen(QPen(theme.colour("ink"), 1))
        painter.drawLine(label.leader)
    if label.needs_paper:
        painter.fillRect(label.box, theme.colour("paper", 0.8))
    painter.setPen(theme.colour(label.colour))
    painter.drawText(label.box, Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextDontClip, label.text)


def _paint_range(painter: QPainter, frame: Frame, theme: Theme, handle: DragRange) -> None:
    left, right = sorted(frame.x(handle.span).tolist())
    painter.fillRect(QRectF(left, 0, right - left, frame.height), theme.colour("blue", 0.08))
    for edge in (left, right):
        painter.fillRect(QRectF(edge - 0.5, 0, 1, frame.height), theme.colour("blue", 0.6))
        painter.fillRect(QRectF(edge - 3, frame.height - 30, 6, 24), theme.colour("blue", 0.8))
