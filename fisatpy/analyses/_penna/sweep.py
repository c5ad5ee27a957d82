"""Many runs of the Penna model, over efforts, mutation rates and selection lengths."""

from dataclasses import dataclass

from fisatpy._base import N_, InputError
from fisatpy._parallel import as_finished
from fisatpy.analyses._framework import Context, Report, TwoStepAnalysis

from .sweep_options import Options
from .sweep_report import sweep_report
from .sweep_runs import Summary, Task, plan, summarise


@dataclass(frozen=True, eq=False)
class Outcome:
    """One for each planned run, None until it has finished."""

    runs: tuple[Summary | None, ...]


class PennaSweep(TwoStepAnalysis[None, Options, Outcome]):
    name = "penna-sweep"
    title = N_("Experiments")
    purpose = N_("Run the Penna model for every combination of effort, mutation rate and selection length.")
    tab = "penna"
    example_options = {"efforts": (0.2, 0.7), "steps": 150}  # noqa: RUF012
    scope = "project"
    slow = True
    parallel = True
    keeps_partial = True

    def compute(self, data: None, options: Options, context: Context) -> Outcome:
        try:
            return _sweep(options, context)
        except InputError as error:
            if error.field == "selection_length":
                error.field = "selection_lengths"
            raise

    def present(self, data: None, options: Options, outcome: Outcome, context: Context) -> Report:
        return sweep_report(dict(zip(plan(options), outcome.runs, strict=True)), options)


def _sweep(options: Options, context: Context) -> Outcome:
    planned = plan(options)
    found: list[Summary | None] = list(context.earlier.runs) if context.earlier else [None] * len(planned)
    waiting = [index for index, summary in enumerate(found) if summary is None]
    tasks = [
        Task(options.model(**run.treatment._asdict()), options.steps, options.average_last, run.seed)
        for run in (planned[index] for index in waiting)
    ]

    def progress(share: float) -> None:
        context.progress(1 - (1 - share) * len(waiting) / len(planned))

    for place, summary in as_finished(summarise, tasks, context.executor, progress):
        found[waiting[place]] = summary
        context.publish(lambda: Outcome(tuple(found)))
    return Outcome(tuple(found))
