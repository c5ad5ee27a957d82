"""Many binned normal mixtures fitted at once, by damped Newton steps with analytic derivatives.

Lengths are in class widths from the lowest limit. `theta[problem, kind, component]` holds ln(animals), the mean and
ln(deviation). Free numbers of animals make the likelihood Poisson, which has the same maximum as the multinomial.
`counts[problem, cell]` has an empty, open cell at each end, so that empty classes around a sample change nothing.
"""

import math

import numpy as np
from numpy.typing import NDArray

from fisatpy.data._internal import Floats

NARROWEST = 0.3
"""The classes cannot show a smaller deviation."""

_FLOOR = 1e-12
_RIDGE = 1e-7
_TOLERANCE = 1e-6
_FAR = 9.0


def _limits(theta: Floats, cells: int) -> Floats:
    edges = np.concatenate([[-1e9], np.arange(cells - 1.0), [1e9]])
    return ((edges - theta[:, 1, :, None]) * np.exp(-theta[:, 2, :, None])).clip(-_FAR, _FAR)


def component_counts(theta: Floats, cells: int) -> Floats:
    """The expected counts, `[problem, component, cell]`."""
    from scipy.special import ndtr

    below = ndtr(_limits(theta, cells))
    return np.exp(theta[:, 0, :, None]) * (below[..., 1:] - below[..., :-1])


def _log_likelihood(parts: Floats, counts: Floats) -> Floats:
    expected = parts.sum(axis=1) + _FLOOR
    return (counts * np.log(expected) - expected).sum(axis=1)


def derivatives(theta: Floats, parts: Floats, counts: Floats, *, observed: bool) -> tuple[Floats, Floats]:
    """The gradient, and the expected or the observed information."""
    z, sd = _limits(theta, counts.shape[1]), np.exp(theta[:, 2])
    density = np.exp(theta[:, 0, :, None] - z * z / 2) / math.sqrt(2 * math.pi)
    moment = z * density
    by_mean, by_spread = (density[..., :-1] - density[..., 1:]) / sd[..., None], moment[..., :-1] - moment[..., 1:]
    jacobian = np.concatenate([parts, by_mean, by_spread], axis=1)
    expected = parts.sum(axis=1) + _FLOOR
    excess = (counts / expected - 1)[..., None]
    gradient = (jacobian @ excess)[..., 0]
    weights = counts / expected**2 if observed else 1 / expected
    information = (jacobian * weights[:, None]) @ jacobian.transpose(0, 2, 1)
    if observed:
        size, mean, spread = np.arange(gradient.shape[1]).reshape(3, -1)
        bend = density - z * moment
        for row, column, term in (
            (size, size, gradient[:, size]),
            (size, mean, gradient[:, mean]),
            (size, spread, gradient[:, spread]),
            (mean, mean, gradient[:, spread] / sd**2),
            (mean, spread, (np.diff(bend) @ excess)[..., 0] / sd),
            (spread, spread, (np.diff(z * bend) @ excess)[..., 0]),
        ):
            information[:, row, column] -= term
            information[:, column, row] = information[:, row, column]
    return gradient, information


def climb(theta: Floats, counts: Floats, *, steps: int, newton: bool) -> tuple[Floats, Floats, NDArray[np.bool_]]:
    """The parameters, log-likelihood and convergence of each problem. Without `newton`, by Fisher scoring."""
    cells, components = counts.shape[1], theta.shape[2]
    lowest = np.array([-8, 0, math.log(NARROWEST)])[:, None]
    highest = np.array([40, cells - 2, math.log(cells)])[:, None]
    theta = theta.clip(lowest, highest)
    parts = component_counts(theta, cells)
    height = _log_likelihood(parts, counts)
    damping, converged = np.full(len(theta), 0.02), np.zeros(len(theta), dtype=bool)
    identity = np.eye(3 * components)
    for _step in range(steps):
        live = np.flatnonzero(~converged)
        if not len(live):
            break
        now, seen = theta[live], counts[live]
        gradient, information = derivatives(now, parts[live], seen, observed=newton)
        rising = gradient.reshape(now.shape) > 0
        free = ~np.where(rising, now >= highest, now <= lowest).reshape(gradient.shape)
        gradient, information = gradient * free, information * (free[:, :, None] & free[:, None, :])
        # What each parameter's information would be if its component stood alone.
        animals, sd = np.exp(now[:, 0]), np.exp(now[:, 2])
        scale = np.concatenate([animals, animals / sd**2, 2 * animals], axis=1)
        information += (damping[live, None] * scale + _RIDGE)[..., None] * identity
        move = np.linalg.solve(information, gradient[..., None]).reshape(now.shape)
        stride = np.abs(move)
        stride[:, 1] /= sd
        trial = (now + move / np.maximum(stride.max(axis=(1, 2)), 1)[:, None, None]).clip(lowest, highest)
        trial_parts = component_counts(trial, cells)
        trial_height = _log_likelihood(trial_parts, seen)
        better = trial_height > height[live]
        moved = live[better]
        theta[moved], parts[moved], height[moved] = trial[better], trial_parts[better], trial_height[better]
        promised = np.abs(move.reshape(gradient.shape) * gradient).sum(axis=1)
        converged[live] = (promised < _TOLERANCE) & ((gradient**2 / scale).sum(axis=1) < _TOLERANCE)
        damping[live] = (damping[live] * np.where(better, 0.2, 8)).clip(1e-8, 1e8)
    return theta, height, converged
