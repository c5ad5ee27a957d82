"""Contour lines with their levels written on them."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from fisatpy._base import format_number
from fisatpy.analyses._framework import Colour, Mark, Text

from .lines import line_of_pieces


def round_levels(z: ArrayLike, most: int = 8) -> list[float]:
    values = np.asarray(z, dtype=float)
    values = values[np.isfinite(values)]
    if not len(values) or not np.ptp(values):
        return []
    wanted = np.ptp(values) / most
    step = min(s for factor in (1, 2, 2.5, 5, 10) if (s := factor * 10 ** np.floor(np.log10(wanted))) >= wanted)
    return (np.arange(np.floor(values.min() / step) + 1, np.ceil(values.max() / step)) * step).tolist()


def contour_marks(
    x: ArrayLike, y: ArrayLike, z: ArrayLike, levels: Sequence[float] | None = None, *, colour: Colour = "white"
) -> list[Mark]:
    """Contours of `z[y, x]`, by default at round levels and in a colour for a heat map."""
    from contourpy import LineType, contour_generator

    generator = contour_generator(x, y, np.ma.masked_invalid(z), line_type=LineType.Separate)
    pieces, texts = [], []
    for level in round_levels(z) if levels is None else levels:
        if lines := [np.asarray(line) for line in generator.lines(level)]:
            pieces += [(line[:, 0], line[:, 1]) for line in lines]
            longest = max(lines, key=len)
            across, up = longest[len(longest) * 2 // 3]
            texts.append(Text(across, up, format_number(level), boxed=True, frames=False))
    return [line_of_pieces(pieces, colour=colour, width=1, opacity=0.8, frames=False), *texts]
