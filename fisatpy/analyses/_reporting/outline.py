"""Which results belong in the body of the report, and which may go into its appendix."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from fisatpy._base import _
from fisatpy._plain import to_plain
from fisatpy.analyses._assessment import BY_LENGTHS, assessed_catches, assessed_lengths, saved_answers
from fisatpy.analyses._framework import ANALYSES, AnyAnalysis, Node, Run, currency_of
from fisatpy.project import Entry, Project
from fisatpy.project._internal import GENERAL, group_label, stock_name, stock_of

from .chapters import Chapter, is_stale

KEPT_RUNS = "kept-runs"


@dataclass(frozen=True)
class Member:
    """A step's run on one group or dataset, which `label` tells from the others."""

    label: str
    entry: Entry
    run: Run


@dataclass(frozen=True)
class Step:
    """One analysis, with all the groups of a stock side by side. `key` names it in a choice for the appendix.

    `plots_elsewhere` holds the titles of its figures that the assessment shows. One that `is_compared` only gives an
    answer beside the verdict, and leaves its figures to the appendix.
    """

    key: str
    analysis: AnyAnalysis
    members: Sequence[Member]
    plots_elsewhere: frozenset[str] = frozenset()
    is_compared: bool = False

    @property
    def title(self) -> str:
        title = _(self.analysis.title)
        is_marked = any(is_stale(member.run) for member in self.members)
        return _("{title} (stale)").format(title=title) if is_marked else title


@dataclass(frozen=True)
class Subject:
    """A stock, or the work that belongs to none. Its `steps` are in the body, and the `others` are not."""

    name: str
    chapters: Sequence[Chapter]
    assessment: Step | None
    steps: Sequence[Step]
    others: Sequence[Step]

    @property
    def body(self) -> list[Step]:
        return [*self.steps, *([self.assessment] if self.assessment else [])]


@dataclass(frozen=True)
class Outline:
    project: Project
    subjects: Sequence[Subject]

    @property
    def kept_in_body(self) -> bool:
        return bool(self.project.kept) and not any(subject.assessment for subject in self.subjects)

    def keys_of(self, names: Sequence[str]) -> set[str]:
        """The choice for the appendix that stands for these analyses in every stock."""
        steps = (step for subject in self.subjects for step in (*subject.body, *subject.others))
        return {step.key for step in steps if step.analysis.name in names} | ({KEPT_RUNS} & set(names))


def outline_of(project: Project, chapters: Sequence[Chapter]) -> Outline:
    project = chapters[0].project if chapters else project
    stocks: dict[int, list[Chapter]] = {}
    for chapter in chapters:
        stocks.setdefault(stock_of(chapter.entry), []).append(chapter)
    names = {key: stock_name(project, own[0].entry) for key, own in stocks.items()}
    followed = _followed_steps(project)
    subjects = []
    for key, own in stocks.items():
        is_shared = list(names.values()).count(names[key]) > 1
        name = f"{names[key]} ({own[0].entry.name})" if is_shared else names[key]
        subjects.append(_subject(key, name, sorted(own, key=lambda each: bool(each.entry.group)), followed))
    return Outline(project, subjects)


def _followed_steps(project: Project) -> set[tuple[int, str]]:
    """The steps that a parameter of any stock rests on, however far upstream.

    An anchor comes with its curve, and one that is left over from a replaced curve must not keep that in the body.
    """
    parameters = (
        Node("parameter", entry.key, name)
        for entry in project.entries
        for name in entry.stock.estimates
        if name != "t_anchor"
    )
    return {(node.key, node.name) for node in currency_of(project).with_upstream(*parameters) if node.kind == "step"}


def _subject(key: int, name: str, chapters: Sequence[Chapter], followed: set[tuple[int, str]]) -> Subject:
    project = chapters[0].project
    runs = [(chapter.entry, run) for chapter in chapters for run in chapter.runs]
    verdicts = [(entry, run) for entry, run in runs if ANALYSES[run.result.analysis].tab == "assessment"]
    runs = [each for each in runs if each not in verdicts]
    answers = {step for entry, run in verdicts for step in _answering_steps(entry, run, project)}
    chosen = [
        (entry, run)
        for entry, run in runs
        if (entry.key, run.result.analysis) in followed | answers
        or _made_a_dataset(entry, run, project)
        or (not verdicts and _was_asked_for(entry, run, project))
    ]
    if not (chosen or verdicts):
        chosen = runs  # the user has only looked, and a report of no result would be of no use
    if key == GENERAL:
        name = ", ".join(_(ANALYSES[run.result.analysis].title) for _entry, run in chosen)
    assessment = next(_steps(f"{key}/body", verdicts), None)
    compared = {page for _key, page in answers - followed}
    steps = [_beside(step, assessment, compared) for step in _steps(f"{key}/body", chosen)]
    return Subject(
        name,
        chapters,
        assessment,
        sorted(steps, key=lambda step: step.is_compared),
        list(_steps(f"{key}/other", [each for each in runs if each not in chosen])),
    )


def _answering_steps(entry: Entry, run: Run, project: Project) -> Iterator[tuple[int, str]]:
    """The pages that give the verdict, or an answer beside it."""
    lengths, catches = assessed_lengths(project, entry), assessed_catches(project, entry)
    leading = run.result.options.get("method")
    for page in {leading, *(page for page, _answer in saved_answers(project, lengths, catches))}:
        if page and page not in BY_LENGTHS:
            yield from ((each.key, page) for each in (lengths, catches) if each and page in each.results)


def _beside(step: Step, assessment: Step | None, compared: set[str]) -> Step:
    run = assessment.members[0].run if assessment else None
    if run is None or run.result.options.get("method") != step.analysis.name:
        return replace(step, is_compared=step.analysis.name in compared)
    return replace(step, plots_elsewhere=frozenset(figure.title for figure in run.report.figures))


def _made_a_dataset(entry: Entry, run: Run, project: Project) -> bool:
    made = (each.recipe.made for each in project.entries if each.recipe and each.recipe.parent == entry.key)
    return any(
        each and each.analysis == run.result.analysis and to_plain(each.options) == to_plain(run.result.options)
        for each in made
    )


def _was_asked_for(entry: Entry, run: Run, project: Project) -> bool:
    """A quick page has a result as soon as it is opened, and a shared option may have been set on another."""
    analysis = ANALYSES[run.result.analysis]
    settings = entry.settings.get(analysis.name, {})
    return (
        analysis.slow
        or any(option.name in settings and not option.shared for option in analysis.options)
        or any((kept.entry, kept.result.analysis) == (entry.key, analysis.name) for kept in project.kept)
    )


def _steps(prefix: str, runs: Sequence[tuple[Entry, Run]]) -> Iterator[Step]:
    for name, analysis in ANALYSES.items():
        if own := [(entry, run) for entry, run in runs if run.result.analysis == name]:
            labels = labels_of([entry for entry, _run in own])
            members = [Member(label, *each) for label, each in zip(labels, own, strict=True)]
            yield Step(f"{prefix}/{name}", analysis, members)


def labels_of(entries: Sequence[Entry]) -> list[str]:
    """Each one's group, or its own name where the group would not tell it from another."""
    counts = Counter(entry.group for entry in entries)
    return [entry.name if counts[entry.group] > 1 else group_label(entry.group) or _("all") for entry in entries]
