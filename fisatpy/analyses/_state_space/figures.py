"""The plots of the state-space production model."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from fisatpy._base import N_, _, format_number
from fisatpy.analyses._drawing import collapse_points, index_label, kobe_plot, pressure_ceiling
from fisatpy.analyses._framework import (
    PER_YEAR,
    PERCENT,
    Axis,
    Band,
    Bars,
    Figure,
    Line,
    Mark,
    Points,
    Rule,
    series_colour,
    series_dash,
)
from fisatpy.analyses._stock_reduction import catch_marks, year_axis
from fisatpy.data import CatchSeries
from fisatpy.data._internal import Floats
from fisatpy.methods.state_space import CatchProjection, StateSpaceFit
from fisatpy.methods.state_space._internal import PROCESS_RATE, PROCESS_SHAPE

_BINS, _PRIOR_REACH = 30, 3  # deviations of the prior that are drawn on each side
_MOST_ACROSS = 5


def figures(data: CatchSeries, fit: StateSpaceFit, projections: Sequence[CatchProjection], unit: str) -> list[Figure]:
    years, draws = fit.series.years, fit.draws
    path, cloud = (fit.b_over_bmsy.value, fit.f_over_fmsy.value), (draws.b_over_bmsy, draws.f_over_fmsy)
    return [
        *_status(data, fit, unit),
        kobe_plot(years, path, cloud, fit.estimates.quadrants, _("Draws in {year}").format(year=years[-1])),
        *_fits(fit),
        _residuals(fit),
        *_priors(fit, unit),
        *(_retrospective(fit) if fit.peels else []),
        *(_projections(fit, projections, unit) if projections else []),
    ]


def _ratios() -> dict[str, str]:
    return {"b_over_bmsy": _("B/Bmsy"), "f_over_fmsy": _("F/Fmsy")}


def _past(fit: StateSpaceFit, name: str, label: str = "") -> list[Mark]:
    path, years = getattr(fit, name), fit.series.years
    ceiling = pressure_ceiling(path.value) if name == "f_over_fmsy" else np.inf
    return [
        Rule(y=1),
        Band(years, path.low, np.minimum(path.high, ceiling), colour="grey"),
        Line(years, path.value, colour="ink", label=label),
    ]


def _status(data: CatchSeries, fit: StateSpaceFit, unit: str) -> list[Figure]:
    view, ends, msy = _("Status"), fit.series.years[[0, -1]], fit.estimates.msy
    marks = [
        Band(ends, [msy.low] * 2, [msy.high] * 2),
        Line(ends, [msy.value] * 2, dash="dashed", label=_("MSY")),
        *catch_marks(data, fit.series),
    ]
    return [
        *(
            Figure(label, year_axis(), Axis(label, limits=(0, None)), _past(fit, name), view=view, beside=place > 0)
            for place, (name, label) in enumerate(_ratios().items())
        ),
        Figure(
            _("Catch and MSY"), year_axis(), Axis(_("Catch"), unit, limits=(0, None)), marks, view=view, beside=True
        ),
    ]


def _fits(fit: StateSpaceFit) -> list[Figure]:
    across, plots = min(max(2, math.ceil(len(fit.indices) / 2)), _MOST_ACROSS), []
    for place, each in enumerate(fit.indices):
        years, fitted, colour = each.index.years, each.fitted, series_colour(place)
        marks = [
            Band(years, fitted.low, fitted.high, colour="grey"),
            Line(years, fitted.value, colour="ink"),
            Points(years, each.index.values, colour=colour, size=6),
        ]
        y = Axis(_("Index"), N_("own scale"), limits=(0, None))
        plots.append(
            Figure(index_label(each.index.name), year_axis(), y, marks, view=_("Fits"), beside=place % across > 0)
        )
    return plots


def _residuals(fit: StateSpaceFit) -> Figure:
    marks: list[Mark] = [Rule(y=0)]
    for place, each in enumerate(fit.indices):
        label, colour = index_label(each.index.name), series_colour(place)
        if np.isfinite(each.runs_p):
            label = _("{name} (runs p {p})").format(name=label, p=format_number(round(each.runs_p, 3), 2))
        marks += [
            Line(each.index.years, each.residuals, colour=colour, dash=series_dash(place), width=1, opacity=0.5),
            Points(each.index.years, each.residuals, colour=colour, size=6, label=label),
        ]
    return Figure(_("Residuals"), year_axis(), Axis(_("ln observed − ln fitted")), marks)


def _priors(fit: StateSpaceFit, unit: str) -> list[Figure]:
    """Densities are of the logarithm, and each is scaled to a peak of 1."""
    priors, plots = fit.model._log_normals(fit.series.catches), []
    for name, label, in_unit in ("r", "r", PER_YEAR), ("k", "k", unit), ("start", _("First B/k"), ""):
        (median, sd), z = priors[name], np.linspace(-_PRIOR_REACH, _PRIOR_REACH, 100)
        x, height = median * np.exp(sd * z), np.exp(-(z**2) / 2)
        lines = [Line(x, height, colour="ink", label=_("Prior"))]
        if name == "k" and fit.model.q_prior == "flat":
            # Multiplying a log-normal density by k^-n moves its logarithm down by n variances.
            shifted = x * math.exp(-len(fit.indices) * sd**2)
            lines.append(Line(shifted, height, colour="orange", dash="dashed", label=_("With flat q")))
        plots.append(_prior_plot(Axis(label, in_unit, scale="log"), getattr(fit.draws, name), lines))
    sigma = np.geomspace(0.025, 0.2, 100)
    height = sigma ** (-2 * PROCESS_SHAPE) * np.exp(-PROCESS_RATE / sigma**2)
    line = Line(sigma, height / height.max(), colour="ink", label=_("Prior"))
    plots.append(_prior_plot(Axis(_("Process error"), scale="log"), fit.draws.process_sd, [line]))
    return [replace(plot, beside=place % 2 == 1) for place, plot in enumerate(plots)]


def _prior_plot(x: Axis, draws: Floats, priors: Sequence[Line]) -> Figure:
    counts, edges = np.histogram(np.log(draws), _BINS)
    bars = Bars(np.exp(edges[:-1]), np.exp(edges[1:]), 0, counts / counts.max(), opacity=0.5, label=_("Posterior"))
    return Figure(x.label, x, Axis(_("Density"), limits=(0, 1.05), ticks=()), [bars, *priors], view=_("Priors"))


def _retrospective(fit: StateSpaceFit) -> list[Figure]:
    plots, years = list[Figure](), fit.series.years
    for name, label in _ratios().items():
        marks = _past(fit, name, _("All years"))
        for place, peel in enumerate(fit.peels):
            kept, colour = years <= peel.last_year, series_colour(place)
            x, y = years[kept], getattr(peel, name).value[kept]
            marks += [
                Line(x, y, colour=colour, dash=series_dash(place), width=1.2, label=str(peel.last_year)),
                Points(x[-1:], y[-1:], colour=colour, size=6),
            ]
        title = _("{name}: Mohn's rho {rho}").format(name=label, rho=format_number(fit.mohn_rho(name), 2))
        y_axis = Axis(label, limits=(0, None))
        plots.append(Figure(title, year_axis(), y_axis, marks, view=_("Retrospective"), beside=bool(plots)))
    return plots


def _projections(fit: StateSpaceFit, projections: Sequence[CatchProjection], unit: str) -> list[Figure]:
    past, view = fit.b_over_bmsy, _("Projections")
    biomass, healthy = _past(fit, "b_over_bmsy"), list[Mark]([Rule(y=50)])
    for place, each in enumerate(projections):
        years, colour, dash = np.r_[fit.series.years[-1], each.years], series_colour(place), series_dash(place)
        low, median, high = (
            np.r_[getattr(past, end)[-1], getattr(each.b_over_bmsy, end)] for end in ("low", "value", "high")
        )
        label = f"{format_number(each.catch)} {unit}"
        biomass += [Band(years, low, high, colour=colour, opacity=0.08), Line(years, median, colour=colour, dash=dash)]
        biomass += collapse_points(each.years, each.b_over_bmsy.value, each.collapsed)
        chance = 100 * np.r_[fit.estimates.quadrants[0], each.healthy]
        healthy.append(Line(years, chance, colour=colour, dash=dash, label=label))
    chance_axis = Axis(_("Chance"), PERCENT, limits=(0, 102))
    return [
        Figure(_("B/Bmsy"), year_axis(), Axis(_("B/Bmsy"), limits=(0, None)), biomass, view=view),
        Figure(_("Neither overfished nor overfishing"), year_axis(), chance_axis, healthy, view=view, beside=True),
    ]
