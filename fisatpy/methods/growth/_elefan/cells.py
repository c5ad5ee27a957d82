"""The scores as flat lists of troughs and peaks, so that many curves can be scored at once."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from fisatpy.data._internal import Floats

Indices = NDArray[np.intp]


@dataclass(frozen=True, eq=False)
class Cells:
    """Each class of each sample with a score other than 0: first those in peaks, peak by peak, then the troughs."""

    sample: Indices
    length_class: Indices
    score: Floats
    in_peaks: int
    peak_first: Indices
    peak_last: Indices
    peak_top: Floats

    @classmethod
    def of(cls, scores: Floats) -> "Cells":
        peaks, troughs = np.argwhere(scores.T > 0), np.argwhere(scores.T < 0)
        sample, length_class = np.concatenate([peaks, troughs]).T.copy()
        score = scores[length_class, sample]
        continues_peak = (np.diff(peaks, axis=0) == (0, 1)).all(axis=1)
        first = np.flatnonzero(np.append(True, ~continues_peak))
        last = np.append(first[1:], len(peaks)) - 1
        return cls(
            sample, length_class, score, len(peaks), first, last, np.maximum.reduceat(score[: len(peaks)], first)
        )
