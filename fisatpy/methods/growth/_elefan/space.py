"""The curves that a search may try, as points in a unit cube."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from fisatpy._base import InputError, _, require_positive
from fisatpy.data._internal import Floats

from .curves import Curves

_NEAR_BOUND = 0.015


@dataclass(frozen=True)
class SearchSpace:
    """A point is (L∞, log K, x, y). The first two run from 0 to 1 over their ranges. The last two are the season,
    as a disc of radius ½ about the origin: C is the distance from its centre, and ts the angle."""

    linf_range: tuple[float, float]
    k_range: tuple[float, float]
    seasonal: bool
    typical_length: float

    def __post_init__(self) -> None:
        for name, (low, high) in ("linf", self.linf_range), ("k", self.k_range):
            require_positive(**{f"{name}_min": low, f"{name}_max": high})
            if low > high:
                raise InputError(
                    _("The range from {low:g} to {high:g} runs backwards. Put the smaller value first.").format(
                        low=low, high=high
                    ),
                    field=f"{name}_min",
                )

    @cached_property
    def free(self) -> Floats:
        """1 for each coordinate that can vary, else 0."""
        return np.array([*(low < high for low, high in (self.linf_range, self.k_range)), *[self.seasonal] * 2], float)

    def spread(self, count: int, rng: np.random.Generator) -> Floats:
        """Points that cover the space evenly: a randomly shifted Kronecker sequence."""
        points = (rng.random(4) + np.arange(count)[:, None] * np.sqrt([2, 3, 7, 11])) % 1
        radius, angle = points[:, 2] / 2, math.tau * points[:, 3]
        points[:, 2], points[:, 3] = radius * np.cos(angle), radius * np.sin(angle)
        return points * self.free

    def confine(self, points: Floats) -> Floats:
        """Move points that have left the space onto its boundary."""
        season = points[:, 2:] / np.maximum(2 * np.hypot(points[:, 2], points[:, 3]), 1)[:, None]
        return np.hstack([points[:, :2].clip(0, 1), season]) * self.free

    def linf(self, points: Floats) -> Floats:
        low, high = self.linf_range
        return np.minimum(low + points[:, 0] * (high - low), high)

    def k(self, points: Floats) -> Floats:
        low, high = self.k_range
        return np.minimum(low * (high / low) ** points[:, 1], high)

    def curves(self, points: Floats) -> Curves:
        if not self.seasonal:
            return Curves.of(self.linf(points), self.k(points), 0.0, 0.0)
        x, y = points[:, 2], points[:, 3]
        c, ts = np.minimum(2 * np.hypot(x, y), 1), np.arctan2(y, x) / math.tau % 1 % 1
        return Curves.of(self.linf(points), self.k(points), c, ts)

    def ridge_slope(self, points: Floats) -> Floats:
        """The change of the K coordinate with that of L∞ which keeps the growth rate at the typical length."""
        if not self.free[1]:
            return np.zeros(len(points))
        linf = self.linf(points)
        to_grow = np.maximum(linf - self.typical_length, linf / 5)
        return -(self.linf_range[1] - self.linf_range[0]) / to_grow / math.log(self.k_range[1] / self.k_range[0])

    def bounds_near(self, point: Floats) -> tuple[str, ...]:
        return tuple(
            f"{name}_{end}"
            for name, position, free in zip(("linf", "k"), point, self.free, strict=False)
            for end, bound in (("min", 0), ("max", 1))
            if free and abs(position - bound) <= _NEAR_BOUND
        )
