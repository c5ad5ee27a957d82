"""The plots of the summary by sex."""

import numpy as np

from ...._i18n import _
from ....data import LengthFrequency
from ....methods.samples import SexSummary, select_sex
from ..._drawing.lines import joined
from ..._drawing.samples import date_axis, length_axis, upright_histogram, usual_gap
from ..._framework import PERCENT, Axis, Figure, Line, Mark, Points, Rule, series_colour


def sex_figures(data: LengthFrequency, summary: SexSummary) -> list[Figure]:
    if not data.is_dated:
        return _histograms(data, summary)
    return [_means(data, summary), *_ratio(data, summary), *_histograms(data, summary)]


def _means(data: LengthFrequency, summary: SexSummary) -> Figure:
    sexes = summary.compared or (None,)
    marks: list[Mark] = []
    for index, sex in enumerate(sexes):
        lengths, colour = summary.by_sample[sex], series_colour(index)
        times = data.times + (index - (len(sexes) - 1) / 2) * usual_gap(data) / 8  # so that the bars do not overlap
        ends = zip(times, lengths.mean - lengths.sd, lengths.mean + lengths.sd, strict=True)
        filled = lengths.n > 0
        marks += [
            joined((((time, time), (low, high)) for time, low, high in ends), colour=colour, width=1.2),
            Line(times, lengths.mean, colour=colour),
            Points(
                times[filled],
                lengths.mean[filled],
                colour=colour,
                label=sex or "",
                symbol="diamond" if index else "dot",
            ),
        ]
    return Figure(_("Mean length ± standard deviation"), date_axis(data), length_axis(data), marks, view=_("Means"))


def _ratio(data: LengthFrequency, summary: SexSummary) -> list[Figure]:
    if not summary.compared:
        return []
    first, second = (summary.by_sample[sex].n for sex in summary.compared)
    share = 100 * first / np.where(first + second > 0, first + second, np.nan)
    uneven = np.array([bool(ratio.test and ratio.test.p < 0.05) for ratio in summary.ratios])
    others = ~uneven & np.isfinite(share)
    marks = [Rule(y=50, text="1:1"), Line(data.times, share), Points(data.times[others], share[others])]
    if uneven.any():
        label = _("Differs from 1:1 (p < 0.05)")
        marks.append(Points(data.times[uneven], share[uneven], colour="red", symbol="diamond", size=11, label=label))
    axis = Axis(_("Share of {sex}").format(sex=summary.compared[0]), PERCENT, limits=(-3, 103))
    return [Figure(_("Sex ratio"), date_axis(data), axis, marks, view=_("Sex ratio"))]


def _histograms(data: LengthFrequency, summary: SexSummary) -> list[Figure]:
    groups = {sex: select_sex(data, sex) for sex in summary.compared or ()} or {_("All animals"): data}
    return [
        Figure(
            title,
            length_axis(data, limits=(data.edges[0], data.edges[-1])),
            Axis(_("Count"), limits=(0, None)),
            [upright_histogram(group, group.pooled_counts, colour=series_colour(index))],
            view=_("Pooled"),
        )
        for index, (title, group) in enumerate(groups.items())
    ]
