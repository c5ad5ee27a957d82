"""Turns the optima into a result in the user's units."""

import math

import numpy as np

from ....data._dataset import Floats
from .._curve import GrowthCurve
from . import _parameters as at
from ._noise import pearson_residuals, persistence, residual_correlation
from ._result import CohortStrength, Interval, LikelihoodFit, Optimum
from ._scoring import State
from ._uncertainty import draw, profile, shortfalls, supports

_KEPT_DRAWS = 1_000
_SEEN_COHORT = 0.005
_BOUNDED = {"linf": at.LINF, "k": at.K, "z": at.Z, "linf_cv": at.LINF_CV, "pulse_sd": at.PULSE_SD}


def summarise(
    states: list[State], rng: np.random.Generator, *, season_gain: float, pulse_gain: float, elefan: GrowthCurve | None
) -> LikelihoodFit:
    best = states[0]
    samples, point, dispersion = best.problem.samples, best.point, best.problem.noise.dispersion
    # The estimate rides along as the first row, so that it and the draws go through the same formulas.
    fixed = np.vstack([point.fixed, draw(states, rng)])
    swapped = bool(point.pulses == 2 and point.fixed[at.SHARE] > 0)
    curves = _curves(fixed, best)
    linf, k, anchor, c, ts = curves.T
    l50 = interval(np.maximum(fixed[:, at.L50], 0) * samples.scale)
    selective = point.fixed[at.L50] > samples.edges[0]
    second = point.fixed[at.ANCHOR] + (not swapped) * point.fixed[at.GAP]
    log_k, log_linf, rise = profile(best).T
    at_limit = (best.vector <= best.problem.low + 0.01) | (best.vector >= best.problem.high - 0.01)
    halfway = np.maximum(fixed[:, at.L50], 0) * samples.scale
    mortality = [
        np.exp(fixed[:, at.Z]),
        halfway,
        halfway + math.log(3) * np.exp(fixed[:, at.SELECTION]) * samples.scale,
    ]
    return LikelihoodFit(
        curve=GrowthCurve(*curves[0].tolist()),
        linf=interval(linf),
        k=interval(k),
        phi_prime=interval(np.log10(k * linf**2)),
        t_anchor=time_interval(anchor),
        c=interval(c) if point.seasonal else None,
        ts=time_interval(ts) if point.seasonal else None,
        z=interval(np.exp(fixed[:, at.Z])),
        l50=l50 if selective else None,
        l75=l50.value + math.log(3) * math.exp(point.fixed[at.SELECTION]) * samples.scale if selective else None,
        linf_cv=math.exp(point.fixed[at.LINF_CV]),
        pulse_sd=math.exp(point.fixed[at.PULSE_SD]),
        second_pulse=float(second % 1) if point.pulses == 2 else None,
        second_share=1 / (1 + math.exp(abs(point.fixed[at.SHARE]))) if point.pulses == 2 else None,
        curve_draws=curves[1 : 1 + _KEPT_DRAWS],
        optima=tuple(map(_optimum, states, shortfalls(states).tolist(), supports(states).tolist())),
        cohorts=_cohorts(best),
        profile=np.column_stack([np.exp(log_k), np.exp(log_linf) * samples.scale, rise]),
        times=samples.times,
        edges=samples.edges * samples.scale,
        observed=samples.shares.T,
        expected=best.expected.T,
        residuals=pearson_residuals(best).T / math.sqrt(dispersion),
        dispersion=dispersion,
        effective_size=float(samples.sizes.mean() / dispersion),
        residual_correlation=residual_correlation(best),
        misplaced=_misplaced(best),
        heaped=samples.is_heaped,
        season_gain=season_gain,
        pulse_gain=pulse_gain,
        on_bounds=tuple(name for name, index in _BOUNDED.items() if at_limit[index]),
        elefan=elefan,
        mortality_draws=np.column_stack(mortality)[1 : 1 + _KEPT_DRAWS],
    )


def _curves(fixed: Floats, state: State) -> Floats:
    """Rows of L∞, K, t_anchor, C and ts. The anchor is that of the pulse that is the stronger in `state`."""
    point = state.point
    anchor = fixed[:, at.ANCHOR] + (point.pulses == 2 and point.fixed[at.SHARE] > 0) * fixed[:, at.GAP]
    c, ts = at.season_of(fixed * point.seasonal + 0.0)
    linf = np.exp(fixed[:, at.LINF]) * state.problem.samples.scale
    return np.column_stack([linf, np.exp(fixed[:, at.K]), anchor % 1, c, ts])


def _optimum(state: State, shortfall: float, support: float) -> Optimum:
    curve = GrowthCurve(*_curves(state.point.fixed[None], state)[0].tolist())
    return Optimum(curve, math.exp(state.vector[at.Z]), shortfall, support)


def interval(values: Floats) -> Interval:
    """Of the estimate, which comes first, and its draws."""
    low, high = np.quantile(values[1:], [0.025, 0.975])
    return Interval(float(values[0]), float(min(low, values[0])), float(max(high, values[0])))


def time_interval(times: Floats) -> Interval:
    return interval(times[0] + ((times - times[0] + 0.5) % 1 - 0.5))


def _cohorts(state: State) -> tuple[CohortStrength, ...]:
    model, fixed = state.problem.model, state.point.fixed
    animals = model.animals_by_cohort(state.vector, state.tilts)
    margins = 1.96 * np.sqrt(state.covariance.diagonal()[model.strengths] * persistence(state))
    logs = state.vector[model.strengths][:, None] + np.outer(margins, [0, -1, 1])
    return tuple(
        CohortStrength(float(year + fixed[at.ANCHOR] + pulse * fixed[at.GAP]), Interval(*np.exp(log).tolist()))
        for (year, pulse), log, count in zip(model.cohorts, logs, animals, strict=True)
        if count >= _SEEN_COHORT * animals.max()
    )


def _misplaced(state: State) -> float:
    samples, expected = state.problem.samples, state.expected
    by_chance = np.minimum(np.sqrt(2 / math.pi * expected / samples.sizes[:, None]), 2 * expected)
    excess = (np.abs(samples.shares - expected) - by_chance).sum(axis=1) / 2
    return max(float(np.average(excess, weights=samples.sizes)), 0.0)
