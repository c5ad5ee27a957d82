"""Which handle lies under the pointer."""

from dataclasses import dataclass

import numpy as np
from PySide6.QtCore import QPointF, Qt

from fisatpy.data._internal import Floats
from fisatpy.report._internal import ClickPoints, DragLine, DragPoint, DragRange, Handle, Pick

from .frame import Frame

_REACH = 9  # pixels


@dataclass(frozen=True)
class Hit:
    handle: Handle
    index: int
    cursor: Qt.CursorShape


def drag_hit(frame: Frame, point: QPointF) -> Hit | None:
    for handle in frame.figure.handles:
        if isinstance(handle, DragRange):
            distances, cursor = np.abs(frame.x(handle.span) - point.x()), Qt.CursorShape.SizeHorCursor
        elif isinstance(handle, DragPoint):
            distances = _distances(frame.x([handle.at[0]]), frame.y([handle.at[1]]), point) / 1.5
            cursor = Qt.CursorShape.OpenHandCursor
        elif isinstance(handle, DragLine):
            distances = _segment_distances(frame.x(handle.x), frame.y(handle.y), point)
            cursor = Qt.CursorShape.OpenHandCursor
        else:
            continue
        if (index := _nearest(distances)) is not None:
            return Hit(handle, index, cursor)
    return None


def click_hit(frame: Frame, point: QPointF) -> Hit | None:
    for handle in frame.figure.handles:
        if isinstance(handle, ClickPoints):
            if (index := _nearest(_distances(frame.x(handle.x), frame.y(handle.y), point))) is not None:
                return Hit(handle, index, Qt.CursorShape.PointingHandCursor)
        elif isinstance(handle, Pick):
            return Hit(handle, 0, Qt.CursorShape.CrossCursor)
    return None


def _nearest(distances: Floats) -> int | None:
    distances = np.nan_to_num(distances, nan=np.inf)
    return int(distances.argmin()) if distances.min(initial=np.inf) <= _REACH else None


def _distances(x: Floats, y: Floats, point: QPointF) -> Floats:
    return np.hypot(x - point.x(), y - point.y())


def _segment_distances(x: Floats, y: Floats, point: QPointF) -> Floats:
    dx, dy = np.diff(x), np.diff(y)
    along = ((point.x() - x[:-1]) * dx + (point.y() - y[:-1]) * dy) / np.maximum(dx**2 + dy**2, 1e-12)
    along = along.clip(0, 1)
    return _distances(x[:-1] + along * dx, y[:-1] + along * dy, point)
