"""One kind of length from another."""

import re
from dataclasses import dataclass, replace

import numpy as np

from fisatpy._base import N_, InputError, Notice, _, format_number
from fisatpy.analyses._drawing import fitted_line_marks, length_axis
from fisatpy.analyses._framework import Analysis, Axis, Column, Context, Figure, Known, Report, Value, option
from fisatpy.data import LengthWeight
from fisatpy.data._internal import column_label
from fisatpy.methods._regression import LineFit
from fisatpy.methods.growth._internal import rising_line
from fisatpy.report._internal import NOT_STATED

from .points import Rows, left_out_option, with_fit

_MAIN = "length"
_TIGHT = 0.8


def _lengths(known: Known) -> dict[str, str]:
    if not known.data.extras:
        raise InputError(_("These data have one kind of length. Import them with a column for each kind."))
    return _lengths_of(known.data)


def _lengths_of(data: LengthWeight) -> dict[str, str]:
    return {_MAIN: length_axis(data).label, **{name: column_label(name) for name in data.extras}}


def _further_axis(header: str) -> Axis:
    """A further column is named by its header, which may carry a unit of its own."""
    named = re.fullmatch(r"(.+?) *[(\[](mm|cm|m)[)\]]", column_label(header))
    return Axis(named[1], named[2]) if named else Axis(column_label(header))


def _closest_other(known: Known) -> str:
    """Further columns may be years or tag numbers, but a second length follows the first closely."""
    if known["given"] != _MAIN:
        return _MAIN

    def closeness(name: str) -> float:
        both = np.isfinite(known.data.extras[name])
        try:
            return rising_line(known.data.length[both], known.data.extras[name][both]).r_squared
        except InputError:
            return 0.0

    return str(max(known.data.extras, key=closeness))


@dataclass(frozen=True, kw_only=True)
class Options:
    given: str = option(N_("Known length"), N_("The length that you have."), choices=_lengths, default=_MAIN)
    wanted: str = option(
        N_("Wanted length"), N_("The length to work out from it."), choices=_lengths, suggest=_closest_other
    )
    excluded: tuple[int, ...] = left_out_option()


class LengthLength(Analysis[LengthWeight, Options]):
    name = "length-length"
    title = N_("Length-length")
    purpose = N_("The line that turns one kind of length into another, for the Convert lengths page.")
    tab, example = "growth", "weights"
    topic = N_("Ages, tags, weights")

    def report(self, data: LengthWeight, options: Options, context: Context) -> Report:
        if options.given == options.wanted:
            raise InputError(_("Choose two different lengths."), field="wanted")
        (x, x_axis), (y, y_axis) = (
            (data.length, length_axis(data)) if name == _MAIN else (data.extras[name], _further_axis(name))
            for name in (options.given, options.wanted)
        )
        rows = Rows.of(data, options.excluded, np.isfinite(x + y) & (x > 0) & (y > 0))
        across, up = (replace(axis, unit=axis.unit or NOT_STATED) for axis in (x_axis, y_axis))
        figure = rows.plot(Figure(_("Length against length"), across, up, [], view=_("Line")), x, y)
        try:
            line = rising_line(x[rows.used], y[rows.used])
        except InputError as error:
            return rows.refusal(error, figure)
        residuals = y - line.predict(x)
        notices = rows.outlier_notices(residuals)
        if line.r_squared < _TIGHT:
            message = _("The two columns agree poorly for lengths of the same animals.")
            notices.append(Notice("loose-relation", message, advice=_("Check that both are lengths.")))
        names = _lengths_of(data)
        equation = _equation(line, names[options.given], names[options.wanted])
        table = rows.table(
            Column("given", x_axis.label, x, x_axis.unit),
            Column("wanted", y_axis.label, y, y_axis.unit),
            Column("residual", _("Residual"), residuals, y_axis.unit),
        )
        figures = [
            replace(with_fit(figure, fitted_line_marks(line, x[rows.used])), title=equation),
            rows.residual_plot(across, x, residuals, Axis(_("Residual"), up.unit)),
        ]
        values = [*_values(line, y_axis.unit), Value("equation", _("Equation"), equation, minor=True)]
        return Report(values=values, figures=figures, tables=[table], notices=notices, actions=rows.actions)


def _equation(line: LineFit, given: str, wanted: str) -> str:
    return f"{wanted} = {format_number(line.intercept, 5)} + {format_number(line.slope, 5)} × {given}"


def _values(line: LineFit, unit: str) -> list[Value]:
    low, high = line.intercept_low, line.intercept_high
    return [
        Value("intercept", _("Intercept"), line.intercept, unit, low=low, high=high, se=line.intercept_se),
        Value("slope", _("Slope"), line.slope, low=line.slope_low, high=line.slope_high, se=line.slope_se),
        Value("r_squared", "r²", line.r_squared),
        Value("points", _("Points"), line.n),
    ]
