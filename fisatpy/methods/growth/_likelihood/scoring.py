"""Climbs the penalised likelihood by Fisher scoring, damped as by Levenberg and Marquardt."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from fisatpy.data._internal import Floats

from .model import Model
from .parameters import FIXED, SHIFTS, K, Noise, Point, priors
from .samples import Samples

_RETRIES = 6
_LONGEST_STEP = 0.7


class Problem:
    """The quasi-multinomial likelihood of a `Model`, with normal penalties on its parameters."""

    def __init__(self, samples: Samples, near: Point, noise: Noise) -> None:
        self.samples, self.noise = samples, noise
        self.model = model = Model(samples, near)
        self.mean, self.precision = np.zeros(model.size), np.zeros((model.size, model.size))
        self.low, self.high = np.full(model.size, -np.inf), np.full(model.size, np.inf)
        self.mean[:FIXED], self.precision[:FIXED, :FIXED], self.low[:FIXED], self.high[:FIXED] = priors(samples)
        for part, deviation in (
            (model.bumps, noise.bump),
            (model.strengths, noise.strength),
            (model.delays, noise.timing),
        ):
            np.fill_diagonal(self.precision[part, part], deviation**-2)
        self.tilt_precision = np.array([*noise.tilts, *[noise.shift] * SHIFTS]) ** -2.0
        self.weights = samples.sizes[:, None] / noise.dispersion
        self.log_shares = np.log(np.maximum(samples.shares, 1e-300))


@dataclass(frozen=True, eq=False)
class Curvature:
    """Each sample's `scores` and `information` about its columns of the vector, once its tilts have been solved for.

    Those move by `tilt_step` less `tilt_coupling` times the step of those columns.
    """

    scores: Floats
    information: Floats
    tilt_step: Floats
    tilt_coupling: Floats
    tilt_covariance: Floats


class State:
    """A `Problem` at one vector. `loss` is half the penalised, scaled deviance."""

    def __init__(self, problem: Problem, vector: Floats, tilts: Floats) -> None:
        self.problem, self.vector, self.tilts = problem, vector, tilts
        self.expected, self._derivatives = problem.model.expected(vector, tilts)
        self.pull = problem.precision @ (vector - problem.mean)
        misfit = (problem.weights * problem.samples.shares * (problem.log_shares - np.log(self.expected))).sum()
        penalty = self.pull @ (vector - problem.mean) + (tilts**2 * problem.tilt_precision).sum()
        self.loss = float(misfit + penalty / 2)

    @cached_property
    def point(self) -> Point:
        return self.problem.model.unpack(self.vector, self.tilts)

    @cached_property
    def curvature(self) -> Curvature:
        problem, size = self.problem, self.problem.model.columns.shape[1]
        root = np.sqrt(problem.weights / self.expected)
        slopes = self._derivatives().astype(float)
        slopes *= root[:, None]
        scores = (slopes @ (root * (problem.samples.shares - self.expected))[..., None])[..., 0]
        information = slopes @ slopes.transpose(0, 2, 1)
        covariance = np.linalg.inv(information[:, size:, size:] + np.diag(problem.tilt_precision))
        step = covariance @ (scores[:, size:] - self.tilts * problem.tilt_precision)[..., None]
        cross = information[:, :size, size:]
        coupling = covariance @ information[:, size:, :size]
        reduced = cross @ coupling
        np.subtract(information[:, :size, :size], reduced, out=reduced)
        return Curvature(scores[:, :size] - (cross @ step)[..., 0], reduced, step[..., 0], coupling, covariance)

    @cached_property
    def hessian(self) -> Floats:
        columns, size = self.problem.model.columns, len(self.vector)
        cells = (columns[:, :, None] * size + columns[:, None]).ravel()
        summed = np.bincount(cells, self.curvature.information.ravel(), size**2)
        return self.problem.precision + summed.reshape(size, size)

    @cached_property
    def covariance(self) -> Floats:
        return np.asarray(np.linalg.inv(self.hessian), dtype=float)

    @cached_property
    def marginal_loss(self) -> float:
        """Minus the log likelihood with all parameters integrated out (Laplace), so that more cohorts cost more."""
        problem = self.problem
        volume = np.linalg.slogdet(self.hessian)[1] - np.linalg.slogdet(problem.precision)[1]
        volume -= np.linalg.slogdet(self.curvature.tilt_covariance * problem.tilt_precision)[1].sum()
        return self.loss + float(volume) / 2

    def lightened(self) -> "State":
        """Itself, ranked and then rid of each sample's information matrix, which is large in a long series."""
        _ranked = self.marginal_loss
        del self.curvature, self.hessian
        return self


def climb(
    samples: Samples, start: Point, noise: Noise, steps: int, *, tolerance: float = 0.01, hold_k: bool = False
) -> State:
    """Takes up to `steps` steps, and stops at one that gains less than `tolerance`."""
    problem = Problem(samples, start, noise)
    vector, tilts = problem.model.pack(start)
    state = State(problem, vector.clip(problem.low, problem.high), tilts)
    damping, columns = 1e-3 if start.cohorts else 3e-2, problem.model.columns
    for _step in range(steps):
        curvature, vector = state.curvature, state.vector
        gradient = np.bincount(columns.ravel(), curvature.scores.ravel(), len(vector)) - state.pull
        held = ((vector <= problem.low) & (gradient < 0)) | ((vector >= problem.high) & (gradient > 0))
        held[K] |= hold_k
        hessian = state.hessian * np.outer(~held, ~held) + np.diag(held)
        for retry in range(_RETRIES):
            step = np.linalg.solve(hessian + np.diag(damping * hessian.diagonal()), gradient * ~held)
            share = min(_LONGEST_STEP / max(np.abs(step[:FIXED]).max(), 1e-9), 1) / 1.5**retry
            tilts = state.tilts + share * (
                curvature.tilt_step - (curvature.tilt_coupling @ step[columns, None])[..., 0]
            )
            trial = State(problem, (vector + share * step).clip(problem.low, problem.high), tilts)
            if math.isfinite(trial.loss) and trial.loss < state.loss:
                break
            damping = max(damping * 8, 1e-4)
        else:
            break
        gain, state, damping = state.loss - trial.loss, trial, damping / 6
        if gain < tolerance:
            break
    return state
