"""The samples as the likelihood sees them."""

import math
from dataclasses import dataclass

import numpy as np

from fisatpy._base import InputError, _
from fisatpy.data import LengthFrequency
from fisatpy.data._internal import Floats
from fisatpy.methods.samples._internal import animals_measured

from .heaping import heaping

_FEWEST_CLASSES, _MOST_CLASSES = 6, 90
_LARGEST_SAMPLE = 2_000
_BUMPS = 8
_NEARLY_A_YEAR = 0.75


@dataclass(frozen=True, eq=False)
class Samples:
    """`shares[sample, class]`, each sample worth `sizes` animals. `edges` are in units of `scale`, a long animal.

    `tilts[sample, class, 3]` are the smooth ways in which one sample may be biased by size, and `bumps[class, bump]`
    those in which all may depart from constant Z and logistic selection. `heaping` multiplies each class, where lengths
    were rounded.
    """

    times: Floats
    edges: Floats
    scale: float
    shares: Floats
    sizes: Floats
    tilts: Floats
    bumps: Floats
    heaping: Floats

    @property
    def mid_lengths(self) -> Floats:
        return (self.edges[1:] + self.edges[:-1]) / 2

    @property
    def width(self) -> float:
        return float(self.edges[1] - self.edges[0])

    @property
    def is_heaped(self) -> bool:
        return bool(np.ptp(self.heaping))

    @property
    def is_yearly(self) -> bool:
        return is_once_a_year(self.times)

    def quantile(self, share: float) -> float:
        return _quantile(self.edges, self.shares, self.sizes, share)


def is_once_a_year(times: Floats) -> bool:
    """Whether no two samples are close enough in time to show growth within a year."""
    return bool((np.diff(times) > _NEARLY_A_YEAR).all())


def prepare(data: LengthFrequency) -> Samples:
    data = data.without_empty_samples()
    times = data.times
    filled = np.flatnonzero(data.pooled_counts)
    if len(filled) < _FEWEST_CLASSES:
        raise InputError(_("Fewer than six length classes hold animals, too few to show modes. Use narrower classes."))
    counts = data.counts[filled[0] : filled[-1] + 1].T
    joined = math.ceil(len(counts.T) / _MOST_CLASSES)
    shares = np.add.reduceat(counts, np.arange(0, len(counts.T), joined), axis=1) / data.sample_sizes[:, None]
    # That no longer animal was caught is evidence. That no shorter one was may only be the gear, or a size limit.
    shares = np.pad(shares, ((0, 0), (0, math.ceil(len(shares.T) / 12))))
    edges = data.edges[filled[0]] + joined * data.class_width * np.arange(len(shares.T) + 1)
    sizes = np.minimum(animals_measured(data), _LARGEST_SAMPLE)
    scale = _quantile(edges, shares, sizes, 0.995)
    edges = edges / scale
    centres, spacing = np.linspace(edges[0], 1, _BUMPS, retstep=True)
    bumps = np.exp(-0.5 * ((np.minimum(edges[1:], 1)[:, None] - centres) / spacing) ** 2)
    bumps /= np.linalg.norm(bumps, axis=1)[:, None]
    return Samples(times, edges, scale, shares, sizes, _tilts(shares), bumps, heaping(shares * sizes[:, None]))


def _quantile(edges: Floats, shares: Floats, sizes: Floats, share: float) -> float:
    cumulative = np.append(0, np.cumsum(sizes @ shares))
    return float(np.interp(share * cumulative[-1], cumulative, edges))


def _tilts(shares: Floats) -> Floats:
    """Hermite polynomials of the normal score of length: the leading terms of what schooling by size does to a haul."""
    from scipy.special import ndtri

    score = ndtri(np.clip(np.cumsum(shares, axis=1) - shares / 2, 0.01, 0.99))
    return np.stack([score, (score**2 - 1) / math.sqrt(2), (score**3 - 3 * score) / math.sqrt(6)], axis=-1)
