"""Growth from increments, by four methods."""

from dataclasses import dataclass, replace

import numpy as np

from fisatpy._base import N_, InputError, Notice, _
from fisatpy.analyses._framework import (
    LENGTH,
    LENGTH_PER_YEAR,
    PER_YEAR,
    YEARS,
    Analysis,
    Axis,
    Column,
    Context,
    Figure,
    Report,
    option,
    seed_option,
)
from fisatpy.analyses._growth.doubts import growth_doubts
from fisatpy.data import Increments
from fisatpy.data._internal import Floats
from fisatpy.methods.growth import GrowthFit, appeldoorn, fabens, gulland_holt, munro
from fisatpy.methods.growth._internal import rates_by_length
from fisatpy.report._internal import SAMPLING

from .increment_figures import curve_figure, growth_time, rate_figure, season_figure, variation_figure
from .points import Rows, left_out_option
from .values import growth_values

_EARLIEST_YEAR = 1000


@dataclass(frozen=True, kw_only=True)
class Options:
    excluded: tuple[int, ...] = left_out_option()


@dataclass(frozen=True, kw_only=True)
class GullandHoltOptions(Options):
    forced_linf: float | None = option(
        N_("Forced L∞"),
        N_("Give L∞ where the lengths span too little to estimate it. Only K is then fitted."),
        unit=LENGTH,
        above=0,
        at_most=1e5,
        blank=N_("estimated"),
    )


@dataclass(frozen=True, kw_only=True)
class MunroOptions(Options):
    seed: int = seed_option()


class GullandHolt(Analysis[Increments, GullandHoltOptions]):
    name = "gulland-holt"
    title = N_("Gulland-Holt")
    purpose = N_("L∞ and K from how the growth rate falls with length. For increments over short times.")
    tab, example, needs_unit = "growth", "tags", True
    topic = N_("Ages, tags, weights")

    def report(self, data: Increments, options: GullandHoltOptions, context: Context) -> Report:
        rows = Rows.of(data, options.excluded)
        try:
            fit = gulland_holt(rows.select(data), linf=options.forced_linf)
            lengths, rates = rates_by_length(data)
            residuals = rates - fit.k.value * (fit.linf.value - lengths)
            figures = [rate_figure(data, rows, fit), curve_figure(data, rows, fit)]
            return _report(data, rows, fit, context, figures, residuals, Axis(_("Residual rate"), LENGTH_PER_YEAR))
        except InputError as error:
            return rows.refusal(error, rate_figure(data, rows))


class Munro(Analysis[Increments, MunroOptions]):
    name = "munro"
    title = N_("Munro")
    purpose = N_("The L∞ at which the increments agree best on K, and their mean K.")
    tab, example, needs_unit = "growth", "tags", True
    topic = N_("Ages, tags, weights")

    def report(self, data: Increments, options: MunroOptions, context: Context) -> Report:
        rows = Rows.of(data, options.excluded)
        try:
            used = rows.select(data)
            fit = munro(used, rng=np.random.default_rng(options.seed))
            curve = curve_figure(data, rows, fit, _("95% of the resamples"))
            figures = [curve, variation_figure(used, fit), rate_figure(data, rows)]
            report = _report(
                data, rows, fit, context, figures, rows.spread(fit.residuals), Axis(_("Residual K"), PER_YEAR)
            )
        except InputError as error:
            return rows.refusal(error, rate_figure(data, rows))
        # Ordinary errors of measurement bias the method, and its limits then hold only some 60% of the time.
        return replace(report, values=[replace(value, limits=SAMPLING) for value in report.values])


class Fabens(Analysis[Increments, Options]):
    name = "fabens"
    title = N_("Fabens")
    purpose = N_("L∞ and K by least squares on increments of any duration, from tags or linked modes.")
    tab, example, needs_unit = "growth", "tags", True
    topic = N_("Ages, tags, weights")

    def report(self, data: Increments, options: Options, context: Context) -> Report:
        rows = Rows.of(data, options.excluded)
        try:
            return _second_length_report(data, rows, fabens(rows.select(data)), context, [])
        except InputError as error:
            return rows.refusal(error, rate_figure(data, rows))


class Appeldoorn(Analysis[Increments, Options]):
    name = "appeldoorn"
    title = N_("Appeldoorn")
    purpose = N_("Seasonal growth from dated increments: L∞, K, the strength of the season and its winter point.")
    tab, example, needs_unit = "growth", "tags", True
    topic = N_("Ages, tags, weights")

    def report(self, data: Increments, options: Options, context: Context) -> Report:
        rows = Rows.of(data, options.excluded)
        try:
            fit = appeldoorn(rows.select(data))
            assert data.t1 is not None
            if data.t1.max() < _EARLIEST_YEAR:
                message = _("The times are not calendar dates. WP is right only if their zero is 1 January.")
                fit = replace(fit, notices=(*fit.notices, Notice("year-start-assumed", message)))
            return _second_length_report(data, rows, fit, context, [season_figure(data, data.t1, rows, fit)])
        except InputError as error:
            return rows.refusal(error, rate_figure(data, rows))


def _second_length_report(data: Increments, rows: Rows, fit: GrowthFit, context: Context, more: list[Figure]) -> Report:
    expected = fit.linf.value - (fit.linf.value - data.l1) * np.exp(-fit.k.value * growth_time(data, fit.season))
    figures = [curve_figure(data, rows, fit), *more]
    return _report(data, rows, fit, context, figures, data.l2 - expected, Axis(_("Residual length"), LENGTH))


def _report(
    data: Increments, rows: Rows, fit: GrowthFit, context: Context, figures: list[Figure], residuals: Floats, axis: Axis
) -> Report:
    table = rows.table(
        Column("l1", _("First length"), data.l1, LENGTH),
        Column("l2", _("Second length"), data.l2, LENGTH),
        Column("dt", _("Time between"), data.dt, YEARS),
        Column("residual", axis.label, residuals, axis.unit),
    )
    by_length = rows.residual_plot(Axis(_("First length"), LENGTH), data.l1, residuals, axis)
    by_time = rows.residual_plot(Axis(_("Time between"), YEARS), data.dt, residuals, axis)
    return Report(
        values=growth_values(fit, context),
        figures=[*figures, by_length, replace(by_time, beside=True)],
        tables=[table],
        notices=[*fit.notices, *growth_doubts(data, fit.linf.value, fit.k.value, context)],
        actions=rows.actions,
    )
