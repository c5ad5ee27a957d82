"""What a report of the whole project holds, and its methods in words."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from .._feedback import InputError, Notice, Progress, no_progress
from .._i18n import _
from .._text import list_briefly
from ..project import Entry, Project, Result
from ..report import Report
from ..report._report import cell_text
from ..report._units import unit_text
from ._framework import Context
from ._framework.common import ADVANCED
from ._framework.option import Known, NotYetKnown, Option
from ._framework.running import AnyAnalysis, Run, execute, is_current, replay, why_outdated
from ._registry import ANALYSES
from ._stocks import earlier_runs
from ._updating import up_to_date

_OVERVIEW, _SEED = "summary", "seed"
_MOST_LISTED = 40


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
            return Run(Report(values=saved.values, notices=(Notice("stale", str(error)),)), saved, 0.0)
        return Run(Report(refusal=str(error)), Result(analysis.name, {}, None, ()), 0.0)
    stale = Notice("stale", why_outdated(analysis, entry))
    return replace(run, report=replace(run.report, notices=(stale, *run.report.notices)))


def is_stale(run: Run) -> bool:
    return any(notice.code in ("stale", "stale-input") for notice in run.report.notices)


def _is_a_result(report: Report) -> bool:
    is_preview = any(action.dataset and action.analysis == _OVERVIEW for action in report.actions)
    return bool(report.values or report.tables) and not report.refusal and not is_preview


def _used_options(result: Result, entry: Entry, project: Project) -> list[tuple[Option, str]]:
    """The options that had a bearing on the result, each with its value in words."""
    known, used = Known(entry, project, result.options), []
    for option in ANALYSES[result.analysis].options:
        value, choices = result.options.get(option.name), None
        try:
            if option.when and not option.when(known):
                continue
            choices = option.choices_for(known)
        except (InputError, NotYetKnown, AttributeError):
            pass  # a stale or kept result can outlive the data that its choices came from
        if value is None and option.blank:
            used.append((option, _(option.blank)))
        elif value not in (None, (), [], ""):
            items = value if isinstance(value, tuple | list) else [value]
            text = list_briefly((_in_words(item, choices) for item in items), _MOST_LISTED)
            unit = unit_text(option.unit, entry.unit)
            used.append((option, f"{text} {unit}".strip()))
    return used


def _in_words(value: Any, choices: Any) -> str:
    return choices[value] if choices and value in choices else cell_text(value, 6)


def methods_text(result: Result, entry: Entry, project: Project) -> str:
    used = _used_options(result, entry, project)
    analysis = ANALYSES[result.analysis]
    opening = (
        _("The method “{method}” was applied to “{dataset}”.")
        if result.fingerprint or analysis.needs_data
        else _("The method “{method}” was run from parameters alone.")
    )
    sentences = [opening.format(method=_(analysis.title), dataset=entry.name)]
    # A label such as "First, from" is clear only under the name of its section of the form.
    sections: dict[str, list[str]] = {"": []}
    for option, text in used:
        if option.name != _SEED:
            section = "" if option.section == ADVANCED else option.section
            sections.setdefault(section, []).append(f"{_(option.label)} = {text}")
    if general := sections.pop(""):
        sentences.append(_("The settings were: {settings}.").format(settings="; ".join(general)))
    sentences += [f"{_(section)}: {'; '.join(settings)}." for section, settings in sections.items()]
    for option, text in used:
        if option.name == _SEED:
            sentences.append(_("Random numbers were drawn with seed {seed}.").format(seed=text))
    return " ".join(sentences)
