"""The exact best anchor of a curve, by a sweep through the year.

In growth time, a cohort sits on a given class limit of a given sample for just one time of birth: a crossing.
Between crossings the ESP cannot change, so sorting them by time of year and adding up their steps gives the ESP of
every anchor. With births b and steps w, ESP(anchor) = Σ w floor(b - anchor).

A peak is hit twice only if it spans more than a year of births. Then its own classes count for the births in
[latest - 1, earliest + 1], and its highest score for those in [earliest, latest - 1], at most once a year.
"""

import numpy as np
from numpy.typing import NDArray

from ....data._dataset import Floats
from ._curves import Curves
from ._restructure import Restructured

EQUAL_ESP = 1e-9
_NARROWEST = 1e-8
"""Anchor intervals under this many years (0.3 s) are rounding errors between crossings that coincide."""


class AnchorSweep:
    def __init__(self, restructured: Restructured, max_age: float | None) -> None:
        self._edges, self._times = restructured.data.edges, restructured.data.times % 1
        self._max_age = max_age
        scores, cells = restructured.scores, restructured._cells
        trough_steps = np.diff(np.minimum(scores, 0), axis=0, prepend=0, append=0)
        trough_edge, trough_sample = np.nonzero(trough_steps)
        first, last = cells.peak_first, cells.peak_last
        inner = np.setdiff1d(np.arange(cells.in_peaks), first, assume_unique=True)
        peaks = np.arange(len(first))

        # The crossings: each peak's two ends for its highest score; each peak's two ends and inner limits for its
        # own classes; and the limits of the troughs.
        ends_sample = np.tile(cells.sample[first], 4)
        ends_edge = np.tile(np.append(cells.length_class[first], cells.length_class[last] + 1), 2)
        self._sample = np.concatenate([ends_sample, cells.sample[inner], trough_sample])
        self._edge = np.concatenate([ends_edge, cells.length_class[inner], trough_edge])
        self._steps = np.concatenate(
            [
                cells.peak_top,
                -cells.peak_top,
                cells.score[first],
                -cells.score[last],
                cells.score[inner] - cells.score[inner - 1],
                trough_steps[trough_edge, trough_sample],
            ]
        )
        self._peaks = len(peaks)
        self._peak_of = np.concatenate([peaks, peaks, np.searchsorted(first, inner) - 1])
        self._index = np.arange(len(self._steps))
        self._index_mask = (1 << len(self._steps).bit_length()) - 1

    def __len__(self) -> int:
        return len(self._steps)

    def best_sums(self, curves: Curves) -> Floats:
        """The highest ESP that any anchor gives each curve."""
        return self._intervals(curves)[2].max(axis=1)

    def best_intervals(self, curves: Curves) -> tuple[Floats, Floats]:
        """The middle and the width, in growth time, of each curve's best interval of anchors."""
        starts, widths, sums = self._intervals(curves)
        best = sums >= sums.max(axis=1, keepdims=True) - EQUAL_ESP
        chosen = np.argmax(widths * best, axis=1, keepdims=True)
        # Neighbours with the same score belong to the interval: it reaches to the nearest worse one on either side.
        worse: NDArray[np.bool_] = ~best & (widths >= _NARROWEST)
        centre = np.take_along_axis(starts, chosen, 1) + np.take_along_axis(widths, chosen, 1) / 2
        ahead = starts - centre
        ahead += ahead < 0
        after = np.where(worse, ahead, 1).min(axis=1, keepdims=True)
        before = 1 - np.where(worse, ahead + widths, 0).max(axis=1, keepdims=True)
        return centre + (after - before) / 2, np.minimum(after + before, 1)

    def _intervals(self, curves: Curves) -> tuple[Floats, Floats, Floats]:
        """The start (plus one year), width and ESP of each `[curve, interval]` between crossings."""
        births = self._births(curves)
        years = np.floor(births)
        first_sum = np.einsum("ij,j->i", years, self._steps)
        # Times in [1, 2) sort as their bits do. Carrying each crossing's index in the lowest bits lets a plain
        # sort, several times faster than argsort, order the steps too.
        years -= 1
        starts = np.subtract(births, years, out=births)
        keys = starts.view(np.int64)
        keys &= ~self._index_mask
        keys |= self._index
        keys.sort(axis=1)
        sums = self._steps.take(keys & self._index_mask)
        sums[:, 0] -= first_sum
        np.negative(sums.cumsum(axis=1, out=sums), out=sums)

        widths = years
        np.subtract(starts[:, 1:], starts[:, :-1], out=widths[:, :-1])
        widths[:, -1] = starts[:, 0] + 1 - starts[:, -1]
        np.putmask(sums, widths < _NARROWEST, -np.inf)
        return starts, widths, sums

    def _births(self, curves: Curves) -> Floats:
        """The growth time of birth of each `[curve, crossing]`."""
        now = self._times + curves.season(self._times)
        oldest = self._times - curves.max_ages(self._max_age)
        oldest += curves.season(oldest)
        births = now.take(self._sample, axis=1)
        births -= curves.growth_ages(self._edges).take(self._edge, axis=1)
        np.maximum(births, oldest.take(self._sample, axis=1), out=births)

        count = self._peaks
        latest, earliest = births[:, :count], births[:, count : 2 * count]
        once_from, once_to = latest - 1, earliest + 1
        own = births[:, 2 * count : 2 * count + len(self._peak_of)]
        np.maximum(own, once_from.take(self._peak_of, axis=1), out=own)
        np.minimum(own, once_to.take(self._peak_of, axis=1), out=own)
        np.minimum(np.maximum(once_from, earliest), once_to, out=latest)
        return births
