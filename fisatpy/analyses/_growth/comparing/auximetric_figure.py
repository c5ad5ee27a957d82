"""K against asymptotic size on logarithmic axes, over lines of equal growth performance."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from fisatpy._base import _, localised
from fisatpy.analyses._framework import GRAMS, PER_YEAR, Axis, Figure, Line, Mark, Points, Text
from fisatpy.data import LengthUnit, convert_length
from fisatpy.data._internal import Floats


@dataclass(frozen=True)
class Plane:
    """Sizes are W∞ in grams, or else L∞ in `unit`."""

    by_weight: bool
    unit: LengthUnit

    @property
    def symbol(self) -> str:
        return "φ" if self.by_weight else "φ'"

    @property
    def size_label(self) -> str:
        return "W∞" if self.by_weight else "L∞"

    @property
    def size_unit(self) -> str:
        return GRAMS if self.by_weight else self.unit

    def index(self, size: ArrayLike, k: ArrayLike) -> Floats:
        slope, scale = (2 / 3, 1.0) if self.by_weight else (2, convert_length(1, self.unit))
        return np.asarray(np.log10(k) + slope * np.log10(np.multiply(size, scale)))


def auximetric_figure(plane: Plane, marks: Sequence[Mark], mean: float | None) -> Figure:
    framed = [mark for mark in marks if isinstance(mark, Points | Line) and mark.frames]
    x = _span([mark.x for mark in framed] or [[10, 100]])
    y = _span([mark.y for mark in framed] or [[0.2, 2]])
    low, high = plane.index(x, y)
    step = next((step for step in (0.1, 0.2, 0.5, 1) if (high - low) / step <= 9), (high - low) / 9)
    at_k_of_one = plane.index(x, 1)
    grid: list[Mark] = []
    for level in step * np.arange(np.ceil(low / step), high / step):
        grid.append(Line(x, 10 ** (level - at_k_of_one), colour="pale", width=1, frames=False))
        # The label stands near the upper end of the part in view.
        ends = np.interp(level - np.log10(y[::-1]), at_k_of_one, np.log10(x))
        if ends[1] - ends[0] > 0.15 * np.log10(x[1] / x[0]):
            size = 10 ** (0.88 * ends[0] + 0.12 * ends[1])
            text = localised(f"{plane.symbol} = {level:.1f}")
            grid.append(Text(size, float(10 ** (level - plane.index(size, 1))), text, colour="grey", frames=False))
    if mean is not None:
        label = _("Mean {index}").format(index=plane.symbol)
        grid.append(Line(x, 10 ** (mean - at_k_of_one), colour="ink", width=1.2, label=label, frames=False))
    return Figure(
        _("Auximetric plot"),
        Axis(plane.size_label, plane.size_unit, scale="log", limits=x),
        Axis("K", PER_YEAR, scale="log", limits=y),
        [*grid, *marks],
        view=_("Plot"),
    )


def _span(parts: Sequence[ArrayLike]) -> tuple[float, float]:
    values = np.concatenate([np.ravel(part) for part in parts])
    margin = 1.3 if values.max() > 1.5 * values.min() else 2
    return float(values.min() / margin), float(values.max() * margin)
