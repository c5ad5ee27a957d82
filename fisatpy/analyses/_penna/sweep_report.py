"""The values, tables and notices of a sweep."""

import math
from collections.abc import Mapping, Sequence

from fisatpy._base import Notice, _
from fisatpy.analyses._framework import Column, Report, Table, Value

from .measures import MEASURES, slot_notices, timing_notices
from .options import CM
from .sweep_figures import sweep_figures
from .sweep_options import FACTORS, Options
from .sweep_pooling import Pooled, pool
from .sweep_runs import Planned, Summary, Treatment


def sweep_report(runs: Mapping[Planned, Summary | None], options: Options) -> Report:
    done = {planned: summary for planned, summary in runs.items() if summary}
    points = pool(runs)
    finished = [point for point in points if point.runs]
    return Report(
        values=[
            Value("runs", _("Runs"), len(runs)),
            Value("finished", _("Finished"), len(done)),
            Value("extinctions", _("Extinctions"), sum(point.extinct for point in points)),
            *(_largest_catch(points) if len(done) == len(runs) else []),
        ],
        figures=sweep_figures(points, options.across),
        tables=[_mean_table(finished), _run_table(done)],
        notices=_notices(len(runs), list(done.values()), options),
        actions=options.back_to_pintado(),
    )


def _largest_catch(points: list[Pooled]) -> list[Value]:
    best = max(points, key=lambda point: point.means["catch"])
    catch, error = best.means["catch"], best.errors["catch"]
    if not catch > 0:
        return []
    return [
        Value("largest_catch", _("Largest catch"), catch, "t", se=None if math.isnan(error) else error),
        Value("best_effort", _("At effort"), best.treatment.effort),
        Value("best_mutation_rate", _("At mutation rate"), best.treatment.mutation_rate),
        Value("best_selection_length", _("At selection length"), best.selection_length, CM),
    ]


def _mean_table(points: list[Pooled]) -> Table:
    columns = [
        *_treatment_columns([point.treatment for point in points], points),
        Column("runs", _("Runs"), [point.runs for point in points]),
        Column("extinctions", _("Extinctions"), [point.extinct for point in points]),
        *_measure_columns(points),
    ]
    return Table("means", _("Means"), columns)


def _run_table(done: Mapping[Planned, Summary]) -> Table:
    summaries = list(done.values())
    columns = [
        *_treatment_columns([planned.treatment for planned in done], summaries),
        Column("replicate", _("Replicate"), [planned.replicate for planned in done]),
        Column("seed", _("Seed"), [planned.seed for planned in done]),
        Column("extinct_at", _("Extinct at step"), [summary.extinct_at for summary in summaries]),
        Column("still_changing", _("Still changing"), [summary.is_drifting for summary in summaries]),
        *_measure_columns(summaries),
    ]
    return Table("runs", _("Runs"), columns)


def _treatment_columns(treatments: list[Treatment], rows: Sequence[Pooled | Summary]) -> list[Column]:
    return [
        Column("effort", _(FACTORS["effort"]), [each.effort for each in treatments]),
        Column("mutation_rate", _(FACTORS["mutation_rate"]), [each.mutation_rate for each in treatments]),
        Column("selection_length", _(FACTORS["selection_length"]), [row.selection_length for row in rows], CM),
        Column("at_maturity", _("At maturity"), [each.selection_length is None for each in treatments]),
    ]


def _measure_columns(rows: Sequence[Pooled | Summary]) -> list[Column]:
    columns = []
    for name, (label, unit) in MEASURES.items():
        columns.append(Column(name, _(label), [row.means[name] for row in rows], unit))
        errors = [row.errors[name] for row in rows]
        if not all(map(math.isnan, errors)):
            columns.append(Column(f"{name}_se", _("{quantity}, SE").format(quantity=_(label)), errors, unit))
    return columns


def _notices(count: int, done: list[Summary], options: Options) -> list[Notice]:
    effort = max(options.efforts)
    notices = timing_notices(
        steps=options.steps, average_last=options.average_last, fishing_from=options.fishing_from, effort=effort
    )
    if len(done) < count:
        message = _("Only {done} of {count} runs are done.")
        notices.append(
            Notice(
                "incomplete",
                message.format(done=len(done), count=count),
                advice=_("If you cancelled, Run goes on from here."),
            )
        )
    if extinct := sum(summary.extinct_at is not None for summary in done):
        message = _(
            "The population died out in {extinct} of the runs. They count as 0 in the population, biomass and catch, "
            "and are left out of K and maturity."
        )
        notices.append(Notice("extinct", message.format(extinct=extinct)))
    if drifting := sum(summary.is_drifting for summary in done):
        message = _("The population was still changing in {drifting} of the runs: see the Runs table.")
        notices.append(Notice("not-settled", message.format(drifting=drifting), advice=_("Use more steps.")))
    longest = max((summary.selection_length or 0 for summary in done), default=None)
    return notices + slot_notices(longest if effort > 0 else None, options.upper_length)
