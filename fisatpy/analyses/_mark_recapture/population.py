"""The size of a closed population from marks and recaptures, and mortality since stocking."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from fisatpy._base import N_, InputError, Notice, _
from fisatpy.analyses._examples import example_entry
from fisatpy.analyses._framework import PERCENT, Action, Analysis, Column, Context, Known, Report, Table, Value, option
from fisatpy.data import MarkRecapture
from fisatpy.methods.mark_recapture import animals_seen, chapman, petersen, stocking_mortality, two_visits
from fisatpy.methods.mark_recapture._internal import informative_visits

from .estimates import NAMES, POOLING, Estimates, doubts, estimate, running
from .figures import catch_figure, comparison_figure, running_figure

_MOST = 10**12


def _typed_count(label: str, help: str, least: int) -> Any:
    return option(label, help, at_least=least, at_most=_MOST, when=lambda known: known.data is None)


def _visit_choices(known: Known) -> dict[int, str]:
    return {row + 1: str(row + 1) for row in informative_visits(known.data).tolist()}


@dataclass(frozen=True, kw_only=True)
class Options:
    marked: int | None = _typed_count(N_("Marked"), N_("Animals marked and released on the first visit."), 1)
    caught: int | None = _typed_count(N_("Caught"), N_("All the animals caught on the second visit."), 1)
    recaptured: int | None = _typed_count(N_("Recaptured"), N_("Those of the second visit that bore a mark."), 0)
    visit: int | None = option(
        N_("Single visit"),
        N_("The visit that Petersen and Chapman use, with all the marks made before it. By default, the last."),
        choices=_visit_choices,
        suggest=lambda known: max(_visit_choices(known)),
        when=lambda known: known.data is not None and known.data.rows > 2,
    )
    stocked: int | None = option(
        N_("Stocked"),
        N_("Animals first put in the pond. It gives the mortality since then."),
        at_least=1,
        at_most=_MOST,
        blank=N_("unknown"),
    )
    estimator: str = option(
        N_("Mortality from"),
        N_(
            "The estimate of the population that is compared with the number stocked. "
            "Where the mean of Chapman runs low, Schnabel's is shown first."
        ),
        choices=NAMES,
        default="chapman_mean",
        when=lambda known: known["stocked"],
    )


class Population(Analysis[MarkRecapture | None, Options]):
    name = "mark-recapture"
    title = N_("Population size")
    purpose = N_("How many animals a pond or lake holds, from marked animals caught again.")
    tab = "mark-recapture"
    example = "pond"

    def report(self, data: MarkRecapture | None, options: Options, context: Context) -> Report:
        if data is None:
            if options.marked is None or options.caught is None or options.recaptured is None:
                return self._invitation()
            data = two_visits(options.marked, options.caught, options.recaptured)
        estimates = estimate(data, options.visit - 1 if options.visit else int(informative_visits(data)[-1]))
        so_far = running(data)
        figures = [comparison_figure(estimates, options.stocked), catch_figure(data)]
        if estimates.is_pooled and data.recaptured.any():
            figures.append(running_figure(data, so_far, options.stocked))
        mortality, notices = [], []
        if options.stocked and data.recaptured.any():
            mortality = _mortalities(estimates, options, options.stocked)
            notices = _stocking_notices(estimates, options, options.stocked)
        return Report(
            values=[*mortality, *_values(estimates)],
            figures=figures,
            tables=[_visit_table(data, so_far)],
            notices=[*notices, *doubts(estimates)],
        )

    def _invitation(self) -> Report:
        example = example_entry(self.example)
        return Report(
            refusal=_(
                "For two visits, type the numbers marked, caught and recaptured. For more, open a table with a row "
                "for each visit, or choose Data > Type in a new dataset > Mark-recapture visits."
            ),
            actions=[Action(_("Try an example"), dataset=example.data, dataset_name=example.name, independent=True)],
        )


def _limits(low: float, high: float) -> dict[str, Any]:
    return {"low": low if math.isfinite(low) else None, "high": high if math.isfinite(high) else None}


def _values(estimates: Estimates) -> list[Value]:
    visits = estimates.visits
    return [
        *(
            Value(
                f"n_{name}",
                estimates.label(name),
                size.n,
                se=size.se,
                minor=(name in POOLING) != estimates.is_pooled,
                **_limits(size.low, size.high),
            )
            for name, size in estimates.sizes.items()
            if math.isfinite(size.n)
        ),
        Value("animals_seen", _("Animals seen"), animals_seen(visits)),
        Value("recaptures", _("Recaptures"), int(visits.recaptured.sum())),
    ]


def _leading(estimates: Estimates, options: Options) -> str:
    """The estimator whose mortality comes first."""
    return "schnabel" if options.estimator == "chapman_mean" and estimates.mean_runs_low else options.estimator


def _mortalities(estimates: Estimates, options: Options, stocked: int) -> list[Value]:
    if math.isinf(estimates.sizes[options.estimator].n):
        message = _("That visit had no recaptures. Choose another visit or another estimator.")
        raise InputError(message, field="estimator")

    def value(name: str, estimator: str, *, minor: bool) -> Value:
        loss = stocking_mortality(estimates.sizes[estimator], stocked)
        source = "chapman" if estimator == "chapman_mean" and not estimates.is_pooled else estimator
        label = _("Mortality, by {estimator}").format(estimator=estimates.label(source))
        return Value(name, label, loss.percent, PERCENT, minor=minor, **_limits(loss.low, loss.high))

    gives_way = _leading(estimates, options) != options.estimator
    chosen = value("mortality_percent", options.estimator, minor=gives_way)
    by_schnabel = value("mortality_percent_schnabel", "schnabel", minor=not gives_way)
    return [by_schnabel, chosen] if gives_way else [chosen, by_schnabel]


def _stocking_notices(estimates: Estimates, options: Options, stocked: int) -> list[Notice]:
    size, seen, notices = estimates.sizes[_leading(estimates, options)], animals_seen(estimates.visits), []
    if seen > stocked:
        message = _(
            "{seen} different animals were seen, but only {stocked} were stocked. If the counts are right, animals "
            "bred, entered or lost their marks, and the mortality means nothing."
        )
        notices.append(
            Notice("seen-above-stocked", message.format(seen=seen, stocked=stocked), advice=_("Check the counts."))
        )
    if size.n > stocked:
        message = _(
            "The estimate, {size:.0f}, is above the {stocked} stocked, so the mortality comes out negative. "
            "That can be chance, or a sign of breeding, lost marks, or marked animals avoiding the net."
        )
        notices.append(Notice("estimate-above-stocked", message.format(size=size.n, stocked=stocked)))
    elif size.high > stocked:
        message = _("The interval reaches above the number stocked, so the data do not show that any animals died.")
        notices.append(Notice("interval-above-stocked", message))
    return notices


def _visit_table(visits: MarkRecapture, so_far: dict[str, np.ndarray]) -> Table:
    single = np.full((3, visits.rows), np.nan)
    for row in informative_visits(visits).tolist():
        size = chapman(visits, row=row)
        single[:, row] = petersen(visits, row=row).n, size.n, size.se
    columns = [
        Column("visit", _("Visit"), np.arange(1, visits.rows + 1)),
        Column("caught", _("Caught"), visits.caught.astype(int)),
        Column("recaptured", _("Recaptured"), visits.recaptured.astype(int)),
        Column("marked_before", _("Marked before"), visits.marked_before.astype(int)),
        Column("petersen", "Petersen", single[0]),
        Column("chapman", "Chapman", single[1]),
        Column("chapman_se", _("SE of Chapman"), single[2]),
        *(Column(name, _("{estimator} so far").format(estimator=_(NAMES[name])), so_far[name][0]) for name in POOLING),
    ]
    return Table("visits", _("Visits"), columns)
