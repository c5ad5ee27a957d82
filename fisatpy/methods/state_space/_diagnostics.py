"""How well the model follows an index."""

import math
from dataclasses import dataclass
from statistics import NormalDist

import numpy as np
from numpy.typing import ArrayLike

from fisatpy.data._internal import Floats
from fisatpy.methods._interval import Trajectory

from ._inputs import AbundanceIndex

RUNS_LEVEL = 0.05
_FEWEST_FOR_RUNS = 4


@dataclass(frozen=True, eq=False, kw_only=True)
class IndexFit:
    """How well a state-space model follows one index.

    Attributes
    ----------
    index
        The index, within the years of the catches.
    fitted
        q B in its years, with 95% limits.
    q, noise
        The posterior medians of its catchability and of τ, its own error on the log scale.
    residuals
        ln(observed / fitted).
    runs_p
        The p of the runs test on them: 0 if all have one sign, and NaN for under four.
    """

    index: AbundanceIndex
    fitted: Trajectory
    q: float
    noise: float

    @property
    def residuals(self) -> Floats:
        return np.asarray(np.log(self.index.values / self.fitted.value))

    @property
    def runs_p(self) -> float:
        return runs_test(self.residuals)


def runs_test(residuals: ArrayLike) -> float:
    """The chance of so few runs of one sign (Wald and Wolfowitz): 0 if all have one sign, NaN for under 4 values."""
    positive = np.asarray(residuals) > 0
    count, above = len(positive), int(positive.sum())
    if count < _FEWEST_FOR_RUNS:
        return math.nan
    if above in (0, count):
        return 0.0
    runs = 1 + np.count_nonzero(positive[1:] != positive[:-1])
    expected = 1 + 2 * above * (count - above) / count
    return NormalDist().cdf((runs - expected) / math.sqrt((expected - 1) * (expected - 2) / (count - 1)))
