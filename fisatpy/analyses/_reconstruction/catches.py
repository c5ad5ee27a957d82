"""Filling the gaps of a catch series with a generalised linear model."""

import re
from dataclasses import replace

import numpy as np

from fisatpy._base import N_, InputError, _
from fisatpy.analyses._framework import PERCENT, Action, Analysis, Column, Context, Report, Table, Value
from fisatpy.data import CatchSeries
from fisatpy.data._internal import ESTIMATE_MARKS, index_columns, term_label
from fisatpy.methods.reconstruction import PreparedCatches, Reconstruction, prepare_catches, reconstruct_catches
from fisatpy.methods.reconstruction._internal import model_name, on_years

from .figures import catch_figure, diagnostic_figures
from .options import Options

_STATUS = {"reported": N_("reported"), "filled": N_("filled"), "replaced": N_("replaced"), "unknown": N_("unknown")}


class CatchReconstruction(Analysis[CatchSeries, Options]):
    name = "catch-reconstruction"
    title = N_("Reconstruction")
    purpose = N_("Fills unknown and doubtful catches from a wider catch category and the environment.")
    tab = "catch"
    example = "catch-gaps"

    def report(self, data: CatchSeries, options: Options, context: Context) -> Report:
        prepared = prepare_catches(
            data,
            predictors=options.predictors,
            wider=None if options.wider == "none" else options.wider,
            excluded=options.excluded,
            fill_lone_gaps=options.fill_lone_gaps,
            smooth_repeats=options.smooth_repeats,
            first_estimates=options.first_estimates,
            share=None if options.share is None else options.share / 100,
        )
        try:
            result = reconstruct_catches(
                prepared,
                family=options.family,
                link=options.link,
                square_root=options.square_root,
                year_terms=options.year_terms,
                interactions=options.interactions,
            )
        except InputError as error:
            figure = catch_figure(data, prepared.year, prepared.reported, options.excluded, None)
            return Report(figures=[figure], notices=prepared.notices, refusal=str(error))
        name = _("{name}, reconstructed").format(name=context.entry.name)
        return Report(
            values=_values(result, data.catch_unit or ""),
            figures=[
                catch_figure(data, prepared.year, prepared.reported, options.excluded, result),
                *diagnostic_figures(result.diagnostics, options.excluded),
            ],
            tables=[
                _models(result),
                _catches(prepared, result, data.catch_unit or ""),
                _coefficients(result),
                _diagnostics(result),
            ],
            notices=result.notices,
            actions=[
                Action(
                    _("Assess the stock"),
                    analysis="sra",
                    dataset=_with_abundance(result.series, data, options.wider),
                    dataset_name=name,
                )
            ],
        )


def _with_abundance(series: CatchSeries, data: CatchSeries, wider: str) -> CatchSeries:
    """The reconstructed series keeps the unit and the indices of abundance of the data, and its earlier estimates."""
    indices = [each for each in index_columns(data).values() if each.is_likely and each.name != wider]
    names = [name for each in indices for name in (each.name, each.errors_name) if name in data.extras]
    extras = {name: on_years(series.year, data.year, data.extras[name]) for name in names}
    series = replace(series, catch_unit=data.catch_unit, extras={**extras, **series.extras})
    return series._with_marks({mark: data._years_marked(mark) for mark in ESTIMATE_MARKS})


def _values(result: Reconstruction, unit: str) -> list[Value]:
    model, checks = result.model, result.diagnostics
    values = [
        Value("model", _("Model"), model_name(model)),
        Value("aic", "AIC", model.aic),
        Value("terms", _("Terms"), len(model.terms)),
        Value("filled", _("Filled"), result.status.count("filled")),
        Value("replaced", _("Replaced"), result.status.count("replaced")),
        Value("shapiro_p", _("Shapiro-Wilk p"), checks.shapiro_p),
        Value("breusch_pagan_p", _("Breusch-Pagan p"), checks.breusch_pagan_p),
        Value("fitted_years", _("Fitted years"), len(checks.year), minor=True),
        Value("dispersion", _("Dispersion"), result.dispersion, minor=True),
    ]
    for term, estimate, se in zip(("intercept", *model.terms), result.coefficients, result.se, strict=True):
        name = "coefficient_" + re.sub(r"\W+", "_", term).strip("_")
        while any(value.name == name for value in values):
            name += "_"
        label = (
            _("Intercept")
            if name == "coefficient_intercept"
            else _("Coefficient of {term}").format(term=term_label(term))
        )
        values.append(Value(name, label, estimate, se=se, minor=True))
    for row in np.flatnonzero(np.isin(result.status, ("filled", "replaced"))):
        year, low, high = int(result.year[row]), result.low[row], result.high[row]
        label = _("Catch in {year}").format(year=year)
        values.append(Value(f"catch_{year}", label, result.catch[row], unit, low=low, high=high, minor=True))
    return values


def _models(result: Reconstruction) -> Table:
    models, aic = result.models, np.array([model.aic for model in result.models])
    terms = [", ".join(map(term_label, model.terms)) if model.converged else _("did not converge") for model in models]
    return Table(
        "models",
        _("Models"),
        [
            Column("model", _("Model"), [model_name(model) for model in models]),
            Column("aic", "AIC", aic),
            Column("delta_aic", "ΔAIC", aic - np.nanmin(aic)),
            Column("explained", _("Deviance explained"), [100 * m.deviance_explained for m in models], PERCENT),
            Column("terms", _("Terms, in order of entry"), terms),
        ],
        on_click=[{"family": model.family, "link": model.link} if model.converged else {} for model in models],
        current_row=models.index(result.model),
        inline=True,
    )


def _catches(prepared: PreparedCatches, result: Reconstruction, unit: str) -> Table:
    estimates = np.where(prepared.response == prepared.reported, np.nan, prepared.response)
    columns = [
        Column("year", _("Year"), result.year.astype(int)),
        Column("catch", _("Catch"), result.catch, unit),
        Column("status", _("Status"), [_(_STATUS[status]) for status in result.status]),
        Column("reported", _("Reported"), prepared.reported, unit),
        Column("predicted", _("Predicted"), result.predicted, unit),
        Column("low", _("95% low"), result.low, unit),
        Column("high", _("95% high"), result.high, unit),
    ]
    if not np.isnan(estimates).all():
        columns.append(Column("first_estimate", _("First estimate"), estimates, unit))
    return Table("catches", _("Years"), columns)


def _coefficients(result: Reconstruction) -> Table:
    columns = [
        Column("term", _("Term"), [_("Intercept"), *map(term_label, result.model.terms)]),
        Column("estimate", _("Estimate"), result.coefficients),
        Column("se", _("Standard error"), result.se),
        Column("p", "p", result.p),
        Column("aic", _("AIC on entry"), result.model.path),
    ]
    return Table("coefficients", _("Coefficients"), columns)


def _diagnostics(result: Reconstruction) -> Table:
    checks = result.diagnostics
    columns = [
        Column("year", _("Year"), checks.year.astype(int)),
        Column("pearson", _("Pearson residual"), checks.pearson),
        Column("standardised", _("Standardised"), checks.residuals),
        Column("leverage", _("Leverage"), checks.leverage),
        Column("cook", _("Cook's distance"), checks.cook),
        Column("doubtful", _("Doubtful"), checks.doubtful),
    ]
    return Table("diagnostics", _("Diagnostics"), columns)
