"""Shepherd's length composition analysis."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from ..._feedback import InputError, Progress, no_progress, require_positive
from ..._i18n import _
from ...data import LengthFrequency
from ...data._dataset import Floats
from .._bertalanffy import age_at


@dataclass(frozen=True, eq=False)
class ShepherdSurface:
    """`score[linf, k]`, and the `t_anchor[linf, k]` that gives it."""

    linf: Floats
    k: Floats
    score: Floats
    t_anchor: Floats


def shepherd_surface(
    data: LengthFrequency, linf_values: ArrayLike, k_values: ArrayLike, *, progress: Progress = no_progress
) -> ShepherdSurface:
    """Scores every pair of L∞ and K (Shepherd 1987). Classes that reach L∞ are left out.

    A class spanning the ages t1 to t2, d = t2 - t1, has T = sin(πd)/(πd) cos 2π((t1 + t2)/2 - the sample's time).
    A and B are Σ T √count with t0 = 0 and 0.25, and the score is √(A² + B²): the modulus of one complex sum.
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
