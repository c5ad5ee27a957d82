"""What the measurements behind a length frequency tell."""

import numpy as np
from numpy.typing import NDArray

from ...data import Animals, LengthFrequency

_SLACK = 1e-7  # of a class, so that a length on a limit falls in the class above it
_MOST_MEASURED_AT_ONE_LENGTH = 20_000
_COUNTS_THAT_SHARE_NO_FACTOR_BY_CHANCE = 15


def measurements(data: LengthFrequency) -> Animals:
    """The animals as measured, or else each class's animals at its mid-length."""
    if data.animals:
        return data.animals
    rows, columns = np.nonzero(data.counts)
    return Animals(
        sample=columns.astype(np.int32),
        length=data.mid_lengths[rows],
        count=data.counts[rows, columns],
        sex=np.full(len(rows), -1, np.int16),
    )


def class_of(animals: Animals, data: LengthFrequency) -> NDArray[np.intp]:
    """The class of `data` that each animal falls in."""
    classes = np.floor((animals.length - data.edges[0]) / data.class_width + _SLACK)
    return np.clip(classes, 0, len(data.mid_lengths) - 1).astype(np.intp)


def is_whole(ratio: float) -> bool:
    return abs(ratio - round(ratio)) < 1e-6


def measuring_step(data: LengthFrequency) -> float | None:
    """The step in which the lengths were recorded, where they were kept and show one."""
    gaps = np.diff(np.unique(data.animals.length.round(8))) if data.animals else np.empty(0)
    if len(gaps) < 2:
        return None
    steps = gaps / gaps.min()
    return round(float(gaps.min()), 8) if np.allclose(steps, steps.round(), rtol=0, atol=1e-3) else None


def looks_raised(data: LengthFrequency) -> bool:
    """Whether the counts are fractional, huge, or in some sample all multiples of one number."""
    counts = measurements(data).count
    if (np.abs(counts - counts.round()) > 1e-9).any() or counts.max(initial=0) > _MOST_MEASURED_AT_ONE_LENGTH:
        return True
    filled = (np.count_nonzero(data.counts, axis=0) >= _COUNTS_THAT_SHARE_NO_FACTOR_BY_CHANCE).nonzero()[0]
    common = np.gcd.reduce(data.counts.round().astype(np.int64), axis=0)
    return bool((common[filled] > 1).any() or (counts.size > 1 and counts.min() > 1 and np.ptp(counts) == 0))
