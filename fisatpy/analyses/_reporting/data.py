"""What the results rest on: each dataset in a sentence, and the values that were typed."""

from collections.abc import Iterator, Sequence

import numpy as np

from fisatpy._base import _, format_number, ngettext, years_text
from fisatpy.analyses._framework import Column, Node, Table, currency_of, title_of
from fisatpy.data import CatchSeries, Dataset, LengthFrequency, Records
from fisatpy.data._internal import LENGTH_TYPE_NAMES, column_label, index_columns
from fisatpy.project import Entry, Project
from fisatpy.project._internal import PARAMETERS, group_label, is_typed
from fisatpy.report._internal import Block, unit_text, views

from .exhibits import Exhibits
from .outline import Member, Step, Subject
from .parameters import group_entries
from .prose import about, listed, quantity, quoted
from .results import with_exhibits


def datasets_behind(subject: Subject, steps: Sequence[Step], project: Project) -> list[Entry]:
    """The stock's datasets that the `steps` rest on, each before those made from it. Without any, all the originals."""
    own = {chapter.entry.key: chapter.entry for chapter in subject.chapters if chapter.entry.data}
    used = [own[key] for step in steps for member in step.members for key in _keys(step, member, project) if key in own]
    lines = {tuple(each.key for each in _descent(entry, project)) for entry in used}
    keys = dict.fromkeys(key for line in sorted(lines) for key in line if key in own)
    return [own[key] for key in keys] or [entry for entry in own.values() if not entry.recipe]


def _keys(step: Step, member: Member, project: Project) -> Iterator[int]:
    analysis, result = step.analysis, member.run.result
    yield from (
        result.options[each.name] for each in analysis.options if each.dataset and result.options.get(each.name)
    )
    if analysis.scope == "stock":
        read = {node.key for node in currency_of(project).with_upstream(Node("step", member.entry.key, analysis.name))}
        yield from (entry.key for entry in project.entries if entry.key in read and analysis.takes(entry.data))
    elif analysis.takes(member.entry.data):
        yield member.entry.key


def _descent(entry: Entry, project: Project) -> list[Entry]:
    parent = project.find(entry.recipe.parent) if entry.recipe else None
    return [*(_descent(parent, project) if parent else ()), entry]


def data_section(subject: Subject, entries: Sequence[Entry], project: Project, exhibits: Exhibits) -> list[Block]:
    sentences, labels = list[str](), []
    for entry in (entry for entry in entries if not entry.recipe):
        sentences += _description(entry)
    sentences += _typed_values(subject)
    if any(entry.recipe for entry in entries):
        labels.append(exhibits.table(_dataset_table(entries, project)))
    for chapter in subject.chapters if not subject.body else ():
        if chapter.overview and chapter.entry in entries and chapter.overview.report.figures:
            first = next(iter(views(chapter.overview.report.figures).values()))
            labels.append(exhibits.figure(first, subject=chapter.entry.name))
    return with_exhibits(" ".join(sentences), labels, exhibits)


def _description(entry: Entry) -> Iterator[str]:
    data, name = entry.data, quoted(entry.name)
    if isinstance(data, LengthFrequency):
        yield from _lengths(data, entry)
    elif isinstance(data, CatchSeries):
        known = np.isfinite(data.catch)
        yield _("{name} holds the yearly catches of {period}.").format(name=name, period=_period(data))
        if known.any():
            low, high = (format_number(float(end(data.catch[known])), 3) for end in (np.min, np.max))
            yield _("They range from {low} to {high}.").format(low=low, high=quantity(high, data.catch_unit or ""))
        if gaps := sorted(set(range(int(data.year[0]), int(data.year[-1]) + 1)) - set(data.year[known])):
            yield _("The catch is unknown for {years}.").format(years=years_text(gaps))
        if indices := [
            f"{column_label(name)} ({years_text(data.year[np.isfinite(each.values)])})"
            for name, each in index_columns(data).items()
            if each.is_likely
        ]:
            yield _("It also gives the abundance as {indices}.").format(indices=listed(indices))
    elif data:
        yield _("{name} holds {size} ({kind}).").format(name=name, size=_size(data), kind=_(data._title).lower())
    if data and data.length_type in LENGTH_TYPE_NAMES:
        yield _("Its measure is {kind}.").format(kind=_(LENGTH_TYPE_NAMES[data.length_type]))


def _lengths(data: LengthFrequency, entry: Entry) -> Iterator[str]:
    filled, unit = np.flatnonzero(data.pooled_counts), entry.unit or ""
    text = (
        _("{name} holds the length frequencies of {period}: {size}.")
        if data.is_dated
        else _("{name} holds undated length frequencies: {size}.")
    )
    yield text.format(name=quoted(entry.name), period=_period(data), size=_size(data))
    if len(filled):
        yield _("The lengths run from {low} to {high}, in classes of {width}.").format(
            low=format_number(data.edges[filled[0]]),
            high=quantity(format_number(data.edges[filled[-1] + 1]), unit),
            width=quantity(format_number(data.class_width), unit),
        )


def _size(data: Dataset | None) -> str:
    """A total of counts, which may be raised or shared, and so need not be a number of animals measured."""
    if isinstance(data, LengthFrequency):
        count = int(np.count_nonzero(data.sample_sizes))
        text = ngettext(
            "{count} sample with a total count of {total}", "{count} samples with a total count of {total}", count
        )
        return text.format(count=count, total=format_number(data.total, 3))
    rows = data.rows if isinstance(data, Records) else 0
    return ngettext("{count} record", "{count} records", rows).format(count=rows)


def _period(data: Dataset | None) -> str:
    ends: list[str] = []
    if isinstance(data, LengthFrequency) and data.is_dated:
        ends = [name for name, size in zip(data.sample_names, data.sample_sizes, strict=True) if size]
    elif isinstance(data, CatchSeries):
        ends = [str(int(year)) for year in data.year]
    return _("{first} to {last}").format(first=ends[0], last=ends[-1]) if len(ends) > 1 else "".join(ends)


def _typed_values(subject: Subject) -> Iterator[str]:
    for entry in group_entries(subject):
        typed = [
            f"{_(parameter.label)} = "
            + quantity(format_number(entry.stock.estimates[name].value, 6), unit_text(parameter.unit, entry.unit))
            for name, parameter in PARAMETERS.items()
            if is_typed(entry.stock.estimates.get(name))
        ]
        if typed:
            text = _("These values were supplied rather than estimated here: {values}.").format(values=listed(typed))
            yield about([group_label(entry.group)], text) if entry.group else text


def _dataset_table(entries: Sequence[Entry], project: Project) -> Table:
    def name(entry: Entry) -> str:
        """Without that of its parent, which a row above has."""
        parent = project.find(entry.recipe.parent) if entry.recipe else None
        if parent is None or not entry.name.startswith(parent.name):
            return entry.name
        return (name(parent) if parent.recipe else "…") + entry.name.removeprefix(parent.name)

    lengths = [entry.data if isinstance(entry.data, LengthFrequency) else None for entry in entries]
    origins = [title_of(entry.recipe.analysis) if entry.recipe else _("Original") for entry in entries]
    columns = [
        Column("dataset", _("Dataset"), [name(entry) for entry in entries]),
        Column("samples", _("Samples"), [data and int(np.count_nonzero(data.sample_sizes)) for data in lengths]),
        Column("count", _("Count"), [data and data.total for data in lengths]),
        Column("rows", _("Rows"), [each.data.rows if isinstance(each.data, Records) else None for each in entries]),
        Column("period", _("Period"), [_period(entry.data) for entry in entries]),
        Column("origin", _("Source"), origins),
    ]
    return Table("datasets", _("The datasets that were analysed"), columns)
