"""A catch curve for each year, beside the pooled one."""

from dataclasses import dataclass

import numpy as np

from ...._feedback import InputError, Notice
from ...._i18n import N_, _
from ...._text import list_briefly
from ....data import LengthFrequency
from ....methods.mortality import CatchCurve, catch_curve
from ....methods.mortality._coverage import covers_year, sample_notices, season_notices
from ..._framework import (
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
    stock_value,
)
from ..catch_curve import Options as CurveOptions
from .intervals import interval_figure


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

    def report(self, data: LengthFrequency, options: Options, context: Context) -> Report:
        data = chosen_samples(data, options.samples)
        if not data.is_dated:
            raise InputError(_("The sample has no date, so it cannot be split by year. Use the plain catch curve."))
        pooled, parts = _fit(data, options), _split(data, options.first_month)
        notices = [*pooled.notices, *sample_notices(data, options.linf), *season_notices(context.entry.stock.get("c"))]
        curves: dict[str, CatchCurve | None] = {}
        for year, part in parts.items():
            try:
                curves[year] = _fit(part, options)
            except InputError as error:
                curves[year] = None
                notices.append(Notice("year-without-z", _("{year} has no Z. {reason}").format(year=year, reason=error)))
        if partial := [year for year, part in parts.items() if not covers_year(part)]:
            message = _("The samples cover only part of {years}, where Z may reflect the season and not the year.")
            notices.append(Notice("year-not-covered", message.format(years=list_briefly(partial))))
        values = [
            stock_value("z", pooled.z, label=_("Z, pooled"), low=pooled.z_low, high=pooled.z_high, se=pooled.z_se)
        ]
        values += [
            Value(
                f"z_{year[:4]}", _("Z, {year}").format(year=year), c.z, PER_YEAR, low=c.z_low, high=c.z_high, minor=True
            )
            for year, c in curves.items()
            if c
        ]
        curves[_("Pooled")], parts[_("Pooled")] = pooled, data
        z, low, high = np.array([(c.z, c.z_low, c.z_high) if c else (np.nan,) * 3 for c in curves.values()]).T
        columns = [
            Column("year", _("Year"), list(curves)),
            Column("samples", _("Samples"), [len(part.dates) for part in parts.values()]),
            Column("count", _("Animals"), [part.total for part in parts.values()]),
            Column("covered", _("Whole year"), [covers_year(part) for part in parts.values()]),
            Column("z", "Z", z, PER_YEAR),
            Column("z_low", _("95% low"), low, PER_YEAR),
            Column("z_high", _("95% high"), high, PER_YEAR),
            Column("r_squared", "r²", [c and c.line.r_squared for c in curves.values()]),
        ]
        intervals = interval_figure(_("Year"), list(curves), {"": np.array([z, low, high]).T})
        table = Table("years", _("Years"), columns, inline=True)
        return Report(values=values, figures=[_figure(curves, pooled), intervals], tables=[table], notices=notices)


def _fit(data: LengthFrequency, options: Options) -> CatchCurve:
    return catch_curve(
        data,
        options.linf,
        options.k,
        from_length=options.from_length,
        to_length=options.to_length,
        excluded=options.excluded,
    )


def _split(data: LengthFrequency, first_month: int) -> dict[str, LengthFrequency]:
    years = np.array([day.year - (day.month < first_month) for day in data.dates if day])
    return {
        str(year) if first_month == 1 else f"{year}/{year + 1}": data.select_samples(np.flatnonzero(years == year))
        for year in np.unique(years).tolist()
    }


def _figure(curves: dict[str, CatchCurve | None], pooled: CatchCurve) -> Figure:
    marks: list[Mark] = []
    for index, (label, curve) in enumerate(curves.items()):
        if curve:
            colour: Colour = "grey" if curve is pooled else series_colour(index)
            x, y, used = curve.points.ages, curve.points.log_catches, curve.used
            marks += [
                Points(x[~used], y[~used], symbol="ring", colour=colour, size=5, opacity=0.5),
                Points(x[used], y[used], colour=colour, size=6),
                Line(x[used], curve.line.predict(x[used]), colour=colour, label=label),
            ]
    return Figure(
        _("Catch curves by year"), Axis(_("Relative age"), YEARS), Axis("ln(N/dt)"), marks, view=_("Catch curves")
    )
