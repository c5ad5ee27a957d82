"""`fisatpy run`."""

import re
import sys
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from fisatpy._base import InputError, Notice, _
from fisatpy._parallel import cluster
from fisatpy.analyses import Run, up_to_date
from fisatpy.analyses._internal import (
    AnyAnalysis,
    Context,
    default_executor,
    export_workbook,
    home_entry,
    latest_entry,
    require_options,
    run_on,
)
from fisatpy.io import (
    load_project,
    write_dataset,
)
from fisatpy.io._internal import SUFFIX, CsvSeparator, Decimal
from fisatpy.project import Entry

from ._inputs import (
    entry_named,
    file_and_settings,
    file_as_project,
    other_data,
    split_choices,
    typed_values,
)
from ._output import json_document, print_json, print_report
from ._reading_options import READING_OPTIONS

_NOT_IN_NAMES = r'[\\/:*?"<>|]'


@dataclass(frozen=True)
class CsvFile:
    path: Path
    decimal: Decimal
    separator: CsvSeparator | None

    def write(self, entry: Entry) -> tuple[Notice, ...]:
        if entry.data is None:
            raise InputError(_("--csv writes the data that were read, but there are none."))
        if self.path.suffix.lower() != ".csv":
            raise InputError(_("Give the file of --csv the ending .csv."))
        return write_dataset(self.path, entry.data, decimal=self.decimal, separator=self.separator)


def run_command(
    analysis: AnyAnalysis,
    words: Sequence[str],
    *,
    as_json: bool,
    workbook: Path | None,
    scheduler: str | None,
    csv: CsvFile | None = None,
) -> None:
    if scheduler and not analysis.parallel:
        raise InputError(_("{analysis} is no batch, so it cannot use --scheduler.").format(analysis=analysis.name))
    file, texts = file_and_settings(words)
    require_options(analysis, texts, also=[*READING_OPTIONS, "dataset", "split"])
    if (by := texts.pop("split", None)) is None:
        run, reading, others = _run(analysis, file, texts, workbook, scheduler, csv)
        if as_json:
            print_json(json_document(run, reading, others))
        else:
            print_report(analysis, run)
        return
    runs = {}
    for label, choice in split_choices(analysis, file, by, texts).items():
        own_workbook = workbook and _labelled(workbook, label)
        own_csv = csv and replace(csv, path=_labelled(csv.path, label))
        try:
            runs[label] = _run(analysis, file, texts | choice, own_workbook, scheduler, own_csv)
        except InputError as error:
            raise InputError(f"{by}={label}: {error}", field=error.field) from error
    if as_json:
        print_json({"analysis": analysis.name, "split": by, "parts": {k: json_document(*v) for k, v in runs.items()}})
        return
    for place, (label, (run, _reading, _others)) in enumerate(runs.items()):
        print("\n" * bool(place) + f"{by}={label}")
        print_report(analysis, run)


def _labelled(path: Path, label: str) -> Path:
    return path.with_stem(f"{path.stem} {re.sub(_NOT_IN_NAMES, '_', label)}")


def _run(
    analysis: AnyAnalysis,
    file: str | None,
    texts: dict[str, str],
    workbook: Path | None,
    scheduler: str | None,
    csv: CsvFile | None,
) -> tuple[Run, dict[str, Any], dict[str, str]]:
    """The run, with the reading options and the other files that it used."""
    dataset = texts.pop("dataset", None)
    own = {option.name: option for option in analysis.options}
    options = {name: own[name].parse(text) for name, text in texts.items() if name in own and not own[name].dataset}
    reading = {name: READING_OPTIONS[name].parse(text) for name, text in texts.items() if name not in own}
    others = {name: text for name, text in texts.items() if name in own and own[name].dataset}
    inputs = {Path(each).resolve() for each in (file, *others.values()) if each}
    if workbook and workbook.resolve() in inputs:
        raise InputError(_("The workbook would replace the data file. Give it another name."))
    if csv and csv.path.resolve() in inputs:
        raise InputError(_("The .csv file would replace the data file. Give it another name."))
    if file and file.lower().endswith(SUFFIX):
        project = up_to_date(load_project(file).project, slow=False)
        entry = entry_named(analysis, project, dataset, reading)
    elif dataset:
        raise InputError(_("dataset chooses among the datasets of a project file, but none was given."))
    else:
        project, reading = file_as_project(analysis, file, reading) if file else typed_values(reading)
        entry = project.entries[0]
    read_from = entry
    # A Penna run or a batch that format 1 kept with a dataset is still found there.
    entry = (
        entry
        if analysis.name in entry.settings and analysis.scope == "project"
        else home_entry(analysis, entry, project)
    )
    options |= {name: other_data(own[name], text, entry, project) for name, text in others.items()}
    read_notices = [
        notice for each in (read_from, *options.values()) if isinstance(each, Entry) for notice in each.notices
    ]
    show_progress = _show_progress if sys.stderr and sys.stderr.isatty() else lambda _share: None
    try:
        with cluster(scheduler) if scheduler else default_executor(analysis) as executor:
            run, context = run_on(analysis, Context(entry, project, show_progress, executor), options)
    finally:
        show_progress(None)
    notices = (*read_notices, *run.report.notices, *(csv.write(read_from) if csv else ()))
    run = replace(run, report=replace(run.report, notices=tuple(dict.fromkeys(notices))))
    if workbook:
        export_workbook(workbook, latest_entry(context.project, read_from), [run], context.project)
    return run, reading, others


def _show_progress(share: float | None) -> None:
    print("\r     \r" if share is None else f"\r{share:4.0%}", end="", file=sys.stderr, flush=True)
