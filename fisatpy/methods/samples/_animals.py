"""What the measurements behind a length frequency tell."""

import math

import numpy as np
from numpy.typing import NDArray

from fisatpy.data import Animals, LengthFrequency
from fisatpy.data._internal import Floats

_SLACK = 1e-7  # of a class, so that a length on a limit falls in the class above it
_MOST_MEASURED_AT_ONE_LENGTH = 20_000
_COUNTS_THAT_SHARE_NO_FACTOR_BY_CHANCE = 15
_CLASSES_THAT_REACH_A_THIN_TAIL, _FULLEST_TAIL = 6, 10
_MOST_INFERRED = 10_000
_MOST_IN_THE_SMALLEST_COUNT = 10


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
    """Whether the counts are fractional, huge, multiples of one number, or never small (raised, then rounded)."""
    counts = measurements(data).count
    if data.animals and 1 in counts and np.isin(counts, (0.5, 1)).all():
        return False  # unsexed animals, shared between the sexes
    if not _are_whole(counts) or counts.max(initial=0) > _MOST_MEASURED_AT_ONE_LENGTH:
        return True
    samples = [column[column > 0] for column in data.counts.T]
    groups = (*samples, np.concatenate(samples))
    if any(len(held) >= _COUNTS_THAT_SHARE_NO_FACTOR_BY_CHANCE and _common_factor(held) > 1 for held in groups):
        return True
    if counts.min(initial=np.inf) == 1 and data.animals:
        return False
    tails = [held.min() for held in samples if len(held) >= _CLASSES_THAT_REACH_A_THIN_TAIL]
    all_alike = counts.size > 1 and counts.min() > 1 and np.ptp(counts) == 0
    return bool(all_alike or (tails and np.median(tails) >= _FULLEST_TAIL))


def animals_measured(data: LengthFrequency) -> Floats:
    """How many animals each sample rests on, as far as its counts show.

    Where they look raised, a sample's common factor, or else its smallest count, stands for one animal.
    """
    sizes = data.sample_sizes.astype(float)
    for sample in np.flatnonzero(sizes) if looks_raised(data) else ():
        held = data.counts[data.counts[:, sample] > 0, sample]
        factor = _common_factor(held) if _are_whole(held) else 1
        sizes[sample] = min(held.sum() / (factor if factor > 1 else held.min()), _MOST_INFERRED)
    return sizes


def effective_animals(data: LengthFrequency) -> float:
    """The size of a simple sample as precise as the pool, whose samples may be raised by unequal factors (Kish)."""
    data = data.without_empty_samples()
    return float(data.total**2 / (data.sample_sizes**2 / animals_measured(data)).sum())


def count_of_one_animal(counts: Floats) -> float:
    """The largest count of which all are whole multiples: 1 as measured, 1,000 if multiplied by that.

    It is 0 where there is none, or it lies far below the smallest count.
    """
    smallest = counts[counts > 0].min()
    multiples = np.outer(np.arange(1, _MOST_IN_THE_SMALLEST_COUNT + 1), counts / smallest)
    fits = (np.abs(multiples - multiples.round()) < 1e-6).all(axis=1)
    return float(smallest / (fits.argmax() + 1)) if fits.any() else 0.0


def _are_whole(counts: Floats) -> bool:
    return bool((np.abs(counts - counts.round()) <= 1e-9).all())


def _common_factor(counts: Floats) -> int:
    return math.gcd(*map(round, counts.tolist()))
