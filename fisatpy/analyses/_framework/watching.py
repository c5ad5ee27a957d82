"""The project as an analysis sees it, which notes all that the analysis reads."""

from collections import ChainMap
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import fields, replace
from typing import Any

from fisatpy.data import Dataset
from fisatpy.project import Entry, KeptRun, Link, Project, Result
from fisatpy.project._internal import PARAMETERS, with_changes

from .analysis import ANALYSES
from .currency import OWN, Node, currency_of
from .links import settings_of


class Watch:
    """`entry` and `project` are what the step `reader` is given. `reads` gathers a digest of all that it looks at."""

    def __init__(self, project: Project, reader: Link) -> None:
        self.currency, self.reader = currency_of(project), reader
        self.reads: dict[str, str] = {}
        self.project: Project = _WatchedProject.made_for(self)
        self._views: dict[int, Entry] = {}
        self.entry = self.view(project.find(reader.entry) or project.general)
        self.note(reader.entry, "data")

    def note(self, key: int | None, kind: str, name: str = "") -> None:
        path = f"{OWN if key in (None, self.reader.entry) else key}/{kind}/{name}"
        if path not in self.reads:
            self.reads[path] = self.currency.digest(path, self.reader)

    def view(self, entry: Entry) -> Entry:
        if entry.key not in self._views:
            self._views[entry.key] = self._watched(entry)
        return self._views[entry.key]

    def _watched(self, entry: Entry) -> Entry:
        def noting(kind: str, names: Iterable[str], get: Callable[[str], Any]) -> Any:
            return _Noting(names, get, lambda name: self.note(entry.key, kind, name))

        def estimate(name: str) -> Any:
            is_hidden = self.currency.is_own_output(entry.key, name, self.reader)
            return None if is_hidden else entry.stock.estimates.get(name)

        parts = {each.name: getattr(entry, each.name) for each in fields(entry)}
        parts["stock"] = replace(entry.stock, estimates=noting("parameter", PARAMETERS, estimate))
        parts["settings"] = noting("settings", ANALYSES, lambda page: settings_of(self.currency.project, entry, page))
        parts["results"] = noting("result", ANALYSES, entry.results.get)
        view = _WatchedEntry(**parts)
        object.__setattr__(view, "_watch", self)
        return view


class _Noting(Mapping[str, Any]):
    """That something was absent is a read too."""

    def __init__(self, names: Iterable[str], get: Callable[[str], Any], note: Callable[[str], None]) -> None:
        self._names, self._get, self._note = names, get, note

    def __getitem__(self, name: str) -> Any:
        self._note(name)
        if (found := self._get(name)) is None:
            raise KeyError(name)
        return found

    def __iter__(self) -> Iterator[str]:
        return (name for name in self._names if name in self)

    def __len__(self) -> int:
        return sum(1 for _name in self)


class _WatchedEntry(Entry):
    _watch: Watch | None = None  # a changed copy has none: to make it was to read the data and the name

    def __getattribute__(self, name: str) -> Any:
        if name in ("data", "name") and self._watch:
            self._watch.note(self.key, name)
        return super().__getattribute__(name)

    def with_settings(self, analysis: str, changes: Mapping[str, Any]) -> Entry:
        page = {analysis: with_changes(self.settings.get(analysis, {}), changes)}
        return replace(self, settings=ChainMap(page, self.settings))  # type: ignore[arg-type]


class _WatchedProject(Project):
    watch: Watch

    @classmethod
    def made_for(cls, watch: Watch) -> "_WatchedProject":
        made = object.__new__(cls)
        object.__setattr__(made, "watch", watch)
        return made

    @property
    def _real(self) -> Project:
        return self.watch.currency.project

    @property
    def entries(self) -> tuple[Entry, ...]:
        self.watch.note(None, "datasets")
        return tuple(map(self.watch.view, self._real.entries))

    @property
    def kept(self) -> tuple[KeptRun, ...]:
        self.watch.note(None, "kept")
        return self._real.kept

    def find(self, key: int | None) -> Entry | None:
        if key is not None:
            self.watch.note(key, "data")
        found = self._real.find(key)
        return found and self.watch.view(found)

    def holding(self, kind: type[Dataset]) -> tuple[Entry, ...]:
        self.watch.note(None, "datasets", kind.kind)
        return tuple(map(self.watch.view, self._real.holding(kind)))

    def stock_entries(self, entry: Entry) -> tuple[Entry, ...]:
        self.watch.note(entry.key, "stock")
        return tuple(map(self.watch.view, self._real.stock_entries(entry)))


def watch_of(project: Project) -> Watch | None:
    return project.watch if isinstance(project, _WatchedProject) else None


def current_result(project: Project, entry: Entry, analysis: str) -> Result | None:
    """A saved result, unless it is out of date. Unlike one read from `entry.results`, it passes no mark on."""
    if watch := watch_of(project):
        watch.note(entry.key, "current", analysis)
        project = watch.currency.project
    found = project.find(entry.key)
    is_current = found and not currency_of(project).why(Node("step", entry.key, analysis))
    return found.results[analysis] if found and is_current else None
