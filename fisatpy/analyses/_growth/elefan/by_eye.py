"""ELEFAN by eye: one curve and its score."""

import math
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from fisatpy._base import N_, InputError, _
from fisatpy.analyses._drawing import cohort_lines, date_span
from fisatpy.analyses._framework import (
    Action,
    Analysis,
    Changes,
    Context,
    DragLine,
    Gesture,
    Known,
    Report,
    stock_option,
    to_three_digits,
)
from fisatpy.analyses._growth.ranges import k_range_by_age, suggested_linf
from fisatpy.data import LengthFrequency
from fisatpy.methods.growth import GrowthCurve, Restructured, StartingPoint, elefan_score, response_surface

from .figures import sample_figures
from .fit_report import fit_actions, fit_notices, fit_values
from .options import GivenSeasonOptions, restructured_once

_SLIDES_BELOW, _BENDS_BELOW = 0.35, 0.75  # shares of L∞
_K_RANGE, _FIRST_GUESSES = (0.02, 20.0), (0.2, 5.0)


def _restructured(known: Known) -> Restructured:
    return restructured_once(known.data, known["moving_average"], known["square_root"])


@lru_cache(maxsize=8)
def _scanned_k(restructured: Restructured, linf: float, k_range: tuple[float, float]) -> float:
    return to_three_digits(response_surface(restructured, [linf], np.geomspace(*k_range, 40)).best.curve.k)


def _best_anchor(known: Known) -> float:
    return response_surface(
        _restructured(known),
        known["linf"],
        known["k"],
        c=known["c"],
        ts=(known["wp"] + 0.5) % 1,
        max_age=known["max_age"],
    ).best.curve.t_anchor


@dataclass(frozen=True, kw_only=True)
class Options(GivenSeasonOptions):
    linf: float = stock_option(
        "linf",
        suggest=suggested_linf,
        slider=lambda known: (0.5 * known.data.largest_length, 1.8 * known.data.largest_length),
    )
    k: float = stock_option(
        "k",
        suggest=lambda known: _scanned_k(
            _restructured(known), suggested_linf(known), k_range_by_age(known) or _FIRST_GUESSES
        ),
        slider=lambda known: (0.05, 10),
    )
    t_anchor: float = stock_option(
        "t_anchor", suggest=_best_anchor, slider=lambda known: (0, 1), when=lambda known: not known["start_sample"]
    )


@dataclass(frozen=True, eq=False)
class _DragCurve(DragLine):
    """The point taken follows the pointer: low on the curve by sliding it, midway through K, high up through L∞."""

    curve: GrowthCurve
    start: StartingPoint | None

    def changes(self, gesture: Gesture) -> Changes:
        curve = self.curve
        taken_time, taken_length = (float(np.asarray(values)[gesture.index]) for values in (self.x, self.y))
        time = taken_time + gesture.x - gesture.from_x
        length = max(taken_length + gesture.y - gesture.from_y, 0.0)
        reachable = min(length, 0.999 * curve.linf)
        held = {"linf": curve.linf, "k": curve.k, "t_anchor": curve.t_anchor}
        if taken_length < _SLIDES_BELOW * curve.linf:
            return {**held, "t_anchor": round(float(curve.birth(time, reachable)) % 1, 4), "start_sample": None}
        pivot_time, pivot_length = self._pivot(float(curve.birth(taken_time, min(taken_length, 0.999999 * curve.linf))))
        elapsed = float(curve.growth_time(time) - curve.growth_time(pivot_time))
        if abs(elapsed) < 1e-3 or (length - pivot_length) * elapsed <= 0:
            return {}
        if taken_length < _BENDS_BELOW * curve.linf:
            k = math.log((curve.linf - pivot_length) / (curve.linf - reachable)) / elapsed
            return {**held, "k": float(f"{np.clip(k, *_K_RANGE):.4g}")}
        remaining = math.exp(-curve.k * elapsed)
        return {**held, "linf": float(f"{(length - pivot_length * remaining) / (1 - remaining):.4g}")}

    def _pivot(self, birth: float) -> tuple[float, float]:
        """The point of the cohort born at `birth` that stays where it is."""
        if self.start is None:
            return birth, 0.0
        years_later = round(birth - float(self.curve.birth(self.start.time, self.start.length)))
        return self.start.time + years_later, self.start.length


class FitByEye(Analysis[LengthFrequency, Options]):
    name = "elefan-score"
    title = N_("Fit by eye")
    purpose = N_("Move a growth curve over the samples and watch its score.")
    tab = "growth"
    topic = N_("More from lengths")
    needs_unit = True
    version = 2

    def report(self, data: LengthFrequency, options: Options, context: Context) -> Report:
        start = options.start(data)
        curve = _curve(options, start)
        fit = elefan_score(options.restructured(data), curve, max_age=options.max_age)
        line = cohort_lines(curve, date_span(data.without_empty_samples()), options.max_age)
        actions = fit_actions(options, curve, by_eye=False)
        if not start:
            best = response_surface(
                options.restructured(data), curve.linf, curve.k, c=curve.c, ts=curve.ts, max_age=options.max_age
            ).best
            actions.insert(0, Action(_("Best anchor"), {"t_anchor": best.curve.t_anchor}))
        return Report(
            values=fit_values(data, options, fit, context),
            figures=sample_figures(
                data,
                options,
                curve,
                handles=[_DragCurve(line.x, line.y, curve, start)],
                hint=_(
                    "Drag the curve: its foot slides it, its middle sets K, its top L∞. Click a class to start there."
                ),
            ),
            notices=fit_notices(data, curve, (), context, options.max_age),
            actions=actions,
        )


def _curve(options: Options, start: StartingPoint | None) -> GrowthCurve:
    curve = GrowthCurve(options.linf, options.k, 0.0, options.c, options.summer_point)
    if start is None:
        return replace(curve, t_anchor=options.t_anchor)
    if start.length >= curve.linf:
        raise InputError(_("The starting length must be below L∞."), field="start_length")
    return replace(curve, t_anchor=float(curve.birth(start.time, start.length)) % 1)
