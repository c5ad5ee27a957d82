"""Finds the best mixture of each sample by adding one component at a time. Units are those of `mixture.py`."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from fisatpy.data._internal import Floats

from .mixture import climb, component_counts

_SCREENING_STEPS = 5
_MOST_STEPS = 150


@dataclass(frozen=True, eq=False)
class Candidate:
    theta: Floats
    bic: float
    converged: bool


def polish(theta: Floats, counts: Floats) -> list[Candidate]:
    theta, height, converged = climb(theta, counts, steps=_MOST_STEPS, newton=True)
    sizes = counts.sum(axis=1)
    saturated = (counts * np.log(np.where(counts > 0, counts, 1))).sum(axis=1) - sizes
    bic = 2 * (saturated - height) + (3 * theta.shape[2] - 1) * np.log(np.maximum(sizes, math.e))
    return [Candidate(theta[i], float(bic[i]), bool(converged[i])) for i in range(len(theta))]


def grow(counts: Floats, most: NDArray[np.int_], *, stop_early: bool) -> list[list[Candidate]]:
    """For each sample, the best mixtures of 1, 2, ... `most` components; `stop_early` ends once BIC rises."""
    found: list[list[Candidate]] = [[] for _sample in counts]
    live = np.arange(len(counts))
    for components in range(1, int(most.max(initial=0)) + 1):
        seen = counts[live]
        starts = [_equal_slices(seen, components)]
        if components > 1:
            before = np.array([found[i][-1].theta for i in live])
            starts += [_with_gap_filled(before, seen), *(_split(before, j) for j in range(components - 1))]
        finalists = _screen(np.array(starts), seen, keep=2)
        for i, candidate in zip(live, polish(_screen(finalists, seen, keep=1)[0], seen), strict=True):
            found[i].append(candidate)
        if stop_early and components > 1:
            live = live[[found[i][-1].bic < found[i][-2].bic for i in live]]
        live = live[most[live] > components]
        if not len(live):
            break
    return found


def _screen(starts: Floats, counts: Floats, *, keep: int) -> Floats:
    """Takes each of `starts[start, sample]` a few steps uphill, and keeps the highest of each sample."""
    repeated = np.tile(counts, (len(starts), 1))
    theta, height, _converged = climb(np.concatenate(list(starts)), repeated, steps=_SCREENING_STEPS, newton=False)
    best = (-height).reshape(len(starts), -1).argsort(axis=0, kind="stable")[:keep]
    return theta.reshape(starts.shape)[best, np.arange(len(counts))]


def _equal_slices(counts: Floats, components: int) -> Floats:
    """Each component starts as an equal share of the animals, taken in order of length."""
    sizes, mids = counts.sum(axis=1, keepdims=True), np.arange(counts.shape[1]) - 0.5
    rank = counts.cumsum(axis=1) / sizes * components
    weights = np.diff((rank[:, None] - np.arange(components)[:, None]).clip(0, 1), prepend=0)
    means = weights @ mids
    variances = np.maximum(weights @ mids**2 - means**2, 0.25)
    return np.stack([np.log(sizes / components) + np.zeros_like(means), means, np.log(variances) / 2], axis=1)


def _split(theta: Floats, component: int) -> Floats:
    grown = np.concatenate([theta, theta[:, :, [component]]], axis=2)
    halves = [component, -1]
    grown[:, 1, halves] += np.exp(theta[:, 2, [component]]) * [-0.7, 0.7]
    grown[:, 0, halves] -= math.log(2)
    grown[:, 2, halves] += math.log(0.7)
    return grown


def _with_gap_filled(theta: Floats, counts: Floats) -> Floats:
    """A further, narrow component where the mixture falls furthest short of the counts."""
    expected = component_counts(theta, counts.shape[1]).sum(axis=1)
    seen, fitted = (each[:, :-2] + each[:, 1:-1] + each[:, 2:] for each in (counts, expected))
    place = (np.sqrt(seen) - np.sqrt(fitted.clip(0))).argmax(axis=1)
    missing = (seen - fitted)[np.arange(len(place)), place].clip(0.5)
    added = np.stack([np.log(1.5 * missing), place + 0.5, np.zeros(len(place))], axis=1)
    return np.concatenate([theta, added[..., None]], axis=2)
