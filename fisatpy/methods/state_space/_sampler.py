"""Hamiltonian Monte Carlo with a dense metric, all chains in one array."""

import math

import numpy as np

from fisatpy._base import Progress
from fisatpy.data._internal import Floats

from ._density import Density, Points

CHAINS, WARM_UP = 32, 200
_LEAPS, _ACCEPTANCE = 20, 0.8
_JITTER = 0.4, 1.4  # wide, so that a chain in a narrow place soon gets a step small enough to leave it
_METRIC_WINDOWS = {40: 15, 90: 45, 150: 90}  # the round of each refit, and the first round that it learns from
_HELD_SD = 0.2
_NEWTON_STEPS, _DIFFERENCE = 100, 1e-5


class Chains:
    """Single precision halves the time, and its rounding is far below the error of the leapfrog steps."""

    def __init__(self, density: Density, rng: np.random.Generator) -> None:
        self._density, self._rng, self._step = density, rng, 0.1
        with np.errstate(all="ignore"):
            mode, covariance = _laplace(density)
            self._set_metric(covariance)
            x = mode[:, None] + 0.5 * np.linalg.cholesky(covariance) @ rng.standard_normal((density.size, CHAINS))
            is_near = density(x)[1] > density(mode[:, None])[1] - density.size
            self._x: Points = np.where(is_near, x, mode[:, None]).astype(np.float32)
            self._gradient, self._height = density(self._x)

    def warm_up(self, progress: Progress) -> None:
        seen, since_refit = [], 0
        for done in range(1, WARM_UP + 1):
            progress(done / WARM_UP)
            since_refit += 1
            self._step *= math.exp(2 * (self._round() - _ACCEPTANCE) / math.sqrt(since_refit))
            seen.append(self._x)
            if done in _METRIC_WINDOWS:
                self._refit(np.array(seen[_METRIC_WINDOWS[done] :]))
                since_refit = 0

    def sample(self, rounds: int, progress: Progress) -> Points:
        """By round, parameter and chain."""
        draws = np.empty((rounds, *self._x.shape), np.float32)
        for done in range(rounds):
            progress(done / rounds)
            self._round()
            draws[done] = self._x
        return draws

    def _round(self) -> float:
        """One proposal for every chain. Returns the mean chance of acceptance."""
        rng, metric, x = self._rng, self._metric, self._x.copy()
        step = np.tile((self._step * rng.uniform(*_JITTER, CHAINS)).astype(np.float32), (len(x), 1))
        momentum = self._to_momentum @ rng.standard_normal(x.shape, dtype=np.float32)
        before = self._height - (momentum * (metric @ momentum)).sum(axis=0) / 2
        with np.errstate(all="ignore"):  # a path that diverges ends in NaN, and is rejected
            momentum += step * self._gradient / 2
            for leap in range(1, _LEAPS + 1):
                x += step * (metric @ momentum)
                gradient, height = self._density(x, leap == _LEAPS)
                momentum += step * (gradient / 2 if leap == _LEAPS else gradient)
            gain = height - np.abs((momentum * (metric @ momentum)).sum(axis=0)) / 2 - before
            chance = np.where(np.isfinite(gain), np.exp(np.minimum(gain, 0)), 0)
        accepted = rng.random(CHAINS) < chance
        self._x = np.where(accepted, x, self._x)
        self._gradient = np.where(accepted, gradient, self._gradient)
        self._height = np.where(accepted, height, self._height)
        return float(chance.mean())

    def _refit(self, seen: Points) -> None:
        """The old metric keeps some weight, since the draws are few beside the entries of a covariance matrix."""
        draws = np.hstack(list(seen)).astype(float)
        weight = draws.shape[1] / (draws.shape[1] + len(draws))
        self._set_metric(weight * np.cov(draws) + (1 - weight) * self._covariance)

    def _set_metric(self, covariance: Floats) -> None:
        self._covariance, self._metric = covariance, covariance.astype(np.float32)
        self._to_momentum = np.linalg.inv(np.linalg.cholesky(covariance)).T.astype(np.float32)


def split_r_hat(values: Floats) -> float:
    """Gelman and Rubin's ratio over the halves of each chain. `values` are by round and chain."""
    half = len(values) // 2
    parts = np.hstack([values[:half], values[half : 2 * half]])
    within = parts.var(axis=0, ddof=1).mean()
    return math.sqrt((half - 1) / half + parts.mean(axis=0).var(ddof=1) / within) if within > 0 else math.inf


def _laplace(density: Density) -> tuple[Floats, Floats]:
    """The mode with σ and τ held, and the inverse Hessian there.

    Newton's method suits a density that takes many points in one call: that call is a Hessian, or a line search.
    """
    x, free = density.first_guess(), np.setdiff1d(np.arange(density.size), density.variances)
    nudges, lengths = _DIFFERENCE * np.eye(density.size)[:, free], np.r_[0, 0.5 ** np.arange(20)]
    for _attempt in range(_NEWTON_STEPS):
        gradients = density(x[:, None] + np.c_[np.zeros(len(x)), nudges], False)[0][free]
        hessian = (gradients[:, :1] - gradients[:, 1:]) / _DIFFERENCE
        curvatures, axes = np.linalg.eigh((hessian + hessian.T) / 2)
        inverse = axes / np.maximum(np.abs(curvatures), 0.25) @ axes.T  # away from the mode, some are negative
        trials = np.repeat(x[:, None], len(lengths), axis=1)
        trials[free] += np.outer(inverse @ gradients[:, 0], lengths)
        heights = density(trials)[1]
        x = trials[:, np.nanargmax(heights)]
        if np.nanmax(heights) - heights[0] < 0.01:
            break
    covariance = _HELD_SD**2 * np.eye(density.size)
    covariance[np.ix_(free, free)] = inverse
    return x, covariance
