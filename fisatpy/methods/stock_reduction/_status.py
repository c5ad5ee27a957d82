"""A stock's status from draws of its biomass and productivity."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from fisatpy.data._internal import Floats
from fisatpy.methods._interval import Interval, median_and_limits

from ._sampling import RECRUITMENT_LIMIT


@dataclass(frozen=True, kw_only=True)
class Estimates:
    """Medians of a set of draws, with the limits that hold 95% of them. B/Bmsy and F/Fmsy are of the last year.

    `quadrants` are the shares that are: healthy, under overfishing only, overfished only, and both.
    """

    r: Interval
    k: Interval
    msy: Interval
    b_over_bmsy: Interval
    f_over_fmsy: Interval
    quadrants: tuple[float, ...]


@dataclass(frozen=True, eq=False)
class StatusDraws:
    """Joint draws of the last year's status."""

    b_over_bmsy: Floats
    f_over_fmsy: Floats


def fishing_pressure(catch: Floats, depletion: Floats, msy: Floats | float) -> Floats:
    """F/Fmsy, where F = catch/B and Fmsy = r/2, lowered with recruitment. It is infinite for a collapsed stock."""
    sustainable = msy * 2 * depletion * np.minimum(depletion / RECRUITMENT_LIMIT, 1)
    return np.asarray(np.divide(catch, sustainable, out=np.full(sustainable.shape, np.inf), where=sustainable > 0))


def quadrant_shares(depletion: Floats, pressure: Floats) -> tuple[float, ...]:
    return tuple((np.bincount(2 * (depletion < 0.5) + (pressure > 1), minlength=4) / len(depletion)).tolist())


def status_chances(quadrants: Sequence[float]) -> tuple[float, float]:
    """That B < Bmsy, and that F > Fmsy."""
    return quadrants[2] + quadrants[3], quadrants[1] + quadrants[3]


def estimates_from(r: Floats, k: Floats, msy: Floats, b_over_bmsy: Floats, f_over_fmsy: Floats) -> Estimates:
    return Estimates(
        r=median_and_limits(r),
        k=median_and_limits(k),
        msy=median_and_limits(msy),
        b_over_bmsy=median_and_limits(b_over_bmsy),
        f_over_fmsy=median_and_limits(f_over_fmsy),
        quadrants=quadrant_shares(b_over_bmsy / 2, f_over_fmsy),
    )
