"""Finds the optima of the likelihood without starting values."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

import numpy as np

from fisatpy._base import Progress
from fisatpy.data import LengthFrequency
from fisatpy.methods._bertalanffy import age_at
from fisatpy.methods.growth._curve import GrowthCurve
from fisatpy.methods.growth._shepherd import shepherd_surface

from .noise import fit_with_effects, fit_with_noise
from .parameters import ANCHOR, GAP, LINF, SHARE, K, Noise, Point, Z, start_at
from .samples import Samples
from .scoring import State, climb

_K_GRID = np.geomspace(0.07, 7, 91)
SCREENING_ROUNDS = ((3, 12), (6, 8), (12, 7))
"""Steps to take, and how many distinct points then go on."""
_SCREENING_SIZE = 150
_RIVALS = 7
_WITHIN_REACH = 60
_FAR_BEHIND = 150


def starting_curves(data: LengthFrequency, samples: Samples, hints: Iterable[GrowthCurve]) -> list[GrowthCurve]:
    """The peaks of Shepherd's score, ladders of K from slow to fast, and the `hints`.

    One ladder has an L∞ among the large animals: in a long-lived stock, the last mode is many grown-up cohorts.
    """
    linf = samples.scale * np.array([1.0, 1.25])
    surface = shepherd_surface(data, np.maximum(linf, samples.scale * samples.edges[2]), _K_GRID)
    cells = [(0, column) for column in range(5, len(_K_GRID), 10)]
    for row, score in enumerate(surface.score):
        peaks = 1 + np.flatnonzero((score[1:-1] > score[:-2]) & (score[1:-1] >= score[2:]))
        cells += [(row, int(column)) for column in peaks[np.argsort(-score[peaks])][: 4 - 2 * row]]
    grown_up = samples.scale * max(samples.quantile(0.85), 0.8)
    ladder = [GrowthCurve(grown_up, k, anchor) for k in (0.25, 0.45, 0.8) for anchor in (0, 0.5)]
    return [*hints, *ladder, *(GrowthCurve(linf[i], _K_GRID[j], surface.t_anchor[i, j]) for i, j in cells)]


def starts(samples: Samples, curves: Iterable[GrowthCurve], *, seasonal: bool, pulses: int) -> list[Point]:
    return [
        start_at(samples, curve.linf / samples.scale, curve.k, curve.t_anchor, seasonal=seasonal, pulses=pulses)
        for curve in curves
    ]


def screening_noise(samples: Samples) -> Noise:
    """Large samples are played down at first, so that every start is judged on the broad picture."""
    return Noise(dispersion=max(float(np.median(samples.sizes)) / _SCREENING_SIZE, 1.5), strength=0.8)


def screen_starts(
    samples: Samples,
    points: list[Point],
    noise: Noise,
    progress: Progress,
    rounds: Sequence[tuple[int, int]] = SCREENING_ROUNDS,
) -> list[State]:
    """A few steps from every point, then more from ever fewer. Best first.

    After the second round, a point that trails far behind drops out.
    """
    states: list[State] = []
    for round_number, (steps, kept) in enumerate(rounds):
        states = []
        for number, point in enumerate(points):
            progress((round_number + number / len(points)) / len(rounds))
            states.append(climb(samples, point, noise, steps, tolerance=0.1).lightened())
        states = distinct(states)[:kept]
        if round_number:
            states = [state for state in states if state.marginal_loss < states[0].marginal_loss + _FAR_BEHIND]
        points = [state.point for state in states]
    return states


def aliases(samples: Samples, point: Point, pulses: int) -> list[Point]:
    """Faster and slower curves that put a cohort at the typical length on the same day of the year."""
    linf, k = np.exp(point.fixed[[LINF, K]])
    typical, found = min(samples.quantile(0.4), 0.75 * linf), []
    crossing = point.fixed[ANCHOR] + age_at(typical, linf, k)
    changes = [(1, 0.5), (1, 2), (1, 0.72), (1, 1.4), (1.25, 0.65), (0.9, 1.25), (0.8, 1.6)]
    for longer, faster in changes if pulses == point.pulses else [(1, 1), (1, 2), (1, 1.4)]:
        fixed = point.fixed.copy()
        fixed[[LINF, K, Z]] += np.log([longer, faster, faster])
        fixed[ANCHOR] = (crossing - age_at(typical, linf * longer, k * faster)) % 1
        if pulses == point.pulses:
            found.append(Point(fixed, point.seasonal, pulses))
            continue
        for gap in 0.35, 0.65:
            fixed[[GAP, SHARE]] = gap, -0.7
            found.append(Point(fixed.copy(), point.seasonal, pulses))
    return found


def refine(samples: Samples, states: list[State], progress: Progress) -> list[State]:
    """Learns the noise from the best state, tries its aliases, and ranks all optima under that one dispersion.

    The noise that suits a poor leader hides what a better curve gains, so a new leader gets a round of its own.
    """
    for is_first in True, False:
        best = fit_with_noise(states[0], 2)
        noise, points = best.problem.noise, aliases(samples, best.point, best.point.pulses)
        others = screen_starts(samples, points, noise, progress if is_first else lambda _share: progress(1))
        for state in states[1:]:
            own = noise if is_first else replace(state.problem.noise, dispersion=noise.dispersion)
            others.append(climb(samples, state.point, own, 10, tolerance=0.1))
        # A close rival gets variances of its own: those that suit the best would count against it.
        reach = best.marginal_loss + _WITHIN_REACH
        others = [state for state in distinct([best, *others])[: 1 + _RIVALS] if state is not best]
        states = distinct(
            [best, *(fit_with_effects(state) if state.marginal_loss < reach else state for state in others)]
        )
        if _alike(states[0], best):
            break
    best = fit_with_noise(states[0], 2)
    best = climb(samples, best.point, best.problem.noise, 40, tolerance=0.001)
    dispersion = best.problem.noise.dispersion
    others = [
        climb(samples, state.point, replace(state.problem.noise, dispersion=dispersion), 10) for state in states[1:]
    ]
    return distinct([best, *others])


def with_season(state: State) -> State:
    return climb(state.problem.samples, replace(state.point, seasonal=True), state.problem.noise, 15)


def distinct(states: list[State]) -> list[State]:
    kept: list[State] = []
    for state in sorted(states, key=lambda state: state.marginal_loss):
        if not any(_alike(state, other) for other in kept):
            kept.append(state)
    return kept


def _alike(one: State, other: State) -> bool:
    apart = one.vector[: ANCHOR + 1] - other.vector[: ANCHOR + 1]
    in_phase = abs((apart[ANCHOR] + 0.5) % 1 - 0.5) < 0.15 or one.point.pulses == 2
    return bool(abs(apart[LINF]) < 0.05 and abs(apart[K]) < 0.1 and in_phase)
