"""Whether a growth curve suits the samples, and is one that an animal could have.

The figures on fishes are those of the 215 stocks with L∞, K and a maximum age in Then et al. (2015).
"""

import math
from typing import TypeVar

import numpy as np

from fisatpy.data import LengthFrequency
from fisatpy.data._internal import Floats

LengthT = TypeVar("LengthT", float, Floats)

_K_TIMES_MAX_AGE = (1.0, 13.0)  # the 2.5th and 97.5th percentiles
_K_LIMITS = (0.01, 100.0)
_K_AT_ONE_CM, _K_EXPONENT = 2.45, -0.644  # least squares of ln K on ln L∞
_ONE_SEASON = 0.9  # the mean resultant of the times of year: all within about three months
_SAME_DAY = 0.9999

UNUSUALLY_SLOW = 0.44
"""One stock in ten has a K under this share of the usual."""
UNUSUALLY_FAST = 10.0
"""No stock has a K over this multiple of the usual."""


def k_range_for_age(max_age: float) -> tuple[float, float]:
    """The range that holds K in 95% of the fishes that reach this age, to three digits."""
    low, high = (float(f"{np.clip(product / max_age, *_K_LIMITS):.3g}") for product in _K_TIMES_MAX_AGE)
    return low, high


def usual_k(linf_cm: LengthT) -> LengthT:
    """The K of a typical fish with this L∞."""
    return _K_AT_ONE_CM * linf_cm**_K_EXPONENT


def share_above(data: LengthFrequency, length: float) -> float:
    """The share of the animals in classes that lie wholly above `length`."""
    return float(data.pooled_counts[data.edges[:-1] >= length].sum() / data.total)


def rough_capture_length(data: LengthFrequency) -> float:
    """The lower limit of the first class with half the count of the fullest. It needs no growth curve."""
    counts = data.pooled_counts
    return float(data.edges[np.argmax(counts >= counts.max() / 2)])


def is_one_season(data: LengthFrequency) -> bool:
    """Whether several samples all fall at one time of the year, in one year or in many."""
    return _concentration(data) > _ONE_SEASON


def is_yearly(data: LengthFrequency) -> bool:
    """Whether the samples lie whole years apart, as yearly totals do."""
    years = [day.year for day, size in zip(data.dates, data.sample_sizes, strict=True) if day and size]
    return _concentration(data) > _SAME_DAY and len(set(years)) == len(years)


def _concentration(data: LengthFrequency) -> float:
    if np.count_nonzero(data.sample_sizes) < 2:
        return 0.0
    return float(abs(np.exp(1j * math.tau * data.times[data.sample_sizes > 0]).mean()))
