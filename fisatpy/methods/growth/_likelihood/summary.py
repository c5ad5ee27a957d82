"""Turns the optima into a result in the user's units."""

import math

import numpy as np

from fisatpy.data._internal import Floats
from fisatpy.methods._interval import Interval, first_and_limits
from fisatpy.methods.growth._curve import GrowthCurve

from . import parameters as at
from .noise import is_strained, pearson_residuals, persistence, residual_correlation
from .other_growth import moved_to_growth
from .result import CohortStrength, LikelihoodFit, Optimum
from .scoring import State
from .uncertainty import draw, profile, shortfalls, widened

_KEPT_DRAWS = 1_000
_SEEN_COHORT = 0.005
_BOUNDED = {"linf": at.LINF, "k": at.K, "z": at.Z, "linf_cv": at.LINF_CV, "pulse_sd": at.PULSE_SD}


def summarise(
    states: list[State],
    rng: np.random.Generator,
    *,
    centimetres: float | None,
    season_gain: float,
    pulse_gain: float,
    elefan: GrowthCurve | None,
) -> LikelihoodFit:
    """The estimate is the median of the draws, which is far steadier than the highest of several near-equal optima.

    The curve's timing, and the fitted samples, are those of the optimum nearest to it.
    """
    drawn, source = draw(states, centimetres, rng)
    supports, middle = np.bincount(source, minlength=len(states)) / len(source), np.median(drawn, axis=0)
    best = min(
        (state for state, support in zip(states, supports, strict=True) if support >= supports.max() / 10),
        key=lambda state: abs(state.vector[at.K] - middle[at.K]),
    )
    samples, point, dispersion = best.problem.samples, best.point, best.problem.noise.dispersion
    # The estimate rides along as the first row, so that it and the draws go through the same formulas.
    fixed = np.vstack([point.fixed, drawn])
    curves, halfway = _curves(fixed, best), np.maximum(fixed[:, at.L50], 0) * samples.scale
    spread = math.log(3) * np.exp(fixed[:, at.SELECTION]) * samples.scale
    mortality = np.column_stack([np.exp(fixed[:, at.Z]), halfway, halfway + spread])
    growth = np.vstack([np.median(curves[1:, :2], axis=0), widened(curves[1:, :2], rng)])
    typical = min(samples.quantile(0.4) * samples.scale, 0.8 * min(curves[0, 0], growth[0, 0]))
    own_k, own_anchor = first_and_limits(np.append(growth[0, 1], curves[1:, 1])), curves[0, 2]
    curves, mortality = moved_to_growth(curves, mortality, growth, typical)
    mortality[0, 0] = math.exp(middle[at.Z])
    linf, k, anchor, c, ts = curves.T
    swapped = bool(point.pulses == 2 and point.fixed[at.SHARE] > 0)
    l50 = first_and_limits(halfway)
    selective = point.fixed[at.L50] > samples.edges[0]
    second = point.fixed[at.ANCHOR] + (not swapped) * point.fixed[at.GAP] + anchor[0] - own_anchor
    log_k, log_linf, rise = profile(best).T
    at_limit = (best.vector <= best.problem.low + 0.01) | (best.vector >= best.problem.high - 0.01)
    return LikelihoodFit(
        curve=GrowthCurve(*curves[0].tolist()),
        linf=first_and_limits(linf),
        k=first_and_limits(k),
        phi_prime=first_and_limits(np.log10(k * linf**2)),
        t_anchor=time_interval(anchor),
        c=first_and_limits(c) if point.seasonal else None,
        ts=time_interval(ts) if point.seasonal else None,
        z=first_and_limits(mortality[:, 0]),
        l50=l50 if selective else None,
        l75=float(mortality[0, 2]) if selective else None,
        linf_cv=math.exp(point.fixed[at.LINF_CV]),
        pulse_sd=math.exp(point.fixed[at.PULSE_SD]),
        second_pulse=float(second % 1) if point.pulses == 2 else None,
        second_share=1 / (1 + math.exp(abs(point.fixed[at.SHARE]))) if point.pulses == 2 else None,
        curve_draws=curves[1 : 1 + _KEPT_DRAWS],
        optima=tuple(map(_optimum, states, shortfalls(states).tolist(), supports.tolist())),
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
        mortality_draws=mortality[1 : 1 + _KEPT_DRAWS],
        k_in_model=own_k,
        stray=best.problem.noise.shift * samples.scale,
        separation=best.problem.model.share_in_clear_modes(best.vector, best.tilts),
        strained=is_strained(best),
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


def time_interval(times: Floats) -> Interval:
    return first_and_limits(times[0] + ((times - times[0] + 0.5) % 1 - 0.5))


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
