"""A random search suited to a score that is a step function with many summits.

It keeps the best point of each cell of a grid over L∞ and K, as MAP-Elites does (Mouret and Clune 2015), and breeds
from ever fewer of those as the grid grows finer. So separate summits are each climbed before the effort
goes to the highest.
"""

import numpy as np

from fisatpy._base import Progress
from fisatpy.data._internal import Floats

from .anchoring import Anchoring
from .cells import Indices
from .space import SearchSpace

SPREAD_SHARE = 0.12
_ROUNDS = 36
_GRID = np.array([12, 40])
# The first and the last round's values.
_FINENESS = (1, 6)
_PARENTS = (120, 10)
_LONGEST_STEP = (0.25, 0.08)
_STEP_RANGE = 20
_ACROSS_RIDGE = 0.15


def climb(
    anchoring: Anchoring,
    space: SearchSpace,
    points: Floats,
    offspring: int,
    rng: np.random.Generator,
    progress: Progress,
    *,
    rounds: int = _ROUNDS,
) -> tuple[Floats, Floats]:
    """Score `points` and `offspring` more that are bred from the best; return all of them with their ESP."""
    brood = max(1, offspring // rounds)
    total, scored = len(points) + brood * rounds, 0

    def score(batch: Floats) -> Floats:
        nonlocal scored
        sums = anchoring.sums(space.curves(batch), lambda done: progress((scored + done * len(batch)) / total))
        scored += len(batch)
        return sums

    sums = score(points)
    all_points, all_sums = [points], [sums]
    schedules = (np.geomspace(first, last, rounds) for first, last in (_FINENESS, _PARENTS, _LONGEST_STEP))
    for fineness, parent_count, longest_step in zip(*schedules, strict=True):
        elite = best_of_each_cell(points, sums, fineness=fineness)[: 2 * _PARENTS[0]]
        points, sums = points[elite], sums[elite]
        children = _breed(space, points[: round(parent_count)], brood, longest_step, rng)
        all_points.append(children)
        all_sums.append(score(children))
        # Children come first so that they win ties, which lets the search drift across a plateau.
        points, sums = np.concatenate([children, points]), np.concatenate([all_sums[-1], sums])
    return np.concatenate(all_points), np.concatenate(all_sums)


def best_of_each_cell(points: Floats, sums: Floats, *, fineness: float = 1) -> Indices:
    """The rows of the best point in each occupied cell of the grid, best first."""
    order = np.argsort(-sums.round(9), kind="stable")
    rows, columns = np.rint(_GRID * fineness).astype(int)
    row = np.minimum(points[:, 0] * rows, rows - 1).astype(int)
    column = np.minimum(points[:, 1] * columns, columns - 1).astype(int)
    cells, ranks = (row * columns + column)[order], np.arange(len(order))
    first = np.full(rows * columns, len(order))
    np.minimum.at(first, cells, ranks)
    return order[first[cells] == ranks]


def _breed(space: SearchSpace, parents: Floats, count: int, longest_step: float, rng: np.random.Generator) -> Floats:
    """Steps of many sizes, stretched along the ridge on which a larger L∞ makes up for a smaller K.

    Half the children also move along the line to another parent, which follows ridges that run any other way.
    """
    origins, mates = parents[(rng.random((2, count)) ** 1.5 * len(parents)).astype(int)]
    steps = rng.standard_normal((count, 4)) * (longest_step * _STEP_RANGE ** -rng.random((count, 1))) * space.free
    steps[:, 1] = steps[:, 1] * _ACROSS_RIDGE + steps[:, 0] * space.ridge_slope(origins)
    steps += (mates - origins) * rng.normal(0, 0.5, (count, 1)) * rng.integers(2, size=(count, 1))
    return space.confine(origins + steps)
