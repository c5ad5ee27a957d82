"""Stock reduction analysis of many catch series in one run."""

import hashlib
from dataclasses import dataclass, replace

from fisatpy._base import N_, InputError, _
from fisatpy._parallel import as_finished
from fisatpy._plain import to_plain
from fisatpy.analyses._drawing import index_offer
from fisatpy.analyses._framework import (
    Action,
    Context,
    Known,
    Report,
    TwoStepAnalysis,
    option,
    options_of,
    resolve,
    seed_option,
)
from fisatpy.data import CatchSeries
from fisatpy.methods.stock_reduction._internal import Resilience, Rules, require_middle_year
from fisatpy.project import Entry, Project

from .batch_report import StockResult, batch_report, short_names
from .options import Options as StockOptions
from .options import interpolate_option, pairs_option, resilience_option, rules_option
from .single import Outcome as Attempt
from .single import Sra, assess, blank_ends, scenarios_of, why_refused
from .stocks import stock_names, stocks_option, ticked

_SHARED = ("resilience", "priors", "interpolate", "pairs", "seed")
_MOST_BUTTONS = 3
_LIFE_HISTORY = {"growth_k", "maturity_age", "max_age"}


def _own_settings(known: Known) -> str:
    """A run saved in format 1 has no record of what it read, so this alone shows that the stocks' settings changed."""
    if not known.project.holding(CatchSeries):
        raise InputError(_("This analysis needs {wanted}. Open a data file.").format(wanted=_("Catch series").lower()))
    settings = [
        (entry.stock.get("k"), sorted(to_plain(entry.settings.get(Sra.name, {})).items()))
        for entry, _data in ticked(known.project, known["stocks"])
    ]
    return hashlib.blake2b(repr(settings).encode(), digest_size=8).hexdigest()


@dataclass(frozen=True, kw_only=True)
class Options:
    stocks: tuple[int, ...] = stocks_option(
        N_("The catch series to assess. What you set for one on the Stock reduction page overrides the options here."),
        suggest=lambda known: tuple(stock_names(known)),
    )
    resilience: Resilience = resilience_option()
    priors: Rules = rules_option()
    interpolate: bool = interpolate_option()
    pairs: int = pairs_option()
    seed: int = seed_option()
    own_settings: str = option(
        N_("Stocks' own settings"),
        N_("A checksum of what was set for each stock on the Stock reduction page."),
        suggest=_own_settings,
        hidden=True,
    )


@dataclass(frozen=True, eq=False)
class Outcome:
    """One for each ticked stock, None until it has been tried."""

    stocks: tuple[StockResult | None, ...]


class SraBatch(TwoStepAnalysis[CatchSeries | None, Options, Outcome]):
    name = "sra-batch"
    title = N_("Many stocks")
    purpose = N_("Stock reduction analysis of every ticked catch series, in one table and one workbook.")
    tab = "catch"
    example = "catches"
    scope = "project"
    slow = True
    parallel = True
    takes_all_stocks = True
    keeps_partial = True
    version = 2

    def compute(self, data: CatchSeries | None, options: Options, context: Context) -> Outcome:
        stocks = ticked(context.project, options.stocks)
        if not stocks:
            raise InputError(_("Tick at least one catch series."), field="stocks")
        found: list[StockResult | None] = list(context.earlier.stocks) if context.earlier else [None] * len(stocks)
        tasks = {}
        for index, (entry, series) in enumerate(stocks):
            if found[index] is None:
                try:
                    tasks[index] = series, _options_of(entry, series, options, context.project)
                except InputError as error:
                    found[index] = StockResult(problem=str(error))
        waiting = list(tasks)

        def progress(share: float) -> None:
            context.progress(1 - (1 - share) * len(waiting) / len(stocks))

        for place, attempt in as_finished(_assess, list(tasks.values()), context.executor, progress):
            index = waiting[place]
            found[index] = _result(*tasks[index], attempt)
            context.publish(lambda: Outcome(tuple(found)))
        return Outcome(tuple(found))

    def present(self, data: CatchSeries | None, options: Options, outcome: Outcome, context: Context) -> Report:
        chosen = ticked(context.project, options.stocks)
        entries, series = [entry for entry, _series in chosen], {entry.name: each for entry, each in chosen}
        names = [entry.name for entry in entries]
        actions = [
            Action(f"{name}: {found.remedy.label}", found.remedy.changes, analysis=Sra.name, entry=entry.key)
            for entry, name, found in zip(entries, short_names(names), outcome.stocks, strict=True)
            if found and found.remedy
        ]
        report = batch_report(dict(zip(names, outcome.stocks, strict=True)), series)
        return replace(report, actions=actions[:_MOST_BUTTONS])


def _options_of(entry: Entry, data: CatchSeries, batch: Options, project: Project) -> StockOptions:
    """The stock's own settings, and the batch's where it has none."""
    own, shared = entry.settings.get(Sra.name, {}), {name: getattr(batch, name) for name in _SHARED}
    if own.keys() & _LIFE_HISTORY or any(map(entry.stock.get, ("k", "maturity_age", "max_age"))):
        del shared["resilience"]
    resolution = resolve(options_of(StockOptions), {**shared, **own}, entry, project)
    resolution.require_complete()
    options = StockOptions(**resolution.values)
    require_middle_year(options.series(data), options.ranges)
    return options


def _assess(task: tuple[CatchSeries, StockOptions]) -> Attempt | str:
    try:
        return assess(*task, most_remedies=1)
    except InputError as error:
        return str(error)


def _result(data: CatchSeries, options: StockOptions, attempt: Attempt | str) -> StockResult:
    if isinstance(attempt, str):
        return StockResult(problem=attempt)
    if attempt.fit is None:
        shared = {name: getattr(options, name) for name in _SHARED}
        remedies = [replace(each, changes={**shared, **each.changes}) for each in attempt.remedies]
        return StockResult(problem=why_refused(data, options, attempt), remedy=next(iter(remedies), None))
    scenarios = tuple(scenarios_of(attempt.fit, options))
    notices = *blank_ends(data, options.from_year, options.to_year), *index_offer(data)[0]
    return StockResult(attempt.fit, scenarios, options.resilience, options.priors, options.seed, notices)
