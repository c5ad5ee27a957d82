"""Weighted draws from a smooth posterior of a few parameters, without a chain."""

import itertools
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from fisatpy.data._internal import Floats
from fisatpy.methods._interval import evenly_weighted

LogDensity = Callable[[Floats], Floats]
"""Takes points in rows. The parameters should be scaled so that 0.001 is a small step and 1 a large one."""

_DEGREES = 5
_NUDGE = 1e-3
_STEP_SHARES = 0.5 ** np.arange(-1, 11)
_MOST_STEPS, _MOST_ROUNDS = 100, 6
_ENOUGH = 0.15  # effective draws for each one made


@dataclass(frozen=True, eq=False)
class Weighted:
    points: Floats
    weights: Floats

    @property
    def effective(self) -> float:
        return float(1 / (self.weights**2).sum())

    def quantiles(self, values: Floats, shares: tuple[float, ...]) -> list[float]:
        order = np.argsort(values)
        weights = self.weights[order]
        return list(map(float, np.interp(shares, np.cumsum(weights) - weights / 2, values[order])))

    def evenly(self, count: int) -> Floats:
        """Points of equal weight."""
        return self.points[evenly_weighted(self.weights, count)]


def importance_draws(log_density: LogDensity, starts: Floats, count: int, rng: np.random.Generator) -> Weighted:
    """Draws from a t about the highest mode, then moves it to the weighted mean and covariance until it fits."""
    modes = [_mode(log_density, start) for start in starts]
    centre, covariance = modes[log_density(np.array([point for point, _covariance in modes])).argmax()]
    for number in range(_MOST_ROUNDS):
        size = count if number else max(count // 4, 250)
        scores = rng.standard_normal((size, len(centre))) / np.sqrt(rng.chisquare(_DEGREES, (size, 1)) / _DEGREES)
        points = centre + scores @ np.linalg.cholesky(covariance).T
        logs = log_density(points) + (_DEGREES + len(centre)) / 2 * np.log1p((scores**2).sum(axis=1) / _DEGREES)
        weights = np.exp(logs - logs.max())
        drawn = Weighted(points, weights / weights.sum())
        if number and drawn.effective > _ENOUGH * count:
            break
        # A few heavy draws give no covariance of their own, so the old one keeps a say.
        trust, centre = drawn.effective / (drawn.effective + len(centre)), drawn.weights @ points
        covariance = trust * ((points - centre).T * drawn.weights) @ (points - centre) + (1 - trust) * covariance
    return drawn


def _mode(log_density: LogDensity, start: Floats) -> tuple[Floats, Floats]:
    """Newton's method, and the inverse of the curvature where it ends."""
    point, size = start, len(start)
    rows, columns = np.array(list(itertools.combinations(range(size), 2))).T
    nudges = _NUDGE * np.vstack([np.eye(size), np.eye(size)[rows] + np.eye(size)[columns]])
    stencil = np.vstack([np.zeros(size), nudges, -nudges])
    for _step in range(_MOST_STEPS):
        heights = log_density(point + stencil)
        ahead, behind = np.split(heights[1:] - heights[0], 2)
        slope, bends = (ahead - behind)[:size] / (2 * _NUDGE), -(ahead + behind) / _NUDGE**2
        curvature = np.diag(bends[:size])
        curvature[rows, columns] = curvature[columns, rows] = (bends[size:] - bends[rows] - bends[columns]) / 2
        steepness, directions = np.linalg.eigh(curvature)
        covariance = directions / np.maximum(np.abs(steepness), 0.05) @ directions.T
        tried = point + _STEP_SHARES[:, None] * (covariance @ slope)
        gains = log_density(tried) - heights[0]
        if gains.max() < 1e-4:
            break
        point = tried[gains.argmax()]
    return point, covariance
