"""Counts to scores: peaks above zero, troughs below."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from fisatpy._base import InputError, _
from fisatpy.data import LengthFrequency
from fisatpy.data._internal import Floats, frozen_array

from .cells import Cells

SMALLEST_WINDOW = 3
_ROUNDING_NOISE = 1e-12


@dataclass(frozen=True, eq=False, kw_only=True)
class Restructured:
    """Length samples as ELEFAN scores them.

    Attributes
    ----------
    data
        The samples, without the empty ones.
    scores
        As `[class, sample]`. Outside a sample's occupied range they are 0.
    moving_average, square_root
        As they were used.
    """

    data: LengthFrequency
    scores: Floats
    moving_average: int
    square_root: bool = False

    @cached_property
    def asp(self) -> float:
        """The available sum of peaks: each peak's highest score, added up."""
        return float(self._cells.peak_top.sum())

    @cached_property
    def _cells(self) -> Cells:
        return Cells.of(self.scores)


def restructure(data: LengthFrequency, *, moving_average: int = 5, square_root: bool = False) -> Restructured:
    """Scores each class by how far its count stands above the moving average: the first step of ELEFAN.

    With q = count / moving average, the score is q / mean(q) - 1. Positive scores are halved for each empty neighbour
    in the window, negative ones are softened in the last two classes, and then scaled to balance the positive ones.

    Parameters
    ----------
    data
        Dated length samples.
    moving_average
        The window: an odd number of classes, from 3 up.
    square_root
        Whether to divide positive scores by sqrt(1 + 2 / count), to trust small counts less.

    Returns
    -------
    Restructured
        The scores, with peaks above zero and troughs below.

    References
    ----------
    Pauly and David (1981).

    Examples
    --------
    >>> from fisatpy.io import example_source, read
    >>> from fisatpy.methods.growth import restructure
    >>> round(restructure(read(example_source("fish")).dataset).asp, 2)
    53.98
    """
    if not (moving_average >= SMALLEST_WINDOW and moving_average % 2 == 1):
        raise InputError(
            _("The moving average must span an odd number of classes, 3 or more, not {window:g}.").format(
                window=moving_average
            ),
            field="moving_average",
        )
    if not data.is_dated:
        raise InputError(_("ELEFAN follows samples through time, but the sample has no date. Give it one."))
    data, window = data.without_empty_samples(), int(moving_average)
    scores = np.zeros(data.counts.shape)
    for sample, counts in enumerate(data.counts.T):
        occupied = np.flatnonzero(counts)
        span = slice(occupied[0], occupied[-1] + 1)
        scores[span, sample] = _sample_scores(counts[span], window, square_root)
    if not (scores > 0).any():
        raise InputError(
            _(
                "No sample has a peak for a growth curve to pass through. "
                "Use narrower length classes, or a shorter moving average."
            )
        )
    return Restructured(data=data, scores=frozen_array(scores), moving_average=window, square_root=square_root)


def _sample_scores(counts: Floats, window: int, square_root: bool) -> Floats:
    """Scores of one sample, cut to its first and last non-empty class."""
    reach = min(window // 2, len(counts))
    neighbours = sliding_window_view(np.pad(counts, reach), 2 * reach + 1)
    quotients = np.divide(counts, neighbours.sum(axis=1) / window, out=np.zeros(len(counts)), where=counts > 0)
    scores = quotients / quotients.mean() - 1
    scores[np.abs(scores) < _ROUNDING_NOISE] = 0

    positive = scores > 0
    scores[positive] *= 0.5 ** (window - np.count_nonzero(neighbours[positive], axis=1))
    scores[-1] = max(scores[-1], 0)
    if len(scores) > 1 and scores[-2] < 0:
        scores[-2] /= 2

    negative = scores < 0
    if negative.any():
        balance = scores[positive].sum() / -scores[negative].sum()
        scores[scores == -1] = 0
        scores[negative] *= balance
    if square_root:
        scores[positive] /= np.sqrt(1 + 2 / counts[positive])
    return scores
