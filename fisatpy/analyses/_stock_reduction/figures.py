"""The plots of a stock reduction analysis."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from fisatpy._base import _
from fisatpy.analyses._drawing import (
    catch_axis,
    catch_line,
    collapse_points,
    estimate_points,
    is_estimated,
    kobe_plot,
    line_under,
    pressure_ceiling,
)
from fisatpy.analyses._framework import PER_YEAR, Axis, Band, Bars, Colour, Figure, Line, Mark, Points, Rule, Text
from fisatpy.data import CatchSeries
from fisatpy.methods.stock_reduction import Priors, Projection, StockReduction, YearlyCatches
from fisatpy.methods.stock_reduction._internal import Range


@dataclass(frozen=True)
class Scenario:
    name: str
    label: str
    colour: Colour
    projection: Projection


def prior_figures(
    data: CatchSeries, series: YearlyCatches, priors: Priors, unit: str, *, is_bridged: bool = True
) -> list[Figure]:
    """Unless `is_bridged`, the gaps are drawn as gaps."""
    years, view = series.years, _("Priors")
    x = replace(year_axis(), limits=(years[0] - 1, years[-1] + 1))
    if is_bridged:
        marks = [*catch_marks(data, series), Line(years, series.trailing_mean, label=_("3-year mean"))]
    else:
        catches = np.where(series.interpolated, np.nan, series.catches)
        gaps = years[series.interpolated]
        marks = [
            Bars(gaps - 0.5, gaps + 0.5, 0, series.catches.max(), colour="red", opacity=0.25, label=_("Unknown")),
            *catch_line(years, catches, is_estimated(data, years), colour="ink", label=_("Catch")),
            Points(years, np.where(is_estimated(data, years), np.nan, catches), colour="ink", size=4),
            *estimate_points(data, years, years, catches),
        ]
    windows: list[Mark] = [
        Line(years[[0, -1]], [0.5, 0.5], colour="grey", dash="dashed", width=1, label=_("Bmsy")),
        _window_bars(series, priors, 1),
    ]
    for year, (low, high) in _windows(series, priors):
        text = _("{low:g} to {high:g}").format(low=low, high=high)
        is_late = year > years.mean()
        windows.append(
            Text(year + (-0.5 if is_late else 0.5), (low + high) / 2, text, side="left" if is_late else "right")
        )
    return [
        Figure(_("Catches"), x, catch_axis(unit), marks, view=view),
        Figure(_("Assumed biomass"), x, Axis("B/k", limits=(0, 1.05)), windows, view=view),
    ]


def cloud_figure(fit: StockReduction, unit: str) -> Figure:
    (r_low, r_high), (k_low, k_high), r, k = fit.priors.r, fit.priors.k, fit.r, fit.k
    box = [r_low, r_high, r_high, r_low, r_low], [k_low, k_low, k_high, k_high, k_low]
    cross = [r.low, r.high, np.nan, r.value, r.value], [k.value, k.value, np.nan, k.low, k.high]
    marks = [
        Line(*box, colour="grey", dash="dashed", label=_("Priors")),
        Points(fit.cloud_r, fit.cloud_k, colour="sky", size=4, opacity=0.6, label=_("Viable pairs")),
        Line(*cross, colour="red", width=2.4, label=_("Estimate and limits")),
    ]
    if every := fit.all_runs:
        marks.append(
            Points([every.r.value], [every.k.value], colour="ink", symbol="diamond", label=_("All viable runs"))
        )
    return Figure(_("Viable r and k"), Axis("r", PER_YEAR, scale="log"), Axis("k", unit, scale="log"), marks)


def catch_figure(data: CatchSeries, fit: StockReduction, scenarios: Sequence[Scenario], unit: str) -> Figure:
    series, msy = fit.series, fit.msy
    ends = [series.years[0], (scenarios[0].projection.years if scenarios else series.years)[-1]]
    marks = [
        Band(ends, [msy.low] * 2, [msy.high] * 2, label=_("MSY and its CMSY range")),
        Line(ends, [msy.value] * 2, dash="dashed"),
        *catch_marks(data, series),
        *(_future_catches(fit, each) for each in scenarios),
    ]
    return Figure(_("Catch and MSY"), year_axis(), catch_axis(unit), marks)


def status_figures(fit: StockReduction, scenarios: Sequence[Scenario]) -> list[Figure]:
    biomass = [
        *_through_time(fit, scenarios, "b_over_bmsy", np.inf),
        replace(_window_bars(fit.series, fit.priors, 2), label=_("Assumed biomass")),
    ]
    for projection in (each.projection for each in scenarios):
        biomass += collapse_points(projection.years, projection.b_over_bmsy.value, projection.collapsed)
    pressure = [
        mark if isinstance(mark, Points) else replace(mark, label="")
        for mark in _through_time(fit, scenarios, "f_over_fmsy", pressure_ceiling(fit.f_over_fmsy.value))
    ]
    return [
        Figure(label, year_axis(), Axis(label, limits=(0, None)), marks, view=_("Through time"))
        for label, marks in ((_("B/Bmsy"), biomass), (_("F/Fmsy"), pressure))
    ]


def _through_time(fit: StockReduction, scenarios: Sequence[Scenario], name: str, ceiling: float) -> list[Mark]:
    years, past = fit.series.years, getattr(fit, name)
    marks: list[Mark] = [
        Rule(y=1),
        Band(years, past.low, np.minimum(past.high, ceiling), label=_("95% of the runs")),
        Line(years, past.value),
    ]
    for each in scenarios:
        ahead, future = np.r_[years[-1], each.projection.years], getattr(each.projection, name)
        low, value, high = (np.r_[getattr(past, end)[-1], getattr(future, end)] for end in ("low", "value", "high"))
        marks.append(Band(ahead, np.minimum(low, ceiling), np.minimum(high, ceiling), colour=each.colour, opacity=0.08))
        marks += line_under(ceiling, ahead, value, colour=each.colour, dash="dashed", label=each.label)
    return marks


def kobe_figure(fit: StockReduction, scenarios: Sequence[Scenario]) -> Figure:
    b, f, years, draws = fit.b_over_bmsy.value, fit.f_over_fmsy.value, fit.series.years, fit.draws
    futures = []
    for each in scenarios:
        x, y = np.r_[b[-1], each.projection.b_over_bmsy.value], np.r_[f[-1], each.projection.f_over_fmsy.value]
        futures.append(Line(x, y, colour=each.colour, dash="dashed", label=each.label))
    label = _("Runs in {year}").format(year=years[-1])
    return kobe_plot(years, (b, f), (draws.b_over_bmsy, draws.f_over_fmsy), fit.quadrants, label, futures)


def small_kobe(fit: StockReduction, title: str) -> Figure:
    b, f = fit.b_over_bmsy.value, fit.f_over_fmsy.value
    right, top = max(2.0, 1.05 * float(b.max())), 1.1 * max(1.8, float(f.max()))
    marks = [
        Bars(1, right, 0, 1, colour="green", opacity=0.2),
        Bars(1, right, 1, top, colour="orange", opacity=0.2),
        Bars(0, 1, 0, 1, colour="yellow", opacity=0.25),
        Bars(0, 1, 1, top, colour="red", opacity=0.25),
        Line(b, f, colour="ink", width=1.2),
        Points(b[:1], f[:1], colour="ink", symbol="ring"),
        Points(b[-1:], f[-1:], symbol="diamond", size=13),
    ]
    return Figure(title, Axis(_("B/Bmsy"), limits=(0, right)), Axis(_("F/Fmsy"), limits=(0, top)), marks)


def _future_catches(fit: StockReduction, scenario: Scenario) -> Line:
    series, ahead = fit.series, scenario.projection
    years, catches = np.r_[series.years[-1], ahead.years], np.r_[series.catches[-1], ahead.catches]
    return Line(years, catches, colour=scenario.colour, dash="dashed", label=scenario.label)


def catch_marks(data: CatchSeries, series: YearlyCatches) -> list[Mark]:
    estimated = is_estimated(data, series.years) | series.interpolated
    label = _("Reported") if estimated.any() else _("Catch")
    marks = catch_line(series.years, series.catches, estimated, colour="ink", width=1.2, label=label)
    marks += estimate_points(data, series.years, series.years, series.catches)
    if (filled := series.interpolated).any():
        years, catches = series.years[filled], series.catches[filled]
        marks.append(Points(years, catches, colour="red", symbol="ring", label=_("Interpolated")))
    return marks


def _windows(series: YearlyCatches, priors: Priors) -> list[tuple[int, Range]]:
    middle = [(priors.middle_year, priors.middle)] if priors.middle and priors.middle_year is not None else []
    return [(int(series.years[0]), priors.first), *middle, (int(series.years[-1]), priors.last)]


def _window_bars(series: YearlyCatches, priors: Priors, factor: float) -> Bars:
    years, low, high = np.array([(year, *ends) for year, ends in _windows(series, priors)]).T
    return Bars(years - 0.25, years + 0.25, factor * low, factor * high, colour="ink", opacity=0.45)


def year_axis() -> Axis:
    return Axis(_("Year"), scale="whole")
