"""Whether pooling hides the decline of a cohort, because the sizes of the samples do not follow it."""

import numpy as np

from fisatpy._base import Notice, _
from fisatpy.data import LengthFrequency

EQUAL_SAMPLES = "equal-samples"
_HARMLESS_SHARE = 0.2
"""On simulated stocks, equal samples lower Z by under 5% below this share, and by a third or more from 0.3."""
_FEWEST_SAMPLES = 3
_CV_PER_SHARE, _MOST_CV = 0.75, 0.4
"""Sizes that follow abundance have a coefficient of variation above the share itself."""


def share_between_samples(data: LengthFrequency) -> float:
    """The share of the variance of length that lies between the samples, beyond chance. One passing cohort nears 1."""
    counts = data.counts[:, data.sample_sizes > 0]
    if counts.shape[1] < _FEWEST_SAMPLES or np.count_nonzero(data.pooled_counts) < 2:
        return 0.0
    sizes = counts.sum(axis=0)
    offsets = data.mid_lengths - data.mid_lengths @ data.pooled_counts / data.total
    share = ((offsets @ counts) ** 2 / sizes).sum() / (offsets**2 @ data.pooled_counts)
    # A sample's smallest count stands for one animal, so that percentages and raised counts give the same answer.
    animals = (sizes / counts.min(axis=0, where=counts > 0, initial=np.inf)).sum()
    chance = (len(sizes) - 1) / (animals - 1)
    return float(max(share - chance, 0) / (1 - chance)) if chance < 1 else 0.0


def hidden_decline(data: LengthFrequency) -> float:
    """`share_between_samples` where it is large and the samples are too alike in size for it, or else 0."""
    share, sizes = share_between_samples(data), data.sample_sizes[data.sample_sizes > 0]
    is_hidden = share > _HARMLESS_SHARE and sizes.std() < min(_CV_PER_SHARE * share, _MOST_CV) * sizes.mean()
    return share if is_hidden else 0.0


def equal_sample_notices(data: LengthFrequency) -> tuple[Notice, ...]:
    if not hidden_decline(data):
        return ()
    message = _(
        "The samples are alike in size while a cohort grows through them, so pooling hides its decline and biases "
        "the result: Z is often a third too low, or more."
    )
    return (
        Notice(
            EQUAL_SAMPLES,
            message,
            advice=_("Raise the samples to the catch, or take Z from the likelihood fit, which does not pool."),
        ),
    )
