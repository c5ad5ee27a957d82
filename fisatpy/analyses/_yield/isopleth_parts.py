"""What the isopleth pages share."""

import numpy as np

from ...data._dataset import Floats
from .._framework import Scale


def peak_lengths(lengths: Floats, z: Floats) -> Floats:
    """Where each column peaks, by a parabola through its highest cell, so that the line has no steps."""
    top = z.argmax(axis=0)
    middle = top.clip(1, len(lengths) - 2)
    below, at, above = (z[middle + step, np.arange(z.shape[1])] for step in (-1, 0, 1))
    bend = 2 * at - below - above
    shift = np.divide(above - below, 2 * bend, out=np.zeros_like(at), where=(top == middle) & (bend > 0))
    return np.asarray(lengths[top] + shift * (lengths[1] - lengths[0]))


def snapping(name: str, cells: Floats) -> Scale:
    """Keeps the marker on the grid, wherever the pointer goes."""
    return Scale(name, cells, [float(f"{cell:.4g}") for cell in cells])
