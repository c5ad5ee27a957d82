"""Shepherd's length composition analysis."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from fisatpy._base import InputError, Progress, _, no_progress, require_positive
from fisatpy.data import LengthFrequency
from fisatpy.data._internal import Floats
from fisatpy.methods._bertalanffy import age_at


@dataclass(frozen=True, eq=False)
class ShepherdSurface:
    """Shepherd's score over a grid.

    Attributes
    ----------
    linf, k
        The axes.
    score, t_anchor
        The score by `[linf, k]`, and the anchor that gives it.
    """

    linf: Floats
    k: Floats
    score: Floats
    t_anchor: Floats


def shepherd_surface(
    data: LengthFrequency, linf_values: ArrayLike, k_values: ArrayLike, *, progress: Progress = no_progress
) -> ShepherdSurface:
    """Shepherd's length composition analysis: a score for every pair of L∞ and K.

    A class spanning the ages t1 to t2, d = t2 - t1, has T = sin(πd)/(πd) cos 2π((t1 + t2)/2 - the sample's time). A and
    B are Σ T √count with t0 = 0 and 0.25, and the score is √(A² + B²): the modulus of one complex sum. Classes that
    reach L∞ are left out.

    Parameters
    ----------
    data
        Dated length samples.
    linf_values, k_values
        The axes of the grid.
    progress
        Called with the share done. It may raise `fisatpy.Cancelled`.

    Returns
    -------
    ShepherdSurface
        The scores and their anchors.

    References
    ----------
    Shepherd (1987).

    Examples
    --------
    >>> from fisatpy.io import example_source, read
    >>> from fisatpy.methods.growth import shepherd_surface
    >>> surface = shepherd_surface(read(example_source("fish")).dataset, [50], [0.3, 0.6, 1.2])
    >>> surface.score.round().tolist()
    [[62.0, 442.0, 167.0]]
    """
    linf, k = (np.atleast_1d(np.asarray(values, dtype=float)) for values in (linf_values, k_values))
    require_positive(linf=linf.min(), k=k.min())
    data = data.without_empty_samples()
    phases = np.sqrt(data.counts) @ np.exp(1j * math.tau * (data.times % 1))
    if not ((data.edges[1:] < linf.max()) & (data.pooled_counts > 0)).any():
        raise InputError(_("No animal is in a class below L∞. Check L∞ and its unit."), field="linf_max")
    sums = np.zeros((len(linf), len(k)), complex)
    for row, asymptote in enumerate(linf):
        progress(row / len(linf))
        ages = age_at(data.edges[data.edges < asymptote], asymptote, k[:, None])
        spans = np.diff(ages)
        sums[row] = (np.sinc(spans) * np.exp(-1j * math.tau * (ages[:, 1:] - spans / 2))) @ phases[: spans.shape[1]]
    return ShepherdSurface(linf, k, np.abs(sums), np.angle(sums) / math.tau % 1)
