"""The von Bertalanffy growth curve, plain or seasonal."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from fisatpy._base import InputError, _, require_positive
from fisatpy.data._internal import Floats
from fisatpy.methods._bertalanffy import age_at, length_at


@dataclass(frozen=True)
class GrowthCurve:
    """The von Bertalanffy growth curve, plain or seasonal.

    L(t) = L∞ (1 - exp(-[K (t - t0) + S(t) - S(t0)])), with S(t) = C K / 2π · sin 2π(t - ts). Times are decimal years.

    Parameters
    ----------
    linf, k
        L∞, and K per year.
    t_anchor
        The time of year, from 0 to 1, at which each yearly cohort has length zero.
    c
        The strength of the season, from 0 (none) to 1 (growth stops once a year).
    ts
        The time of year of the fastest growth.

    References
    ----------
    von Bertalanffy (1938); Somers (1988).

    Examples
    --------
    >>> from fisatpy.methods.growth import GrowthCurve
    >>> GrowthCurve(linf=50, k=0.6).length([2021, 2022, 2023], birth=2020).round(1).tolist()
    [22.6, 34.9, 41.7]
    """

    linf: float
    k: float
    t_anchor: float = 0.0
    c: float = 0.0
    ts: float = 0.0

    def __post_init__(self) -> None:
        require_positive(linf=self.linf, k=self.k)
        if not 0 <= self.c <= 1:
            raise InputError(_("C must lie between 0 and 1, not {c:g}.").format(c=self.c), field="c")

    @property
    def winter_point(self) -> float:
        """The time of year of the slowest growth."""
        return (self.ts + 0.5) % 1

    @property
    def default_max_age(self) -> int:
        """Whole years to reach 95% of L∞."""
        return math.ceil(-math.log(0.05) / self.k)

    def length(self, time: ArrayLike, birth: ArrayLike) -> Floats:
        """The length at `time` of a cohort that had length zero at `birth`."""
        return length_at(self.growth_time(time) - self.growth_time(birth), self.linf, self.k)

    def birth(self, time: ArrayLike, length: ArrayLike) -> Floats:
        """When a cohort that has `length` (below L∞) at `time` had length zero."""
        return self.calendar_time(self.growth_time(time) - age_at(length, self.linf, self.k))

    def growth_time(self, time: ArrayLike) -> Floats:
        """Time on a clock that runs fast in summer and slow in winter; growth is not seasonal by this clock."""
        time = np.asarray(time, dtype=float)
        return time + self.c / math.tau * np.sin(math.tau * (time - self.ts))

    def calendar_time(self, growth_time: ArrayLike) -> Floats:
        """The inverse of `growth_time`."""
        target = np.asarray(growth_time, dtype=float)
        # Bisection, because the clock stands still at the winter point when C = 1 and Newton's steps fly off.
        time, step = target, self.c / math.tau
        while step > 1e-13:
            step /= 2
            time = time + np.where(self.growth_time(time) < target, step, -step)
        return time
