"""Brings what is out of date up to date, one step at a time, each after all that it rests on."""

from collections import Counter
from collections.abc import Callable, Collection, Iterator
from contextlib import nullcontext
from dataclasses import dataclass, field, replace
from typing import Literal

from fisatpy._base import Notice, Progress, _, no_progress
from fisatpy.project import Entry, Link, Project
from fisatpy.project._internal import PARAMETERS, main_entries, stock_of

from ._adopting import with_links_restored
from ._deriving import kept_again, remade
from ._framework import (
    ANALYSES,
    Context,
    Node,
    currency_of,
    default_executor,
    execute_or_refuse,
    is_current,
    link_of,
    title_of,
    with_links_settled,
)

Reach = Literal["quick", "linked", "all"]
"""Quick steps alone; also the slow ones that a parameter rests on; or every slow step and kept run."""
Change = Callable[[Project], Project]

_MOST_TRIES = 5  # steps that read one another may never come to rest, and then stay marked


@dataclass
class Update:
    """One pass over a project. It starts slow work only in the `stock` with that key, if one is given.

    The steps in `also` are run as if a parameter followed them.
    """

    reach: Reach = "quick"
    stock: int | None = None
    workers: bool = False
    also: Collection[Link] = ()
    tries: Counter[Node] = field(default_factory=Counter)

    def waiting(self, project: Project, skip: Collection[Node] = ()) -> Iterator[Node]:
        currency, linked = currency_of(project), self._asked_for(project)
        recipes = [Node("data", entry.key) for entry in project.entries if entry.recipe]
        others = [Node("step", entry.key, name) for entry in project.entries for name in entry.results]
        others += [Node("step", project.general.key, name) for name in project.general.results]
        others += [Node("kept", 0, run.name) for run in project.kept]
        for node in currency.with_upstream(*recipes, *linked, *others):
            if node not in skip and currency.needs_run(node) and self.tries[node] < self._most_tries(node, project):
                yield node

    def _asked_for(self, project: Project) -> list[Node]:
        return [*_linked_steps(project), *(Node("step", link.entry, link.analysis or "") for link in self.also)]

    def next_step(self, project: Project, skip: Collection[Node] = ()) -> Node | None:
        node = next(self.waiting(project, skip), None)
        self.tries.update([node] if node else [])
        return node

    def _most_tries(self, node: Node, project: Project) -> int:
        entry = project.find(node.key)
        if node.kind == "kept":
            run = next(run for run in project.kept if run.name == node.name)
            return int(self.reach == "all" and self._covers(project.find(run.entry)))
        name = entry.recipe.analysis if entry and entry.recipe and node.kind == "data" else node.name
        if entry is None or name not in ANALYSES:
            return 0
        if ANALYSES[name].scope == "project" and entry is not project.general:
            return 0  # a run that format 1 kept with a dataset
        if ANALYSES[name].slow and not self.is_slow(node, project):
            return 2 * (name in entry.results)  # its outcome may still hold, and need only be read again
        return _MOST_TRIES

    def _covers(self, entry: Entry | None) -> bool:
        return entry is not None and self.stock in (None, stock_of(entry))

    def is_slow(self, node: Node, project: Project) -> bool:
        """Whether this pass may spend long on the step."""
        if node.kind != "step" or not ANALYSES[node.name].slow or self.reach == "quick":
            return node.kind == "kept"
        is_wanted = self.reach == "all" or node in currency_of(project).with_upstream(*self._asked_for(project))
        return is_wanted and self._covers(project.find(node.key))

    def perform(self, node: Node, project: Project, progress: Progress = no_progress) -> Change:
        """Does the work, and returns how to enter it in the project, which may have changed meanwhile."""
        if node.kind == "kept":
            old = next(run for run in project.kept if run.name == node.name)
            new = kept_again(project, old, progress)
            return lambda now: replace(now, kept=tuple(new if run is old else run for run in now.kept))
        entry = project.find(node.key)
        assert entry
        if node.kind == "data":
            data, made = remade(project, entry, progress)
            return _change_of(
                entry,
                lambda now: (
                    replace(now, data=data, recipe=replace(now.recipe, made=made))
                    if now.recipe and now.recipe is entry.recipe
                    else now
                ),
            )
        analysis, saved = ANALYSES[node.name], entry.results.get(node.name)
        if analysis.slow and not self.is_slow(node, project) and not is_current(analysis, entry, project):
            return lambda now: now
        with default_executor(analysis) if self.workers else nullcontext() as executor:
            result = execute_or_refuse(analysis, Context(entry, project, progress, executor)).result
        return _change_of(entry, lambda now: now.with_result(result) if now.results.get(node.name) is saved else now)

    def finish(self, project: Project, progress: Progress = no_progress) -> Project:
        project, done = (
            with_links_settled(with_links_restored(project, self.stock) if self.reach == "all" else project),
            0.0,
        )
        while node := self.next_step(project):
            slow_left = sum(self.is_slow(each, project) for each in self.waiting(project))
            share = (1 - done) / max(slow_left, 1) if self.is_slow(node, project) else 0.0
            change = self.perform(node, project, lambda part, at=done, share=share: progress(at + share * part))  # type: ignore[misc]
            project, done = change(project), done + share
        return project


def _change_of(entry: Entry, change: Callable[[Entry], Entry]) -> Change:
    def apply(project: Project) -> Project:
        now = project.find(entry.key)
        return (
            project if now is None or (changed := change(now)) is now else with_links_settled(project.replaced(changed))
        )

    return apply


def _linked_steps(project: Project) -> Iterator[Node]:
    for entry in main_entries(project):
        for name in PARAMETERS if entry.stock.links or entry.group else ():
            if (link := link_of(project, entry, name)) and link.analysis:
                yield Node("step", link.entry, link.analysis)


def can_update(project: Project, entry: Entry) -> bool:
    """Whether "Update all" has anything to do for this stock."""
    update = Update("all", stock_of(entry))
    return with_links_restored(project, update.stock) is not project or any(
        update.is_slow(node, project) for node in update.waiting(project)
    )


def up_to_date(project: Project, *, slow: bool = True, progress: Progress = no_progress) -> Project:
    """Make again every dataset, parameter and result that is out of date. Typed values never change.

    Parameters
    ----------
    project : Project
    slow : bool, optional
        If false, only the quick steps run, as they do by themselves in the window.
    progress : callable, optional
        Called with the share done. It may raise `Cancelled`.

    Returns
    -------
    Project

    Examples
    --------
    >>> from fisatpy.io import example_source, read
    >>> from fisatpy.project import Entry, Link, Project, Stock
    >>> data = read(example_source("fish")).dataset
    >>> stock = Stock(links={"linf": Link(0, "powell-wetherall")})
    >>> project = up_to_date(Project().added(Entry("fish", data, stock=stock)))
    >>> project.entries[0].stock.estimates["linf"].source
    'powell-wetherall'
    """
    return Update("all" if slow else "quick").finish(project, progress)


def out_of_date(project: Project) -> tuple[Notice, ...]:
    """List what a run from scratch might not give.

    Parameters
    ----------
    project : Project

    Returns
    -------
    tuple of Notice
        One with the code "stale" for each such dataset, parameter, result and kept run.

    Examples
    --------
    >>> from fisatpy.io import example_source, read
    >>> from fisatpy.project import Entry, Link, Project, Stock
    >>> data = read(example_source("fish")).dataset
    >>> stock = Stock(links={"linf": Link(0, "powell-wetherall")})
    >>> project = up_to_date(Project().added(Entry("fish", data, stock=stock)))
    >>> out_of_date(project)
    ()
    >>> changed = project.entries[0].with_settings("powell-wetherall", {"samples": [1, 2, 3]})
    >>> out_of_date(project.replaced(changed))[0].code
    'stale'
    """
    currency, found = currency_of(project), []
    for entry in (*project.entries, project.general):
        nodes = {Node("data", entry.key): _("Data")}
        nodes |= {Node("parameter", entry.key, name): _(PARAMETERS[name].label) for name in entry.stock.estimates}
        nodes |= {Node("step", entry.key, name): title_of(name) for name, r in entry.results.items() if r.values}
        found += [
            (f"{entry.name}, {label}" if entry.name else label, currency.why(node)) for node, label in nodes.items()
        ]
    found += [(run.name, currency.of_kept(run)) for run in project.kept]
    return tuple(Notice("stale", f"{name}: {reason}") for name, reason in found if reason)
