"""Which of several equally good points to report."""

import numpy as np

from fisatpy.data._internal import Floats

EQUAL_ESP = 1e-9


def central_best(points: Floats, sums: Floats) -> int:
    """The row, among those with the highest ESP, that lies nearest to their median."""
    tied = np.flatnonzero(sums >= sums.max() - EQUAL_ESP)
    offsets = points[tied] - np.median(points[tied], axis=0)
    return int(tied[np.argmin((offsets**2).sum(axis=1))])
