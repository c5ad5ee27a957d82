"""The plots of the summary by sex."""

from collections.abc import Mapping, Sequence
from typing import Literal

import numpy as np

from fisatpy._base import _
from fisatpy.analyses._drawing import date_axis, length_axis, line_of_pieces, upright_histogram
from fisatpy.analyses._framework import PERCENT, Axis, Figure, Line, Mark, Points, Rule, series_colour
from fisatpy.data import LengthFrequency
from fisatpy.data._internal import Floats
from fisatpy.methods.samples import LengthStatistics, RatioByLength, SexRatio, SexSummary, select_sex


def sex_figures(data: LengthFrequency, summary: SexSummary) -> list[Figure]:
    if not data.is_dated:
        return _histograms(data, summary)
    return [_means(data, summary), *_ratio(data, summary), *_histograms(data, summary)]


def _means(data: LengthFrequency, summary: SexSummary) -> Figure:
    marks = mean_marks(data.times, {sex: summary.by_sample[sex] for sex in summary.compared or (None,)})
    return Figure(_("Mean length ± standard deviation"), date_axis(data), length_axis(data), marks, view=_("Means"))


def mean_marks(middles: Floats, by_sex: Mapping[str | None, LengthStatistics]) -> list[Mark]:
    marks: list[Mark] = []
    shift = (np.median(np.diff(middles)) if len(middles) > 1 else 0.25) / 8  # so that the bars do not overlap
    for index, (sex, each) in enumerate(by_sex.items()):
        times, colour, filled = middles + (index - (len(by_sex) - 1) / 2) * shift, series_colour(index), each.n > 0
        ends = zip(times, each.mean - each.sd, each.mean + each.sd, strict=True)
        symbol: Literal["diamond", "dot"] = "diamond" if index else "dot"
        marks += [
            line_of_pieces((((time, time), (low, high)) for time, low, high in ends), colour=colour, width=1.2),
            Line(times, each.mean, colour=colour),
            Points(times[filled], each.mean[filled], colour=colour, label=sex or "", symbol=symbol),
        ]
    return marks


def _ratio(data: LengthFrequency, summary: SexSummary) -> list[Figure]:
    if not summary.compared:
        return []
    return [_shares(_("Sex ratio"), date_axis(data), data.times, summary.compared[0], summary.ratios)]


def ratio_by_length(data: LengthFrequency, sex: str, found: RatioByLength) -> Figure:
    return _shares(_("Sex ratio by length"), length_axis(data), (found.lower + found.upper) / 2, sex, found.ratios)


def _shares(title: str, along: Axis, x: Floats, sex: str, ratios: Sequence[SexRatio]) -> Figure:
    first, second = np.array([(ratio.first, ratio.second) for ratio in ratios]).T
    share = 100 * first / np.where(first + second > 0, first + second, np.nan)
    uneven = np.array([bool(ratio.test and ratio.test.p < 0.05) for ratio in ratios])
    others = ~uneven & np.isfinite(share)
    marks = [Rule(y=50, text="1:1"), Line(x, share), Points(x[others], share[others])]
    if uneven.any():
        label = _("Differs from 1:1 (p < 0.05)")
        marks.append(Points(x[uneven], share[uneven], colour="red", symbol="diamond", size=11, label=label))
    axis = Axis(_("Share of {sex}").format(sex=sex), PERCENT, limits=(-3, 103))
    return Figure(title, along, axis, marks, view=_("Sex ratio"))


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
