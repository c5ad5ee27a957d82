"""The one rule for what is current: all that a run read is as it was then, and is itself current."""

import hashlib
import json
from collections.abc import Iterator, Mapping
from functools import lru_cache
from typing import Any, Literal, NamedTuple

from fisatpy._base import _
from fisatpy._plain import to_plain
from fisatpy.project import Entry, KeptRun, Link, Project, Result
from fisatpy.project._internal import PARAMETERS, changed_input, is_same, is_typed
from fisatpy.report._internal import LENGTH

from .analysis import ANALYSES
from .links import link_of, linked_estimate, settings_of

OWN = "."
"""In the path of a read, the entry that the analysis ran on. A path is "entry/kind/name"."""


class Node(NamedTuple):
    """Something that can be out of date: the `key` of its entry, and the `name` of an analysis, parameter or run."""

    kind: Literal["step", "parameter", "data", "kept"]
    key: int
    name: str = ""


class Currency:
    """Answers for one project, which never changes, so each answer is worked out once."""

    def __init__(self, project: Project) -> None:
        self.project = project
        self._entries = {entry.key: entry for entry in (*project.entries, project.general)}
        self._digests: dict[tuple[int, str, str], str] = {}
        self._local: dict[Node, tuple[str | None, list[Node]]] = {}

    def why(self, node: Node) -> str | None:
        """Why this, or anything that it rests on, is out of date; None if all is current."""
        return next(filter(None, map(self.fault, self.with_upstream(node))), None)

    def of_parameter(self, entry: Entry, name: str) -> str | None:
        return self.why(Node("parameter", entry.key, name))

    def of_kept(self, run: KeptRun) -> str | None:
        return self.why(Node("kept", 0, run.name))

    def fault(self, node: Node) -> str | None:
        """What is wrong with the node itself."""
        return self._look_at(node)[0]

    def needs_run(self, node: Node) -> bool:
        """Whether running it again could change anything: a refusal holds as long as what it read does."""
        entry = self._entries.get(node.key)
        if node.kind == "kept":
            run = next(run for run in self.project.kept if run.name == node.name)
            if run.result.problem and run.entry is not None:
                reads = {path: each for path, each in (run.result.reads or {}).items() if _is_of_data(path)}
                return self.changed_read(reads, Link(run.entry, run.result.analysis)) is not None
            return self.fault(node) is not None
        if entry is None:
            return False
        if node.kind == "step":
            return self._change(entry.results.get(node.name), Link(entry.key, node.name), "") is not None
        recipe = entry.recipe if node.kind == "data" else None
        return recipe is not None and self._change(recipe.made, recipe_reader(recipe.parent), "") is not None

    def with_upstream(self, *nodes: Node) -> Iterator[Node]:
        """Each node once, after all that it rests on."""
        seen: set[Node] = set()

        def walk(node: Node) -> Iterator[Node]:
            if node not in seen:
                seen.add(node)
                for other in self._look_at(node)[1]:
                    yield from walk(other)
                yield node

        for node in nodes:
            yield from walk(node)

    def changed_read(self, reads: Mapping[str, str], reader: Link) -> str | None:
        """The path of the first read that would now give something else."""
        return next((path for path, digest in reads.items() if self.digest(path, reader) != digest), None)

    def rests_on(self, reads: Mapping[str, str], reader: Link) -> list[Node]:
        nodes = []
        for key, kind, name in (_parts(path, reader) for path in reads):
            if kind == "data":
                nodes.append(Node("data", key))
            elif kind == "parameter" and not self.is_own_output(key, name, reader):
                nodes.append(Node("parameter", key, name))
            elif kind == "result" and key in self._entries and name in self._entries[key].results:
                nodes.append(Node("step", key, name))
            elif kind == "kept":
                nodes += [Node("kept", 0, run.name) for run in self.project.kept]
        return nodes

    def is_own_output(self, key: int, name: str, reader: Link) -> bool:
        """A step never sees the parameters that follow it, or it would feed on itself."""
        return key in self._entries and link_of(self.project, self._entries[key], name) == reader

    def digest(self, path: str, reader: Link) -> str:
        key, kind, name = parts = _parts(path, reader)
        if kind == "parameter" and self.is_own_output(key, name, reader):
            return _digest(None)
        if parts not in self._digests:
            self._digests[parts] = _digest(self._content(key, kind, name))
        return self._digests[parts]

    def _content(self, key: int, kind: str, name: str) -> Any:
        project, entry = self.project, self._entries.get(key)
        if kind == "version":
            return ANALYSES[name].version if name in ANALYSES else None
        if kind == "kept":
            return [(run.name, run.dataset_name, run.unit, _substance(run.result)) for run in project.kept]
        if kind == "datasets":
            return [each.key for each in project.entries if name in ("", each.data and each.data.kind)]
        if entry is None:
            return None
        if kind == "stock":
            return [(each.key, each.group, each.recipe and _made_by(each)) for each in project.stock_entries(entry)]
        if kind == "parameter":
            found = entry.stock.estimates.get(name)
            return found and (*map(_rounded, (found.value, found.low, found.high)), found.source, found.origin)
        if kind == "settings":
            return to_plain(settings_of(project, entry, name))
        if kind == "result" or (kind == "current" and not self.why(Node("step", key, name))):
            return _substance(entry.results.get(name))
        return {"data": (entry.fingerprint, entry.unit), "name": entry.name}.get(kind)

    def _look_at(self, node: Node) -> tuple[str | None, list[Node]]:
        if node not in self._local:
            entry = self._entries.get(node.key)
            if node.kind == "kept":
                self._local[node] = self._kept(next(run for run in self.project.kept if run.name == node.name))
            elif entry is None:
                self._local[node] = None, []
            elif node.kind == "parameter":
                self._local[node] = self._parameter(entry, node.name)
            elif node.kind == "step":
                self._local[node] = self._run(entry.results.get(node.name), Link(entry.key, node.name), node.name)
            elif recipe := entry.recipe:
                self._local[node] = self._run(recipe.made, recipe_reader(recipe.parent), recipe.analysis)
            else:
                self._local[node] = None, []
        return self._local[node]

    def _run(self, result: Result | None, reader: Link, analysis: str) -> tuple[str | None, list[Node]]:
        page = title_of(analysis)
        fault = self._change(result, reader, page)
        if result and result.problem and not fault:
            fault = _("“{page}” gives no result. {reason}").format(page=page, reason=result.problem)
        return fault, self.rests_on((result and result.reads) or {}, reader)

    def _change(self, result: Result | None, reader: Link, page: str) -> str | None:
        if result is None:
            return _("“{page}” has yet to be run.").format(page=page)
        if is_corrected(result):
            return _("The method of “{page}” has been corrected since it was run.").format(page=page)
        if result.reads is None:
            return _("“{page}” was run by an earlier version, and may be out of date.").format(page=page)
        path = self.changed_read(result.reads, reader)
        return path and _what_changed(*_parts(path, reader)[1:], page)

    def _parameter(self, entry: Entry, name: str) -> tuple[str | None, list[Node]]:
        estimate, label = entry.stock.estimates.get(name), _(PARAMETERS[name].label)
        if estimate is None or is_typed(estimate):
            return None, []
        link, mismatch = link_of(self.project, entry, name), changed_input(entry.stock, name)
        if link is None:
            message = _("{name} is not the value that “{page}” now gives for these data.")
            return mismatch or message.format(name=label, page=title_of(estimate.source or "")), []
        if link.entry not in self._entries:
            return _("The dataset that {name} came from has been removed.").format(name=label), []
        upstream = [Node("step", link.entry, link.analysis) if link.analysis else Node("parameter", link.entry, name)]
        kinds = {each.data.length_type for each in (entry, self._entries[link.entry]) if each.data} - {None}
        if len(kinds) > 1 and (name == "a" or PARAMETERS[name].unit == LENGTH):
            return _("{name} comes from a dataset that measured another kind of length.").format(name=label), upstream
        given = linked_estimate(self.project, entry, name, link)
        if given is None or not is_same(given.value, estimate.value):
            return _("{name} is not the value that its source now gives.").format(name=label), upstream
        return mismatch, upstream

    def _kept(self, run: KeptRun) -> tuple[str | None, list[Node]]:
        """A kept run holds its own options and parameters, so only its data and its method can change."""
        entry = self._entries.get(run.entry) if run.entry is not None else None
        analysis, page = ANALYSES.get(run.result.analysis), run.name
        if run.result.problem:
            return _("“{page}” is out of date, and cannot be run again as it was kept.").format(page=page), []
        if is_corrected(run.result):
            return _("The method of “{page}” has been corrected since it was run.").format(page=page), []
        if entry is None or analysis is None:
            return None, []
        others = {path: digest for path, digest in (run.result.reads or {}).items() if _is_of_data(path)}
        if not analysis.takes(entry.data):
            others.pop(f"{OWN}/data/", None)
        reader = Link(entry.key, analysis.name)
        own_changed = not analysis.takes_all_stocks and run.result.fingerprint not in (None, entry.fingerprint)
        if own_changed or entry.unit != run.unit or self.changed_read(others, reader):
            return _what_changed("data", "", page), []
        return None, self.rests_on(others, reader)


@lru_cache(maxsize=4)
def currency_of(project: Project) -> Currency:
    return Currency(project)


def recipe_reader(parent: int) -> Link:
    """A recipe has options of its own, and no parameter follows it."""
    return Link(parent, "")


def title_of(analysis: str) -> str:
    return _(ANALYSES[analysis].title) if analysis in ANALYSES else analysis


def is_corrected(result: Result) -> bool:
    return result.analysis in ANALYSES and result.version != ANALYSES[result.analysis].version


def _what_changed(kind: str, name: str, page: str) -> str:
    if kind == "parameter":
        return _("{name} has changed since “{page}” was run.").format(name=_(PARAMETERS[name].label), page=page)
    messages = {
        "settings": _("The options have changed since “{page}” was run."),
        "data": _("The data have changed since “{page}” was run."),
    }
    return messages.get(kind, _("What “{page}” rests on has changed since it was run.")).format(page=page)


def _is_of_data(path: str) -> bool:
    return path.split("/")[1] in ("data", "version")


def _parts(path: str, reader: Link) -> tuple[int, str, str]:
    key, kind, name = path.split("/", 2)
    return reader.entry if key == OWN else int(key), kind, name


def _made_by(entry: Entry) -> Any:
    return entry.recipe and (entry.recipe.parent, entry.recipe.analysis, to_plain(entry.recipe.options))


def _substance(result: Result | None) -> Any:
    """Without its labels, which follow the language."""
    if result is None:
        return None
    numbers = [(each.name, float(each.value)) for each in result.values if not isinstance(each.value, str)]
    return to_plain(result.options), result.fingerprint, result.version, numbers


def _rounded(value: float | None) -> str | None:
    return None if value is None else f"{value:.11g}"


def _digest(content: Any) -> str:
    return hashlib.blake2b(json.dumps(content, sort_keys=True, default=str).encode(), digest_size=8).hexdigest()
