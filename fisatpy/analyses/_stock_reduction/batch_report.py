"""Many stocks' results side by side."""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from fisatpy._base import Notice, _, advice_in, list_briefly
from fisatpy.analyses._framework import Column, Figure, Report, Table, Value
from fisatpy.data import CatchSeries
from fisatpy.methods.stock_reduction import StockReduction
from fisatpy.report._internal import CMSY

from .figures import Scenario, small_kobe
from .options import RESILIENCES, RULES
from .remedies import Remedy
from .tables import fit_values, interval_columns, prior_table, projection_table, stacked, year_table

_PLOTS_PER_PAGE = 12
_MOST_FAILURES_SPELLED_OUT = 3


@dataclass(frozen=True, eq=False)
class StockResult:
    """A `fit` with the settings behind it, or the `problem` that prevented one."""

    fit: StockReduction | None = None
    scenarios: tuple[Scenario, ...] = ()
    resilience: str = ""
    rules: str = ""
    seed: int | None = None
    notices: tuple[Notice, ...] = ()
    problem: str = ""
    remedy: Remedy | None = None


def batch_report(stocks: Mapping[str, StockResult | None], series: Mapping[str, CatchSeries]) -> Report:
    tried = {name: result for name, result in stocks.items() if result}
    fits = {name: result.fit for name, result in tried.items() if result.fit}
    failures = {name: result.problem for name, result in tried.items() if result.problem}
    lasts = [(fit.b_over_bmsy.last.value, fit.f_over_fmsy.last.value) for fit in fits.values()]
    details = (
        [(name, prior_table(fit)) for name, fit in fits.items()],
        [(name, year_table(series[name], fit, "")) for name, fit in fits.items()],
        [(name, projection_table(result.scenarios, "")) for name, result in tried.items() if result.scenarios],
    )
    return Report(
        values=[
            Value("stocks", _("Stocks"), len(stocks)),
            Value("assessed", _("Assessed"), len(fits)),
            Value("failed", _("Failed"), len(failures)),
            Value("overfished", _("Overfished"), sum(b < 1 for b, _f in lasts)),
            Value("overfishing", _("Under overfishing"), sum(f > 1 for _b, f in lasts)),
        ],
        figures=_grid(fits),
        tables=[_summary(stocks), *(stacked("stock", _("Stock"), parts) for parts in details if parts)],
        notices=_notices(len(stocks), tried, failures),
    )


def _grid(fits: Mapping[str, StockReduction]) -> list[Figure]:
    if not fits:
        return []
    plots = [small_kobe(fit, title) for title, fit in zip(short_names(list(fits)), fits.values(), strict=True)]
    pages, figures = np.array_split(np.arange(len(plots)), math.ceil(len(plots) / _PLOTS_PER_PAGE)), []
    for page in pages:
        view = _("Kobe {first}-{last}").format(first=page[0] + 1, last=page[-1] + 1) if pages[1:] else _("Kobe plots")
        across = math.ceil(math.sqrt(len(page)))
        figures += [replace(plots[index], view=view, beside=place % across > 0) for place, index in enumerate(page)]
    return figures


def short_names(names: list[str]) -> list[str]:
    """Stocks of one file are named "file (stock)", and a small plot has room for the stock alone."""
    short = [re.sub(r"^.+? \((?!\d{1,2}\)$)(.+?)\)", r"\1", name) for name in names]
    files = {name.partition(" (")[0] for name, cut in zip(names, short, strict=True) if cut != name}
    is_shared = len(files) == 1 and sum(cut != name for name, cut in zip(names, short, strict=True)) > 1
    return short if is_shared else names


def _summary(stocks: Mapping[str, StockResult | None]) -> Table:
    results = [result or StockResult(problem=_("Not run yet.")) for result in stocks.values()]
    rows = [{value.name: value for value in fit_values(each.fit, "")} if each.fit else {} for each in results]
    columns = [Column("stock", _("Stock"), list(stocks))]
    for name, model in next(filter(None, rows), {}).items():
        cells = [[getattr(row.get(name), part, None) for row in rows] for part in ("value", "low", "high")]
        with_limits = interval_columns(name, model.label, cells, model.unit, is_cmsy=model.limits == CMSY)
        columns += with_limits[: 1 if model.low is None else 3]
    columns += [
        Column(
            "resilience", _("Resilience"), [_(RESILIENCES[each.resilience]) if each.fit else None for each in results]
        ),
        Column("priors", _("Prior rules"), [_(RULES[each.rules]) if each.fit else None for each in results]),
        Column("seed", _("Seed"), [each.seed for each in results]),
        Column("notes", _("Notes"), [each.problem or " ".join(n.finding for n in _doubts(each)) for each in results]),
    ]
    return Table("stocks", _("Stocks"), columns)


def _doubts(result: StockResult) -> tuple[Notice, ...]:
    return (*result.fit.notices, *result.notices) if result.fit else ()


def _notices(count: int, tried: Mapping[str, StockResult], failures: Mapping[str, str]) -> list[Notice]:
    notices = []
    if len(tried) < count:
        message = _("Only {done} of {count} stocks are done.")
        notices.append(
            Notice(
                "incomplete",
                message.format(done=len(tried), count=count),
                advice=_("If you cancelled, Run goes on from here."),
            )
        )
    if len(failures) > _MOST_FAILURES_SPELLED_OUT:
        message = _("These stocks have no result, for the reasons in the Stocks table: {stocks}.")
        notices.append(Notice("stock-failed", message.format(stocks=list_briefly(failures))))
    else:
        message = _("{stock} has no result. {reason}")
        notices += [
            Notice("stock-failed", message.format(stock=name, reason=why), advice=advice_in(why))
            for name, why in failures.items()
        ]
    doubtful = [
        name
        for name, result in tried.items()
        if {notice.code for notice in _doubts(result)} - {"status-follows-window", "k-extended"}
    ]
    if doubtful:
        message = _("These stocks have warnings in the Stocks table: {stocks}.")
        notices.append(Notice("stock-warnings", message.format(stocks=list_briefly(doubtful))))
    if len(failures) < len(tried):
        message = _("Each status rests on that stock's last biomass window. The notes in the Stocks table say how far.")
        notices.append(Notice("status-follows-window", message))
    return notices
