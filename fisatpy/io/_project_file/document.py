"""A project as a plain document, and the upgrades from older formats."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from ... import data as datasets
from ..._plain import from_plain, to_plain
from ...data import Dataset
from ...project import Entry, KeptRun, Project

Document = dict[str, Any]

UPGRADES: tuple[Callable[[Document], Document], ...] = ()
"""Step n turns a document of format n + 1 into the next format."""
FORMAT = len(UPGRADES) + 1


class UnknownKind(LookupError):
    """A kind of dataset that a later version added."""


def to_document(project: Project) -> Document:
    return {"entries": [_entry_document(entry) for entry in project.entries], "kept": to_plain(project.kept)}


def from_document(document: Document, written_in: int) -> Project:
    for upgrade in UPGRADES[written_in - 1 :]:
        document = upgrade(document)
    entries = tuple(_entry(each) for each in document["entries"])
    if len({entry.key for entry in entries}) < len(entries):
        raise ValueError("two entries share a key")
    return Project(entries, from_plain(document["kept"], tuple[KeptRun, ...]))


def _entry_document(entry: Entry) -> Document:
    return {**to_plain(entry), "kind": entry.data.kind if entry.data else None}


def _entry(document: Document) -> Entry:
    rest = {name: value for name, value in document.items() if name not in ("kind", "data")}
    entry: Entry = from_plain(rest, Entry)
    return (
        entry
        if document["kind"] is None
        else replace(entry, data=from_plain(document["data"], _dataset_type(document["kind"])))
    )


def _dataset_type(kind: str) -> type[Dataset]:
    for name in datasets.__all__:
        if getattr(found := getattr(datasets, name), "kind", None) == kind:
            return found
    raise UnknownKind(kind)
