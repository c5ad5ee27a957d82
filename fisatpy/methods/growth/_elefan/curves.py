"""Many growth curves at once. Each parameter is a column, so that it broadcasts over samples or class limits."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from fisatpy.data._internal import Floats
from fisatpy.methods.growth._curve import GrowthCurve

_NEARLY_ONE = math.nextafter(1, 0)
NEVER = 1e15
"""The age at which a length beyond L∞ is reached."""


@dataclass(frozen=True, eq=False)
class Curves:
    """Curves without their anchors. See `GrowthCurve` for the parameters and for growth time."""

    linf: Floats
    k: Floats
    c: Floats
    ts: Floats

    @classmethod
    def of(cls, linf: ArrayLike, k: ArrayLike, c: ArrayLike, ts: ArrayLike) -> "Curves":
        return cls(*(np.asarray(values, float).reshape(-1, 1) for values in np.broadcast_arrays(linf, k, c, ts)))

    def __len__(self) -> int:
        return len(self.linf)

    def __getitem__(self, rows: slice | np.ndarray) -> "Curves":
        return Curves(self.linf[rows], self.k[rows], self.c[rows], self.ts[rows])

    def anchored(self, row: int, t_anchor: float) -> GrowthCurve:
        linf, k, c, ts = (float(column[row, 0]) for column in (self.linf, self.k, self.c, self.ts))
        return GrowthCurve(linf, k, float(t_anchor), c, ts)

    def max_ages(self, max_age: float | None) -> Floats:
        return np.ceil(-math.log(0.05) / self.k) if max_age is None else np.full_like(self.k, max_age)

    def growth_ages(self, lengths: ArrayLike) -> Floats:
        """The growth time that each curve takes from length zero to each length."""
        share = np.maximum(lengths, 0) / self.linf
        logs = np.log1p(-np.minimum(share, _NEARLY_ONE))
        return np.where(share < 1, logs, -NEVER) / -self.k

    def season(self, time: Floats | float) -> Floats:
        """Growth time minus calendar time."""
        if not self.c.any():
            return np.zeros(np.broadcast_shapes(self.c.shape, np.shape(time)))
        return self.c / math.tau * np.sin(math.tau * (time - self.ts))

    def season_on_dates(self, times: Floats) -> Floats:
        """`season` at times that all curves share, with two sines a curve however many there are."""
        angles, phase = math.tau * times, math.tau * self.ts
        by_curve = self.c / math.tau * np.hstack([np.cos(phase), -np.sin(phase)])
        return by_curve @ np.array([np.sin(angles), np.cos(angles)])

    def time_of_year(self, growth_time: Floats) -> Floats:
        """The calendar time of year, in [0, 1), of one growth time per curve."""
        time = target = growth_time % 1
        step = self.c / math.tau
        for _halving in range(40 if step.any() else 0):
            step = step / 2
            time = time + np.where(time + self.season(time) < target, step, -step)
        # Twice, because a tiny negative time wraps to exactly 1.
        return time % 1 % 1
