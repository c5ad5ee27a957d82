"""The plots by which to judge a likelihood fit."""

import math
from dataclasses import replace

import numpy as np

from fisatpy._base import _
from fisatpy.analyses._drawing import (
    cohort_marks,
    columns_at,
    date_axis,
    length_axis,
    line_of_pieces,
    middle_cohort,
    sample_bars,
    sideways_bars,
    typical_length,
)
from fisatpy.analyses._framework import LENGTH, PER_YEAR, Axis, Band, Figure, Line, Mark, Points, Rule
from fisatpy.data import LengthFrequency
from fisatpy.data._internal import Floats
from fisatpy.methods._bertalanffy import age_at
from fisatpy.methods._interval import TAILS
from fisatpy.methods.growth import GrowthCurve, LikelihoodFit

_BAND_DRAWS = 200
_FEW_SAMPLES = 24
_CHI_SQUARED_95 = 3.84
_LARGEST_RESIDUAL = 4


def figures(data: LengthFrequency, fit: LikelihoodFit) -> list[Figure]:
    frame = Figure("", date_axis(data), length_axis(data, limits=(0, float(fit.edges[-1]))), [])
    sizes = np.interp(fit.times, data.times, data.sample_sizes)
    return [
        _curves(data, fit, frame),
        _histograms(fit, sizes, frame),
        _residuals(fit, sizes, frame),
        _cohorts(fit),
        _profile(fit),
        _cloud(fit),
    ]


def _curves(data: LengthFrequency, fit: LikelihoodFit, frame: Figure) -> Figure:
    # Older cohorts are too rare to matter, and their curves would only hide the samples.
    oldest = min(fit.curve.default_max_age, math.ceil(fit.times[0] - fit.cohorts[0].birth) + 1)
    marks: list[Mark] = [sample_bars(data, colour="sky"), _band(data, fit, oldest)]
    if fit.second_pulse is not None:
        second = replace(fit.curve, t_anchor=fit.second_pulse)
        marks += cohort_marks(second, data, oldest, colour="green", dash="dashed", label=_("Second pulse"))
    marks += cohort_marks(fit.curve, data, oldest, label=_("Growth curve"))
    return replace(frame, title=_("Samples, each scaled to its fullest class"), marks=marks, view=_("Curves"))


def _band(data: LengthFrequency, fit: LikelihoodFit, oldest: int) -> Band:
    (birth, times), typical = middle_cohort(data, fit.curve, oldest), typical_length(data, fit.curve)
    draws = fit.curve_draws[:_BAND_DRAWS]
    # Of each drawn curve's cohorts, take the one that reaches a typical length at the nearest date.
    linf, k, anchors = draws[:, :3].T
    later = anchors + age_at(np.minimum(typical / linf, 0.99), 1, k)
    later -= birth + age_at(typical, fit.linf.value, fit.k.value)
    births = anchors - later.round()
    lengths = [GrowthCurve(*row).length(times, own) for row, own in zip(draws.tolist(), births, strict=True)]
    low, high = np.quantile(lengths, TAILS, axis=0).clip(0)
    return Band(times, low, high, colour="red", opacity=0.3, frames=False, label=_("95% band"))


def _histograms(fit: LikelihoodFit, sizes: Floats, frame: Figure) -> Figure:
    columns, mids = columns_at(fit.times), (fit.edges[1:] + fit.edges[:-1]) / 2
    observed, expected = columns.added(fit.observed * sizes), columns.added(fit.expected * sizes)
    reach = columns.room / np.maximum(observed, expected).max(axis=0)
    outlines = [(time + extent, mids) for time, extent in zip(columns.times, (expected * reach).T, strict=True)]
    marks = [
        sideways_bars(columns.times, fit.edges, observed * reach, colour="sky", label=columns.note or _("Observed")),
        line_of_pieces(outlines, colour="red", width=1.3 if len(outlines) <= _FEW_SAMPLES else 0.7, label=_("Fitted")),
    ]
    return replace(frame, title=_("Observed and fitted samples"), marks=marks, view=_("Fit"))


def _residuals(fit: LikelihoodFit, sizes: Floats, frame: Figure) -> Figure:
    columns, weights = columns_at(fit.times), np.maximum(fit.expected * sizes, 1e-300)
    residuals = columns.added(fit.residuals * np.sqrt(weights)) / np.sqrt(columns.added(weights))
    extents = (residuals / _LARGEST_RESIDUAL).clip(-1, 1) * 0.48 * columns.gap
    marks = [
        sideways_bars(columns.times, fit.edges, extents.clip(min=0), colour="blue", label=_("More than fitted")),
        sideways_bars(columns.times, fit.edges, extents.clip(max=0), colour="orange", label=_("Fewer than fitted")),
    ]
    title = ". ".join(filter(None, [_("Pearson residuals"), columns.note]))
    hint = _("Chance gives short runs of either colour. A run that goes on from sample to sample is a missed mode.")
    return replace(frame, title=title, marks=marks, view=_("Residuals"), hint=hint)


def _cohorts(fit: LikelihoodFit) -> Figure:
    limits = [(np.full(2, each.birth), np.array([each.strength.low, each.strength.high])) for each in fit.cohorts]
    births = [cohort.birth for cohort in fit.cohorts]
    marks = [
        Rule(y=1),
        line_of_pieces(limits, colour="grey", label=_("95% interval")),
        Points(births, [cohort.strength.value for cohort in fit.cohorts], label=_("Cohort")),
    ]
    x = Axis(_("Date of length zero"), scale="date", limits=(min(births) - 0.5, max(births) + 0.5))
    return Figure(_("Strength of each cohort"), x, Axis(_("Relative strength"), scale="log"), marks, view=_("Cohorts"))


def _profile(fit: LikelihoodFit) -> Figure:
    k, _linf, rise = fit.profile.T
    marks = [
        Rule(y=_CHI_SQUARED_95, text=_("About 95%, if the model were exact")),
        Line(k, rise),
        Points(k, rise, size=5),
        Rule(x=fit.k.value, colour="red", label=_("Estimate")),
    ]
    y = Axis(_("Extra deviance"), limits=(0, None))
    title = _("Profile for K, from the lengths alone") if fit.lengths_alone else _("Profile for K")
    hint = _("The profile follows one curve. The estimate is the median of all that fit, so the two may differ.")
    return Figure(title, Axis("K", PER_YEAR), y, marks, view=_("Uncertainty"), hint=hint)


def _cloud(fit: LikelihoodFit) -> Figure:
    marks = [
        Points(*fit.draws.T, size=3, opacity=0.4),
        Points([fit.linf.value], [fit.k.value], colour="red", symbol="diamond", size=11, label=_("Estimate")),
    ]
    if fit.elefan:
        marks.append(Points([fit.elefan.linf], [fit.elefan.k], colour="ink", symbol="cross", label=_("Quick ELEFAN")))
    x, y = Axis("L∞", LENGTH), Axis("K", PER_YEAR, scale="log")
    return Figure(_("Plausible L∞ and K"), x, y, marks, view=_("Uncertainty"), beside=True)
