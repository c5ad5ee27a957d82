"""The seasonal swing, fitted as A = C cos 2π ts and B = C sin 2π ts, which are smooth where C is zero.

Growth has no season by the clock t + (A sin 2πt - B cos 2πt) / 2π. A and B are a model's last two parameters.
"""

import math
from dataclasses import replace

import numpy as np

from fisatpy._base import Notice, _
from fisatpy.data._internal import Floats
from fisatpy.methods._interval import FittedValue
from fisatpy.methods._least_squares import CurveFit, Model, fit_at, fit_curve

from .result import Season

_LEAST_CONTRAST = 0.03
_ROUNDING = 1e-3


def waves(times: Floats) -> Floats:
    """What A and B each add to the clock."""
    return np.array([np.sin(math.tau * times), -np.cos(math.tau * times)]) / math.tau


def shows_season(swings: Floats, steady: Floats, scale: float = 1 / math.tau) -> bool:
    """Whether every mix of the two `swings` varies, by a fair part of `scale`, apart from the `steady` term."""
    apart = swings - np.outer(swings @ steady / (steady @ steady), steady)
    return bool(np.linalg.eigvalsh(apart @ apart.T / len(steady))[0] > (_LEAST_CONTRAST * scale) ** 2)


def fit_season(
    model: Model, plain: CurveFit, y: Floats, weights: Floats | None = None
) -> tuple[CurveFit, Season, list[Notice]]:
    """Adds a season to the `plain` fit, with C at most 1."""
    fit = fit_curve(model, [*plain.parameters, 0, 0], y, weights=weights)
    notices = []
    if (free_c := math.hypot(*fit.parameters[-2:])) > 1:
        fit = _with_full_stop(model, fit, y, weights)
    if free_c > 1 + _ROUNDING:
        message = _("C came out at {c:.2f}, which would make animals shrink in winter, so it was held at 1.")
        notices.append(Notice("c-on-bound", message.format(c=free_c)))
    season = _season(fit, plain)
    if season.p_value > 0.05:
        message = _("A season fits no better than steady growth (p = {p:.2f}), so C and WP mean little.")
        notices.append(Notice("season-not-shown", message.format(p=season.p_value)))
    return fit, season, notices


def _with_full_stop(model: Model, free: CurveFit, y: Floats, weights: Floats | None) -> CurveFit:
    def expanded(parameters: Floats) -> Floats:
        return np.array([*parameters[:-1], np.cos(parameters[-1]), np.sin(parameters[-1])])

    def bounded(parameters: Floats) -> tuple[Floats, Floats]:
        full = expanded(parameters)
        fitted, rows = model(full)
        return fitted, np.vstack([rows[:-2], full[-2] * rows[-1] - full[-1] * rows[-2]])

    *rest, a, b = free.parameters
    found = fit_curve(bounded, [*rest, math.atan2(b, a)], y, weights=weights).parameters
    # C was estimated all the same, so it still widens the intervals.
    return fit_at(model, expanded(found), y, weights=weights)


def _season(fit: CurveFit, plain: CurveFit) -> Season:
    *rest, a, b = fit.parameters
    others, angle, size = [0.0] * len(rest), math.atan2(b, a), math.hypot(a, b)
    c = fit.uncertainty.estimate(min(size, 1), [*others, math.cos(angle), math.sin(angle)])
    turn = np.array([*others, -math.sin(angle), math.cos(angle)]) / (math.tau * max(size, 1e-12))
    ts = fit.uncertainty.estimate(angle / math.tau % 1, turn)
    if fit.uncertainty.t_critical * (ts.se or 0) > 0.5:
        ts = FittedValue(ts.value)
    left = min(fit.sum_of_squares / plain.sum_of_squares, 1) if plain.sum_of_squares else 1
    p_value = left ** (fit.uncertainty.degrees_of_freedom / 2)  # the tail of F with 2 degrees of freedom
    return Season(replace(c, low=max(c.low or 0, 0.0), high=min(c.high or 0, 1.0)), ts, p_value)
