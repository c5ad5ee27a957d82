"""The marks that figures are made of, in the units of their axes. A mark with a `label` enters the legend."""

from dataclasses import KW_ONLY, dataclass
from typing import Literal

from numpy.typing import ArrayLike

Colour = Literal["blue", "orange", "green", "purple", "sky", "red", "yellow", "ink", "grey", "pale", "white"]
Dash = Literal["solid", "dashed", "dotted"]

_SERIES: tuple[Colour, ...] = ("blue", "orange", "green", "purple", "sky", "red", "ink", "yellow")
_DASHES: tuple[Dash, ...] = ("solid", "dashed", "dotted")


def series_colour(index: int) -> Colour:
    return _SERIES[index % len(_SERIES)]


def series_dash(index: int) -> Dash:
    """Tells series apart once the colours have run out."""
    return _DASHES[index // len(_SERIES) % len(_DASHES)]


@dataclass(frozen=True, eq=False, kw_only=True)
class Mark:
    """`frames` is whether the axes stretch to show the whole mark."""

    colour: Colour = "blue"
    label: str = ""
    opacity: float = 1.0
    frames: bool = True


@dataclass(frozen=True, eq=False)
class Line(Mark):
    """NaN breaks the line, so that many curves can be one mark."""

    x: ArrayLike
    y: ArrayLike
    _: KW_ONLY
    dash: Dash = "solid"
    width: float = 1.8


@dataclass(frozen=True, eq=False)
class Points(Mark):
    x: ArrayLike
    y: ArrayLike
    _: KW_ONLY
    symbol: Literal["dot", "ring", "cross", "diamond", "arrowhead"] = "dot"
    size: float = 8


@dataclass(frozen=True, eq=False)
class Bars(Mark):
    """Rectangles. The four arrays broadcast against each other."""

    left: ArrayLike
    right: ArrayLike
    bottom: ArrayLike
    top: ArrayLike


@dataclass(frozen=True, eq=False)
class Band(Mark):
    x: ArrayLike
    low: ArrayLike
    high: ArrayLike
    _: KW_ONLY
    opacity: float = 0.2


@dataclass(frozen=True, eq=False)
class HeatMap(Mark):
    """`z[y, x]` at cell centres that are evenly spaced on their axes. `label` names the colour bar."""

    x: ArrayLike
    y: ArrayLike
    z: ArrayLike


@dataclass(frozen=True, eq=False)
class Text(Mark):
    x: float
    y: float
    text: str
    _: KW_ONLY
    side: Literal["centre", "above", "right", "left"] = "centre"
    boxed: bool = False
    colour: Colour = "ink"


@dataclass(frozen=True, eq=False, kw_only=True)
class Rule(Mark):
    """A line across the whole plot, at `x` or at `y`, with `text` written along it."""

    x: float | None = None
    y: float | None = None
    text: str = ""
    dash: Dash = "dashed"
    colour: Colour = "grey"
