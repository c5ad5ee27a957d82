"""The plots of growth increments."""

import math

import numpy as np

from fisatpy._base import _
from fisatpy.analyses._drawing import length_axis
from fisatpy.analyses._framework import LENGTH, LENGTH_PER_YEAR, PERCENT, YEARS, Axis, Figure, Line, Rule
from fisatpy.data import Increments
from fisatpy.data._internal import Floats
from fisatpy.methods._bertalanffy import age_at
from fisatpy.methods.growth import GrowthCurve, GrowthFit, Season
from fisatpy.methods.growth._internal import individual_k, rates_by_length

from .points import Rows, curve_marks

_MOST_SEGMENTS = 500
_LONGEST_FOR_SEASON = 0.5


def growth_time(data: Increments, season: Season | None) -> Floats:
    """Each increment's duration, with summer days counting for more than winter days."""
    if season is None or data.t1 is None:
        return data.dt
    clock = GrowthCurve(1, 1, c=season.c.value, ts=season.ts.value).growth_time
    return clock(data.t1 + data.dt) - clock(data.t1)


def rate_figure(data: Increments, rows: Rows, fit: GrowthFit | None = None) -> Figure:
    lengths, rates = rates_by_length(data)
    marks = []
    if fit:
        linf, k = fit.linf.value, fit.k.value
        along = np.linspace(lengths.min(), max(lengths.max(), min(linf, 2 * lengths.max())), 60)
        line = k * (linf - along)
        marks = curve_marks(along, line, *fit.uncertainty.band(line, [np.full(len(along), k), linf - along]))
    x, y = Axis(_("Mean length"), LENGTH), Axis(_("Growth rate"), LENGTH_PER_YEAR)
    figure = Figure(_("Growth rate by length"), x, y, [Rule(y=0), *marks], view=_("Growth rate"))
    return rows.plot(figure, lengths, rates)


def curve_figure(data: Increments, rows: Rows, fit: GrowthFit, band_label: str = "") -> Figure:
    """Each increment starts on the curve and ends at its point. One that starts above L∞ has no place."""
    linf = fit.linf.value
    starts = age_at(np.where(data.l1 < linf, data.l1, np.nan), linf, fit.k.value)
    ends = starts + growth_time(data, fit.season)
    ages = np.linspace(0, 1.05 * np.nanmax(ends, initial=1 / fit.k.value), 200)
    marks = curve_marks(ages, *fit.length_since_zero(ages), band_label=band_label)
    if data.rows <= _MOST_SEGMENTS:
        gaps = np.full(data.rows, np.nan)
        x, y = np.ravel([starts, ends, gaps], "F"), np.ravel([data.l1, data.l2, gaps], "F")
        marks.insert(0, Line(x, np.where(np.isnan(x), np.nan, y), width=0.8, opacity=0.5))
    x_axis = Axis(_("Relative age, season removed") if fit.season else _("Relative age"), YEARS)
    title = _("Increments that start below L∞") if np.isnan(starts).any() else _("Increments on the growth curve")
    figure = Figure(title, x_axis, length_axis(data, limits=(0, None)), marks, view=_("Growth curve"))
    return rows.plot(figure, ends, data.l2)


def season_figure(data: Increments, starts: Floats, rows: Rows, fit: GrowthFit) -> Figure:
    """Only short increments are drawn: long ones average the season out."""
    assert fit.season
    times = np.linspace(0, 1, 100)
    swing = 1 + fit.season.c.value * np.cos(math.tau * (times - fit.season.ts.value))
    band = fit.uncertainty.band(swing, [0 * times, 0 * times, np.cos(math.tau * times), np.sin(math.tau * times)])
    marks = [Rule(y=1), Rule(x=(fit.season.ts.value + 0.5) % 1, text="WP"), *curve_marks(times, swing, *band)]
    lengths, rates = rates_by_length(data)
    # Near L∞ the expected rate is almost zero, and the ratio is only noise.
    telling = (data.dt <= _LONGEST_FOR_SEASON) & (lengths < 0.9 * fit.linf.value)
    relative = rates / np.where(telling, fit.k.value * (fit.linf.value - lengths), np.nan)
    x, y = Axis(_("Time of year"), YEARS, limits=(0, 1)), Axis(_("Growth rate / yearly mean"))
    figure = Figure(_("Season, with increments of up to half a year"), x, y, marks, view=_("Season"))
    return rows.plot(figure, (starts + data.dt / 2) % 1, relative)


def variation_figure(used: Increments, fit: GrowthFit) -> Figure:
    longest = max(used.l1.max(), used.l2.max())
    asymptotes = longest + (fit.linf.value - longest) * np.geomspace(0.2, 4, 41)
    moments = np.array([(k.std(ddof=1), k.mean()) for k in (individual_k(used, linf) for linf in asymptotes)])
    variation = 100 * moments[:, 0] / np.where(moments[:, 1] > 0, moments[:, 1], np.nan)
    marks = [Line(asymptotes, variation), Rule(x=fit.linf.value, text="L∞")]
    y = Axis(_("Coefficient of variation of K"), PERCENT)
    return Figure(_("Variation of K by L∞"), Axis("L∞", LENGTH), y, marks, view=_("Variation of K"))
