"""The class width and the pooling that would make samples easier to read."""

import math

import numpy as np

from fisatpy.data import LengthFrequency, pool_samples, suggested_class_width

from ._animals import animals_measured, is_whole, measurements, measuring_step

ENOUGH_IN_A_SAMPLE = 100
ENOUGH_CLASSES = 20
_FINEST_SHARE = 0.01  # of the largest length: finer classes split what a ruler can hardly tell apart


def usable_class_width(data: LengthFrequency) -> float:
    """The width of Wang et al. (2020), narrowed through 5, 2 and 1 until the lengths span enough classes.

    It is never narrowed to a width that the measuring step would fill unevenly.
    """
    width = suggested_class_width(data.largest_length, data.unit)
    animals, step = measurements(data), measuring_step(data)
    span = float(np.ptp(animals.length[animals.count > 0]))
    power = math.floor(math.log10(width) + 1e-9)
    for narrower in (float(f"{digit}e{each}") for each in range(power, power - 3, -1) for digit in (5, 2, 1)):
        if span / width + 1e-9 >= ENOUGH_CLASSES - 1 or narrower < _FINEST_SHARE * data.largest_length:
            break
        if narrower < width and (not step or is_whole(narrower / step)):
            width = narrower
    return width


def has_small_daily_samples(data: LengthFrequency) -> bool:
    """Whether the samples are small, and pooling by month would join some and still leave a series."""
    if not data.is_dated or not data.total:
        return False
    data = data.without_empty_samples()
    is_small = np.median(animals_measured(data)) < ENOUGH_IN_A_SAMPLE
    return bool(is_small and 1 < len(pool_samples(data, "month").dates) < len(data.dates))
