"""Fits the texts of ticks to the room that they have, so that no two touch."""

from dataclasses import dataclass

import numpy as np
from PySide6.QtGui import QFontMetricsF

from fisatpy.data._internal import Floats
from fisatpy.report._internal import Axis

from .lettering import plot_font, wrapped
from .scales import Ticks, ticks

LINE = 15
_BETWEEN, _TIGHTEST = 8, 3  # pixels between two texts side by side
_SHORT_NAME = 40  # pixels; names like years and months can be guessed from their neighbours
_LONGEST_TURNED = {1: 140, 2: 90}  # pixels, by the number of lines
_FEWEST = 3


@dataclass(frozen=True)
class TickTexts:
    """`is_turned` texts read upwards."""

    ticks: Ticks
    is_turned: bool = False

    @property
    def depth(self) -> float:
        """How far the texts reach from a level axis."""
        lines = [text.split("\n") for _place, text in self.ticks]
        if self.is_turned:
            return max(_width(line) for each in lines for line in each) + 3
        return LINE * max(map(len, lines), default=1)


def tick_texts(axis: Axis, low: float, high: float, size: float, *, is_upright: bool) -> TickTexts:
    """Names are wrapped, or else turned. Where that is not enough, and for numbers, some are left blank."""

    def pixels(found: Ticks) -> Floats:
        return np.array([place for place, _text in found]) * size / (high - low)

    def extents(found: Ticks) -> Floats:
        return np.array([LINE - 2 if is_upright else _width(text) + _BETWEEN for _place, text in found])

    most = int(size / (34 if is_upright else 68 if axis.scale == "date" else 58))
    found = sorted(ticks(axis, low, high, most))
    if axis.ticks is None and len(found) < _FEWEST:
        finer = (ticks(axis, low, high, count) for count in range(most + 1, most + 7))
        found = next((t for t in finer if len(t) >= _FEWEST and _are_clear(pixels(t), 1.3 * extents(t))), found)
    if len(found) < 2:
        return TickTexts(found)
    if axis.ticks and not is_upright and np.median([_width(text) for _place, text in found]) > _SHORT_NAME:
        return _names(found, pixels(found))
    thinned = _thinned(found, pixels(found), extents(found))
    if not is_upright and sum(bool(text) for _place, text in thinned) < 2:  # one number gives no scale
        thinned = _thinned(found, pixels(found), extents(found) - _BETWEEN + _TIGHTEST)
    return TickTexts(thinned)


def _names(found: Ticks, pixels: Floats) -> TickTexts:
    room = float(np.diff(pixels).min())
    level = _wrapped(found, room - _BETWEEN, 2)
    is_whole = not any("…" in text for _place, text in level)
    if room - _BETWEEN >= _LONGEST_TURNED[2] or (is_whole and room - _BETWEEN >= _SHORT_NAME):
        return TickTexts(level)
    lines = 2 if room > 2 * LINE + _BETWEEN else 1
    turned = _wrapped(found, _LONGEST_TURNED[lines], lines)
    return TickTexts(_thinned(turned, pixels, np.full(len(found), lines * LINE)), is_turned=True)


def _wrapped(found: Ticks, width: float, lines: int) -> Ticks:
    return [(place, "\n".join(wrapped(text, plot_font(), width, lines))) for place, text in found]


def _thinned(found: Ticks, pixels: Floats, extents: Floats) -> Ticks:
    """Counted from the last, which may be unlike the rest: a plus group, or all years pooled."""
    step = next(step for step in range(1, len(found) + 1) if _are_clear(pixels[::-step], extents[::-step]))
    return [(place, "" if index % step else text) for index, (place, text) in enumerate(found, 1 - len(found))]


def _are_clear(pixels: Floats, extents: Floats) -> bool:
    return bool((abs(np.diff(pixels)) >= (extents[1:] + extents[:-1]) / 2).all())


def _width(text: str) -> float:
    return QFontMetricsF(plot_font()).horizontalAdvance(text)
