"""The exact best anchor of a curve, by a sweep through the year.

In growth time, a cohort sits on a given class limit of a given sample for just one time of birth: a crossing.
Between crossings the ESP cannot change, so sorting them by time of year and adding up their steps gives the ESP of
every anchor. With births b and steps w, ESP(anchor) = Σ w floor(b - anchor).

A peak is hit twice only if it spans more than a year of births. Then its own classes count for the births in
[latest - 1, earliest + 1], and its highest score for those in [earliest, latest - 1], at most once a year.

Times and scores are fixed-point integers. So crossings that coincide and scores that tie do so exactly, and a time
of year shares one word with its crossing's index, which lets a plain sort do the work of the much slower argsort.
"""

import math

import numpy as np
from numpy.typing import NDArray

from fisatpy.data._internal import Floats

from .curves import Curves
from .restructuring import Restructured

Integers = NDArray[np.signedinteger]

_NARROWEST = 1e-9
"""Anchor intervals under this many years may be rounding errors between crossings that coincide."""
_MOST_TO_SORT = 512
_BIN_BITS = 10
_BINS = 1 << _BIN_BITS
_QUICK_OLDEST = 500
_OLDEST = 2**22


class AnchorSweep:
    """Works in 64 bits, or in 32 if `quick_up_to`, an age that no curve's cohorts pass, is given and they suffice.

    32 bits are quicker and resolve 15 seconds, but serve only `screen`.
    """

    def __init__(self, restructured: Restructured, max_age: float | None, *, quick_up_to: float = math.inf) -> None:
        self._edges, self._times = restructured.data.edges, restructured.data.times % 1
        self._max_age = max_age
        cells, troughs = restructured._cells, np.minimum(restructured.scores, 0)
        trough_edge, trough_sample = np.nonzero(np.diff(troughs, axis=0, prepend=0, append=0))
        first, last = cells.peak_first, cells.peak_last
        inner = np.delete(np.arange(cells.in_peaks), first)

        # The crossings: each peak's two ends for its highest score; each peak's two ends and inner limits for its
        # own classes; and the limits of the troughs.
        ends_edge = np.append(cells.length_class[first], cells.length_class[last] + 1)
        self._sample = np.concatenate([np.tile(cells.sample[first], 4), cells.sample[inner], trough_sample])
        self._edge = np.concatenate([ends_edge, ends_edge, cells.length_class[inner], trough_edge])
        self._peaks = len(first)
        self._peak_of = np.searchsorted(first, np.concatenate([first, last, inner]), side="right") - 1

        if quick_up_to <= _QUICK_OLDEST:
            self._word: type[np.signedinteger] = np.int32
            self._time_bits = 21
            oldest, bits = quick_up_to, 32
        else:
            self._word, self._time_bits = np.int64, min(64 - len(self).bit_length(), 40)
            oldest, bits = _OLDEST, 64
        self._index_bits = bits - self._time_bits
        self._index_mask = (1 << self._index_bits) - 1
        largest_sum = restructured.asp - troughs.min(axis=0).sum() * (oldest + 1)
        self._score_unit = largest_sum / 2 ** (bits - 2)

        top, score, trough = (
            np.rint(part / self._score_unit)
            for part in (cells.peak_top, cells.score, np.pad(troughs, [(1, 1), (0, 0)]))
        )
        trough_steps = np.diff(trough, axis=0)[trough_edge, trough_sample]
        steps = [top, -top, score[first], -score[last], score[inner] - score[inner - 1], trough_steps]
        self._steps: Integers = np.concatenate(steps).astype(self._word)
        # Where crossings coincide the ESP takes its falls before its rises, so no sum in between is too high.
        order = np.argsort(-self._steps)
        self._rank: Integers = np.argsort(order).astype(self._word)
        self._changes = np.pad(-self._steps[order], (0, 1))
        self._tiled_steps: Floats = np.empty(0)

    def __len__(self) -> int:
        return len(self._sample)

    def screen(self, curves: Curves) -> Floats:
        """The highest ESP of each curve, for comparing many.

        Where crossings are too many to sort quickly, they are binned: that gives the best of 1,024 anchors a year,
        which is never above the exact value and seldom far below.
        """
        if len(self) <= _MOST_TO_SORT:
            return self._sweep(curves)[1].max(axis=1) * self._score_unit
        births, count = self._births(curves), len(curves)
        if len(self._tiled_steps) < births.size:
            self._tiled_steps = np.tile(self._steps.astype(float), count)
        falls = np.bincount(self._bins(births).ravel(), self._tiled_steps[: births.size], count * _BINS)
        falls, first_sum = falls.reshape(count, _BINS), self._sum_at_new_year(births)
        return (first_sum - falls.cumsum(axis=1, out=falls).min(axis=1)) * self._score_unit

    def best_anchors(self, curves: Curves) -> Floats:
        """The middle, in growth time, of each curve's best interval of anchors."""
        keys, sums = self._sweep(curves) if len(self) <= _MOST_TO_SORT else self._sweep_near_best(curves)
        starts = (keys >> self._index_bits) / 2**self._time_bits + 0.5
        widths = np.diff(starts, axis=1, append=starts[:, :1] + 1)
        real = widths >= _NARROWEST
        best = sums == np.where(real, sums, sums.min()).max(axis=1, keepdims=True)
        chosen = np.argmax(widths * best, axis=1, keepdims=True)
        # Neighbours with the same score belong to the interval: it reaches to the nearest worse one on either side.
        worse = real & ~best
        centre = np.take_along_axis(starts, chosen, 1) + np.take_along_axis(widths, chosen, 1) / 2
        ahead = starts - centre
        ahead += ahead < 0
        after = np.where(worse, ahead, 1).min(axis=1, keepdims=True)
        before = 1 - np.where(worse, ahead + widths, 0).max(axis=1, keepdims=True)
        return centre + (after - before) / 2

    def _sweep(self, curves: Curves) -> tuple[Integers, Integers]:
        """The sorted crossings of each curve, and the ESP of the anchors just after each."""
        births = self._births(curves)
        first_sum = self._sum_at_new_year(births)
        return self._add_up(self._keys(births), first_sum)

    def _sweep_near_best(self, curves: Curves) -> tuple[Integers, Integers]:
        """As `_sweep`, but in linear time: only the bins of the year that could hold the highest ESP are sorted."""
        births, count = self._births(curves), len(curves)
        first_sum, bins = self._sum_at_new_year(births), self._bins(births).ravel()
        falls, rises = np.zeros((2, count, _BINS), self._word)
        np.add.at(falls.ravel(), bins, np.tile(self._steps, count))
        np.add.at(rises.ravel(), bins, np.tile(np.maximum(-self._steps, 0), count))
        at_end = -falls.cumsum(axis=1)
        promising = at_end + falls + rises >= at_end.max(axis=1, keepdims=True)

        kept = promising.take(bins).reshape(births.shape)
        sizes = np.count_nonzero(kept, axis=1, keepdims=True)
        # Short rows are filled with a crossing at the year's end that changes nothing.
        keys = np.full((count, sizes.max() + 1), np.iinfo(self._word).max - self._index_mask + len(self), self._word)
        keys[np.arange(keys.shape[1]) < sizes] = self._keys(births)[kept]
        keys, sums = self._add_up(keys, first_sum)
        skipped = np.where(promising, 0, falls).cumsum(axis=1)
        key_bins = (keys >> (self._index_bits + self._time_bits - _BIN_BITS)) + _BINS // 2
        return keys, sums - np.take_along_axis(skipped, key_bins, 1)

    def _keys(self, births: Integers) -> Integers:
        """Overwrite births with their time of year in the high bits and their crossing's rank in the low ones."""
        births <<= self._index_bits
        # Flipping the sign bit keeps the times of year in order as signed numbers.
        births ^= self._rank | np.iinfo(self._word).min
        return births

    def _add_up(self, keys: Integers, first_sum: Integers) -> tuple[Integers, Integers]:
        keys.sort(axis=1)
        sums = self._changes.take(keys & self._index_mask, mode="wrap")  # the mode with the cheapest check
        sums[:, 0] += first_sum
        return keys, sums.cumsum(axis=1, out=sums)

    def _bins(self, births: Integers) -> Integers:
        """Each birth's bin of the year, numbered on from one curve to the next."""
        bins = births >> (self._time_bits - _BIN_BITS)
        bins &= _BINS - 1
        bins += np.arange(len(births), dtype=self._word)[:, None] * _BINS
        return bins

    def _sum_at_new_year(self, births: Integers) -> Integers:
        return np.einsum("ij,j->i", births >> self._time_bits, self._steps)

    def _births(self, curves: Curves) -> Integers:
        """The growth time of birth of each `[curve, crossing]`."""
        max_ages = np.minimum(curves.max_ages(self._max_age), _OLDEST)
        whole_years = not (max_ages % 1).any()
        # Whole years are the same in growth time as in calendar time, so then one limit serves every sample.
        ages = np.minimum(curves.growth_ages(self._edges), max_ages if whole_years else max_ages + 1)
        # Crossings lie along the first axis until the end, since whole rows are far quicker to gather and compare.
        births = self._growth_time(curves, self._times).T.take(self._sample, axis=0)
        births -= self._fixed(ages).T.take(self._edge, axis=0)
        if not whole_years:
            oldest = self._growth_time(curves, self._times - max_ages)
            np.maximum(births, oldest.T.take(self._sample, axis=0), out=births)

        year = 1 << self._time_bits
        count = self._peaks
        latest, earliest = births[:count], births[count : 2 * count]
        once_from, once_to = latest - year, earliest + year
        own = births[2 * count : 2 * count + len(self._peak_of)]
        np.maximum(own, once_from.take(self._peak_of, axis=0), out=own)
        np.minimum(own, once_to.take(self._peak_of, axis=0), out=own)
        np.minimum(np.maximum(once_from, earliest), once_to, out=latest)
        return np.ascontiguousarray(births.T)

    def _growth_time(self, curves: Curves, times: Floats) -> Integers:
        return self._fixed(times + (curves.season_on_dates(times) if times.ndim == 1 else curves.season(times)))

    def _fixed(self, years: Floats) -> Integers:
        return np.rint(years * 2**self._time_bits).astype(self._word)
