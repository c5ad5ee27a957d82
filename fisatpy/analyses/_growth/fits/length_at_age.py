"""The growth curve from aged animals."""

from dataclasses import dataclass

import numpy as np

from fisatpy._base import N_, InputError, Notice, _
from fisatpy.analyses._drawing import length_axis
from fisatpy.analyses._framework import LENGTH, YEARS, Analysis, Axis, Column, Context, Figure, Report, option
from fisatpy.analyses._growth.doubts import growth_doubts
from fisatpy.data import LengthAtAge
from fisatpy.methods.growth import length_at_age

from .points import Rows, curve_marks, left_out_option, with_fit
from .values import fitted_stock_value, fitted_value, growth_values


@dataclass(frozen=True, kw_only=True)
class Options:
    relative_ages: bool = option(
        N_("Ages are relative"),
        N_("Tick this if the ages are not counted from birth, as with linked modes. t0 is then not adopted."),
        default=False,
    )
    seasonal: bool = option(N_("Seasonal growth"), N_("Needs ages with fractions of a year."), default=False)
    birthday: float | None = option(
        N_("Time of year at age 0"),
        N_("From 0 (1 January) to 1. It places the winter point in the calendar."),
        at_least=0,
        at_most=1,
        blank=N_("1 January"),
        when=lambda known: known["seasonal"],
    )
    weighted: bool = option(
        N_("Weight by count"),
        N_("Each mean length counts as much as the animals behind it."),
        default=True,
        when=lambda known: known.data.count is not None,
    )
    proportional: bool = option(
        N_("Scatter grows with length"),
        N_("Gives long animals less weight. Tick this if the residuals fan out."),
        default=False,
    )
    excluded: tuple[int, ...] = left_out_option()


class LengthAtAgeCurve(Analysis[LengthAtAge, Options]):
    name = "length-at-age"
    title = N_("Length at age")
    purpose = N_("L∞, K and t0, with or without a season, from animals of known age.")
    tab, example, needs_unit = "growth", "ages", True
    topic = N_("Ages, tags, weights")

    def report(self, data: LengthAtAge, options: Options, context: Context) -> Report:
        rows = Rows.of(data, options.excluded, None if data.count is None else data.count > 0)
        age_axis = Axis(_("Relative age") if options.relative_ages else _("Age"), YEARS)
        empty = Figure(_("Length at age"), age_axis, length_axis(data, limits=(0, None)), [], view=_("Growth curve"))
        figure = rows.plot(empty, data.age, data.length)
        try:
            fit = length_at_age(
                rows.select(data),
                seasonal=options.seasonal,
                weighted=options.weighted,
                proportional=options.proportional,
            )
            t0 = (
                fitted_value("t0", _("Relative t0"), fit.t0, YEARS)
                if options.relative_ages
                else fitted_stock_value("t0", fit.t0)
            )
            values = growth_values(fit, context, t0, year_start=options.birthday or 0)
        except InputError as error:
            return rows.refusal(error, figure)
        notices = [*fit.notices, *growth_doubts(data, fit.linf.value, fit.k.value, context)]
        if options.seasonal and options.birthday is None:
            message = _("WP assumes that age 0 falls on 1 January.")
            notices.append(
                Notice("year-start-assumed", message, advice=_("If it does not, give the time of year at age 0."))
            )
        ages = np.linspace(max(fit.t0.value, 0), data.age.max() + 0.05 * np.ptp(data.age), 400)
        fitted = fit.length_at(data.age)[0]
        residuals = data.length - fitted
        table = rows.table(
            Column("age", age_axis.label, data.age, YEARS),
            Column("length", _("Length"), data.length, LENGTH),
            Column("fitted", _("Fitted"), fitted, LENGTH),
            Column("residual", _("Residual length"), residuals, LENGTH),
        )
        figures = [
            with_fit(figure, curve_marks(ages, *fit.length_at(ages))),
            rows.residual_plot(age_axis, data.age, residuals, Axis(_("Residual length"), LENGTH)),
        ]
        return Report(values=values, figures=figures, tables=[table], notices=notices, actions=rows.actions)
