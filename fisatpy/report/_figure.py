"""A figure: marks on labelled axes."""

from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Literal

from ._handles import Handle
from ._marks import Mark


@dataclass(frozen=True)
class Axis:
    """A "date" axis is in decimal years. An end of `limits` that is None follows the marks."""

    label: str
    unit: str = ""
    _: KW_ONLY
    scale: Literal["linear", "log", "date", "whole"] = "linear"
    limits: tuple[float | None, float | None] = (None, None)
    ticks: Sequence[tuple[float, str]] | None = None


@dataclass(frozen=True, eq=False)
class Figure:
    """Figures with the same `view` are shown and exported together, each under the last or `beside` it.

    `top` is a second reading of the x axis, given by its ticks. `hint` says what the handles do.
    """

    title: str
    x: Axis
    y: Axis
    marks: Sequence[Mark]
    _: KW_ONLY
    view: str = ""
    beside: bool = False
    top: Axis | None = None
    handles: Sequence[Handle] = ()
    hint: str = ""
