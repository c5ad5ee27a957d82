"""The cloud of bootstrapped curves, and the band round the central one."""

import numpy as np

from fisatpy._base import _
from fisatpy.analyses._drawing import cohort_marks, date_axis, length_axis, middle_cohort, sample_bars
from fisatpy.analyses._framework import LENGTH, PER_YEAR, YEARS, Axis, Band, Figure, Line, Mark, Points
from fisatpy.data import LengthFrequency
from fisatpy.methods._interval import median_and_limits
from fisatpy.methods.growth import ElefanBootstrap, GrowthCurve

from .options import RepeatedSearchOptions

_AGES = 160


def cloud_figure(outcome: ElefanBootstrap, central: GrowthCurve, options: RepeatedSearchOptions) -> Figure:
    linf, k = outcome.draws.T[:2]
    (x, left, right), (y, bottom, top) = median_and_limits(linf), median_and_limits(k)
    box = np.array(options.ranges[0])[[0, 1, 1, 0, 0]], np.array(options.ranges[1])[[0, 0, 1, 1, 0]]
    marks = [
        Line(*box, colour="grey", dash="dashed", width=1, label=_("Limits of the search")),
        Points(linf, k, size=5, opacity=0.5, label=_("Resamples")),
        Line(
            [left, right, np.nan, x, x],
            [y, y, np.nan, bottom, top],
            colour="ink",
            label=_("Medians and resampling spread"),
        ),
        Points([central.linf], [central.k], colour="red", symbol="diamond", size=12, label=_("Central curve")),
    ]
    x_axis, y_axis = Axis("L∞", LENGTH), Axis("K", PER_YEAR, scale="log")
    return Figure(_("Best curve of each resample"), x_axis, y_axis, marks, view=_("L∞ and K"))


def band_figures(
    data: LengthFrequency, outcome: ElefanBootstrap, central: GrowthCurve, max_age: float | None
) -> list[Figure]:
    oldest, anchor = max_age or central.default_max_age, central.t_anchor
    ages = np.linspace(0, oldest, _AGES)
    low, high = outcome.band(ages, matched_at=float(np.average(data.mid_lengths, weights=data.pooled_counts)))
    band = Band(ages, low, high, colour="red", label=_("95% of the resamples"))
    line = Line(ages, central.length(anchor + ages, anchor), colour="red", label=_("Central curve"))
    birth, times = middle_cohort(data, central, oldest)
    limits = (np.interp(times - birth, ages, limit) for limit in (low, high))
    marks: list[Mark] = [
        sample_bars(data, colour="sky"),
        Band(times, *limits, colour="red", opacity=0.3, frames=False, label=band.label),
        *cohort_marks(central, data, max_age, label=line.label),
    ]
    return [
        Figure(_("Growth curve"), Axis(_("Relative age"), YEARS), length_axis(data, limits=(0, None)), [band, line]),
        Figure(
            _("Samples, with the central curve and its resampling spread"),
            date_axis(data),
            length_axis(data, limits=(0, float(data.edges[-1]) * 1.06)),
            marks,
            view=_("Samples"),
        ),
    ]
