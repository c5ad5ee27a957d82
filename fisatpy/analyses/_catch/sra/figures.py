"""The plots of a stock reduction analysis."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ...._i18n import _
from ....data import CatchSeries
from ....data._dataset import Floats
from ....methods.stock_reduction import Priors, Projection, StockReduction, YearlyCatches
from ....methods.stock_reduction._priors import Range
from ..._drawing.catches import catch_axis, catch_line, estimate_points, is_estimated
from ..._framework import PER_YEAR, Axis, Band, Bars, Colour, Figure, Line, Mark, Points, Rule, Text
from ..status import kobe_plot

_HIGHEST_PRESSURE = 4.0  # F/Fmsy has no bound as a stock collapses, and would flatten all else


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
        *(_future(fit, each, series.catches, each.projection.catches) for each in scenarios),
    ]
    return Figure(_("Catch and MSY"), year_axis(), catch_axis(unit), marks)


def status_figures(fit: StockReduction, scenarios: Sequence[Scenario]) -> list[Figure]:
    years, figures = fit.series.years, []
    for name, label in (("b_over_bmsy", _("B/Bmsy")), ("f_over_fmsy", _("F/Fmsy"))):
        past, is_biomass = getattr(fit, name), name == "b_over_bmsy"
        top = None if is_biomass else _pressure_top(fit, scenarios)
        marks: list[Mark] = [
            Rule(y=1),
            Band(
                years, past.low, np.minimum(past.high, top or np.inf), label=_("95% of the runs") if is_biomass else ""
            ),
            Line(years, past.value),
        ]
        for each in scenarios:
            future = getattr(each.projection, name)
            low, high = (
                np.minimum(np.r_[getattr(past, end)[-1], getattr(future, end)], top or np.inf)
                for end in ("low", "high")
            )
            marks.append(Band(np.r_[years[-1], each.projection.years], low, high, colour=each.colour, opacity=0.08))
            marks.append(
                replace(
                    _future(fit, each, past.value, future.value),
                    label=each.label if is_biomass else "",
                    frames=is_biomass,
                )
            )
        if is_biomass:
            marks.append(_window_bars(fit.series, fit.priors, 2))
        figures.append(Figure(label, year_axis(), Axis(label, limits=(0, top)), marks, view=_("Through time")))
    return figures


def kobe_figure(fit: StockReduction, scenarios: Sequence[Scenario]) -> Figure:
    """A projection ends where F/Fmsy passes the top of the plot."""
    b, f, years, draws = fit.b_over_bmsy.value, fit.f_over_fmsy.value, fit.series.years, fit.draws
    top, futures = _pressure_top(fit, scenarios), []
    for each in scenarios:
        x, y = np.r_[b[-1], each.projection.b_over_bmsy.value], np.r_[f[-1], each.projection.f_over_fmsy.value]
        shown = np.maximum.accumulate(y) <= top
        futures.append(Line(x[shown], y[shown], colour=each.colour, dash="dashed", label=each.label))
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


def _pressure_top(fit: StockReduction, scenarios: Sequence[Scenario]) -> float:
    doubtful = [fit.f_over_fmsy.high[-1], *(each.projection.f_over_fmsy.value.max() for each in scenarios)]
    return 1.1 * float(max(1.8, fit.f_over_fmsy.value.max(), min(max(doubtful), _HIGHEST_PRESSURE)))


def _future(fit: StockReduction, scenario: Scenario, past: Floats, future: Floats) -> Line:
    years = np.r_[fit.series.years[-1], scenario.projection.years]
    return Line(years, _finite(np.r_[past[-1], future]), colour=scenario.colour, dash="dashed", label=scenario.label)


def _finite(values: Floats) -> Floats:
    return np.where(np.isfinite(values), values, np.nan)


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
