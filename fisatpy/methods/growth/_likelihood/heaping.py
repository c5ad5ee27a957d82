"""Finds the comb that rounding to favourite lengths leaves in the samples."""

import numpy as np

from fisatpy.data._internal import Floats

_PERIODS = (2, 4, 5)
_FEWEST_TEETH = 3
_LEAST_EXCESS = 1.15
_CLEAR = 30
"""The chi-squared, for each degree of freedom, above which a comb is believed."""


def heaping(counts: Floats) -> Floats:
    """A factor for each class of `counts[sample, class]`: all 1, unless every second, fourth or fifth is favoured.

    Modes are wider than a class and move between samples, so they do not make such a comb in the pooled counts.
    """
    pooled, classes = counts.sum(axis=0), np.arange(counts.shape[1])
    padded = np.pad(pooled, 1, mode="edge")
    teeth = pooled > _LEAST_EXCESS * np.maximum(padded[2:], padded[:-2])
    teeth &= pooled > pooled.max() / 10
    factors, strongest = np.ones(len(pooled)), float(_CLEAR)
    for period in _PERIODS:
        phases = classes % period
        ratios = np.bincount(phases, pooled) * period / pooled.sum()
        evidence = ((ratios - 1) ** 2).sum() * pooled.sum() / period / (period - 1)
        if evidence > strongest and teeth[phases == ratios.argmax()].sum() >= _FEWEST_TEETH:
            factors, strongest = np.maximum(ratios, 0.01)[phases], evidence
    return factors
