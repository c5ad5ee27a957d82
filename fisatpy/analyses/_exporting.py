"""An entry and its runs, laid out for a workbook."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from fisatpy._base import Progress, _, no_progress
from fisatpy.io._internal import Part, Section, dataset_table, write_parts
from fisatpy.project import Entry, Project
from fisatpy.project._internal import PARAMETERS
from fisatpy.report._internal import table_in_unit, unit_text

from ._framework import ANALYSES, Column, Context, Node, Run, Table, currency_of, home_entry
from ._kept_runs import comparison_table
from ._reporting import compose_summary, gather_chapters, latest_run, outline_of, source_text


def section(run: Run, entry: Entry) -> Section:
    analysis = ANALYSES[run.result.analysis]
    options = [option for option in analysis.options if run.result.options.get(option.name) not in (None, ())]
    columns = [
        Column("option", _("Option"), [_(option.label) for option in options]),
        Column("value", _("Value"), [_cell(run.result.options[option.name]) for option in options]),
        Column("unit", _("Unit"), [unit_text(option.unit, entry.unit) for option in options]),
        Column("name", _("Command-line name"), [option.name for option in options]),
    ]
    return Section(_(analysis.title), Table("options", _("Options"), columns), run.report)


def stock_table(entry: Entry, project: Project) -> Table:
    estimates = {name: entry.stock.estimates[name] for name in PARAMETERS if name in entry.stock.estimates}
    columns = [
        Column("parameter", _("Parameter"), [_(PARAMETERS[name].label) for name in estimates]),
        Column("value", _("Value"), [each.value for each in estimates.values()]),
        Column("unit", _("Unit"), [unit_text(PARAMETERS[name].unit, entry.unit) for name in estimates]),
        Column("low", _("95% low"), [each.low for each in estimates.values()]),
        Column("high", _("95% high"), [each.high for each in estimates.values()]),
        Column("source", _("Source"), [source_text(each, entry, project, exact=True) for each in estimates.values()]),
        Column("stale", _("Warning"), [currency_of(project).of_parameter(entry, name) for name in estimates]),
    ]
    return Table("stock", _("Stock parameters"), columns)


def export_workbook(path: Path, entry: Entry, runs: Sequence[Run], project: Project) -> None:
    """The entry's data and stock parameters, then each run's results, options and tables."""
    write_parts(path, [_part(entry, runs, project)])


def export_project_workbook(path: Path, project: Project, progress: Progress = no_progress) -> None:
    """The report's summary and a contents sheet, then every dataset as in `export_workbook`, then the kept runs."""
    chapters = gather_chapters(project, lambda share: progress(share / 2))
    parts = [_part(chapter.entry, chapter.runs, chapter.project) for chapter in chapters]
    if len(parts) > 1:
        # A sheet's name may have no room for the dataset's, so the number tells them apart.
        parts = [replace(part, number=number) for number, part in enumerate(parts, 1)]
    if project.kept:
        parts.append(Part("", [comparison_table(project.kept, project)]))
    summary = compose_summary(outline_of(project, chapters))
    write_parts(path, parts, summary=summary, with_contents=True, progress=lambda share: progress((1 + share) / 2))


def _part(entry: Entry, runs: Sequence[Run], project: Project) -> Part:
    front = [table_in_unit(dataset_table(entry.data), entry.unit)] if entry.data else []
    if reason := currency_of(project).why(Node("data", entry.key)):
        front.insert(0, Table("stale", _("Warning"), [Column("stale", _("Warning"), [reason])]))
    if entry.stock.estimates:
        front.append(stock_table(entry, project))
    return Part(entry.name, front, [section(run, entry) for run in runs])


def _cell(value: Any) -> Any:
    return ", ".join(str(item) for item in value) if isinstance(value, tuple | list) else value


def current_runs(entry: Entry, project: Project, progress: Progress = no_progress) -> list[Run]:
    """Every analysis that was opened on the entry, brought up to date. Slow work is not redone, but marked if stale."""
    homes = (
        (analysis, home_entry(analysis, entry, project))
        for analysis in ANALYSES.values()
        if analysis.scope != "project"
    )
    return [
        latest_run(analysis, Context(own, project, progress)) for analysis, own in homes if analysis.name in own.results
    ]
