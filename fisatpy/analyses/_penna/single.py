"""One run of the Penna model, drawn as it goes."""

import math
from dataclasses import dataclass

import numpy as np

from fisatpy._base import N_, Notice, _
from fisatpy.analyses._framework import Context, Report, TwoStepAnalysis, Value, option
from fisatpy.methods.penna import PennaRun, simulate_penna

from .measures import MEASURES, is_drifting, slot_notices, timing_notices
from .options import CM, SharedOptions, average_last_option, fishing_from_option, steps_option
from .single_views import detail_tables, run_figures


@dataclass(frozen=True, kw_only=True)
class Options(SharedOptions):
    effort: float = option(
        N_("Effort, γ"),
        N_("The yearly chance that a fish meets the gear, from 0 to 1."),
        at_least=0,
        at_most=1,
        default=0.5,
    )
    selection_length: float | None = option(
        N_("Selection length"),
        N_("Half the fish of this length that meet the gear are caught. Blank: the length at maturity before fishing."),
        unit=CM,
        at_least=0,
        blank=N_("at maturity"),
    )
    mutation_rate: float = option(
        N_("Mutation rate, ω"),
        N_("The chance that a young fish's K mutates, from 0 to 1. At 0, no new K arises."),
        at_least=0,
        at_most=1,
        default=0.5,
    )
    steps: int = steps_option(default=4000)
    fishing_from: int = fishing_from_option()
    average_last: int = average_last_option()


class Penna(TwoStepAnalysis[None, Options, PennaRun]):
    name = "penna"
    title = N_("Penna model")
    purpose = N_("Watch growth and maturity evolve in a population under size-selective fishing. It needs no data.")
    tab = "penna"
    example_options = {"steps": 300}  # noqa: RUF012
    scope = "project"
    slow = True
    pausable = True
    keeps_partial = True

    def compute(self, data: None, options: Options, context: Context) -> PennaRun:
        return simulate_penna(
            options.model(),
            steps=options.steps,
            average_last=options.average_last,
            rng=np.random.default_rng(options.seed),
            progress=context.progress,
            publish=context.publish,
        )

    def present(self, data: None, options: Options, outcome: PennaRun, context: Context) -> Report:
        is_finished = outcome.steps_done == options.steps and outcome.extinct_at is None
        means = _means(outcome) if is_finished else []
        return Report(
            values=[*means, *_course(outcome, options)],
            figures=run_figures(outcome, options.steps, options.fishing_from if options.effort > 0 else None),
            tables=detail_tables(outcome),
            notices=_notices(outcome, options),
            actions=options.back_to_pintado(),
        )


def _means(run: PennaRun) -> list[Value]:
    errors = {name: getattr(run, f"{name}_se") for name in MEASURES}
    return [
        Value(name, _(label), getattr(run, name), unit, se=None if math.isnan(errors[name]) else errors[name])
        for name, (label, unit) in MEASURES.items()
    ]


def _course(run: PennaRun, options: Options) -> list[Value]:
    values = []
    if run.extinct_at is not None:
        values.append(Value("extinct_at", _("Extinct at step"), run.extinct_at))
    elif run.steps_done < options.steps:
        values.append(Value("steps_done", _("Steps so far"), run.steps_done))
    if options.effort > 0 and run.selection_length is not None:
        is_typed = options.selection_length is not None
        values.append(Value("selection_length", _("Selection length"), run.selection_length, CM, minor=is_typed))
    return values


def _notices(run: PennaRun, options: Options) -> list[Notice]:
    if run.extinct_at is not None:
        message = _("The population died out at step {step}. The distributions describe its last steps.")
        return [Notice("extinct", message.format(step=run.extinct_at))]
    if run.steps_done < options.steps:
        message = _("Unfinished: {done} of {steps} steps, so there are no means yet.")
        return [
            Notice(
                "incomplete",
                message.format(done=run.steps_done, steps=options.steps),
                advice=_("After a cancel, Run starts again."),
            )
        ]
    notices = timing_notices(
        steps=options.steps, average_last=options.average_last, fishing_from=options.fishing_from, effort=options.effort
    )
    if is_drifting(run):
        message = _("The population was still changing during the averaged steps.")
        notices.append(Notice("not-settled", message, advice=_("Run for longer.")))
    return notices + slot_notices(run.selection_length if options.effort > 0 else None, options.upper_length)
