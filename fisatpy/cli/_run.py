"""`fisatpy run`."""

import re
import sys
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass, replace
from pathlib import Path
from typing import Any

from fisatpy._base import InputError, Notice, _, list_briefly
from fisatpy._parallel import cluster
from fisatpy.analyses import Run, up_to_date
from fisatpy.analyses._internal import (
    AnyAnalysis,
    Context,
    Option,
    default_executor,
    export_workbook,
    first_of_each_stock,
    home_entry,
    in_unit,
    latest_entry,
    require_options,
    run_on,
    with_datasets,
)
from fisatpy.io import (
    Imported,
    Question,
    ReadOptions,
    Source,
    example_source,
    load_project,
    open_source,
    read,
    read_split,
    write_dataset,
)
from fisatpy.io._internal import GROUPS, SUFFIX, CsvSeparator, Decimal, with_companions
from fisatpy.project import Entry, Project

from ._output import json_document, print_json, print_report
from ._reading_options import READING_OPTIONS

_SETTING = re.compile(r"([A-Za-z_]\w*)=(.*)", re.DOTALL)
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
    file, texts = _split(words)
    require_options(analysis, texts, also=[*READING_OPTIONS, "dataset", "split"])
    if (by := texts.pop("split", None)) is None:
        run, reading, others = _run(analysis, file, texts, workbook, scheduler, csv)
        if as_json:
            print_json(json_document(run, reading, others))
        else:
            print_report(analysis, run)
        return
    runs = {}
    for label, choice in _parts(analysis, file, by, texts).items():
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


def _parts(analysis: AnyAnalysis, file: str | None, by: str, texts: Mapping[str, str]) -> dict[str, dict[str, str]]:
    """For each label of a column, the reading options that choose it."""
    if not file or file.lower().endswith(SUFFIX):
        raise InputError(_("{name} says how to read a data file, but none was given.").format(name="split"))
    reading = {name: READING_OPTIONS[name].parse(text) for name, text in texts.items() if name in READING_OPTIONS}
    parts = {}
    for part in read_split(_source(file), by, ReadOptions(**reading), kind=_kind(analysis)):
        option = by if by in GROUPS else "where"
        chosen = getattr(part.options, option)
        width = {"class_width": repr(part.options.class_width)} if part.options.class_width else {}
        parts[chosen if by in GROUPS else chosen.rpartition(f"{by}=")[2]] = {option: chosen, **width}
    return parts


def _source(file: str) -> Source:
    return example_source(file.removeprefix("example:")) if file.startswith("example:") else open_source(file)


def _kind(analysis: AnyAnalysis) -> str | None:
    return getattr(analysis.data_types[0], "kind", None) if analysis.data_types else None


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
        entry = _entry_named(analysis, project, dataset, reading)
    elif dataset:
        raise InputError(_("dataset chooses among the datasets of a project file, but none was given."))
    else:
        project, reading = _load(analysis, file, reading) if file else _typed_values(reading)
        entry = project.entries[0]
    read_from = entry
    # A Penna run or a batch that format 1 kept with a dataset is still found there.
    entry = (
        entry
        if analysis.name in entry.settings and analysis.scope == "project"
        else home_entry(analysis, entry, project)
    )
    options |= {name: _other_data(own[name], text, entry, project) for name, text in others.items()}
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


def _other_data(option: Option, text: str, entry: Entry, project: Project) -> Entry | int:
    """A dataset of the stock by its name, or a file. One that states no unit has that of the main file."""
    named = {"none": 0, **{each.name: each.key for each in project.stock_entries(entry)}}
    if text in named and not _is_file(text):
        return named[text]
    assert option.dataset
    try:
        found = read(_source(text), kind=option.dataset.kind)
    except InputError as error:
        raise InputError(f"{text}: {error}", field=option.name) from error
    return Entry(found.name, found.dataset, tuple(found.notices))


def _split(words: Sequence[str]) -> tuple[str | None, dict[str, str]]:
    files, texts = [], {}
    for word in words:
        setting = _SETTING.fullmatch(word)
        if not setting or _is_file(word):
            files.append(word)
        elif setting[1] in texts:
            raise InputError(_("The option {name} is given twice.").format(name=setting[1]))
        else:
            texts[setting[1]] = setting[2]
    if len(files) > 1:
        raise InputError(_("“{word}” is neither the one data file nor of the form name=value.").format(word=files[1]))
    return (files[0] if files else None), texts


def _is_file(word: str) -> bool:
    try:
        return Path(word).is_file()
    except OSError:  # a long list of values is too long for a name
        return False


def _load(analysis: AnyAnalysis, file: str, reading: Mapping[str, Any]) -> tuple[Project, dict[str, Any]]:
    """The file as a project, and the reading options as they were used."""
    source, kind = _source(file), _kind(analysis)
    try:
        parts: Sequence[Imported] = [read(source, ReadOptions(**reading), kind=kind)]
    except Question as question:
        if not (analysis.takes_all_stocks and question.field == "stock" and "stock" not in reading):
            raise
        parts = read_split(source, "stock", ReadOptions(**reading), kind=kind)
    project = Project()
    for part in parts:
        own = with_companions(source, part) if any(option.dataset for option in analysis.options) else (part,)
        project = with_datasets(project, [Entry(each.name, each.dataset, tuple(each.notices)) for each in own])
    used = asdict(parts[0].options) | ({"stock": None} if len(parts) > 1 else {})
    return project, {name: value for name, value in used.items() if value is not None}


def _entry_named(analysis: AnyAnalysis, project: Project, name: str | None, reading: Mapping[str, Any]) -> Entry:
    for option in reading:
        raise InputError(_("{name} says how to read a data file, and does not apply to a project.").format(name=option))
    found = [entry for entry in project.entries if name in (None, entry.name)]
    if analysis.takes_all_stocks and name is None:
        found = [entry for entry in found if analysis.takes(entry.data)][:1]
    elif name is None and analysis.scope == "project":
        return found[0] if len(found) == 1 else project.general
    elif name is None and len(first_of_each_stock(project)) == 1:
        found = [entry for entry in project.stock_entries(found[0]) if analysis.suits(entry.data)][:1] or found[:1]
    if len(found) != 1:
        names = list_briefly((entry.name for entry in project.entries), most=30)
        raise InputError(_("Choose one of the project's datasets with dataset=NAME: {names}.").format(names=names))
    return found[0]


def _typed_values(reading: Mapping[str, Any]) -> tuple[Project, dict[str, Any]]:
    for name in reading.keys() - {"unit"}:
        raise InputError(_("{name} says how to read a data file, but none was given.").format(name=name))
    return Project().added(in_unit(Entry(_("Typed values")), reading.get("unit"))), dict(reading)


def _show_progress(share: float | None) -> None:
    print("\r     \r" if share is None else f"\r{share:4.0%}", end="", file=sys.stderr, flush=True)
