"""A project as a plain document."""

from dataclasses import replace
from graphlib import TopologicalSorter

from fisatpy import data as datasets
from fisatpy._plain import from_plain, to_plain
from fisatpy.data import Dataset
from fisatpy.project import Entry, KeptRun, Project
from fisatpy.project._internal import GENERAL

from .upgrades import UPGRADES, Document

FORMAT = len(UPGRADES) + 1


class UnknownKind(LookupError):
    """A kind of dataset that a later version added."""


def to_document(project: Project) -> Document:
    return {
        "entries": [_entry_document(entry) for entry in project.entries],
        "kept": to_plain(project.kept),
        "general": _entry_document(project.general),
        "last_key": project.last_key,
    }


def from_document(document: Document, written_in: int) -> Project:
    for upgrade in UPGRADES[written_in - 1 :]:
        document = upgrade(document)
    entries = tuple(_entry(each) for each in document["entries"])
    if len({entry.key for entry in entries}) < len(entries):
        raise ValueError("two entries share a key")
    parents = {entry.key: [entry.recipe.parent] if entry.recipe else [] for entry in entries}
    if set(TopologicalSorter(parents).static_order()) != parents.keys():  # a circle raises ValueError too
        raise ValueError("a dataset is made from one that is not there")
    kept, last_key = from_plain(document["kept"], tuple[KeptRun, ...]), from_plain(document["last_key"], int)
    return Project(entries, kept, general=replace(_entry(document["general"]), key=GENERAL), last_key=last_key)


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
