"""The distribution of length within one cohort."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from ....data._dataset import Floats

_MOST_SKEW = 0.5
_STEP = 1e-20


def moments(grown: NDArray[Any], traits: NDArray[Any], least_deviation: float) -> NDArray[Any]:
    """The mean, the deviation and a third of the skewness of length, to second order in the spread of each trait.

    `grown` is K times the age. `traits` are the logarithms of L∞, of the log-normal variation of L∞ and of K, and of K
    times the deviation of the pulse; and a third of the pulse's own skewness.
    """
    linf, linf_cv, k_cv, pulse = np.exp(traits[:4])
    # Before the middle of its pulse a cohort's curve goes on as a straight line, below length zero.
    lived = grown * (grown.real > 0)
    left = linf * np.exp(-lived)
    reached = linf - left
    by_linf, by_k, by_pulse = linf_cv * reached, k_cv * lived * left, pulse * left
    variance = by_linf**2 + by_k**2 + by_pulse**2 + least_deviation**2
    deviation = np.sqrt(variance)
    third = linf_cv * by_linf * (by_linf**2 + 2 * by_k**2 + 2 * by_pulse**2)
    third += k_cv * by_k * (1 - lived) * (by_k**2 + 2 * by_pulse**2) + (traits[4] - pulse) * by_pulse**2 * by_pulse
    skew = third / (variance * deviation)
    return np.stack(
        [reached + linf * (grown - lived), deviation, skew / np.sqrt(1 + (skew / _MOST_SKEW) ** 2)], axis=-2
    )


def moment_slopes(grown: Floats, traits: Floats, least_deviation: float) -> Floats:
    """The derivatives by `grown` and then by each trait, on the first axis. A complex step is exact to rounding."""
    steps = 1j * _STEP * np.eye(1 + len(traits))[..., None, None]
    return moments(grown + steps[0], traits[:, None, None, None] + steps[1:], least_deviation).imag / _STEP


def normal_scores(standard: Floats, skew: Floats) -> Floats:
    """Turns standardised lengths into normal scores, by a cubic that always rises (Cornish and Fisher)."""
    bent = skew * standard
    return standard * (1 + bent * (bent / 3 - 0.5)) + skew / 2


def normal_score_slopes(standard: Floats, skew: Floats) -> tuple[Floats, Floats]:
    """The derivatives of `normal_scores` by its two arguments."""
    bent = skew * standard
    return 1 + bent * (bent - 1), 0.5 + standard**2 * (2 / 3 * bent - 0.5)
