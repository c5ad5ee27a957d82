"""Lines built from many pieces."""

from collections.abc import Iterable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from fisatpy.analyses._framework import Line


def line_of_pieces(pieces: Iterable[tuple[ArrayLike, ArrayLike]], **style: Any) -> Line:
    """One mark for many (x, y) pieces, which draws far faster than a mark for each."""
    gap = np.full((2, 1), np.nan)
    x, y = np.hstack([gap, *(np.hstack([np.array(piece, dtype=float), gap]) for piece in pieces)])
    return Line(x, y, **style)
