"""Which points a line goes through: those of a range, less the excluded. Fits and their plots both ask here."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from fisatpy.data._internal import Floats

Flags = NDArray[np.bool_]

_STEP_OF_ONE_KEY = 5e-8  # with no neighbour to go by, only rounding is forgiven


@dataclass(frozen=True, eq=False, kw_only=True)
class PointChoice:
    """For each of the `keys`, whether it lies `before` the range, is `in_range`, and is `excluded`."""

    keys: Floats
    before: Flags
    in_range: Flags
    excluded: Flags

    @property
    def used(self) -> Flags:
        return self.in_range & ~self.excluded

    @property
    def span(self) -> tuple[float, float]:
        """The first and the last key of the range, which must hold one."""
        first, last = self.keys[self.in_range][[0, -1]].tolist()
        return first, last


def choose_points(
    keys: Floats, first: float, last: float, excluded: Iterable[float] = (), *, step: float | None = None
) -> PointChoice:
    """Rising `keys` name the points, by age or length. The range holds both its ends.

    `step` is the usual distance between keys, such as the class width. By default it is the least.
    """
    if step is None:
        step = float(np.diff(keys).min()) if len(keys) > 1 else _STEP_OF_ONE_KEY
    return PointChoice(
        keys=keys,
        before=keys < first - tolerance(step),
        in_range=(keys >= first - tolerance(step)) & (keys <= last + tolerance(step)),
        excluded=is_among(keys, np.fromiter(excluded, float), step),
    )


def is_among(values: Floats, others: ArrayLike, step: float) -> Flags:
    return np.asarray((np.abs(values[:, None] - np.asarray(others, dtype=float)) <= tolerance(step)).any(axis=1))


def tolerance(step: float) -> float:
    """How far a typed number may be from a key and still name it: 12.33 for 12.333."""
    return step / 50
