"""How far the truth may lie from the fit."""

import numpy as np

from ....data._dataset import Floats
from ._noise import persistence
from ._parameters import ANCHOR, FIXED, LINF, K, Z
from ._scoring import State, climb

_DRAWS = 4_000
_FEWEST_DEGREES = 4
_PROFILE_STEPS = 6
_RIDGE_ERROR = {LINF: 0.015, K: -0.03, Z: -0.02}
_RATE_ERROR = {K: 0.015, Z: 0.06}
"""Errors that more animals do not shrink, as logarithms: along the ridge of L∞ and K, and across it. Cohorts are not
quite normal, and the gear and Z never quite as modelled. The sizes were set on simulated stocks."""


def covariance(state: State) -> Floats:
    """Of the fixed parameters: in each direction the wider of the model's own and a jackknife over the samples."""
    from scipy.linalg import eigh

    curvature, inverse = state.curvature, state.covariance
    modelled = inverse[:FIXED, :FIXED]
    # One scoring step from the fit gives the estimate without each sample.
    columns = state.problem.model.columns
    own = inverse[columns[:, :, None], columns[:, None]]
    shifts = np.linalg.solve(np.eye(own.shape[1]) - own @ curvature.information, own @ curvature.scores[..., None])
    shifts = shifts[:, :FIXED, 0]
    shifts -= shifts.mean(axis=0)
    from_effects = inverse[:FIXED] @ state.problem.precision @ inverse[:, :FIXED]
    jackknife = shifts.T @ shifts * (1 - 1 / len(shifts)) + from_effects
    widening = np.maximum(jackknife.diagonal() / modelled.diagonal(), persistence(state)) ** 0.5
    result = modelled * np.outer(widening, widening)
    # L∞ and K are so correlated that the width across their ridge needs a look of its own.
    pair = np.ix_([LINF, K], [LINF, K])
    ratios, axes = eigh(jackknife[pair], result[pair])
    extra = result[pair] @ axes * np.sqrt(np.maximum(ratios - 1, 0))
    result[pair] += extra @ extra.T
    for error in _RIDGE_ERROR, _RATE_ERROR:
        direction = np.array([error.get(index, 0) for index in range(FIXED)])
        result += np.outer(direction, direction)
    return result


def shortfalls(states: list[State]) -> Floats:
    """Twice the log likelihood by which each optimum falls short of the first, discounted for runs of misfit."""
    return 2 * np.array([state.marginal_loss - states[0].marginal_loss for state in states]) / persistence(states[0])


def supports(states: list[State]) -> Floats:
    """The share of the draws for each optimum. It falls off with the heavy tail of Student's t."""
    weights = (1 + shortfalls(states) / _degrees(states[0])) ** (-(_degrees(states[0]) + 1) / 2)
    return weights / weights.sum()


def _degrees(state: State) -> int:
    return max(len(state.tilts) - 1, _FEWEST_DEGREES)


def draw(states: list[State], rng: np.random.Generator) -> Floats:
    """Fixed parameters from Student's t round each optimum, in proportion to its support, shuffled."""
    parts = []
    for state, count in zip(states, np.round(supports(states) * _DRAWS).astype(int), strict=True):
        if count:
            normal = rng.standard_normal((count, FIXED)) @ np.linalg.cholesky(covariance(state)).T
            tails = np.sqrt(_degrees(state) / rng.chisquare(_degrees(state), (count, 1)))
            drawn = state.vector[:FIXED] + normal * tails
            parts.append(_through_the_modes(state, drawn))
    return rng.permutation(np.concatenate(parts))


def _through_the_modes(state: State, drawn: Floats) -> Floats:
    """Bounds the draws and bends their anchors, for what is nearly normal is the date at a typical length."""
    fixed, problem = state.vector[:FIXED], state.problem
    bounded = drawn.clip(problem.low[:FIXED], problem.high[:FIXED])
    linf, k = np.exp(fixed[[LINF, K]])
    length = min(problem.samples.quantile(0.4), 0.8 * linf)
    age, moved = -np.log1p(-length / linf) / k, drawn - fixed
    crossing = drawn[:, ANCHOR] + age * (1 - moved[:, K]) - moved[:, LINF] * length / (linf - length) / k
    reached = np.minimum(length / np.exp(bounded[:, LINF]), 0.99)
    bounded[:, ANCHOR] = crossing + np.log1p(-reached) / np.exp(bounded[:, K])
    return bounded


def profile(best: State) -> Floats:
    """Rows of log K, log L∞ and the rise in deviance with all else refitted, scaled to the widened variance of K."""
    problem, variance = best.problem, covariance(best)[K, K]
    stride = np.clip(3.6 * np.sqrt(variance), 0.1, 1.2) / _PROFILE_STEPS
    rows = [(best.vector[K], best.vector[LINF], best.marginal_loss)]
    for direction in -stride, stride:
        state = best
        for _step in range(_PROFILE_STEPS):
            if not problem.low[K] <= state.vector[K] + direction <= problem.high[K]:
                break
            along = state.covariance[K] / state.covariance[K, K]
            vector = (state.vector + direction * along).clip(state.problem.low, state.problem.high)
            start = state.problem.model.unpack(vector, state.tilts)
            state = climb(problem.samples, start, problem.noise, 20, tolerance=0.005, hold_k=True)
            rows.append((state.vector[K], state.vector[LINF], state.marginal_loss))
    table = np.array(sorted(rows))
    table[:, 2] = 2 * (table[:, 2] - table[:, 2].min()) * best.covariance[K, K] / variance
    return table
