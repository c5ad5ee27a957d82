"""LBSPR's stock per recruit, in groups that each have their own L∞ (Hordyk et al. 2016).

Many stocks are worked out at once: the last axis of every array runs over them.
"""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from fisatpy.data import LengthFrequency
from fisatpy.data._internal import Floats

Indices = NDArray[np.intp]

GROUPS = 13
_MOST_GROUPS = 50
_DEVIATIONS = 2
_LN_19 = math.log(19)
_NEVER = 1e4  # the time that it takes to pass one's own asymptote
_LEAST_LOG = -80.0  # exp is slow where it underflows


@dataclass(frozen=True, eq=False)
class Classes:
    """The data's classes, with empty ones down to zero and up to the longest group. `own` finds the data's in them."""

    mids: Floats
    width: float
    own: slice

    @classmethod
    def around(cls, data: LengthFrequency, linf: float, cv_linf: float) -> "Classes":
        width, count = data.class_width, len(data.mid_lengths)
        below = max(math.ceil(data.edges[0] / width - 1e-6), 0)
        above = max(math.ceil((linf * (1 + _DEVIATIONS * cv_linf) - data.edges[-1]) / width), 0)
        return cls(data.mid_lengths[0] + width * np.arange(-below, count + above), width, slice(below, below + count))

    @property
    def edges(self) -> Floats:
        return np.maximum(np.append(self.mids, self.mids[-1] + self.width) - self.width / 2, 0)

    def shares(self, data: LengthFrequency) -> Floats:
        shares = np.zeros(len(self.mids))
        shares[self.own] = data.pooled_counts / data.total
        return shares


class Groups:
    """The growth groups for each of the values in `linf`. `stay[class, group, value]` is K x the time in a class."""

    def __init__(self, classes: Classes, linf: Floats, cv_linf: float, count: int = GROUPS) -> None:
        scores = np.linspace(-_DEVIATIONS, _DEVIATIONS, count)
        self.classes, self.linf, self.sizes, self.log_recruits = classes, linf, 1 + cv_linf * scores, -(scores**2) / 2
        left = self.sizes[:, None] * linf - classes.edges[:, None, None]
        self.stay = np.where(left[1:] > 0, -np.diff(np.log(np.maximum(left, 1e-300)), axis=0), _NEVER)


def groups_for_eggs(linf: float, cv_linf: float, width: float) -> int:
    """About one for each class that the asymptotes span, whatever the unit of length."""
    return min(max(GROUPS, math.ceil(2 * _DEVIATIONS * cv_linf * linf / width + 1 - 1e-6)), _MOST_GROUPS)


def logistic(lengths: Floats, half: Floats, gap: Floats) -> Floats:
    """One half at `half`, and 0.95 a `gap` beyond it."""
    return np.asarray(1 / (1 + np.exp(np.clip((half - lengths) * (_LN_19 / gap), -60, 60))))


def _selection(lengths: Floats, sl50: Floats, gap: Floats) -> tuple[Floats, Floats]:
    """S by length, and its slopes in ln SL50 and ln gap."""
    selected = logistic(lengths[:, None], sl50, gap)
    steepness = selected * (1 - selected) * (-_LN_19 / gap)
    return selected, np.stack([steepness * sl50, steepness * (lengths[:, None] - sl50)])


def expected_shares(
    groups: Groups, which: Indices, m_over_k: Floats, sl50: Floats, gap: Floats, f_over_m: Floats
) -> tuple[Floats, Floats]:
    """The catch's shares by class, and their slopes in ln SL50, ln gap and ln(1 + F/M). `which` picks each one's L∞."""
    classes = groups.classes
    fished, fished_slopes = _selection(classes.edges[:-1], sl50, gap)
    z = np.empty((4, *fished.shape))  # Z/K, then its slopes
    z[0] = m_over_k * (1 + fished * f_over_m)
    z[1:3], z[3] = fished_slopes * (m_over_k * f_over_m), fished * (m_over_k * (1 + f_over_m))
    logs = np.zeros((4, len(groups.sizes), len(which)))
    logs[0] = groups.log_recruits[:, None]
    alive = np.zeros((4, len(classes.mids) + 1, len(which)))
    alive[0, 0] = np.exp(groups.log_recruits).sum()
    for index, stay in enumerate(groups.stay):
        logs -= z[:, index, None] * stay.take(which, axis=1)
        numbers = np.exp(np.maximum(logs[0], _LEAST_LOG))
        numbers.sum(axis=0, out=alive[0, index + 1])
        np.einsum("kgb,gb->kb", logs[1:], numbers, out=alive[1:, index + 1])
    present = (alive[:, :-1] - alive[:, 1:]) / z[0]
    present[1:] -= z[1:] * (present[0] / z[0])
    selected, selected_slopes = _selection(classes.mids, sl50, gap)
    caught = present * selected
    caught[1:3] += selected_slopes * present[0]
    totals = caught.sum(axis=1, keepdims=True)
    shares = caught[0] / totals[0]
    return shares, (caught[1:] - shares * totals[1:]) / totals[0]


def eggs_per_recruit(groups: Groups, which: Indices, z: Floats, lm: Floats, lm95: Floats, power: float) -> Floats:
    """For Z/K by class and stock. `lm` and `lm95` go with the values of L∞, and each group's are in proportion."""
    logs = np.repeat(groups.log_recruits[:, None], len(which), axis=1)
    entering, eggs = np.exp(logs), np.zeros(len(which))
    for length, stay, rate in zip(groups.classes.mids.clip(0), groups.stay, z, strict=True):
        logs -= rate * stay.take(which, axis=1)
        leaving = np.exp(np.maximum(logs, _LEAST_LOG))
        mature = logistic(length / groups.sizes[:, None], lm, lm95 - lm).take(which, axis=1)
        eggs += np.einsum("gb,gb->b", entering - leaving, mature) * length**power / rate
        entering = leaving
    return eggs
