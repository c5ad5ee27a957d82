"""Several stocks' catches as those of one region."""

from dataclasses import dataclass

import numpy as np

from fisatpy._base import N_, Notice, _, list_briefly, years_text
from fisatpy.analyses._drawing import catch_axis, catch_line, estimate_points, is_estimated
from fisatpy.analyses._framework import (
    Action,
    Analysis,
    Axis,
    Column,
    Context,
    Figure,
    Mark,
    Points,
    Report,
    Table,
    Value,
    option,
    series_colour,
    series_dash,
)
from fisatpy.data import CatchSeries
from fisatpy.data._internal import index_columns
from fisatpy.methods.stock_reduction import sum_catches
from fisatpy.methods.stock_reduction._internal import aligned_catches

from .stocks import stock_names, stocks_option, ticked

_MOST_IN_LEGEND = 8


@dataclass(frozen=True, kw_only=True)
class Options:
    stocks: tuple[int, ...] = stocks_option(
        N_("The catch series to add up. They must all be in the same unit."),
        suggest=lambda known: tuple(stock_names(known)),
    )
    region: str = option(N_("Name of the sum"), N_("The name of the new dataset."), suggest=lambda known: _("Region"))
    missing_as_zero: bool = option(
        N_("Missing means zero"),
        N_("Tick only if nothing was caught from a stock in the years that it lacks."),
        default=False,
    )


class SumCatches(Analysis[CatchSeries, Options]):
    name = "sum-catches"
    title = N_("Sum stocks")
    purpose = N_("Adds up the catches of several stocks, to assess them as one region.")
    tab = "catch"
    example = "catches"
    takes_all_stocks = True

    def report(self, data: CatchSeries, options: Options, context: Context) -> Report:
        chosen = ticked(context.project, options.stocks)
        names, parts = [entry.name for entry, _part in chosen], [part for _entry, part in chosen]
        total = sum_catches(parts, missing_as_zero=options.missing_as_zero)
        years, catches = aligned_catches(parts)
        marks: list[Mark] = []
        for index, (part, row, name) in enumerate(zip(parts, catches, names, strict=True)):
            style = {"colour": series_colour(index), "dash": series_dash(index), "width": 1.2}
            label = name if len(names) <= _MOST_IN_LEGEND else ""
            marks += catch_line(years, row, is_estimated(part, years), label=label, **style)
            marks += estimate_points(part, years, years, row, size=5)
        estimated = is_estimated(total, years)
        marks += [
            *catch_line(years, total.catch, estimated, colour="ink", width=2.6, label=_("Sum")),
            Points(years[~estimated], total.catch[~estimated], colour="ink", size=5),
            *estimate_points(total, years, years, total.catch),
        ]
        columns = [
            Column("year", _("Year"), years),
            Column("catch", _("Sum"), total.catch),
            *(
                Column(f"stock_{entry.key}", entry.name, row)
                for (entry, _part), row in zip(chosen, catches, strict=True)
            ),
        ]
        lacking = [
            _("{stock}: {years}").format(stock=name, years=years_text(years[np.isnan(row)]))
            for name, row in zip(names, catches, strict=True)
            if np.isnan(row).any()
        ]
        make = Action(
            _("Make it a dataset"),
            analysis="sra",
            dataset=total,
            dataset_name=options.region,
            fixed={"stocks": options.stocks},
            new_stock=True,
        )
        y = catch_axis(total.catch_unit)
        return Report(
            values=[
                Value("stocks", _("Stocks"), len(parts)),
                Value("years", _("Years with a sum"), int(np.isfinite(total.catch).sum())),
                Value("unknown_years", _("Years without"), int(np.isnan(total.catch).sum())),
            ],
            figures=[Figure(_("Catches"), Axis(_("Year"), scale="whole"), y, marks)],
            tables=[Table("catches", _("Catches by year"), columns)],
            notices=_notices(parts, lacking, options),
            actions=[make] if len(parts) > 1 and np.isfinite(total.catch).any() else [],
        )


def _notices(parts: list[CatchSeries], lacking: list[str], options: Options) -> list[Notice]:
    notices = []
    if len(parts) == 1:
        message = _("Nothing is summed yet.")
        notices.append(Notice("nothing-to-sum", message, advice=_("Open the other catch series, then tick them here.")))
    if len({part.fingerprint for part in parts}) < len(parts):
        notices.append(Notice("counted-twice", _("Two of the series are identical, so their catches count twice.")))
    if any(column.is_likely for part in parts for column in index_columns(part).values()):
        notices.append(Notice("index-unused", _("The stocks' indices of abundance are left out of the sum.")))
    if lacking:
        code, message = "missing-years", _("The sum is left unknown in years that a stock lacks. {stocks}.")
        if options.missing_as_zero:
            code, message = (
                "missing-as-zero",
                _("Years that a stock lacks count as zero, unless all lack them. {stocks}."),
            )
        notices.append(Notice(code, message.format(stocks=list_briefly(lacking))))
    return notices
