"""Draws pairs of r and k, and keeps the runs of the Schaefer model that pass through the windows."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from fisatpy._base import Progress
from fisatpy.data._internal import Floats

from ._priors import Priors, Range
from ._series import YearlyCatches

Singles = NDArray[np.float32]

NOISE_SD = 0.1
COLLAPSE = 0.01
RECRUITMENT_LIMIT = 0.25
FATES = ("collapsed", "below_middle", "above_middle", "below_last", "above_last", "viable")

_STARTS, _REPEATS = 11, 3
_CHUNK = 1250  # pairs whose runs fit in the processor's cache
_NOISE_TABLE = 2**18
_ENOUGH_RUNS = 1000
_EXTRA_ROUNDS = 3


@dataclass(frozen=True, eq=False)
class Draws:
    """Viable runs, each with its r, k and B/k by year. `fates` counts all the runs tried, in the order of `FATES`.

    `endings` is the last B/k of each run that lived to the last year, inside the last window or not.
    """

    r: Floats
    k: Floats
    paths: Singles
    fates: NDArray[np.int64]
    endings: Singles


def next_biomass(b: Singles, r: Singles, removed: Singles, luck: Singles) -> Singles:
    """One year of the model in units of k. A collapsed stock is 0, and stays so."""
    after = np.minimum(b * (1 / RECRUITMENT_LIMIT), 1)
    after *= b
    after *= 1 - b
    after *= r
    after *= luck
    after += b
    after -= removed
    after *= after >= COLLAPSE
    return after


class Sampler:
    def __init__(self, series: YearlyCatches, priors: Priors, rng: np.random.Generator, progress: Progress) -> None:
        self._catches, self._priors, self._rng, self._progress = series.trailing_mean, priors, rng, progress
        self._middle = None if priors.middle_year is None else priors.middle_year - int(series.years[0])
        self._starts = np.repeat(np.linspace(*priors.first, _STARTS, dtype=np.float32), _REPEATS)
        # Drawing normals would take most of the time, so each year reads this table from a new random place.
        self._noise = np.exp(NOISE_SD * rng.standard_normal(_NOISE_TABLE, dtype=np.float32))
        self._pairs_tried = 0
        self._boxes: list[tuple[int, Range, Range]] = []

    def search(self, pairs: int, *, extend_k: bool) -> tuple[Draws, Draws, float]:
        """The even draw over the priors; that with the extra draws of CMSY; and the lowest k allowed."""
        r, (k_low, k_high) = self._priors.r, self._priors.k
        even = self._draw(pairs, r, (k_low, k_high))
        if extend_k and np.count_nonzero((even.k < 1.1 * k_low) & (even.r < sum(r) / 2)) > 10:
            k_low /= 2
            self._boxes.clear()
            even = self._draw(pairs, r, (k_low, k_high))
        found, k = even, (k_low, k_high)
        for attempt in range(1, _EXTRA_ROUNDS + 1):
            if len(found.r) > _ENOUGH_RUNS:
                break
            if len(found.r):
                k = np.sqrt(k_low * found.k.min()), np.sqrt(k[1] * found.k.max())
            found = _joined([found, self._draw(attempt * pairs, r, k)])
        if len(found.r) and np.count_nonzero(found.r > 0.9 * r[1]) < 5:
            tip = float(np.quantile(found.r, 0.6))
            k = max(k_low, 0.8 * found.k.min()), found.k[found.r >= tip].max()
            found = _joined([found, self._draw(pairs * (2 if len(found.r) < 500 else 1), (tip, r[1]), k)])
        return even, found, k_low

    def weights(self, found: Draws) -> Floats:
        """What makes the runs of `search` stand for the priors again, although its extra draws crowd parts of them."""
        crowding = np.zeros(len(found.r))
        for pairs, r, k in self._boxes:
            inside = (found.r >= r[0]) & (found.r <= r[1]) & (found.k >= k[0]) & (found.k <= k[1])
            crowding += inside * pairs / max(np.log(r[1] / r[0]) * np.log(k[1] / k[0]), 1e-12)
        return 1 / np.maximum(crowding, crowding[crowding > 0].min())

    def _draw(self, pairs: int, r_range: Range, k_range: Range) -> Draws:
        self._boxes.append((pairs, r_range, k_range))
        r, k = (np.exp(self._rng.uniform(np.log(low), np.log(high), pairs)) for low, high in (r_range, k_range))
        parts = []
        for start in range(0, pairs, _CHUNK):
            self._progress(self._pairs_tried / (self._pairs_tried + 2 * (pairs - start)))
            parts.append(self._try(r[start : start + _CHUNK], k[start : start + _CHUNK]))
            self._pairs_tried += _CHUNK
        return _joined(parts)

    def _try(self, pair_r: Floats, pair_k: Floats) -> Draws:
        peak, per_pair = self._catches.max(), len(self._starts)
        b = np.tile(self._starts, len(pair_r))
        r, scale = (
            np.repeat(values.astype(np.float32), per_pair) for values in (pair_r, np.minimum(peak / pair_k, 1e9))
        )
        fates, tried = np.zeros(len(FATES), np.int64), len(b)
        history: list[tuple[Singles, NDArray[np.intp] | None]] = []
        for year, catch in enumerate((self._catches[:-1] / peak).tolist()):
            if year == self._middle and self._priors.middle:
                fates[1:3] = _reject_outside(b, self._priors.middle)
            alive = b > 0
            kept = np.flatnonzero(alive) if np.count_nonzero(alive) < 0.8 * len(b) else None
            history.append((b, kept))
            if kept is not None:
                b, r, scale = b[kept], r[kept], scale[kept]
            b = next_biomass(b, r, catch * scale * self._luck(len(b)), self._luck(len(b)))
        endings = b[b > 0]
        fates[3:5] = _reject_outside(b, self._priors.last)
        runs = np.flatnonzero(b > 0)
        fates[-1] = len(runs)
        fates[0] = tried - fates.sum()
        path = [b[runs]]
        for earlier, kept in reversed(history):
            runs = runs if kept is None else kept[runs]
            path.append(earlier[runs])
        return Draws(pair_r[runs // per_pair], pair_k[runs // per_pair], np.array(path[::-1]).T, fates, endings)

    def _luck(self, count: int) -> Singles:
        start = self._rng.integers(_NOISE_TABLE - count)
        return self._noise[start : start + count]


def _reject_outside(b: Singles, window: Range) -> tuple[int, int]:
    below, above = (b > 0) & (b < window[0]), b > window[1]
    b[below | above] = 0
    return int(np.count_nonzero(below)), int(np.count_nonzero(above))


def _joined(parts: list[Draws]) -> Draws:
    return Draws(
        np.concatenate([part.r for part in parts]),
        np.concatenate([part.k for part in parts]),
        np.concatenate([part.paths for part in parts]),
        np.sum([part.fates for part in parts], axis=0),
        np.concatenate([part.endings for part in parts]),
    )
