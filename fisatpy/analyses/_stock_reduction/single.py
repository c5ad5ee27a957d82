"""Stock reduction analysis of one catch series."""

from dataclasses import dataclass

import numpy as np

from fisatpy._base import N_, Notice, Progress, _, no_progress, part_of, years_text
from fisatpy.analyses._drawing import STATE_SPACE, index_offer
from fisatpy.analyses._framework import Action, Colour, Context, Report, TwoStepAnalysis
from fisatpy.data import CatchSeries
from fisatpy.methods.stock_reduction import StockReduction, changing_catches, project_stock
from fisatpy.methods.stock_reduction._internal import (
    FEWEST_YEARS,
    R_RANGES,
    SILVA_SCENARIOS,
    Attempt,
    gap_message,
    known_years,
    rejection_message,
)
from fisatpy.project import Entry

from .figures import Scenario, catch_figure, cloud_figure, kobe_figure, prior_figures, status_figures
from .options import SCENARIOS, Options, rounded
from .remedies import Remedy, advice, tried, working_remedies
from .tables import (
    estimates_table,
    fit_values,
    prior_table,
    projection_table,
    range_labels,
    scenario_values,
    year_table,
)

_COLOURS: dict[str, Colour] = {
    "rising": "red",
    "stable": "purple",
    "falling": "green",
    "own": "sky",
    "constant": "orange",
}
_MOST_REMEDIES = 3
_RANGE_OPTIONS = [f"{name}_{end}" for name in ("r", "k", "first", "middle", "last") for end in ("min", "max")]


@dataclass(frozen=True, eq=False)
class Outcome(Attempt):
    remedies: tuple[Remedy, ...] = ()


class Sra(TwoStepAnalysis[CatchSeries, Options, Outcome]):
    name = "sra"
    title = N_("Stock reduction")
    purpose = N_("MSY and the state of a stock from its catches alone (SRA, CMSY).")
    tab = "catch"
    example = "catches"
    version = 3

    def leads_for(self, data: CatchSeries) -> bool:
        known = data.year[np.isfinite(data.catch)]
        return len(known) >= FEWEST_YEARS and bool((np.diff(known) == 1).all())

    def compute(self, data: CatchSeries, options: Options, context: Context) -> Outcome:
        return assess(data, options, _MOST_REMEDIES, context.progress)

    def present(self, data: CatchSeries, options: Options, outcome: Outcome, context: Context) -> Report:
        fit, unit, has_gap = outcome.fit, options.catch_unit or _("catch units"), _has_open_gap(data, options)
        priors = prior_figures(data, options.series(data), options.ranges, unit, is_bridged=not has_gap)
        unused, use_index = index_offer(data, changes=_resilience_if_known(options, context.entry))
        if fit is None:
            mend = [
                Action(_("Reconstruct the catches"), analysis="catch-reconstruction"),
                Action(_("Interpolate the gaps"), {"interpolate": True}),
            ]
            remedies = [Action(each.label, each.changes) for each in outcome.remedies]
            actions = [*(mend if has_gap else [*remedies, *_reset(context.entry)]), *use_index]
            return Report(figures=priors, actions=actions, notices=unused, refusal=why_refused(data, options, outcome))
        scenarios = scenarios_of(fit, options)
        return Report(
            values=[*fit_values(fit, unit), *(value for each in scenarios for value in scenario_values(each))],
            figures=[
                *priors,
                cloud_figure(fit, unit),
                catch_figure(data, fit, scenarios, unit),
                *status_figures(fit, scenarios),
                kobe_figure(fit, scenarios),
            ],
            tables=[
                *([estimates_table(fit, unit)] if fit.all_runs else []),
                prior_table(fit),
                year_table(data, fit, unit),
                *([projection_table(scenarios, unit)] if scenarios else []),
            ],
            notices=[
                *unused,
                *fit.notices,
                *blank_ends(data, options.from_year, options.to_year),
                *_assumed_resilience(options, context.entry),
                *_collapses(scenarios),
            ],
            actions=[*use_index, _rerun(fit), *_reset(context.entry)],
        )


def assess(data: CatchSeries, options: Options, most_remedies: int, progress: Progress = no_progress) -> Outcome:
    if _has_open_gap(data, options):
        return Outcome(None, {})
    series = options.series(data)
    first = tried(series, options, part_of(progress, 0, 0.5))
    if first.fit:
        return Outcome(first.fit, first.fates)
    remedies = working_remedies(series, options, first.fates, most_remedies, part_of(progress, 0.5, 1))
    return Outcome(None, first.fates, remedies)


def why_refused(data: CatchSeries, options: Options, outcome: Outcome) -> str:
    series = options.series(data)
    if not outcome.fates:
        return gap_message(series)
    return f"{rejection_message(outcome.fates, series, options.ranges)} {advice(outcome.remedies)}"


def scenarios_of(fit: StockReduction, options: Options) -> list[Scenario]:
    last, years = fit.series.catches[-1], options.years_ahead
    if not years:
        return []
    plans = {
        name: (_(SCENARIOS[name]), changing_catches(last, SILVA_SCENARIOS[name], years)) for name in options.scenarios
    }
    if options.changes:
        plans["own"] = _("Own changes"), changing_catches(last, options.changes, years)
    if options.constant_catch is not None:
        plans["constant"] = _("Constant catch"), np.full(years, options.constant_catch)
    # Every scenario meets the same luck, so that they differ by their catches alone.
    return [
        Scenario(name, label, _COLOURS[name], project_stock(fit, catches, rng=np.random.default_rng([options.seed, 1])))
        for name, (label, catches) in plans.items()
    ]


def blank_ends(data: CatchSeries, first: int, last: int) -> tuple[Notice, ...]:
    known = known_years(data)
    if not (blank := [int(year) for year in data.year if not known[0] <= year <= known[-1]]):
        return ()
    message = _("No catch is known for {years}, so the analysis covers {first} to {last}.")
    return (Notice("blank-ends", message.format(years=years_text(blank), first=first, last=last)),)


def _resilience_if_known(options: Options, entry: Entry) -> dict[str, object]:
    """For the state-space model, unless that has a prior of r of its own."""
    has_own = entry.settings.get(STATE_SPACE, {}).keys() & {"resilience", "r_min", "r_max", "r_prior"}
    if has_own or _assumed_resilience(options, entry):
        return {}
    if (options.r_min, options.r_max) == R_RANGES["froese"][options.resilience]:
        return {"resilience": options.resilience}
    return {"r_min": options.r_min, "r_max": options.r_max}


def _assumed_resilience(options: Options, entry: Entry) -> list[Notice]:
    is_chosen = entry.settings.get(Sra.name, {}).keys() & {"resilience", "r_min", "r_max"}
    if is_chosen or options.growth_k or options.maturity_age or options.max_age:
        return []
    message = _("Medium resilience is assumed.")
    return [Notice("resilience-assumed", message, advice=_("Give the species' own, or its K or ages."))]


def _has_open_gap(data: CatchSeries, options: Options) -> bool:
    return not options.interpolate and bool(options.series(data).interpolated.any())


def _collapses(scenarios: list[Scenario]) -> list[Notice]:
    message = _(
        "In the scenario “{scenario}”, the stock collapses by {year} in most runs, "
        "and F/Fmsy has no value from then on."
    )
    return [
        Notice("projected-collapse", message.format(scenario=each.label, year=year))
        for each in scenarios
        for year in each.projection.years[each.projection.collapsed > 0.5][:1]
    ]


def _rerun(fit: StockReduction) -> Action:
    changes: dict[str, object] = {"extend_k": False}
    for name in range_labels(fit):
        changes[f"{name}_min"], changes[f"{name}_max"] = rounded(getattr(fit.posterior, name))
    if fit.priors.middle:
        changes["middle_year"] = fit.priors.middle_year
    return Action(_("Rerun with the posteriors"), changes)


def _reset(entry: Entry) -> list[Action]:
    names = [*_RANGE_OPTIONS, "middle_year", "use_middle", "extend_k"]
    is_edited = entry.settings.get(Sra.name, {}).keys() & names
    return [Action(_("Back to the proposed priors"), dict.fromkeys(names))] if is_edited else []
