"""From the words of `fisatpy run` to the project and the dataset that it runs on."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import asdict
from pathlib import Path
from typing import Any

from fisatpy._base import InputError, _, list_briefly
from fisatpy.analyses._internal import (
    AnyAnalysis,
    Option,
    first_of_each_stock,
    in_unit,
    with_datasets,
)
from fisatpy.io import (
    Imported,
    Question,
    ReadOptions,
    Source,
    example_source,
    open_source,
    read,
    read_split,
)
from fisatpy.io._internal import GROUPS, SUFFIX, with_companions
from fisatpy.project import Entry, Project

from ._reading_options import READING_OPTIONS

_SETTING = re.compile(r"([A-Za-z_]\w*)=(.*)", re.DOTALL)


def split_choices(
    analysis: AnyAnalysis, file: str | None, by: str, texts: Mapping[str, str]
) -> dict[str, dict[str, str]]:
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


def other_data(option: Option, text: str, entry: Entry, project: Project) -> Entry | int:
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


def file_and_settings(words: Sequence[str]) -> tuple[str | None, dict[str, str]]:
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


def file_as_project(analysis: AnyAnalysis, file: str, reading: Mapping[str, Any]) -> tuple[Project, dict[str, Any]]:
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


def entry_named(analysis: AnyAnalysis, project: Project, name: str | None, reading: Mapping[str, Any]) -> Entry:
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


def typed_values(reading: Mapping[str, Any]) -> tuple[Project, dict[str, Any]]:
    for name in reading.keys() - {"unit"}:
        raise InputError(_("{name} says how to read a data file, but none was given.").format(name=name))
    return Project().added(in_unit(Entry(_("Typed values")), reading.get("unit"))), dict(reading)
