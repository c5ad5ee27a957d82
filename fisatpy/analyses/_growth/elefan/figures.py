"""Samples with the cohorts' curves over them."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ...._feedback import InputError
from ...._i18n import _
from ....data import LengthFrequency
from ....methods.growth import GrowthCurve, classes_hit
from ....report._handles import Handle
from ..._drawing.cohorts import cohort_marks
from ..._drawing.samples import date_axis, length_axis, sample_bars, sideways_bars, usual_gap
from ..._framework import Figure, Mark, Pick, Points, Scale
from .options import ElefanOptions


def sample_figures(
    data: LengthFrequency, options: ElefanOptions, curve: GrowthCurve, *, handles: Sequence[Handle] = (), hint: str = ""
) -> tuple[Figure, Figure]:
    """The restructured samples and the raw ones. A click on a class fixes the starting point."""
    restructured = options.restructured(data)
    samples, scores = restructured.data, restructured.scores
    hit = classes_hit(restructured, curve, max_age=options.max_age)
    extents = scores * (0.62 * usual_gap(samples) / max(np.quantile(scores[scores > 0], 0.98), 1e-9))
    extents = np.clip(extents, -0.36 * usual_gap(samples), 0.85 * usual_gap(samples))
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
    bars = [
        sideways_bars(samples.times, samples.edges, extents * (scores < 0), colour="pale", label=_("Trough")),
        sideways_bars(samples.times, samples.edges, extents * (scores > 0) * ~hit, colour="sky", label=_("Peak")),
        sideways_bars(samples.times, samples.edges, extents * (scores > 0) * hit, colour="blue", label=_("Peak hit")),
    ]
    return replace(raw, title=_("Restructured samples"), marks=[*bars, *overlay], view=_("Restructured")), raw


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
