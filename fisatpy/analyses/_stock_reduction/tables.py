"""The values and tables of a stock reduction analysis."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from fisatpy._base import _
from fisatpy.analyses._drawing import QUADRANTS, chance_values, side_by_side, source_column, status_quantities
from fisatpy.analyses._framework import PER_YEAR, PERCENT, Column, Table, Value
from fisatpy.data import CatchSeries
from fisatpy.methods._interval import Interval
from fisatpy.methods.stock_reduction import Projection, StockReduction
from fisatpy.methods.stock_reduction._internal import Estimates
from fisatpy.report._internal import CMSY, VIABLE

from .figures import Scenario


def fit_values(fit: StockReduction, unit: str) -> list[Value]:
    def value(name: str, label: str, found: Interval, unit: str = "", *, minor: bool = False) -> Value:
        return Value(name, label, found.value, unit, low=found.low, high=found.high, minor=minor, limits=CMSY)

    return [
        value("msy", _("MSY"), fit.msy, unit),
        value("r", "r", fit.r, PER_YEAR),
        value("k", "k", fit.k, unit),
        value("b_over_bmsy", _("B/Bmsy"), fit.b_over_bmsy.last),
        value("f_over_fmsy", _("F/Fmsy"), fit.f_over_fmsy.last),
        value("bmsy", _("Bmsy"), fit.bmsy, unit, minor=True),
        value("fmsy", _("Fmsy"), fit.fmsy, PER_YEAR, minor=True),
        Value("last_year", _("Last year"), int(fit.series.years[-1]), minor=True),
        *(
            Value(f"percent_{name}", _(label), 100 * share, PERCENT, minor=True)
            for (name, label), share in zip(QUADRANTS.items(), fit.quadrants, strict=True)
        ),
        *chance_values(fit.quadrants),
        *_all_runs_values(fit, unit),
        Value("viable_pairs", _("Viable pairs"), fit.viable_pairs, minor=True),
        Value("viable_runs", _("Viable runs"), fit.viable_runs, minor=True),
    ]


def _all_runs_values(fit: StockReduction, unit: str) -> list[Value]:
    if fit.all_runs is None:
        return []
    values = chance_values(fit.all_runs.quadrants)
    for name, (label, in_unit) in status_quantities(unit).items():
        found = getattr(fit.all_runs, name)
        values.append(Value(name, label, found.value, in_unit, low=found.low, high=found.high, limits=VIABLE))
    label = _("{name}, all viable runs")
    return [replace(each, name=f"{each.name}_all", label=label.format(name=each.label), minor=True) for each in values]


def estimates_table(fit: StockReduction, unit: str) -> Table:
    """CMSY's estimates over those of all viable runs."""
    assert fit.all_runs
    b, f = fit.b_over_bmsy.last, fit.f_over_fmsy.last
    cmsy = Estimates(r=fit.r, k=fit.k, msy=fit.msy, b_over_bmsy=b, f_over_fmsy=f, quadrants=fit.quadrants)
    first = Column("estimate", _("Estimate"), [_("CMSY (high r)"), _("All viable runs")])
    return side_by_side("estimates", _("Estimates"), first, [cmsy, fit.all_runs], unit)


def range_labels(fit: StockReduction) -> dict[str, str]:
    """By the name of the range in `Priors`."""
    years = {"first": fit.series.years[0], "middle": fit.priors.middle_year, "last": fit.series.years[-1]}
    windows = {name: _("B/k in {year}").format(year=year) for name, year in years.items() if year is not None}
    return {"r": "r", "k": "k", **windows}


def prior_table(fit: StockReduction) -> Table:
    labels = range_labels(fit)
    prior, posterior = (np.array([getattr(each, name) for name in labels]) for each in (fit.priors, fit.posterior))
    columns = [
        Column("quantity", _("Quantity"), list(labels.values())),
        Column("prior_low", _("Prior from"), prior[:, 0]),
        Column("prior_high", _("Prior to"), prior[:, 1]),
        Column("posterior_low", _("Posterior 2.5%"), posterior[:, 0]),
        Column("posterior_high", _("Posterior 97.5%"), posterior[:, 1]),
    ]
    return Table("priors", _("Posteriors"), columns)


def year_table(data: CatchSeries, fit: StockReduction, unit: str) -> Table:
    biomass = fit.b_over_bmsy.value * fit.bmsy.value
    year, catch, *status = _status_columns(fit, unit)
    columns = [
        year,
        catch,
        source_column(data, fit.series.years, fit.series.interpolated),
        *status,
        Column("biomass", _("Biomass"), biomass, unit),
        Column("f", "F", fit.series.catches / biomass, PER_YEAR),
        Column("interpolated", _("Interpolated"), fit.series.interpolated),
    ]
    return Table("years", _("Years"), columns)


def projection_table(scenarios: Sequence[Scenario], unit: str) -> Table:
    parts = []
    for each in scenarios:
        collapsed = Column("collapsed", _("Runs collapsed"), 100 * each.projection.collapsed, PERCENT)
        parts.append(
            (each.label, Table("projections", _("Projections"), [*_status_columns(each.projection, unit), collapsed]))
        )
    return stacked("scenario", _("Scenario"), parts)


def scenario_values(scenario: Scenario) -> list[Value]:
    projection = scenario.projection
    end, names = projection.b_over_bmsy.last, {"scenario": scenario.label, "year": projection.years[-1]}
    biomass, healthy = _("{scenario}: B/Bmsy in {year}"), _("{scenario}: healthy in {year}")
    return [
        Value(
            f"b_over_bmsy_{scenario.name}",
            biomass.format(**names),
            end.value,
            low=end.low,
            high=end.high,
            minor=True,
            limits=CMSY,
        ),
        Value(
            f"percent_healthy_{scenario.name}",
            healthy.format(**names),
            100 * projection.quadrants[0],
            PERCENT,
            minor=True,
        ),
    ]


def stacked(name: str, label: str, parts: Sequence[tuple[str, Table]]) -> Table:
    """Tables of the same columns, one under another, with a first column that tells them apart."""
    first = parts[0][1]
    columns = [
        replace(column, values=[cell for _key, table in parts for cell in table.columns[index].values])
        for index, column in enumerate(first.columns)
    ]
    return replace(
        first, columns=[Column(name, label, [key for key, table in parts for _row in range(len(table))]), *columns]
    )


def interval_columns(
    name: str, label: str, cells: Sequence[Sequence[float | None]], unit: str = "", *, is_cmsy: bool = True
) -> list[Column]:
    """`cells` holds the values, their lower limits and their upper limits."""
    low, high = (_("{name}, CMSY low"), _("{name}, CMSY high")) if is_cmsy else (_("{name}, from"), _("{name}, to"))
    return [
        Column(name, label, cells[0], unit),
        Column(f"{name}_low", low.format(name=label), cells[1], unit),
        Column(f"{name}_high", high.format(name=label), cells[2], unit),
    ]


def _status_columns(status: StockReduction | Projection, unit: str) -> list[Column]:
    series = status.series if isinstance(status, StockReduction) else status
    columns = [Column("year", _("Year"), series.years), Column("catch", _("Catch"), series.catches, unit)]
    for name, label, path in (
        ("b_over_bmsy", _("B/Bmsy"), status.b_over_bmsy),
        ("f_over_fmsy", _("F/Fmsy"), status.f_over_fmsy),
    ):
        columns += interval_columns(name, label, [path.value.tolist(), path.low.tolist(), path.high.tolist()])
    return columns
