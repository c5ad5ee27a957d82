"""Every result of a project, run again where that is quick."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from fisatpy._base import InputError, Notice, Progress, _, advice_in, no_progress
from fisatpy.analyses._framework import (
    ANALYSES,
    AnyAnalysis,
    Context,
    Report,
    Run,
    execute,
    is_current,
    replay,
    why_outdated,
)
from fisatpy.analyses._stocks import earlier_runs
from fisatpy.analyses._updating import up_to_date
from fisatpy.project import Entry, Project, Result

_OVERVIEW = "summary"


@dataclass(frozen=True)
class Chapter:
    """One dataset of the `project`, with its quick steps up to date: its `overview`, if any, and its results."""

    project: Project
    entry: Entry
    overview: Run | None
    runs: Sequence[Run]


def gather_chapters(project: Project, progress: Progress = no_progress) -> list[Chapter]:
    project = up_to_date(project, slow=False)
    entries = (*project.entries, replace(project.general, name=_("The project")))
    steps, done, chapters = sum(len(entry.results) + 1 for entry in entries), 0, []
    for entry in entries:
        runs = []
        for name in (name for name in ANALYSES if name in entry.results and name != _OVERVIEW):
            context = Context(entry, project, _part_of(progress, done, steps))
            context.progress(0)
            if ANALYSES[name].scope != "project" or entry is entries[-1] or entry in earlier_runs(project, name):
                runs.append(latest_run(ANALYSES[name], context))
            done += 1
        progress(done / steps)
        overview = execute(ANALYSES[_OVERVIEW], Context(entry, project)) if entry.data else None
        done += 1
        runs = [run for run in runs if _is_a_result(run.report)]
        if overview or runs or entry.stock.estimates:
            chapters.append(Chapter(project, entry, overview, runs))
    if not (chapters or project.kept):
        raise InputError(_("There is nothing to report yet. Open a data file or run an analysis first."))
    return chapters


def _part_of(progress: Progress, done: int, steps: int) -> Progress:
    return lambda share: progress((done + share) / steps)


def latest_run(analysis: AnyAnalysis, context: Context) -> Run:
    """An opened analysis, brought up to date. Slow work is not redone, but marked if stale."""
    entry, project = context.entry, context.project
    saved = entry.results[analysis.name]
    try:
        if not analysis.slow or is_current(analysis, entry, project):
            return execute(analysis, context)
        run = replay(analysis, context)
    except InputError as error:
        if analysis.slow:
            return Run(
                Report(values=saved.values, notices=(Notice("stale", str(error), advice=advice_in(error)),)), saved, 0.0
            )
        return Run(Report(refusal=str(error)), Result(analysis.name, {}, None, ()), 0.0)
    stale = Notice("stale", why_outdated(analysis, entry))
    return replace(run, report=replace(run.report, notices=(stale, *run.report.notices)))


def is_stale(run: Run) -> bool:
    return any(notice.code in ("stale", "stale-input") for notice in run.report.notices)


def _is_a_result(report: Report) -> bool:
    is_preview = any(action.dataset and action.analysis == _OVERVIEW for action in report.actions)
    is_idle = any(notice.code.startswith("nothing-") for notice in report.notices)
    return bool(report.values or report.tables) and not (report.refusal or is_preview or is_idle)
