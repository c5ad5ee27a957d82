"""The plots by which to judge a likelihood fit."""

import math
from dataclasses import replace

import numpy as np

from ...._i18n import _
from ....data import LengthFrequency
from ....methods.growth import GrowthCurve
from ....methods.growth._likelihood._result import LikelihoodFit
from ..._drawing.cohorts import cohort_lines
from ..._drawing.lines import joined
from ..._drawing.samples import date_axis, date_span, histogram_extents, length_axis, sideways_bars, usual_gap
from ..._framework import LENGTH, PER_YEAR, Axis, Band, Bars, Figure, Line, Mark, Points, Rule

_BAND_DRAWS = 200
_FEW_SAMPLES = 24
_CHI_SQUARED_95 = 3.84
_LARGEST_RESIDUAL = 4


def figures(data: LengthFrequency, fit: LikelihoodFit) -> list[Figure]:
    frame = Figure("", date_axis(data), length_axis(data, limits=(0, float(fit.edges[-1]))), [])
    return [
        _curves(data, fit, frame),
        _histograms(data, fit, frame),
        _residuals(data, fit, frame),
        _cohorts(fit),
        _profile(fit),
        _cloud(fit),
    ]


def _curves(data: LengthFrequency, fit: LikelihoodFit, frame: Figure) -> Figure:
    span = date_span(data)
    # Older cohorts are too rare to matter, and their curves would only hide the samples.
    oldest = min(fit.curve.default_max_age, math.ceil(fit.times[0] - fit.cohorts[0].birth) + 1)
    marks: list[Mark] = [sideways_bars(data, histogram_extents(data), colour="sky"), *_bands(data, fit, span, oldest)]
    if fit.second_pulse is not None:
        second = replace(fit.curve, t_anchor=fit.second_pulse)
        marks.append(cohort_lines(second, span, oldest, colour="green", dash="dashed", label=_("Second pulse")))
    marks.append(cohort_lines(fit.curve, span, oldest, colour="red", label=_("Growth curve")))
    return replace(frame, title=_("Samples, each scaled to its fullest class"), marks=marks, view=_("Curves"))


def _bands(data: LengthFrequency, fit: LikelihoodFit, span: tuple[float, float], oldest: int) -> list[Mark]:
    anchor = fit.curve.t_anchor
    curves = [GrowthCurve(*row) for row in fit.curve_draws[:_BAND_DRAWS].tolist()]
    typical = min(float(np.average(data.mid_lengths, weights=data.pooled_counts)), 0.8 * fit.linf.value)
    # The bands of neighbouring cohorts would hide the samples, so only one, in the middle of them, has a band.
    mean_age = -math.log1p(-typical / fit.linf.value) / fit.k.value
    years = np.array([[round((fit.times[0] + fit.times[-1]) / 2 - mean_age - anchor)]])
    times = np.linspace(np.maximum(years + anchor, span[0]), np.minimum(years + anchor + oldest, span[1]), 60).T[0]
    # Of each drawn curve's cohorts, take the one that reaches a typical length at the nearest date.
    linf, k, anchors = fit.curve_draws[:_BAND_DRAWS, :3].T
    later = anchors - np.log1p(-np.minimum(typical / linf, 0.99)) / k
    later -= anchor - math.log1p(-typical / fit.linf.value) / fit.k.value
    lengths = [curve.length(times, years + birth) for curve, birth in zip(curves, anchors - later.round(), strict=True)]
    low, high = np.quantile(lengths, [0.025, 0.975], axis=0).clip(0)
    return [
        Band(*edges, colour="red", frames=False, label="" if number else _("95% band"))
        for number, edges in enumerate(zip(times, low, high, strict=True))
    ]


def _histograms(data: LengthFrequency, fit: LikelihoodFit, frame: Figure) -> Figure:
    reach = histogram_extents(data).max(axis=0) / np.maximum(fit.observed, fit.expected).max(axis=0)
    rows, columns = np.nonzero(fit.observed)
    starts, mids = fit.times[columns], (fit.edges[1:] + fit.edges[:-1]) / 2
    ends = starts + (fit.observed * reach)[rows, columns]
    outlines = [(time + extent, mids) for time, extent in zip(fit.times, (fit.expected * reach).T, strict=True)]
    marks = [
        Bars(starts, ends, fit.edges[rows], fit.edges[rows + 1], colour="sky", label=_("Observed")),
        joined(outlines, colour="red", width=1.3 if len(outlines) <= _FEW_SAMPLES else 0.7, label=_("Fitted")),
    ]
    return replace(frame, title=_("Observed and fitted samples"), marks=marks, view=_("Fit"))


def _residuals(data: LengthFrequency, fit: LikelihoodFit, frame: Figure) -> Figure:
    extents = (fit.residuals / _LARGEST_RESIDUAL).clip(-1, 1) * 0.48 * usual_gap(data)

    def bars(shown: np.ndarray) -> tuple[np.ndarray, ...]:
        rows, columns = np.nonzero(shown)
        return fit.times[columns], fit.times[columns] + extents[rows, columns], fit.edges[rows], fit.edges[rows + 1]

    marks = [
        Bars(*bars(extents > 0), colour="blue", label=_("More than fitted")),
        Bars(*bars(extents < 0), colour="orange", label=_("Fewer than fitted")),
    ]
    hint = _("Chance gives short runs of either colour. A run that goes on from sample to sample is a missed mode.")
    return replace(frame, title=_("Pearson residuals"), marks=marks, view=_("Residuals"), hint=hint)


def _cohorts(fit: LikelihoodFit) -> Figure:
    limits = [(np.full(2, each.birth), np.array([each.strength.low, each.strength.high])) for each in fit.cohorts]
    births = [cohort.birth for cohort in fit.cohorts]
    marks = [
        Rule(y=1),
        joined(limits, colour="grey", label=_("95% interval")),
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
    ]
    y = Axis(_("Extra deviance"), limits=(0, None))
    return Figure(_("Profile for K"), Axis("K", PER_YEAR), y, marks, view=_("Uncertainty"))


def _cloud(fit: LikelihoodFit) -> Figure:
    marks = [
        Points(*fit.draws.T, size=3, opacity=0.4),
        Points([fit.linf.value], [fit.k.value], colour="red", symbol="diamond", size=11, label=_("Best fit")),
    ]
    if fit.elefan:
        marks.append(Points([fit.elefan.linf], [fit.elefan.k], colour="ink", symbol="cross", label=_("Quick ELEFAN")))
    x, y = Axis("L∞", LENGTH), Axis("K", PER_YEAR, scale="log")
    return Figure(_("Plausible L∞ and K"), x, y, marks, view=_("Uncertainty"), beside=True)
