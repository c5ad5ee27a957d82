"""A 95% interval for a Z from pooled lengths, given the growth."""

import math
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from fisatpy._base import InputError
from fisatpy.data import LengthFrequency
from fisatpy.methods._interval import student_95

from ._coverage import are_whole_years
from ._equal_samples import hidden_decline

# These three were set on simulated stocks other than those that benchmarks/coverage.py reports.
Z_ALLOWANCE = 0.13
"""The deviation of ln Z that no scatter in the data shows: uneven cohorts, and animals that grow differently."""
L50_ALLOWANCE = 0.2
"""The same for the catch curve's L50."""
_RISE_PER_HIDDEN_SHARE, _SHARE_WITHOUT_RISE = 2.0, 0.1

NORMAL_95 = 1.96
_FEWEST_GROUPS, _MOST_GROUPS = 4, 24
_WIDEST = 5.0  # in ln Z


def overall_interval(
    data: LengthFrequency, z: float, z_high: float, refit: Callable[[LengthFrequency], float]
) -> tuple[float, float]:
    """`z_high` is the regression's upper limit, and `refit` gives Z from other counts over the same range.

    The larger of the regression's margin and the jackknife's is added in squares to the allowance. Where equal samples
    hide the decline of a cohort, Z runs low, so the upper limit alone is raised.
    """
    measured = max(z_high - z, _jackknife_margin(data, refit)) / z
    down = min(math.hypot(measured, NORMAL_95 * Z_ALLOWANCE), _WIDEST)
    hidden = 0 if are_whole_years(data) else hidden_decline(data)
    up = down + _RISE_PER_HIDDEN_SHARE * max(hidden - _SHARE_WITHOUT_RISE, 0)
    return z * math.exp(-down), z * math.exp(up)


def _jackknife_margin(data: LengthFrequency, refit: Callable[[LengthFrequency], float]) -> float:
    """Over whole samples, or runs of them. Each is halved and not dropped, so that the line keeps all its points."""
    filled = np.flatnonzero(data.sample_sizes)
    if len(filled) < _FEWEST_GROUPS:
        return 0.0
    estimates = []
    for group in np.array_split(filled, min(len(filled), _MOST_GROUPS)):
        counts = data.counts.copy()
        counts[:, group] /= 2
        try:
            estimates.append(refit(replace(data, counts=counts, animals=None)))
        except InputError:
            estimates.append(0.0)  # the line no longer descends
    groups = len(estimates)
    return float(student_95(groups - 1) * 2 * np.std(estimates) * math.sqrt(groups - 1))
