"""Fulton's and Le Cren's condition factors, by sex and month."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from fisatpy._base import N_, InputError, Notice, _
from fisatpy.analyses._drawing import length_axis
from fisatpy.analyses._framework import (
    GRAMS,
    LENGTH,
    Analysis,
    Axis,
    Column,
    Context,
    Figure,
    Report,
    Rule,
    Table,
    Value,
    option,
)
from fisatpy.analyses._growth import Rows, fitted_value, left_out_option, unlikely_units
from fisatpy.data import LengthWeight, Maturity
from fisatpy.data._internal import Floats
from fisatpy.methods._interval import FittedValue
from fisatpy.methods.reproduction import condition_factors, monthly_means

from .animals import GRAMS_IN, Part, left_out, months_of, parts_of, sex_option
from .monthly import monthly_figure, monthly_table, monthly_values

_NOTABLE_DRIFT = 0.1  # of Fulton's K, between the shortest and the longest tenth of the animals


@dataclass(frozen=True, kw_only=True)
class Options:
    weights_in: Literal["g", "kg"] | None = option(
        N_("Weights are in"),
        N_("The file does not say. Fulton's K is for grams and centimetres."),
        choices={"g": N_("grams"), "kg": N_("kilograms")},
        blank=N_("g (assumed)"),
        when=lambda known: known.data.weight_unit is None,
    )
    only_sex: str | None = sex_option(N_("Fit only the animals of this sex."))
    excluded: tuple[int, ...] = left_out_option()


class Condition(Analysis[LengthWeight | Maturity, Options]):
    name = "condition"
    title = N_("Condition")
    purpose = N_("How heavy the animals are for their length, by sex and month.")
    tab, example, needs_unit = "reproduction", "maturity", True

    def report(self, data: LengthWeight | Maturity, options: Options, context: Context) -> Report:
        unit, every = data.weight_unit or options.weights_in, parts_of(data)
        lengths, grams = data.numbers("length"), data.numbers("weight") * GRAMS_IN[unit or "g"]
        main = every[options.only_sex]
        measured = main.rows & np.isfinite(lengths + grams)
        if not measured.any():
            raise InputError(_("Condition needs the length and the weight of single animals."))
        if isinstance(data, Maturity) and (data.counted[measured] != 1).any():
            raise InputError(_("Condition needs the length and the weight of single animals."))
        rows, centimetres = Rows.of(data, options.excluded, measured), lengths * context.in_cm(1)
        try:
            found = condition_factors(centimetres[rows.used], grams[rows.used])
        except InputError as error:
            figure = Figure(_("Length and weight"), length_axis(data), Axis(_("Weight"), GRAMS), [])
            return rows.refusal(error, rows.plot(figure, lengths, np.where(measured, grams, np.nan)))
        fulton, le_cren = rows.spread(found.fulton), rows.spread(found.le_cren)
        parts, months = [main] if main.sex else list(every.values()), months_of(data)
        # Points that were left out stay in view, to be put back.
        relative = np.where(measured, grams / found.fit.weight_at(centimetres)[0], np.nan)
        by_length = Figure(_("Each animal's Kn"), length_axis(data), Axis(_le_cren()), [Rule(y=1)], view=_("By length"))
        monthly = _by_month(months, fulton, le_cren, parts)
        values = [
            fitted_value("fulton", _fulton(), _mean(fulton)),
            Value("le_cren", _le_cren(), float(found.le_cren.mean())),
            fitted_value("b", "b", found.fit.b),
            Value("n", _("Animals"), len(found.fulton)),
        ]
        notices = [
            *_unit_notices(unit),
            *unlikely_units(centimetres[rows.used], grams[rows.used]),
            *found.fit.notices,
            *_drift(lengths[rows.used], found.fit.b.value, found.fit.p_isometry),
            *rows.outlier_notices(np.log(relative)),
            *left_out((main.rows & ~measured).sum(), _("Animals without a length or a weight were left out: {count}.")),
        ]
        if monthly.figures:
            undated = (rows.used & np.isnan(months)).sum()
            notices += left_out(undated, _("Animals without a date are in no month's mean: {count}."))
        else:
            notices.append(
                Notice("no-months", _("No months were read for these animals, so there are no monthly means."))
            )
        animals = rows.table(
            Column("length", _("Length"), lengths, LENGTH),
            Column("weight", _("Weight"), grams, GRAMS),
            Column("fulton", _fulton(), fulton),
            Column("le_cren", _le_cren(), le_cren),
        )
        return Report(
            values=[*values, *monthly.values],
            figures=[*monthly.figures, rows.plot(by_length, lengths, relative)],
            tables=[_sex_table(fulton, le_cren, parts), *monthly.tables, animals],
            notices=notices,
            actions=rows.actions,
        )


def _fulton() -> str:
    return _("Fulton's K")


def _le_cren() -> str:
    return _("Le Cren's Kn")


def _mean(factors: Floats) -> FittedValue:
    found = monthly_means(1, factors)  # as if all were of one month
    return FittedValue(*(float(each[0]) for each in (found.value, found.se, found.low, found.high)))


def _by_month(months: Floats, fulton: Floats, le_cren: Floats, parts: list[Part]) -> Report:
    if not np.isfinite(months + fulton).any():
        return Report()
    values, figures, tables = [], [], []
    for name, label, factors, rules in ("le_cren", _le_cren(), le_cren, [Rule(y=1)]), ("fulton", _fulton(), fulton, []):
        found = {part: monthly_means(months, factors, part.rows) for part in parts}
        title = _("Mean of {factor}, with 95% limits").format(factor=label)
        values += monthly_values(name, label, found[parts[-1]])
        figures.append(monthly_figure(title, Axis(label), found, _("By month"), *rules))
        tables.append(monthly_table(name, label, label, found))
    return Report(values=values, figures=figures, tables=tables)


def _sex_table(fulton: Floats, le_cren: Floats, parts: list[Part]) -> Table:
    columns = [
        Column("sex", _("Sex"), [part.label for part in parts]),
        Column("n", "n", [int(np.isfinite(fulton[part.rows]).sum()) for part in parts]),
    ]
    for name, label, factors in ("fulton", _fulton(), fulton), ("le_cren", _le_cren(), le_cren):
        means = [_mean(factors[part.rows]) for part in parts]
        columns += [
            Column(name, label, [mean.value for mean in means]),
            Column(f"{name}_se", _("Standard error"), [mean.se for mean in means]),
        ]
    return Table("by_sex", _("By sex"), columns)


def _unit_notices(unit: str | None) -> list[Notice]:
    message = _("The file gives no unit of weight, so grams are assumed.")
    return [] if unit else [Notice("weight-unit-assumed", message, advice=_("If it is kg, say so: K depends on it."))]


def _drift(lengths: Floats, b: float, p_isometry: float) -> list[Notice]:
    short, long = np.quantile(lengths, [0.1, 0.9])
    if p_isometry >= 0.05 or abs((long / short) ** (b - 3) - 1) < _NOTABLE_DRIFT:
        return []
    message = _("b is not 3, so Fulton's K drifts with length.")
    return [Notice("fulton-drifts", message, advice=_("Compare months and sexes by Le Cren's Kn."))]
