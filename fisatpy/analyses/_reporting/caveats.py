"""The notices of a stock's steps, each said once and without its advice for the screen."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field

from fisatpy._base import Notice, Rank, _, rank_of
from fisatpy.analyses._framework import Node, currency_of
from fisatpy.project import Entry, Project
from fisatpy.project._internal import PARAMETERS, group_label

from .outline import Step, Subject
from .prose import about, listed, quoted

_NUMBERS = re.compile(r"[<>]?\d[\d.,;%–\- ]*")
_FOR_THE_SCREEN = {
    "layout-assumed",
    "encoding-assumed",
    "class-width-assumed",
    "notes-ignored",
    "totals-ignored",
    "index-unused",
}
_RANKS: Sequence[Rank] = ("grave", "doubt", "note")


@dataclass(eq=False)
class Caveat:
    """`wordings` holds, for each set of numbers that it came with, the groups that it was said of."""

    code: str
    rank: Rank
    wordings: dict[str, list[str]] = field(default_factory=dict)
    sources: list[str] = field(default_factory=list)
    bears_on_verdict: bool = False

    def also_fits(self, message: str, labels: Sequence[str]) -> bool:
        """Whether the message says this of other groups, with their numbers. One that names none is of all."""
        covered = {label for own in self.wordings.values() for label in own or [_("all")]}
        is_alike = _NUMBERS.sub("#", message) == _NUMBERS.sub("#", next(iter(self.wordings)))
        return is_alike and covered.isdisjoint(labels or [_("all")])

    def text(self, groups: Sequence[str]) -> str:
        """`groups` are all that there are: what holds for each of them names none."""
        (message, own), *others = self.wordings.items()
        text = about(own, message) if own and len(groups) > 1 and not set(groups) <= set(own) else message
        if rest := [label for _message, labels in others for label in labels or [_("all")]]:
            text += " " + _("The same holds, with other numbers, for: {groups}.").format(groups=listed(rest))
        return text


def groups_of(subject: Subject) -> list[str]:
    return list(dict.fromkeys(group_label(chapter.entry.group) or _("all") for chapter in subject.chapters))


def caveats_of(subject: Subject, datasets: Sequence[Entry], project: Project) -> list[Caveat]:
    """Those of the body and of the data, the gravest first."""
    found: list[Caveat] = []
    for notice, labels in _of_the_assessment(subject):
        _enter(found, notice, labels, "").bears_on_verdict = True
    for step in subject.steps:
        for notice, label in _of_a_step(step):
            labels = [] if step.is_compared and label == _("all") else [label]
            caveat = _enter(found, notice, labels, _(step.analysis.title) if len(subject.body) > 1 else "")
            caveat.bears_on_verdict |= not subject.assessment and caveat.rank != "note"
    for caveat in (each for each in found if subject.assessment and each.bears_on_verdict):
        caveat.sources.clear()  # the assessment's page shows it without them too
    for notice, label in _of_the_inputs(subject, project):
        _enter(found, notice, [label], "")
    unsaid = _FOR_THE_SCREEN | ({"groups-joined"} if any(entry.group for entry in datasets) else set())
    originals = [entry for entry in datasets if not entry.recipe]
    for entry in originals:
        source = _("Reading of “{name}”").format(name=entry.name) if len(originals) > 1 else _("Reading of the file")
        for notice in (each for each in entry.notices if each.code not in unsaid):
            _enter(found, notice, [], source)
    return _by_rank(found)


def caveats_of_step(step: Step) -> list[Caveat]:
    found: list[Caveat] = []
    for notice, label in _of_a_step(step):
        _enter(found, notice, [label], "")
    return _by_rank(found)


def _by_rank(caveats: Iterable[Caveat]) -> list[Caveat]:
    return sorted(caveats, key=lambda caveat: _RANKS.index(caveat.rank))


def _enter(found: list[Caveat], notice: Notice, labels: Sequence[str], source: str) -> Caveat:
    message = notice.finding
    alike = [each for each in found if each.code == notice.code]
    same = (each for each in alike if message in each.wordings)
    caveat = next(same, None) or next((each for each in alike if each.also_fits(message, labels)), None)
    if caveat is None:
        found.append(caveat := Caveat(notice.code, rank_of(notice)))
    own = caveat.wordings.setdefault(message, [])
    own += [label for label in labels if label not in own]
    caveat.sources += [source] if source and source not in caveat.sources else []
    return caveat


def _of_a_step(step: Step) -> Iterator[tuple[Notice, str]]:
    unsaid = _FOR_THE_SCREEN | ({"projected-collapse"} if step.is_compared else set())  # of a figure that is not shown
    return (
        (notice, member.label)
        for member in step.members
        for notice in member.run.report.notices
        if notice.finding and notice.code not in unsaid
    )


def _of_the_assessment(subject: Subject) -> Iterator[tuple[Notice, list[str]]]:
    """It puts the names of the groups before a message itself, and they are taken off again."""
    known = {label.casefold(): label for label in groups_of(subject)}
    for notice, _label in _of_a_step(subject.assessment) if subject.assessment else ():
        start, _colon, message = notice.finding.partition(": ")
        labels = [known.get(name.casefold(), "") for name in re.split(r"[,;] ", start)]
        yield (Notice(notice.code, message), labels) if message and all(labels) else (notice, [])


def _of_the_inputs(subject: Subject, project: Project) -> Iterator[tuple[Notice, str]]:
    """What is out of date, though no step in the body says so."""
    currency = currency_of(project)
    # Beside an assessment, a parameter is printed only by the steps that read it.
    is_said = subject.assessment or any(
        n.code == "stale-input" for step in subject.body for n, _label in _of_a_step(step)
    )
    for entry in (chapter.entry for chapter in subject.chapters):
        causes: dict[str, list[str]] = {}
        if reason := currency.why(Node("data", entry.key)):
            causes[reason] = [quoted(entry.name)]
        for name in () if is_said else entry.stock.estimates:
            if reason := currency.of_parameter(entry, name):
                causes.setdefault(reason, []).append(_(PARAMETERS[name].label))
        for reason, names in causes.items():
            message = _("Stale: {names}. {reason}").format(names=", ".join(names), reason=reason)
            yield Notice("stale-input", message), group_label(entry.group) or _("all")
