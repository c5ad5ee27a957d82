"""The page of a mortality line whose points the user picks."""

from dataclasses import replace

from ...._feedback import InputError
from ...._i18n import _
from ....methods.mortality import MortalityPoints
from ..._drawing.point_choice import fitted_line_marks, point_choice, residual_figure
from ..._framework import Column, Figure, Report, Table, Value, stock_value

AGE_OPTIONS = ("from_age", "to_age")


def line_report(
    figure: Figure,
    points: MortalityPoints,
    span: tuple[float, float],
    excluded: tuple[float, ...],
    columns: list[Column],
    options: tuple[str, str] = AGE_OPTIONS,
) -> Report:
    """`columns` describe the points in the table."""
    figure = point_choice(figure, points.x, points.y, points.keys, span, excluded, options=options)
    try:
        fit = points.fit(first=span[0], last=span[1], excluded=excluded)
    except InputError as error:
        return Report(figures=[figure], notices=points.notices, refusal=str(error))
    x = points.x[fit.used]
    line = fitted_line_marks(fit.line, x, band=options == AGE_OPTIONS)
    columns = [*columns, Column("log_count", figure.y.label, points.y), Column("used", _("On the line"), fit.used)]
    return Report(
        values=[
            stock_value("z", fit.z, low=fit.z_low, high=fit.z_high, se=fit.z_se),
            Value("r_squared", "r²", fit.line.r_squared),
            Value("points", _("Points"), fit.line.n),
            Value("intercept", _("Intercept"), fit.line.intercept, se=fit.line.intercept_se, minor=True),
        ],
        figures=[replace(figure, marks=[*line, *figure.marks]), residual_figure(fit.line, x, figure.x)],
        tables=[Table("points", _("Points"), columns)],
        notices=fit.notices,
    )


def with_second_estimate(report: Report, value: Value) -> Report:
    return replace(report, values=[report.values[0], value, *report.values[1:]])
