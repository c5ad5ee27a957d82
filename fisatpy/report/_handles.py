"""What can be clicked or dragged on a figure. A gesture only ever edits options."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

Changes = Mapping[str, Any]
"""New values of options by name. None returns an option to its default."""


@dataclass(frozen=True)
class Gesture:
    """Where the pointer is, where a drag began, and which part of the handle was taken."""

    x: float
    y: float
    index: int = 0
    from_x: float = 0.0
    from_y: float = 0.0


@dataclass(frozen=True, eq=False)
class Scale:
    """Turns a place on an axis into the value of `option`: the key of the nearest position, or the place itself."""

    option: str
    positions: ArrayLike | None = None
    keys: ArrayLike | None = None

    def read(self, place: float) -> Any:
        if self.positions is None:
            return float(f"{place:.4g}")
        nearest = np.abs(np.asarray(self.positions, dtype=float) - place).argmin()
        return np.asarray(self.positions if self.keys is None else self.keys)[nearest].item()


class Handle:
    def changes(self, gesture: Gesture) -> Changes:
        raise NotImplementedError


@dataclass(frozen=True, eq=False)
class Pick(Handle):
    """A click anywhere sets the options of `x` and `y`, and those in `also`."""

    x: Scale | None = None
    y: Scale | None = None
    also: Changes = field(default_factory=dict)

    def changes(self, gesture: Gesture) -> Changes:
        places = ((self.x, gesture.x), (self.y, gesture.y))
        return {**self.also, **{scale.option: scale.read(place) for scale, place in places if scale}}


@dataclass(frozen=True, eq=False)
class DragPoint(Pick):
    """A `Pick` whose marker, `at`, can also be dragged."""

    at: tuple[float, float] = (0.0, 0.0)


@dataclass(frozen=True, eq=False)
class ClickPoints(Handle):
    """A click on point i makes the changes `on_click[i]`."""

    x: ArrayLike
    y: ArrayLike
    on_click: Sequence[Changes]

    def changes(self, gesture: Gesture) -> Changes:
        return self.on_click[gesture.index]


def toggles(option: str, chosen: Sequence[Any], keys: ArrayLike) -> list[Changes]:
    """For `ClickPoints`: each key enters the list `option`, now `chosen`, or leaves it."""
    return [
        {option: tuple(item for item in chosen if item != key) if key in chosen else (*chosen, key)}
        for key in np.asarray(keys).tolist()
    ]


@dataclass(frozen=True, eq=False)
class DragRange(Handle):
    """A span of the x axis whose ends snap to rising `positions`; the options `low` and `high` take their `keys`."""

    low: str
    high: str
    span: tuple[float, float]
    positions: ArrayLike
    keys: ArrayLike

    def changes(self, gesture: Gesture) -> Changes:
        ends = list(self.span)
        ends[gesture.index] = gesture.x
        scale = Scale("", self.positions, self.keys)
        low, high = sorted(scale.read(end) for end in ends)
        return {self.low: low, self.high: high}


@dataclass(frozen=True, eq=False)
class DragLine(Handle):
    """A line that can be taken anywhere along it. A subclass works out what the drag means."""

    x: ArrayLike
    y: ArrayLike
