"""The page of a mortality line whose points the user picks."""

from collections.abc import Callable
from dataclasses import replace

from fisatpy._base import InputError, _
from fisatpy.analyses._drawing import fitted_line_marks, point_choice, residual_figure
from fisatpy.analyses._framework import Column, Figure, Report, Table, Value, stock_value
from fisatpy.analyses._mortality.pooling import z_values
from fisatpy.data import LengthFrequency
from fisatpy.methods.mortality import MortalityPoints
from fisatpy.methods.mortality._internal import overall_interval

AGE_OPTIONS = ("from_age", "to_age")


def line_report(
    figure: Figure,
    points: MortalityPoints,
    span: tuple[float, float],
    excluded: tuple[float, ...],
    columns: list[Column],
    options: tuple[str, str] = AGE_OPTIONS,
    *,
    pooled: tuple[LengthFrequency, Callable[[LengthFrequency], MortalityPoints]] | None = None,
) -> Report:
    """`columns` describe the points in the table. `pooled` holds the lengths behind them, and how to make them."""
    figure = point_choice(figure, points.x, points.y, points.keys, span, excluded, options=options)
    try:
        fit = points.fit(first=span[0], last=span[1], excluded=excluded)
    except InputError as error:
        return Report(figures=[figure], notices=points.notices, refusal=str(error))
    x = points.x[fit.used]
    line = fitted_line_marks(
        fit.line, x, band=options == AGE_OPTIONS, band_label=_("Regression band") if pooled else ""
    )
    estimates = [stock_value("z", fit.z, low=fit.z_low, high=fit.z_high, se=fit.z_se)]
    if pooled:
        data, points_of = pooled
        overall = overall_interval(
            data,
            fit.z,
            fit.z_high,
            lambda other: points_of(other).fit(first=span[0], last=span[1], excluded=excluded).z,
        )
        estimates = z_values(fit.z, fit.z_se, (fit.z_low, fit.z_high), overall)
    columns = [*columns, Column("log_count", figure.y.label, points.y), Column("used", _("On the line"), fit.used)]
    return Report(
        values=[
            *estimates,
            Value("r_squared", "r²", fit.line.r_squared),
            Value("points", _("Points"), fit.line.n),
            Value("intercept", _("Intercept"), fit.line.intercept, se=fit.line.intercept_se, minor=True),
        ],
        figures=[replace(figure, marks=[*line, *figure.marks]), residual_figure(fit.line, x, figure.x)],
        tables=[Table("points", _("Points"), columns)],
        notices=fit.notices,
    )


def with_second_estimate(report: Report, value: Value) -> Report:
    after = 1 + next(index for index, each in enumerate(report.values) if not each.minor)
    return replace(report, values=[*report.values[:after], value, *report.values[after:]])
