"""How well the model follows an index."""

import math
from dataclasses import dataclass
from statistics import NormalDist

import numpy as np
from numpy.typing import ArrayLike

from ...data._dataset import Floats
from .._interval import Trajectory
from ._inputs import AbundanceIndex

RUNS_LEVEL = 0.05
_FEWEST_FOR_RUNS = 4


@dataclass(frozen=True, eq=False, kw_only=True)
class IndexFit:
    """`fitted` is q B in the index's years. `q` and `noise`, which is τ, are posterior medians."""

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
