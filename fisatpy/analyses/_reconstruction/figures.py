"""The plots of a catch reconstruction. On each, a click on a year excludes it or takes it back."""

import numpy as np

from fisatpy._base import _
from fisatpy.analyses._drawing import catch_axis, estimate_points, is_estimated
from fisatpy.analyses._framework import Axis, Band, ClickPoints, Figure, Line, Mark, Points, Rule, Text, toggles
from fisatpy.data import CatchSeries
from fisatpy.data._internal import Floats
from fisatpy.methods.reconstruction import ModelDiagnostics, Reconstruction
from fisatpy.methods.reconstruction._internal import COOK_LIMIT


def catch_figure(
    data: CatchSeries, years: Floats, reported: Floats, excluded: tuple[int, ...], result: Reconstruction | None
) -> Figure:
    known, dropped = ~np.isnan(reported), np.isin(years, excluded)
    marks: list[Mark] = []
    kept = known & ~dropped
    plain = kept & ~is_estimated(data, years)
    points = [Points(years[plain], reported[plain], label=_("Reported"))]
    if result:
        status = np.array(result.status)
        filled, replaced = status == "filled", status == "replaced"
        doubtful = known & np.isin(years, result.diagnostics.year[result.diagnostics.doubtful])
        in_scale = not (result.high > 4 * np.nanmax(result.catch)).any()
        marks += [
            Band(years, result.low, result.high, colour="grey", label=_("95% prediction band"), frames=in_scale),
            Line(years, result.predicted, colour="grey", label=_("Model")),
        ]
        points += [
            Points(years[filled], result.catch[filled], colour="orange", symbol="diamond", label=_("Filled")),
            Points(years[replaced], result.catch[replaced], colour="green", symbol="diamond", label=_("Replaced")),
            Points(years[doubtful], reported[doubtful], colour="red", symbol="ring", size=15, label=_("Doubtful")),
        ]
    points.append(
        Points(years[known & dropped], reported[known & dropped], colour="ink", symbol="cross", label=_("Excluded"))
    )
    return Figure(
        _("Reconstructed catches"),
        Axis(_("Year"), scale="whole"),
        catch_axis(data.catch_unit),
        [
            *marks,
            *estimate_points(data, years[kept], years[kept], reported[kept]),
            *(each for each in points if np.size(each.x)),
        ],
        view=_("Catches"),
        handles=[ClickPoints(years[known], reported[known], toggles("excluded", excluded, years[known].astype(int)))],
        hint=_("Click a reported catch to exclude its year, or to take it back."),
    )


def diagnostic_figures(checks: ModelDiagnostics, excluded: tuple[int, ...]) -> list[Figure]:
    def figure(
        title: str, x: tuple[Axis, Floats], y: tuple[Axis, Floats], guide: Mark, view: str, beside: bool
    ) -> Figure:
        flagged = zip(x[1][checks.doubtful], y[1][checks.doubtful], checks.year[checks.doubtful], strict=True)
        labels = [Text(across, up, f"{year:.0f}", side="right", colour="red") for across, up, year in flagged]
        return Figure(
            title,
            x[0],
            y[0],
            [guide, Points(x[1], y[1]), *labels],
            view=view,
            beside=beside,
            handles=[ClickPoints(x[1], y[1], toggles("excluded", excluded, checks.year.astype(int)))],
            hint=_("Click a point to exclude its year."),
        )

    residuals = Axis(_("Standardised Pearson residual")), checks.residuals
    linear = Axis(_("Linear predictor")), checks.linear_predictor
    quantiles = Axis(_("Normal quantile")), checks.normal_quantiles
    years = Axis(_("Year"), scale="whole"), checks.year
    leverage = Axis(_("Leverage"), limits=(0, None)), checks.leverage
    cook = Axis(_("Cook's distance"), limits=(0, 1.15 * max(COOK_LIMIT, checks.cook.max()))), checks.cook
    ends = [checks.normal_quantiles.min(), checks.normal_quantiles.max()]
    usual = Rule(y=2 * float(checks.leverage.mean()), text=_("Twice the mean"))
    return [
        figure(_("Residuals"), linear, residuals, Rule(y=0), _("Residuals"), False),
        figure(_("Quantile plot"), quantiles, residuals, Line(ends, ends, colour="grey"), _("Residuals"), True),
        figure(_("Leverage"), years, leverage, usual, _("Influence"), False),
        figure(_("Cook's distance"), years, cook, Rule(y=COOK_LIMIT, text=_("Doubtful")), _("Influence"), True),
    ]
