"""Starting values: for a given K the rest of a growth curve is linear, so only K needs a grid."""

from collections.abc import Callable

import numpy as np

from fisatpy.data._internal import Floats

from .result import no_growth, no_slowing

_MOST_POINTS = 5000


def thinned(count: int) -> slice:
    """Enough of `count` rows to start from."""
    return slice(None, None, -(-count // _MOST_POINTS))


def best_rate(misfit: Callable[[float], float], span: float) -> float:
    """The K of least `misfit`, for data that cover about `span` years. At an end of the grid there is no curve."""
    rates = np.geomspace(1e-3, 100, 60) / span
    misfits: Floats = np.array([misfit(k) for k in rates])
    best = int(misfits.argmin())
    if best == 0:
        raise no_slowing()
    if misfits[-1] <= misfits[best] * (1 + 1e-9):
        raise no_growth()
    return float(rates[best])
