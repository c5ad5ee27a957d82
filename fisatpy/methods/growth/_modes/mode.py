"""A mode: one normal component of one sample."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from fisatpy._base import InputError, Notice, _, list_briefly
from fisatpy.data import LengthFrequency

LEAST_SEPARATION = 2.0


@dataclass(frozen=True, order=True)
class Mode:
    """One normal component of one sample.

    Parameters
    ----------
    sample
        The index of the sample in its dataset, counted from 0.
    mean, sd
        Its mean length and standard deviation.
    """

    sample: int
    mean: float
    sd: float


def separation_indices(modes: Sequence[Mode]) -> list[float]:
    """For each two neighbouring modes, the difference of their means over the mean of their deviations.

    Parameters
    ----------
    modes
        Those of one sample, in order of mean.

    Returns
    -------
    list[float]
        One index fewer than there are modes. Under 2, the two overlap too much to be trusted.

    References
    ----------
    Sparre and Venema (1998).

    Examples
    --------
    >>> from fisatpy.methods.growth import Mode, separation_indices
    >>> separation_indices([Mode(0, mean=20, sd=2), Mode(0, mean=32, sd=4)])
    [4.0]
    """
    return [2 * abs(upper.mean - lower.mean) / (lower.sd + upper.sd) for lower, upper in pairwise(modes)]


def overlapping(modes: Sequence[Mode]) -> set[Mode]:
    """The modes with a separation index under 2 from a neighbour in their sample."""
    ordered = sorted(modes)
    return {
        mode
        for pair, index in zip(pairwise(ordered), separation_indices(ordered), strict=True)
        if pair[0].sample == pair[1].sample and index < LEAST_SEPARATION
        for mode in pair
    }


def overlap_notices(data: LengthFrequency, modes: Sequence[Mode]) -> list[Notice]:
    samples = sorted({mode.sample for mode in overlapping(modes)})
    if not samples:
        return []
    message = _("Components with a separation index under 2 overlap too much to be trusted: see {samples}.")
    return [Notice("components-overlap", message.format(samples=names_of(data, samples)))]


def names_of(data: LengthFrequency, samples: Sequence[int]) -> str:
    names = data.sample_names
    return list_briefly((names[sample] for sample in samples), 3)


def require_sample(data: LengthFrequency, sample: int) -> None:
    if not (0 <= sample < len(data.dates) and data.sample_sizes[sample]):
        raise InputError(_("Choose a sample that holds animals."), field="sample")
