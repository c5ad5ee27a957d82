"""How far the truth may lie from the fit."""

import numpy as np
from numpy.typing import NDArray

from fisatpy.data._internal import Floats
from fisatpy.methods._bertalanffy import age_at
from fisatpy.methods._interval import evenly_weighted
from fisatpy.methods.growth._plausibility import usual_k

from .noise import persistence
from .parameters import ANCHOR, FIXED, LINF, K, Z
from .scoring import State, climb

_DRAWS = 8_000
_OVERSTATED = 4
"""On real fish the true curve scores worse than the best one, by a deviance that should rule it out. So the samples'
preference among the optima is discounted."""
_REAL_ERROR = np.array([[0.10, 0.0], [-0.20, 0.15]])
"""ln L∞ and ln K by two standard normals: how far fits to real lengths lie from the ages of the same stocks."""
_WIDE_ENOUGH = 0.36  # deviation of ln K: an interval that spans fourfold
_FASTER, _K_FOR_SIZE_SD = 1.5, 0.7
"""The usual K for a size is that of aged fishes. Those assessed from lengths are more often tropical, and faster."""
_FEWEST_DEGREES = 4
_PROFILE_STEPS = 4
_RIDGE_ERROR = {LINF: 0.015, K: -0.03, Z: -0.02}
_RATE_ERROR = {K: 0.015, Z: 0.06}
"""Errors that more animals do not shrink, as logarithms: along the ridge of L∞ and K, and across it. Cohorts are not
quite normal, and the gear and Z never quite as modelled. The sizes were set on simulated stocks."""


def covariance(state: State) -> Floats:
    """Of the fixed parameters: in each direction the wider of the model's own and a jackknife over the samples."""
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
    root = np.linalg.cholesky(result[pair])
    ratios, axes = np.linalg.eigh(np.linalg.solve(root, np.linalg.solve(root, jackknife[pair]).T))
    extra = root @ axes * np.sqrt(np.maximum(ratios - 1, 0))
    result[pair] += extra @ extra.T
    for error in _RIDGE_ERROR, _RATE_ERROR:
        direction = np.array([error.get(index, 0) for index in range(FIXED)])
        result += np.outer(direction, direction)
    return result


def shortfalls(states: list[State]) -> Floats:
    """Twice the log likelihood by which each optimum falls short of the first, discounted for runs of misfit."""
    return 2 * np.array([state.marginal_loss - states[0].marginal_loss for state in states]) / persistence(states[0])


def _weights(states: list[State]) -> Floats:
    """Each optimum's share of the draws. What the samples say counts for a quarter, and the priors in full."""
    penalties = np.array([(state.vector - state.problem.mean)[:FIXED] @ state.pull[:FIXED] for state in states])
    misfits = shortfalls(states) - (penalties - penalties[0]) / persistence(states[0])
    logs = -(misfits / _OVERSTATED + penalties) / 2
    weights = np.exp(logs - logs.max())
    return np.asarray(weights / weights.sum())


def _degrees(state: State) -> int:
    return max(len(state.tilts) - 1, _FEWEST_DEGREES)


def draw(states: list[State], centimetres: float | None, rng: np.random.Generator) -> tuple[Floats, NDArray[np.intp]]:
    """Fixed parameters from Student's t round each optimum, shuffled, and the optimum that each row is from.

    Where the unit of length is known, as so many `centimetres`, they are weighted by how usual each K is for its L∞.
    """
    counts, parts = np.round(_weights(states) * _DRAWS).astype(int), []
    for state, count in zip(states, counts, strict=True):
        if count:
            normal = rng.standard_normal((count, FIXED)) @ np.linalg.cholesky(covariance(state)).T
            tails = np.sqrt(_degrees(state) / rng.chisquare(_degrees(state), (count, 1)))
            parts.append(_through_the_modes(state, state.vector[:FIXED] + normal * tails))
    drawn, weights = np.concatenate(parts), np.ones(counts.sum())
    if centimetres:
        usual = _FASTER * usual_k(np.exp(drawn[:, LINF]) * states[0].problem.samples.scale * centimetres)
        weights = (1 + ((drawn[:, K] - np.log(usual)) / _K_FOR_SIZE_SD) ** 2 / 4) ** -2.5  # Student's t, for shellfish
    # Evenly spaced picks add less noise than random ones.
    rows = rng.permutation(evenly_weighted(weights, _DRAWS))
    return drawn[rows], np.repeat(np.arange(len(states)), counts)[rows]


def widened(growth: Floats, rng: np.random.Generator) -> Floats:
    """Rows of L∞ and K with the error that only real fish show, unless they are that uncertain already."""
    spread = np.ptp(np.quantile(np.log(growth[:, 1]), [0.025, 0.975])) / 3.92
    lacking = np.clip((_WIDE_ENOUGH**2 - spread**2) / (_REAL_ERROR[1] @ _REAL_ERROR[1]), 0, 1) ** 0.5
    return np.asarray(growth * np.exp(lacking * rng.standard_normal(growth.shape) @ _REAL_ERROR.T))


def _through_the_modes(state: State, drawn: Floats) -> Floats:
    """Bounds the draws and bends their anchors, for what is nearly normal is the date at a typical length."""
    fixed, problem = state.vector[:FIXED], state.problem
    bounded = drawn.clip(problem.low[:FIXED], problem.high[:FIXED])
    linf, k = np.exp(fixed[[LINF, K]])
    length = min(problem.samples.quantile(0.4), 0.8 * linf)
    age, moved = age_at(length, linf, k), drawn - fixed
    crossing = drawn[:, ANCHOR] + age * (1 - moved[:, K]) - moved[:, LINF] * length / (linf - length) / k
    reached = np.minimum(length / np.exp(bounded[:, LINF]), 0.99)
    bounded[:, ANCHOR] = crossing - age_at(reached, 1, np.exp(bounded[:, K]))
    return bounded


def profile(best: State) -> Floats:
    """Rows of log K, log L∞ and the rise in deviance with all else refitted, scaled to this optimum's variance of K."""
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
            state = climb(problem.samples, start, problem.noise, 12, tolerance=0.02, hold_k=True)
            rows.append((state.vector[K], state.vector[LINF], state.marginal_loss))
    table = np.array(sorted(rows))
    table[:, 2] = 2 * (table[:, 2] - table[:, 2].min()) * best.covariance[K, K] / variance
    return table
