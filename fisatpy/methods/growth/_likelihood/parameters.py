"""The parameter vector, with its bounds and weak priors. Lengths are in units of `Samples.scale`."""

import math
from dataclasses import dataclass, field

import numpy as np

from fisatpy.data._internal import Floats

from .samples import Samples

FIXED = 15
LINF, K, ANCHOR, Z, L50, SELECTION, LINF_CV, K_CV, PULSE_SD, PULSE_SKEW, BLUR, SEASON_X, SEASON_Y, GAP, SHARE = range(
    FIXED
)
"""All are logarithms but ANCHOR, L50, the skew, the season, the GAP to the second pulse and its SHARE (log odds).
BLUR is the error of measuring."""

SIZE_BIASES, SHIFTS = 3, 7
"""Each sample's own effects. Cohorts seven apart share a shift: they never both show a mode."""

_USUAL_Z_OVER_K, _Z_OVER_K_SD = 2.5, 0.8


@dataclass(frozen=True)
class Noise:
    """The `dispersion` of the counts, and the standard deviation of each kind of random effect."""

    dispersion: float = 2.0
    strength: float = 0.5
    timing: float = 0.02
    bump: float = 0.15
    tilts: tuple[float, ...] = (0.15, 0.08, 0.05)
    shift: float = 0.015


@dataclass(frozen=True, eq=False)
class Point:
    """The `fixed` parameters and the random effects. `cohorts` maps (year, pulse) to a log strength and a delay."""

    fixed: Floats
    seasonal: bool
    pulses: int
    bumps: Floats | float = 0.0
    tilts: Floats | float = 0.0
    cohorts: dict[tuple[int, int], tuple[float, float]] = field(default_factory=dict)


def _table(samples: Samples) -> Floats:
    """Rows of prior mean, prior deviation, lowest and highest value."""
    log, first, rise = math.log, samples.edges[0], samples.quantile(0.1)
    blur = 0.7 * samples.width if samples.is_heaped else 0.007
    # A cohort that is seen once a year must outlast the year, or nothing links one sample to the next.
    most_k, most_z = (2, 5) if samples.is_yearly else (15, 30)
    return np.array(
        [
            (0.0, 0.3, log(0.5), log(3)),
            (log(0.6), 1.6, log(0.03), log(most_k)),
            (0.5, 5.0, -3, 4),
            (log(1.5), 1.3, log(0.03), log(most_z)),
            (rise, 0.25, first - 0.3, 1),
            (log(0.03), 1.0, log(min(samples.width / 10, 0.01)), log(0.3)),
            (log(0.09), 0.35, log(0.005), log(0.25)),
            (log(0.06), 0.6, log(0.005), log(0.4)),
            (log(0.07), 0.5, log(0.005), log(0.4)),
            (0.0, 0.2, -2, 2),
            (log(blur), 1.0, log(1e-4), log(0.15)),
            (0.0, 1.5, -10, 10),
            (0.0, 1.5, -10, 10),
            (0.5, 0.2, 0.2, 0.8),
            (0.0, 1.2, -4, 4),
        ]
    ).T


def priors(samples: Samples) -> tuple[Floats, Floats, Floats, Floats]:
    """The mean, the precision matrix, and the lowest and highest values of the fixed parameters."""
    mean, deviation, low, high = _table(samples)
    mean[Z] = mean[K] + math.log(_USUAL_Z_OVER_K)
    ratio = np.eye(FIXED)[Z] - np.eye(FIXED)[K]
    return mean, np.diag(deviation**-2) + np.outer(ratio, ratio) / _Z_OVER_K_SD**2, low, high


def start_at(samples: Samples, linf: float, k: float, anchor: float, *, seasonal: bool, pulses: int) -> Point:
    fixed, _deviation, low, high = _table(samples)
    # Beverton and Holt's Z/K, from the animals above the median.
    median = samples.quantile(0.5)
    above = samples.mid_lengths >= median - samples.width / 2
    mean = np.average(samples.mid_lengths[above], weights=(samples.sizes @ samples.shares)[above])
    z_over_k = np.clip((linf - mean) / max(mean - median, samples.width / 2), 0.7, 6)
    fixed[[LINF, K, ANCHOR, Z]] = math.log(linf), math.log(k), anchor % 1, math.log(k * z_over_k)
    return Point(fixed.clip(low, high), seasonal, pulses)


def season_of(fixed: Floats) -> tuple[Floats, Floats]:
    """C and ts. The plane of the two season parameters maps onto the disc C < 1, and is smooth at C = 0."""
    x, y = fixed[..., SEASON_X], fixed[..., SEASON_Y]
    return np.hypot(x, y) / np.sqrt(1 + x**2 + y**2), np.arctan2(y, x) / math.tau % 1
