"""What every ELEFAN page says about its curve."""

from collections.abc import Iterable
from dataclasses import astuple

import numpy as np

from fisatpy._base import Notice, _
from fisatpy.analyses._framework import LENGTH, Action, Context, Value, stock_value
from fisatpy.analyses._growth.doubts import growth_doubts
from fisatpy.analyses._growth.grid import bound_notices
from fisatpy.data import LengthFrequency, date_of
from fisatpy.methods.growth import ElefanFit, GrowthCurve, classes_hit, phi_prime

from .options import ElefanOptions

_FEWEST_SAMPLES = 3


def fit_values(data: LengthFrequency, options: ElefanOptions, fit: ElefanFit, context: Context) -> list[Value]:
    curve = fit.curve
    values = [
        stock_value("linf", curve.linf),
        stock_value("k", curve.k),
        Value("rn", "Rn", fit.rn),
        stock_value("c", curve.c, minor=not curve.c),
        *([stock_value("wp", curve.winter_point)] if curve.c else []),
        Value("ts", _("Summer point"), curve.ts, minor=True),
        Value("phi_prime", "φ'", phi_prime(curve.linf, curve.k, context.unit)),
        stock_value("t_anchor", curve.t_anchor),
        Value("esp", "ESP", fit.esp, minor=True),
        Value("asp", "ASP", fit.asp, minor=True),
    ]
    if start := _starting_point(data, options, curve):
        values.append(Value("start_sample", _("Starting sample"), start[0]))
        values.append(Value("start_length", _("Starting length"), start[1], LENGTH))
        values.append(Value("start_date", _("Starting date"), data.sample_names[start[0] - 1], minor=True))
    return values


def _starting_point(data: LengthFrequency, options: ElefanOptions, curve: GrowthCurve) -> tuple[int, float] | None:
    """The anchor in FiSAT's form: the fixed start, or else where the curve crosses its highest peak."""
    if options.start_sample:
        return options.start_sample, options.start_length
    restructured = options.restructured(data)
    hit = classes_hit(restructured, curve, max_age=options.max_age)
    if not hit.any():
        return None
    row, column = np.unravel_index(np.where(hit, restructured.scores, -np.inf).argmax(), hit.shape)
    time = restructured.data.times[column]
    ages = (time - curve.t_anchor) % 1 + np.arange(np.ceil(options.max_age or curve.default_max_age) + 1)
    lengths = curve.length(time, time - ages)
    return data.dates.index(date_of(time)) + 1, float(lengths[np.abs(lengths - data.mid_lengths[row]).argmin()])


def fit_notices(
    data: LengthFrequency,
    curve: GrowthCurve,
    on_bounds: Iterable[str],
    context: Context,
    max_age: float | None,
) -> list[Notice]:
    notices = bound_notices(on_bounds)
    if np.count_nonzero(data.sample_sizes) < _FEWEST_SAMPLES:
        message = _("With fewer than three samples the modes cannot be followed in time, so K is very uncertain.")
        notices.append(Notice("few-samples", message))
    return [*growth_doubts(data, curve.linf, curve.k, context, max_age=max_age), *notices]


def fit_actions(options: ElefanOptions, curve: GrowthCurve, *, by_eye: bool = True) -> list[Action]:
    actions = []
    if by_eye:
        shared = {name: getattr(options, name) for name in ElefanOptions.__dataclass_fields__}
        given = {"linf": curve.linf, "k": curve.k, "t_anchor": curve.t_anchor, "c": curve.c, "wp": curve.winter_point}
        actions.append(Action(_("Adjust by eye"), {**shared, **given}, analysis="elefan-score"))
    if options.other_cohort:
        return [*actions, Action(_("Hide other cohort"), {"other_cohort": None})]
    return [*actions, Action(_("Hold curve, fit second cohort"), {"other_cohort": astuple(curve)})]
