"""How Z, when it is read from lengths, moves with the growth that is assumed."""

import numpy as np
from numpy.typing import ArrayLike

from fisatpy.data._internal import Floats

_LEAST_SHARE = 0.1


def z_under_other_growth(
    z: ArrayLike, lc: ArrayLike, growth: tuple[ArrayLike, ArrayLike], other: tuple[ArrayLike, ArrayLike]
) -> Floats:
    """The Z that gives the same mean length from `lc` up, under an `other` L∞ and K.

    By Beverton and Holt, that mean is (K L∞ + Z Lc)/(K + Z). An L∞ that nears the mean would take Z to zero, so Z/K
    keeps at least a tenth of its value.
    """
    z, lc, linf, k, other_linf, other_k = (np.asarray(each, dtype=float) for each in (z, lc, *growth, *other))
    gap = z * (linf - np.minimum(lc, 0.9 * linf)) / (k + z)  # L∞ less the mean length
    return np.asarray(z * (other_k / k) * np.maximum(1 + (other_linf - linf) / gap, _LEAST_SHARE))
