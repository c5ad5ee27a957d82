"""A catch curve for each year, beside the pooled one."""

from dataclasses import dataclass, replace

import numpy as np

from fisatpy._base import N_, InputError, Notice, _, advice_in, list_briefly
from fisatpy.analyses._framework import (
    ADVANCED,
    PER_YEAR,
    YEARS,
    Analysis,
    Axis,
    Colour,
    Column,
    Context,
    Figure,
    Line,
    Mark,
    Points,
    Report,
    Table,
    Value,
    chosen_samples,
    option,
    series_colour,
)
from fisatpy.analyses._mortality.catch_curve import Options as CurveOptions
from fisatpy.analyses._mortality.catch_curve import curve_interval, fitted_curve
from fisatpy.analyses._mortality.pooling import limit_columns, pooling_remedies, z_values
from fisatpy.data import LengthFrequency
from fisatpy.methods.mortality import CatchCurve
from fisatpy.methods.mortality._internal import are_whole_years, covers_year, sample_notices, season_notices

from .intervals import interval_figure

_MOST_COLOURS, _LATEST = 8, 4


@dataclass(frozen=True, kw_only=True)
class Options(CurveOptions):
    first_month: int = option(
        N_("First month"),
        N_("The month, from 1 to 12, in which each year starts."),
        at_least=1,
        at_most=12,
        default=1,
        section=ADVANCED,
    )


class CatchCurveByYear(Analysis[LengthFrequency, Options]):
    name = "catch-curve-by-year"
    title = N_("Catch curve by year")
    purpose = N_("Total mortality in each year and in all together, over the same lengths.")
    tab = "mortality"
    topic = N_("Other ways to Z")
    version = 2

    def report(self, data: LengthFrequency, options: Options, context: Context) -> Report:
        data = chosen_samples(data, options.samples)
        if not data.is_dated:
            raise InputError(_("The sample has no date, so it cannot be split by year. Use the plain catch curve."))
        pooled, parts = fitted_curve(data, options), _split(data, options.first_month)
        notices = [*sample_notices(data, options.linf), *pooled.notices, *season_notices(context.entry.stock.get("c"))]
        curves: dict[str, CatchCurve | None] = {}
        for year, part in parts.items():
            try:
                curves[year] = fitted_curve(part, options)
            except InputError as error:
                curves[year] = None
                message = _("{year} has no Z. {reason}").format(year=year, reason=error)
                notices.append(Notice("year-without-z", message, advice=advice_in(error)))
        covered = {year: are_whole_years(data) or covers_year(part) for year, part in parts.items()}
        if partial := [year for year, is_covered in covered.items() if not is_covered]:
            message = _("The samples cover only part of {years}, where Z may reflect the season and not the year.")
            notices.append(Notice("year-not-covered", message.format(years=list_briefly(partial))))
        overall = {year: curve_interval(parts[year], c, options) for year, c in curves.items() if c}
        years = [value for year, c in curves.items() if c for value in _year_values(year, c, overall[year])]
        whole = _("Pooled")
        curves[whole], parts[whole], overall[whole] = pooled, data, curve_interval(data, pooled, options)
        covered[whole] = are_whole_years(data) or covers_year(data)
        rows = np.array([(c.z, *overall[y], c.z_low, c.z_high) if c else (np.nan,) * 5 for y, c in curves.items()])
        columns = [
            Column("year", _("Year"), list(curves)),
            Column("samples", _("Samples"), [len(part.dates) for part in parts.values()]),
            Column("count", _("Animals"), [part.total for part in parts.values()]),
            Column("covered", _("Whole year"), list(covered.values())),
            Column("z", "Z", rows[:, 0], PER_YEAR),
            *limit_columns(rows.T[3:], rows.T[1:3]),
            Column("r_squared", "r²", [c and c.line.r_squared for c in curves.values()]),
        ]
        classic = pooled.z_low, pooled.z_high
        return Report(
            values=[*z_values(pooled.z, pooled.z_se, classic, overall[whole], _("Z, pooled")), *years],
            figures=[_figure(curves, pooled), interval_figure(_("Year"), list(curves), {"": rows[:, :3]})],
            tables=[Table("years", _("Years"), columns, inline=True)],
            notices=notices,
            actions=pooling_remedies(notices, context, linf=options.linf, k=options.k),
        )


def _year_values(year: str, curve: CatchCurve, overall: tuple[float, float]) -> list[Value]:
    values = z_values(curve.z, curve.z_se, (curve.z_low, curve.z_high), overall, _("Z, {year}").format(year=year))
    return [replace(value, name=f"{value.name}_{year[:4]}", se=None, stock=None, minor=True) for value in values]


def _split(data: LengthFrequency, first_month: int) -> dict[str, LengthFrequency]:
    years = np.array([day.year - (day.month < first_month) for day in data.dates if day])
    return {
        str(year) if first_month == 1 else f"{year}/{year + 1}": data.select_samples(np.flatnonzero(years == year))
        for year in np.unique(years).tolist()
    }


def _figure(curves: dict[str, CatchCurve | None], pooled: CatchCurve) -> Figure:
    """Where the years outnumber the colours, only the latest get their own."""
    marks: list[Mark] = []
    earlier = list(curves)[: -1 - _LATEST] if len(curves) - 1 > _MOST_COLOURS else []
    for index, (label, curve) in enumerate(curves.items(), -len(earlier)):
        if not curve:
            continue
        x, y, used = curve.points.ages, curve.points.log_catches, curve.used
        if label in earlier:
            name = f"{earlier[0]}–{earlier[-1]}"
            marks.append(Line(x[used], curve.line.predict(x[used]), colour="pale", width=1.2, label=name))
            continue
        colour: Colour = "grey" if curve is pooled else series_colour(index)
        marks += [
            Points(x[~used], y[~used], symbol="ring", colour=colour, size=5, opacity=0.5),
            Points(x[used], y[used], colour=colour, size=6),
            Line(x[used], curve.line.predict(x[used]), colour=colour, label=label),
        ]
    return Figure(
        _("Catch curves by year"), Axis(_("Relative age"), YEARS), Axis("ln(N/dt)"), marks, view=_("Catch curves")
    )
