"""A stock's parameters, with its groups side by side."""

from collections.abc import Sequence

from fisatpy._base import _, format_number
from fisatpy.analyses._framework import ANALYSES, Column, Table, currency_of, title_of
from fisatpy.project import Entry, Estimate, Project
from fisatpy.project._internal import PARAMETERS, is_typed, stock_of
from fisatpy.report._internal import named_text, unit_text, with_unit

from .outline import Subject, labels_of
from .prose import capitalised


def source_text(estimate: Estimate, entry: Entry, project: Project, *, exact: bool = False) -> str:
    """`exact` also names another dataset of the group, if the same page would give other numbers for this one."""
    source = title_of(estimate.source) if estimate.source else _("Typed")
    origin = project.find(estimate.origin)
    if origin is None:
        return source
    is_ambiguous = (
        origin.key != entry.key and estimate.source in ANALYSES and ANALYSES[estimate.source].takes(entry.data)
    )
    if (stock_of(origin), origin.group) == (stock_of(entry), entry.group) and not (exact and is_ambiguous):
        return source
    return _("{source}, from “{name}”").format(source=source, name=origin.name)


def group_entries(subject: Subject) -> list[Entry]:
    """One dataset for each group that has parameters."""
    found: dict[str, Entry] = {}
    for entry in (chapter.entry for chapter in subject.chapters if chapter.entry.stock.estimates):
        found.setdefault(entry.group, entry)
    return list(found.values())


def parameter_table(entries: Sequence[Entry], project: Project) -> Table:
    """A group that measures in another unit gets rows of its own."""
    labels = labels_of(entries)
    rows = list(
        dict.fromkeys(
            (name, unit_text(parameter.unit, entry.unit))
            for name, parameter in PARAMETERS.items()
            for entry in entries
            if name in entry.stock.estimates
        )
    )
    columns = [Column("parameter", _("Parameter"), [with_unit(_(PARAMETERS[name].label), unit) for name, unit in rows])]
    for label, entry in zip(labels, entries, strict=True):
        header = capitalised(label) if len(entries) > 1 or entry.group else _("Value")
        columns.append(Column(label, header, [_cell(entry, name, unit, project) for name, unit in rows]))
    sources = [_sources(name, dict(zip(labels, entries, strict=True)), project) for name, _unit in rows]
    return Table("parameters", _("Stock parameters"), [*columns, Column("source", _("Source"), sources)])


def _cell(entry: Entry, name: str, unit: str, project: Project) -> str:
    estimate = entry.stock.estimates.get(name)
    if estimate is None or unit_text(PARAMETERS[name].unit, entry.unit) != unit:
        return ""
    if estimate.low is None and estimate.high is None:
        text = format_number(estimate.value, 6 if is_typed(estimate) else 3)
    else:
        text = named_text(name, estimate.value, estimate.low, estimate.high)
    return _("{title} (stale)").format(title=text) if currency_of(project).of_parameter(entry, name) else text


def _sources(name: str, entries: dict[str, Entry], project: Project) -> str:
    """That of the first group, then that of each group that has another."""
    texts = {
        label: source_text(estimate, entry, project) if estimate.source else _("Typed")
        for label, entry in entries.items()
        if (estimate := entry.stock.estimates.get(name))
    }
    first = next(iter(texts.values()))
    return "; ".join([first, *(f"{label}: {text}" for label, text in texts.items() if text != first)])
