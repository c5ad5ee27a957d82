"""The distribution of length within one cohort: a shifted log-normal, skewed either way.

It is exact where animals differ only in birth date, or only in L∞, and right to second order for a mixture of causes.
A normal curve will not do: it biases K by a tenth or more in fast growers with a long pulse.
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from fisatpy.data._internal import Floats

_LEAST_SKEW, _MOST_SKEW = 1e-6, 1.5
_SLIGHT_SKEW = 1e-3  # below it, the exact derivative is lost in rounding
_STEP = 1e-20


def shape(grown: NDArray[Any], traits: NDArray[Any], least_deviation: float) -> NDArray[Any]:
    """The median, the deviation and a third of the skewness of length, on the last axis but one.

    `grown` is K times the age. `traits` are the logarithms of L∞, of the log-normal variation of L∞ and of K, and of K
    times the deviation of the pulse; a third of the pulse's own skewness; and the log error of measuring.
    """
    linf, linf_cv, k_cv, pulse = np.exp(traits[:4])
    born = grown.real > 0
    left = linf * np.exp(-grown)
    by_linf, by_k, by_pulse = born * linf_cv * (linf - left), born * k_cv * grown * left, pulse * left
    of_linf, of_k, of_pulse = by_linf**2, by_k**2, by_pulse**2
    variance = of_linf + of_k + of_pulse + (np.exp(2 * traits[5]) + least_deviation**2)
    deviation = np.sqrt(variance)
    k_and_pulse = of_k + 2 * of_pulse
    third = linf_cv * by_linf * (of_linf + of_k + k_and_pulse)
    third += k_cv * by_k * (1 - grown) * k_and_pulse + (traits[4] - pulse) * of_pulse * by_pulse
    skew = third / (variance * deviation)
    skew /= np.sqrt(np.sqrt(1 + np.square(skew**2 * _MOST_SKEW**-2)))
    median = linf - left - (k_cv * by_k * grown + (pulse - traits[4]) * by_pulse + skew * deviation) / 2
    return np.stack([median, deviation, skew], axis=-2)


def shape_slopes(grown: Floats, traits: Floats, least_deviation: float) -> Floats:
    """The derivatives by `grown` and then by each trait, on the first axis. A complex step is exact to rounding."""
    steps = 1j * _STEP * np.eye(1 + len(traits))[..., None, None]
    return shape(grown + steps[0], traits[:, None, None, None] + steps[1:], least_deviation).imag / _STEP


def normal_scores(standard: Floats, skew: Floats) -> Floats:
    """The normal score of each length, given in deviations from the median."""
    skew = _not_zero(skew)
    scores = skew * standard
    np.log1p(np.maximum(scores, 1e-12 - 1, out=scores), out=scores)
    scores *= 1 / skew
    return scores


def normal_score_slopes(standard: NDArray[Any], skew: NDArray[Any], scores: NDArray[Any]) -> tuple[Floats, Floats]:
    """The derivatives of `normal_scores` by its two arguments. The skew is the same along the last axis."""
    skew = _not_zero(skew)
    by_standard = 1 / np.maximum(1 + skew * standard, 1e-12)
    by_skew = (standard * by_standard - scores) / skew
    is_slight = np.abs(skew[..., 0]) < _SLIGHT_SKEW
    by_skew[is_slight] = -0.5 * scores[is_slight] ** 2
    return by_standard, by_skew


def _not_zero(skew: Floats) -> Floats:
    return np.where(np.abs(skew) < _LEAST_SKEW, _LEAST_SKEW, skew)
