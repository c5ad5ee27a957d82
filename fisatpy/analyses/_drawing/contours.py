"""Contour lines with their levels written on them."""

import numpy as np
from numpy.typing import ArrayLike

from fisatpy._base import format_number
from fisatpy.analyses._framework import Mark, Text

from .lines import line_of_pieces

_MOST_LEVELS = 8


def _round_levels(z: ArrayLike) -> list[float]:
    values = np.asarray(z, dtype=float)
    values = values[np.isfinite(values)]
    if not len(values) or not np.ptp(values):
        return []
    wanted = np.ptp(values) / _MOST_LEVELS
    step = min(s for factor in (1, 2, 2.5, 5, 10) if (s := factor * 10 ** np.floor(np.log10(wanted))) >= wanted)
    return (np.arange(np.floor(values.min() / step) + 1, np.ceil(values.max() / step)) * step).tolist()


def contour_marks(x: ArrayLike, y: ArrayLike, z: ArrayLike) -> list[Mark]:
    """Contours of `z[y, x]`, at round levels, to lie over a heat map."""
    from contourpy import LineType, contour_generator

    generator = contour_generator(x, y, np.ma.masked_invalid(z), line_type=LineType.Separate)
    pieces, texts = [], []
    for level in _round_levels(z):
        if lines := [np.asarray(line) for line in generator.lines(level)]:
            pieces += [(line[:, 0], line[:, 1]) for line in lines]
            longest = max(lines, key=len)
            across, up = longest[len(longest) * 2 // 3]
            texts.append(Text(across, up, format_number(level), boxed=True, frames=False))
    return [line_of_pieces(pieces, colour="white", width=1, opacity=0.8, frames=False), *texts]
