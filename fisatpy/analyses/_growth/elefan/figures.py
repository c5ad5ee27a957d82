"""Samples with the cohorts' curves over them."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from fisatpy._base import InputError, _
from fisatpy.analyses._drawing import (
    Columns,
    cohort_marks,
    columns_at,
    date_axis,
    length_axis,
    sample_bars,
    sideways_bars,
)
from fisatpy.analyses._framework import Figure, Mark, Pick, Points, Scale
from fisatpy.data import LengthFrequency
from fisatpy.data._internal import Floats
from fisatpy.methods.growth import GrowthCurve, classes_hit
from fisatpy.report._internal import Handle

from .options import ElefanOptions


def sample_figures(
    data: LengthFrequency, options: ElefanOptions, curve: GrowthCurve, *, handles: Sequence[Handle] = (), hint: str = ""
) -> tuple[Figure, Figure]:
    """The restructured samples and the raw ones. A click on a class fixes the starting point."""
    restructured = options.restructured(data)
    samples, hit = restructured.data, classes_hit(restructured, curve, max_age=options.max_age)
    columns = columns_at(samples.times)
    overlay = _overlay(data, options, curve)
    pick = Pick(
        Scale("start_sample", samples.times, np.flatnonzero(data.sample_sizes) + 1),
        Scale("start_length", data.mid_lengths),
    )
    raw = Figure(
        _("Samples, each scaled to its fullest class"),
        date_axis(samples),
        length_axis(data, limits=(0, float(data.edges[-1]) * 1.06)),
        [sample_bars(samples, colour="sky"), *overlay],
        view=_("Samples"),
        handles=[*handles, pick],
        hint=hint or _("Click a class to make the curve start there."),
    )
    bars = _score_bars(columns, samples.edges, restructured.scores, hit)
    title = ". ".join(filter(None, [_("Restructured samples"), columns.note]))
    return replace(raw, title=title, marks=[*bars, *overlay], view=_("Restructured")), raw


def _score_bars(columns: Columns, edges: Floats, scores: Floats, hit: NDArray[np.bool_]) -> list[Mark]:
    """Joined samples add up their troughs, their peaks and their hits apart, so that none cancels another."""
    troughs, peaks, hits = map(columns.added, (scores.clip(max=0), scores.clip(min=0), scores.clip(min=0) * hit))
    if columns.note:
        scale = 0.75 * columns.room / np.maximum(peaks.max(axis=0), 1e-9)
    else:
        scale = 0.62 * columns.gap / max(np.quantile(peaks[peaks > 0], 0.98), 1e-9)
    reach = np.minimum(peaks * scale, 0.85 * columns.gap)
    reach_of_hits = reach * hits / np.where(peaks > 0, peaks, 1)
    troughs = np.maximum(troughs * scale, -0.36 * columns.gap)
    return [
        sideways_bars(columns.times, edges, troughs, colour="pale", label=_("Trough")),
        sideways_bars(columns.times, edges, reach * (hits < peaks), colour="sky", label=_("Peak")),
        sideways_bars(columns.times, edges, reach_of_hits, colour="blue", label=_("Peak hit")),
    ]


def _overlay(data: LengthFrequency, options: ElefanOptions, curve: GrowthCurve) -> list[Mark]:
    samples = data.without_empty_samples()
    marks: list[Mark] = []
    if options.other_cohort:
        if len(options.other_cohort) != 5:
            raise InputError(_("The other cohort needs five numbers: L∞, K, t_anchor, C and ts."), field="other_cohort")
        other = GrowthCurve(*options.other_cohort)
        marks += cohort_marks(other, samples, options.max_age, colour="green", dash="dashed", label=_("Other cohort"))
    marks += cohort_marks(curve, samples, options.max_age, label=_("Growth curve"))
    if start := options.start(data):
        marks.append(Points([start.time], [start.length], symbol="diamond", colour="ink", size=11, label=_("Start")))
    return marks
