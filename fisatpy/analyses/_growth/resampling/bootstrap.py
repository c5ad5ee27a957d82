"""Bootstrapped ELEFAN."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from fisatpy._base import N_, Notice, _, format_number, list_briefly
from fisatpy.analyses._framework import (
    ADVANCED,
    LENGTH,
    PER_YEAR,
    Action,
    Column,
    Context,
    Report,
    Table,
    TwoStepAnalysis,
    Value,
    option,
    stock_value,
)
from fisatpy.analyses._growth.elefan import fit_notices
from fisatpy.data import LengthFrequency
from fisatpy.data._internal import Floats
from fisatpy.methods._interval import median_and_limits
from fisatpy.methods.growth import ElefanBootstrap, GrowthCurve, elefan_bootstrap, phi_prime
from fisatpy.methods.growth._internal import circular_median_and_limits
from fisatpy.methods.samples._internal import animals_measured, looks_raised
from fisatpy.report._internal import RESAMPLING

from .bootstrap_figures import band_figures, cloud_figure
from .options import RepeatedSearchOptions

_ENOUGH_RESAMPLES = 200
_NEAR_BOUND, _PILED = 0.015, 0.05
_MOST_MEASURED = 20_000


@dataclass(frozen=True, kw_only=True)
class Options(RepeatedSearchOptions):
    resamples: int = option(
        N_("Resamples"),
        N_("How many times to redraw the samples and search. Use 1,000 for publication."),
        at_least=2,
        at_most=10_000,
        default=_ENOUGH_RESAMPLES,
    )
    measured: int | None = option(
        N_("Animals measured"),
        N_("For raised counts or percentages: how many animals were really measured in a typical sample."),
        at_least=2,
        at_most=10**9,
        blank=N_("from the counts"),
        section=ADVANCED,
    )


class Bootstrap(TwoStepAnalysis[LengthFrequency, Options, ElefanBootstrap]):
    name = "elefan-bootstrap"
    title = N_("ELEFAN bootstrap")
    purpose = N_("How far L∞ and K move when the search is repeated on many redrawn copies of the samples.")
    tab = "growth"
    topic = N_("More from lengths")
    example_options = {"resamples": 8, "thoroughness": 0.1}  # noqa: RUF012
    needs_unit = True
    slow = True
    parallel = True
    keeps_partial = True
    version = 2

    def compute(self, data: LengthFrequency, options: Options, context: Context) -> ElefanBootstrap:
        return elefan_bootstrap(
            options.restructured(data),
            *options.ranges,
            resamples=options.resamples,
            measured=options.measured,
            seasonal=options.seasonal,
            start=options.start(data),
            max_age=options.max_age,
            effort=options.thoroughness,
            rng=np.random.default_rng(options.seed),
            executor=context.executor,
            progress=context.progress,
            earlier=context.earlier,
            publish=context.publish,
        )

    def present(self, data: LengthFrequency, options: Options, outcome: ElefanBootstrap, context: Context) -> Report:
        data, central = data.without_empty_samples(), outcome.central_curve
        linf, k, anchor, c, ts, rn = outcome.draws.T
        season = [Column("c", "C", c), Column("wp", "WP", (ts + 0.5) % 1), Column("ts", _("Summer point"), ts)]
        columns = [
            Column("linf", "L∞", linf, LENGTH),
            Column("k", "K", k, PER_YEAR),
            Column("phi_prime", "φ'", np.log10(k * linf**2) + phi_prime(1, 1, context.unit)),
            *(season if options.seasonal else []),
            Column("t_anchor", _("Anchor"), anchor),
            Column("rn", "Rn", rn),
        ]
        medians = {column.name: _median(column) for column in columns}
        numbers = Column("resample", _("Resample"), np.flatnonzero(outcome.fitted) + 1)
        return Report(
            values=[
                *medians.values(),
                *_adopted(central, medians),
                Value("resamples", _("Resamples"), len(k), minor=True),
            ],
            figures=[cloud_figure(outcome, central, options), *band_figures(data, outcome, central, options.max_age)],
            tables=[Table("draws", _("Resamples"), [numbers, *columns])],
            notices=[
                *_count_notices(outcome),
                *_bound_notices(outcome, options),
                *_cluster_notices(outcome),
                *(_raising_notices(data) if options.measured is None else ()),
                *fit_notices(data, central, (), context, options.max_age),
                Notice(
                    "sampling-error-only",
                    _(
                        "The limits are a resampling spread, not a 95% interval. They leave out ELEFAN's own bias "
                        "and the differences between hauls, and often miss the truth."
                    ),
                ),
            ],
            actions=[Action(_("Carry through to E"), {"source": self.name}, analysis="exploitation-uncertainty")],
        )


def _median(column: Column) -> Value:
    is_time = column.name in ("t_anchor", "ts", "wp")
    median, low, high = (circular_median_and_limits if is_time else median_and_limits)(column.values)
    minor = column.name in ("t_anchor", "ts", "rn")
    return Value(column.name, column.label, median, column.unit, low=low, high=high, minor=minor, limits=RESAMPLING)


def _adopted(curve: GrowthCurve, medians: dict[str, Value]) -> Iterator[Value]:
    """The central curve, which "Use these values" takes, with the spread of all the draws."""
    parts = {
        "linf": (_("Central L∞"), curve.linf),
        "k": (_("Central K"), curve.k),
        "t_anchor": (_("Central anchor"), curve.t_anchor),
        "c": (_("Central C"), curve.c),
        **({"wp": (_("Central WP"), curve.winter_point)} if curve.c else {}),
    }
    for name, (label, value) in parts.items():
        spread = medians.get(name) if name in ("linf", "k", "c") else None
        limits = {"low": spread.low, "high": spread.high, "limits": RESAMPLING} if spread else {}
        yield stock_value(name, value, name=f"central_{name}", label=label, minor=name not in ("linf", "k"), **limits)


def _count_notices(outcome: ElefanBootstrap) -> Iterator[Notice]:
    done, count = int(outcome.done.sum()), len(outcome.done)
    if done < count:
        message = _("Only {done} of {count} resamples are done.")
        yield Notice(
            "incomplete", message.format(done=done, count=count), advice=_("If you cancelled, Run goes on from here.")
        )
    elif count < _ENOUGH_RESAMPLES:
        message = _("With only {count} resamples the limits are rough.")
        yield Notice(
            "few-resamples", message.format(count=count), advice=_("Use at least 200, and 1,000 for publication.")
        )
    if failed := done - len(outcome.draws):
        message = _("Resamples without a peak are left out: {failed} of {done}.")
        yield Notice("resamples-failed", message.format(failed=failed, done=done))


def _bound_notices(outcome: ElefanBootstrap, options: Options) -> Iterator[Notice]:
    piles = []
    for name, values, ends in zip(("L∞", "K"), outcome.draws.T, options.ranges, strict=False):
        scale: Callable[[ArrayLike], Floats] = np.log if name == "K" else np.asarray
        reach = _NEAR_BOUND * np.ptp(scale(ends))
        for end in ends if reach else ():
            if (share := np.mean(np.abs(scale(values) - scale(end)) <= reach)) >= _PILED:
                piles.append(_("{share:.0%} at {name} = {limit:g}").format(share=share, name=name, limit=end))
    if piles:
        message = _("Curves pile up at a limit of the search ({piles}), which cuts the interval short.")
        yield Notice("draws-on-bound", message.format(piles=list_briefly(piles)), advice=_("Widen it."))


def _cluster_notices(outcome: ElefanBootstrap) -> Iterator[Notice]:
    if len(clusters := outcome.k_clusters) > 1:
        groups = [
            _("{share:.0%} near K = {k}").format(
                share=len(group) / len(outcome.draws), k=format_number(float(np.median(group)), 2)
            )
            for group in clusters
        ]
        message = _("The curves fall into separate groups ({groups}), so one median describes them badly.")
        yield Notice("several-clusters", message.format(groups=list_briefly(groups)))


def _raising_notices(data: LengthFrequency) -> Iterator[Notice]:
    sizes = animals_measured(data)
    if looks_raised(data) or np.median(sizes) > _MOST_MEASURED:
        message = _(
            "The counts look raised or scaled. About {size:.0f} animals were redrawn from each sample. If fewer "
            "were measured, the intervals are too narrow."
        )
        yield Notice(
            "raised-counts", message.format(size=np.median(sizes)), advice=_("Give the number of animals measured.")
        )
