"""The buttons that stand beside a notice: the analysis's own `Action`s that answer it, then those that are listed."""

import math
from collections.abc import Collection, Iterator
from dataclasses import dataclass

from fisatpy._base import N_, Notice, _, by_rank
from fisatpy.data import Dataset, GillnetCatch, Increments, LengthAtAge, LengthFrequency, pool_samples
from fisatpy.project import Entry, Project
from fisatpy.project._internal import PARAMETERS

from ._framework import ANALYSES, OWN, Action, Known, Node, Run, currency_of, measured_datasets, resolve_options
from ._mortality import step_behind
from ._remedy_lists import BY_ACTION, BY_COMMAND, BY_FIELD, BY_NEAREST_BOUND, Command

_COMMANDS: dict[Command, str] = {
    "open": N_("Open a file…"),
    "add-ages": N_("Add ages or tags…"),
    "reopen": N_("Open the file again…"),
    "edit": N_("Edit the data…"),
    "unit": N_("Set the unit"),
    "run": N_("Run again"),
    "update": N_("Update all"),
}
_FIELDS = {"last_min": N_("Set the last window")}
"""Captions for fields whose labels say little outside their section."""
_OTHER_EVIDENCE: dict[type[Dataset], str] = {LengthAtAge: "aged", Increments: "tags"}
"""With the option by which a fit to lengths takes it in."""
_MOST = 3


@dataclass(frozen=True)
class Remedy:
    """It takes an `action`, or puts the cursor in the option or stock parameter `field`, or gives a `command`.

    With both of the first two, the field is on the page that the action opens.
    """

    label: str
    action: Action | None = None
    field: str = ""
    command: Command | None = None

    @property
    def key(self) -> object:
        """The same for remedies that lead to the same place, which a page offers once."""
        return self.label, self.action and self.action.analysis


def remedies(run: Run, entry: Entry, project: Project, fields: Collection[str]) -> dict[Notice, list[Remedy]]:
    """For each notice of a run on `entry`, the gravest first. `fields` are the options that the page now shows."""
    page, offered, found = _Page(run, entry, project, fields), set[object](), {}
    for notice in by_rank(run.report.notices):
        new = {each.key: each for each in page.remedies(notice.code) if each.key not in offered}
        found[notice] = list(new.values())[:_MOST]
        offered |= {each.key for each in found[notice]}
    return found


def _setting(field: str, label: str, page: Action | None = None) -> Remedy:
    return Remedy(_(_FIELDS.get(field, N_("Set {name}"))).format(name=f"“{_(label)}”"), page, field)


class _Page:
    def __init__(self, run: Run, entry: Entry, project: Project, fields: Collection[str]) -> None:
        self._run, self._entry, self._project = run, entry, project
        self._analysis = ANALYSES[run.result.analysis]
        self._shown = {option.name: option.label for option in self._analysis.options if option.name in fields}

    def remedies(self, code: str) -> Iterator[Remedy]:
        """An action that only shows the page where the notice arose comes last."""
        own = [Remedy(action.label, action) for action in self._run.report.actions if code in action.answers]
        links = [each for each in own if each.action and each.action.entry and not each.action.changes]
        yield from (each for each in own if each not in links)
        if code in BY_COMMAND["add-ages"].split() and not any(map(self._has, _OTHER_EVIDENCE)):
            yield Remedy(_(_COMMANDS["add-ages"]), command="add-ages")
        for codes, action in BY_ACTION:
            if code in codes.split() and self._helps(action):
                yield Remedy(_(action.label), action)
        for name in (fields := list(self._fields(code))):
            yield _setting(name, self._shown.get(name) or PARAMETERS[name].label)
        for link in () if fields else links:
            yield from self._on_its_own_page(code, link.action)
        for command, codes in BY_COMMAND.items():
            if code in codes.split() and command != "add-ages":
                yield Remedy(_(_COMMANDS[command]), command=command)
        yield from links

    def _fields(self, code: str) -> Iterator[str]:
        if code in BY_NEAREST_BOUND.split() and (distances := self._distances_to_bounds()):
            yield min(distances, key=distances.__getitem__)
        for names in (names.split() for codes, names in BY_FIELD.items() if code in codes.split()):
            yield from [*(name for name in names if name in self._shown), *filter(self._reads, names)][:1]

    def _on_its_own_page(self, code: str, link: Action | None) -> Iterator[Remedy]:
        """For a notice that this page only repeats: the field that answers it where it arose."""
        if not (link and link.analysis and (entry := self._project.find(link.entry))):
            return
        target = ANALYSES[link.analysis]
        wanted = [names.split() for codes, names in BY_FIELD.items() if code in codes.split()]
        if wanted and target.takes(entry.data):
            idle = resolve_options(target, entry, self._project).idle
            shown = {each.name: each.label for each in target.options if not (each.hidden or each.name in idle)}
            for names in wanted:
                yield from [_setting(name, shown[name], link) for name in names if name in shown][:1]

    def _distances_to_bounds(self) -> dict[str, float]:
        values, options, distances = self._run.values, self._run.result.options, {}
        for name in ("linf", "k"):
            for end, limit in ("min", "low"), ("max", "high"):
                value = values.get(f"{name}_{limit}") or values.get(f"{name}_{limit}est") or values.get(name)
                bound = options.get(f"{name}_{end}")
                if f"{name}_{end}" in self._shown and value and bound:
                    distances[f"{name}_{end}"] = abs(math.log(float(value) / bound))
        return distances

    def _reads(self, parameter: str) -> bool:
        return f"{OWN}/parameter/{parameter}" in (self._run.result.reads or {})

    def _has(self, kind: type[Dataset]) -> bool:
        return bool(measured_datasets(Known(self._entry, self._project, {}), kind))

    def _helps(self, action: Action) -> bool:
        """Not one that would change nothing, or that leads to a page for which the stock has no data."""
        if action.analysis is None:
            return action.changes.keys() <= self._run.result.options.keys()
        target = ANALYSES[action.analysis]
        if target is self._analysis:
            return False
        if not any(target.suits(each.data) for each in self._project.stock_entries(self._entry)):
            return False
        if (kind := next(iter(target.data_types), None)) in _OTHER_EVIDENCE and kind not in self._analysis.data_types:
            return not self._growth_rests_on(kind)
        return self._changes_the_data(target.name)

    def _growth_rests_on(self, kind: type[Dataset]) -> bool:
        """Of this page's own fit, or else of the one that the stock's growth comes from.

        A stale fit that can take such data in will do so when it is run again.
        """
        is_own = any(value.stock == "k" for value in self._run.report.values)
        step = None if is_own else step_behind(self._project, self._entry, "k")
        (entry, fit), option = step or (self._entry, self._run.result), _OTHER_EVIDENCE[kind]
        if option in fit.options and fit.analysis in entry.results:
            return bool(fit.options[option] or currency_of(self._project).why(Node("step", entry.key, fit.analysis)))
        return bool(fit.options.get(option)) or kind in ANALYSES[fit.analysis].data_types

    def _changes_the_data(self, page: str) -> bool:
        data, recipe = self._entry.data, self._entry.recipe
        if page == "pool-samples" and isinstance(data, LengthFrequency):
            return data.is_dated and len(pool_samples(data, "month").dates) < len(data.dates)
        if page == "correct-for-capture" and not self._project.holding(GillnetCatch):
            return False  # without the curve of a net, it has only the logistic that was doubted
        if page == "choose-samples":
            return isinstance(data, LengthFrequency) and data.animals is not None
        return not (recipe and recipe.analysis == page and page in ("raise-samples", "correct-for-capture"))
