"""The length-weight relationship."""

from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from fisatpy._base import N_, InputError, Notice, _
from fisatpy.analyses._drawing import length_axis
from fisatpy.analyses._framework import (
    GRAMS,
    LENGTH,
    Action,
    Analysis,
    Axis,
    Column,
    Context,
    Figure,
    Report,
    Value,
    option,
    sex_label,
    stock_option,
)
from fisatpy.data import LengthWeight
from fisatpy.data._internal import Floats, some_rows
from fisatpy.methods._interval import FittedValue
from fisatpy.methods.growth import LengthWeightFit, length_weight
from fisatpy.methods.samples._internal import weighed_sexes

from .points import Rows, curve_marks, left_out_option, with_fit
from .values import fitted_stock_value, fitted_value
from .weight_by_sex import by_sex

_GRAMS_IN = {"g": 1.0, "kg": 1000.0}
_PLAUSIBLE_CONDITION = (0.02, 200)
"""100 W/L³ in g and cm, from below an eel's to above that of a crab measured on its carapace."""


@dataclass(frozen=True, kw_only=True)
class Options:
    weights_in: Literal["g", "kg"] | None = option(
        N_("Weights are in"),
        N_("The file does not say. a and W∞ are always given for grams."),
        choices={"g": N_("grams"), "kg": N_("kilograms")},
        blank=N_("g (assumed)"),
        when=lambda known: known.data.weight_unit is None,
    )
    only_sex: str | None = option(
        N_("Sex"),
        N_("Fit only the animals of this sex."),
        choices=lambda known: {sex: sex for sex in weighed_sexes(known.data)},
        blank=N_("all"),
        when=lambda known: weighed_sexes(known.data),
    )
    linf: float | None = stock_option("linf", blank=N_("no W∞"))
    excluded: tuple[int, ...] = left_out_option()


class LengthWeightCurve(Analysis[LengthWeight, Options]):
    name = "length-weight"
    title = N_("Length-weight")
    purpose = N_("a and b of W = a L^b, whether growth is isometric, and W∞.")
    tab, example, needs_unit = "growth", "weights", True
    topic = N_("Ages, tags, weights")

    def report(self, data: LengthWeight, options: Options, context: Context) -> Report:
        if data.weight is None or np.isnan(data.weight).all():
            raise InputError(_("These data have no weights. Import them with a column of weights."))
        unit = data.weight_unit or options.weights_in
        grams = data.weight * _GRAMS_IN[unit or "g"]
        weighed = Rows.of(data, options.excluded, np.isfinite(grams))
        if options.only_sex:
            grams = np.where(np.array(data.texts("sex")) == options.only_sex, grams, np.nan)
        rows = Rows.of(data, options.excluded, np.isfinite(grams))
        empty = Figure(_("Length and weight"), length_axis(data), Axis(_("Weight"), GRAMS), [], view=_("Curve"))
        figure = rows.plot(empty, data.length, grams)
        try:
            fit = length_weight(data.length[rows.used], grams[rows.used])
            values = _values(fit, options.linf)
        except InputError as error:
            return rows.refusal(error, figure)
        along = np.linspace(data.length[rows.used].min(), data.length[rows.used].max(), 100)
        marks = curve_marks(along, *fit.weight_at(along))
        log_axes = length_axis(data, scale="log"), Axis(_("Weight"), GRAMS, scale="log")
        residuals = np.log(grams) - fit.line.predict(np.log(data.length))
        figures = [
            with_fit(figure, marks),
            rows.plot(Figure(_("Length and weight"), *log_axes, marks, view=_("Logarithms")), data.length, grams),
            rows.residual_plot(length_axis(data), data.length, residuals, Axis(_("Residual of ln W"))),
        ]
        table = rows.table(
            Column("length", _("Length"), data.length, LENGTH),
            Column("weight", _("Weight"), grams, GRAMS),
            Column("fitted", _("Fitted"), fit.weight_at(data.length)[0], GRAMS),
            Column("residual", _("Residual of ln W"), residuals),
        )
        notices = [
            *_unit_notices(data.length[rows.used] * context.in_cm(1), grams[rows.used], assumed=unit is None),
            *fit.notices,
            *rows.outlier_notices(residuals),
        ]
        actions = [*rows.actions]
        if options.only_sex and len(weighed_sexes(data)) > 1:
            message = _("This fit is of {sex} alone.")
            notices.append(
                Notice(
                    "one-sex",
                    message.format(sex=sex_label(options.only_sex)),
                    advice=_("To give its a and b only to that group, make its dataset first."),
                )
            )
            actions.append(_of_one_sex(replace(data, weight_unit=unit), options.only_sex, weighed, context))
        if options.linf and options.linf > 1.5 * along[-1]:
            notices.append(Notice("winf-extrapolated", _("L∞ is far beyond the animals weighed, so W∞ is uncertain.")))
        sexes = Report() if options.only_sex else by_sex(data, grams, rows.used, empty)
        return Report(
            values=[*values, *sexes.values],
            figures=[*figures, *sexes.figures],
            tables=[table, *sexes.tables],
            notices=[*notices, *sexes.notices],
            actions=actions,
        )


def _of_one_sex(data: LengthWeight, sex: str, rows: Rows, context: Context) -> Action:
    return Action(
        _("Make a dataset of this sex"),
        dataset=some_rows(data, rows.used & (np.array(data.texts("sex")) == sex)),
        dataset_name=f"{context.entry.name}, {sex_label(sex)}",
        fixed={"only_sex": sex},
        group=sex_label(sex),
    )


def _values(fit: LengthWeightFit, linf: float | None) -> list[Value]:
    shape = _("positive") if fit.b.value > 3 else _("negative")
    values = [
        fitted_stock_value("a", fit.a),
        fitted_stock_value("b", fit.b),
        Value("p_isometry", _("p of b = 3"), fit.p_isometry),
        Value("allometry", _("Allometry"), shape if fit.p_isometry < 0.05 else _("not significant")),
    ]
    if linf:
        winf, low, high = map(float, fit.weight_at(linf))
        values.append(fitted_value("winf", "W∞", FittedValue(winf, None, low, high), GRAMS))
    return [
        *values,
        Value("r_squared", "r²", fit.line.r_squared),
        Value("points", _("Points"), fit.line.n),
        Value("bias_factor", _("Mean / fitted weight"), fit.bias_factor, minor=True),
    ]


def _unit_notices(centimetres: Floats, grams: Floats, *, assumed: bool) -> list[Notice]:
    notices = []
    if assumed:
        message = _("The file gives no unit of weight, so grams are assumed.")
        notices.append(Notice("weight-unit-assumed", message, advice=_("If it is kg, say so: a depends on it.")))
    return notices + unlikely_units(centimetres, grams)


def unlikely_units(centimetres: Floats, grams: Floats) -> list[Notice]:
    if _PLAUSIBLE_CONDITION[0] < np.median(100 * grams / centimetres**3) < _PLAUSIBLE_CONDITION[1]:
        return []
    message = _("An animal of {length:.4g} cm would weigh {weight:.4g} g.")
    return [
        Notice(
            "unlikely-units",
            message.format(length=np.median(centimetres), weight=np.median(grams)),
            advice=_("Check the units of length and weight."),
        )
    ]
