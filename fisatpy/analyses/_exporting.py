"""An entry and its runs, laid out for a workbook."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from .._feedback import InputError, Notice, Progress, no_progress
from .._i18n import _
from ..io._tabulate import dataset_table
from ..io._workbook import Section, write_workbook
from ..project import Entry, Estimate, Project, Result
from ..project._parameters import PARAMETERS
from ..report import Column, Report, Table
from ..report._report import table_in_unit
from ..report._units import unit_text
from ._framework import Context
from ._framework.running import Run, execute, is_current, replay, resolve_options
from ._registry import ANALYSES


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


def stock_table(entry: Entry) -> Table:
    estimates = {name: entry.stock.estimates[name] for name in PARAMETERS if name in entry.stock.estimates}
    columns = [
        Column("parameter", _("Parameter"), [_(PARAMETERS[name].label) for name in estimates]),
        Column("value", _("Value"), [each.value for each in estimates.values()]),
        Column("unit", _("Unit"), [unit_text(PARAMETERS[name].unit, entry.unit) for name in estimates]),
        Column("low", _("95% low"), [each.low for each in estimates.values()]),
        Column("high", _("95% high"), [each.high for each in estimates.values()]),
        Column("source", _("Source"), [source_text(each) for each in estimates.values()]),
        Column("stale", _("Warning"), [entry.stock.why_stale(name, entry.fingerprint) for name in estimates]),
    ]
    return Table("stock", _("Stock parameters"), columns)


def source_text(estimate: Estimate) -> str:
    if estimate.source is None:
        return _("Typed")
    return _(ANALYSES[estimate.source].title) if estimate.source in ANALYSES else estimate.source


def export_workbook(path: Path, entry: Entry, runs: Sequence[Run]) -> None:
    """The entry's data and stock parameters, then each run's results, options and tables."""
    front = [table_in_unit(dataset_table(entry.data), entry.unit)] if entry.data else []
    if entry.stock.estimates:
        front.append(stock_table(entry))
    write_workbook(path, entry.name, front, [section(run, entry) for run in runs])


def _cell(value: Any) -> Any:
    return ", ".join(str(item) for item in value) if isinstance(value, tuple | list) else value


def current_runs(entry: Entry, project: Project, progress: Progress = no_progress) -> list[Run]:
    """Every analysis that was opened on the entry, brought up to date. Slow work is not redone, but marked if stale."""
    runs = []
    context = Context(entry, project, progress)
    for analysis in (analysis for name, analysis in ANALYSES.items() if name in entry.results):
        try:
            if analysis.slow and not is_current(
                analysis, entry, project, resolve_options(analysis, entry, project).values
            ):
                run = replay(analysis, context)
                stale = Notice("stale", _("Stale: the options have changed since this result."))
                runs.append(replace(run, report=replace(run.report, notices=(stale, *run.report.notices))))
            else:
                runs.append(execute(analysis, context))
        except InputError as error:
            runs.append(Run(Report(refusal=str(error)), Result(analysis.name, {}, None, ()), 0.0))
    return runs
