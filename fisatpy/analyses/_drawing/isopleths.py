"""What the isopleth pages share."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from fisatpy._base import N_, InputError, Notice, _, format_number
from fisatpy.analyses._framework import LENGTH, Scale, option
from fisatpy.data._internal import Floats

_AXES = N_("Axes")


def axis_start_option(label: str, **details: Any) -> Any:
    return option(label, N_("Where this axis starts."), blank=N_("automatic"), section=_AXES, **details)


def axis_end_option(label: str, **details: Any) -> Any:
    return option(label, N_("Where this axis ends."), blank=N_("automatic"), section=_AXES, above=0, **details)


def lc_from_option() -> Any:
    return axis_start_option(N_("Lc from"), unit=LENGTH, above=0)


def lc_to_option() -> Any:
    return axis_end_option(N_("Lc to"), unit=LENGTH)


def axis_range(options: Any, name: str, automatic: tuple[float, float]) -> tuple[float, float]:
    """The options `name`_from and `name`_to, each replaced by its automatic value where it is blank."""
    start, end = getattr(options, f"{name}_from"), getattr(options, f"{name}_to")
    low, high = automatic[0] if start is None else start, automatic[1] if end is None else end
    if high <= low * (1 + 1e-6):
        message = _("This axis would run from {low:.4g} to {high:.4g}. Its end must be above its start.")
        raise InputError(message.format(low=low, high=high), field=f"{name}_from" if end is None else f"{name}_to")
    return low, high


def on_edge(lengths: Floats, peaks: Floats) -> NDArray[np.bool_]:
    """Which of the `peak_lengths` are only where the grid ends."""
    return (peaks <= lengths[0]) | (peaks >= lengths[-1])


def edge_notices(lengths: Floats, best: float) -> list[Notice]:
    if best <= lengths[0]:
        message = _("The best Lc is the smallest tried, {length}. That is the edge of the plot, not an optimum.")
    elif best >= lengths[-1]:
        message = _("The best Lc is the largest tried, {length}. That is the edge of the plot, not an optimum.")
    else:
        return []
    advice = _("Widen the range under Axes if you can, or report it as a limit.")
    return [Notice("optimum-on-edge", message.format(length=format_number(best)), advice=advice)]


def peak_lengths(lengths: Floats, z: Floats) -> Floats:
    """Where each column peaks, by a parabola through its highest cell, so that the line has no steps."""
    top = z.argmax(axis=0)
    middle = top.clip(1, len(lengths) - 2)
    below, at, above = (z[middle + step, np.arange(z.shape[1])] for step in (-1, 0, 1))
    bend = 2 * at - below - above
    shift = np.divide(above - below, 2 * bend, out=np.zeros_like(at), where=(top == middle) & (bend > 0))
    return np.asarray(lengths[top] + shift * (lengths[1] - lengths[0]))


def grid_scale(name: str, cells: Floats) -> Scale:
    """Keeps the marker on the grid, wherever the pointer goes."""
    return Scale(name, cells, [float(f"{cell:.4g}") for cell in cells])
