"""How noisy the samples are, judged from a fit."""

import math
from dataclasses import replace

import numpy as np

from fisatpy.data._internal import Floats

from .parameters import SIZE_BIASES, Noise
from .scoring import State, climb

_USUAL = Noise()
_LEAST_BUMP = 0.1
_MOST_STRENGTH, _MOST_TIMING, _MOST_BUMP, _MOST_SHIFT = 1.5, 0.12, 0.6, 0.05


def pearson_residuals(state: State) -> Floats:
    samples = state.problem.samples
    return (samples.shares - state.expected) * np.sqrt(samples.sizes[:, None] / state.expected)


def _informative(state: State) -> Floats:
    samples = state.problem.samples
    return (samples.sizes[:, None] * state.expected >= 1).astype(float)


def residual_correlation(state: State) -> float:
    """Between the residuals of neighbouring classes: above zero where the fit misses whole modes."""
    residuals = pearson_residuals(state) * _informative(state)
    return float((residuals[:, 1:] * residuals[:, :-1]).sum() / max((residuals**2).sum(), 1e-9))


def persistence(state: State) -> float:
    """How many times the likelihood overstates the evidence, because residuals come in runs."""
    correlation = float(np.clip(residual_correlation(state), 0, 0.8))
    return (1 + correlation) / (1 - correlation)


def estimate_noise(state: State) -> Noise:
    """One update of the variances (MacKay 1992). Each is drawn to its usual value by one degree of freedom."""
    problem, curvature = state.problem, state.curvature
    model, noise = problem.model, problem.noise
    freedom = 1 - np.einsum("ij,ji->i", state.covariance, problem.precision)
    own = state.covariance[model.columns[:, :, None], model.columns[:, None]]
    spill = np.einsum("sip,sip->si", curvature.tilt_coupling @ own, curvature.tilt_coupling)
    tilt_freedom = 1 - (np.einsum("sii->si", curvature.tilt_covariance) + spill) * problem.tilt_precision

    def deviation(effects: Floats, degrees: Floats, usual: float, most: float) -> float:
        return min(math.sqrt((effects @ effects + usual**2) / (max(degrees.sum(), 0) + 1)), most)

    used = _informative(state)
    spare = used.sum() - len(used) - freedom.sum() - tilt_freedom.sum()
    squares = (pearson_residuals(state) ** 2 * used).sum()
    return Noise(
        dispersion=max(float(squares / spare), 1.0) if spare >= 5 else noise.dispersion,
        strength=deviation(state.vector[model.strengths], freedom[model.strengths], _USUAL.strength, _MOST_STRENGTH),
        timing=deviation(state.vector[model.delays], freedom[model.delays], _USUAL.timing, _MOST_TIMING),
        bump=max(deviation(state.vector[model.bumps], freedom[model.bumps], _USUAL.bump, _MOST_BUMP), _LEAST_BUMP),
        tilts=tuple(
            deviation(state.tilts[:, order], tilt_freedom[:, order], usual, 4 * usual)
            for order, usual in enumerate(_USUAL.tilts)
        ),
        shift=deviation(state.tilts[:, SIZE_BIASES:].ravel(), tilt_freedom[:, SIZE_BIASES:], _USUAL.shift, _MOST_SHIFT),
    )


def is_strained(state: State) -> bool:
    """Whether the fit had to depart from constant Z and logistic selection as far as it may."""
    return state.problem.noise.bump >= _MOST_BUMP


def fit_with_noise(state: State, rounds: int) -> State:
    """Fits the parameters and the noise in turn."""
    for _round in range(rounds):
        state = climb(state.problem.samples, state.point, estimate_noise(state), 8)
    return state


def fit_with_effects(state: State) -> State:
    """As `fit_with_noise`, but keeps the dispersion, so that the marginal loss can be compared with another state's."""
    for _round in range(2):
        noise = replace(estimate_noise(state), dispersion=state.problem.noise.dispersion)
        state = climb(state.problem.samples, state.point, noise, 8)
    return state
