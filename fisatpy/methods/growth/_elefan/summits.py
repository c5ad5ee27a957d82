"""The separate summits among the points that a search has scored."""

import numpy as np

from fisatpy.data._internal import Floats

from .cells import Indices
from .plateau import EQUAL_ESP, central_best
from .space import SearchSpace

_APART = np.log([1.1, 1.2])
"""Curves are neighbours if they are within 10% in L∞ and 20% in K."""


def distinct_summits(space: SearchSpace, points: Floats, sums: Floats, elite: Indices, most: int) -> list[int]:
    """The rows of the highest summits, best first, each central on its plateau. `elite` are the candidates, best first.

    A summit has no better neighbour, so a point on the flank of another is never one. Equal neighbours are one summit.
    """
    places = np.log(np.column_stack([space.linf(points), space.k(points)])) / _APART
    linf, k = places[elite].T
    neighbours = (np.abs(linf - linf[:, None]) < 1) & (np.abs(k - k[:, None]) < 1)
    summits: list[int] = []
    for rank in np.flatnonzero(~np.tril(neighbours, -1).any(axis=1)):
        level = sums[elite[rank]]
        equal = np.abs(sums[elite] - level) <= EQUAL_ESP
        plateau = neighbours[rank] & equal
        while (wider := neighbours[plateau].any(axis=0) & equal).sum() > plateau.sum():
            plateau = wider
        tied = np.flatnonzero(np.abs(sums - level) <= EQUAL_ESP)
        extent = places[elite[plateau]]
        tied = tied[((places[tied] > extent.min(axis=0) - 1) & (places[tied] < extent.max(axis=0) + 1)).all(axis=1)]
        summit = int(tied[central_best(points[tied], sums[tied])])
        if not (np.abs(places[summits] - places[summit]) < 1).all(axis=1).any():
            summits.append(summit)
        if len(summits) == most:
            break
    return summits
