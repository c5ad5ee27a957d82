"""What the report says, in order."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from datetime import date

from fisatpy._base import _
from fisatpy._version import VERSION
from fisatpy.analyses._assessment import SIDE_BY_SIDE
from fisatpy.analyses._bibliography import references
from fisatpy.analyses._framework import ANALYSES, Table, title_of
from fisatpy.analyses._kept_runs import comparison_table
from fisatpy.data import CatchSeries, LengthFrequency
from fisatpy.project import Entry, KeptRun, Stock
from fisatpy.project._internal import group_label
from fisatpy.report._internal import Block, Document, Heading, Paragraph, Plate

from .account import Used
from .accounts import account_of
from .caveats import Caveat, caveats_of, caveats_of_step, groups_of
from .data import data_section, datasets_behind
from .exhibits import Exhibits
from .methods import SEED, USUAL_SEED, methods_text
from .outline import KEPT_RUNS, Outline, Step, Subject
from .parameters import group_entries, parameter_table
from .prose import listed, quoted
from .results import (
    add_figures,
    add_tables,
    conclusions,
    findings,
    further_results,
    main_results,
    main_tables,
    main_views,
    used_by,
    with_exhibits,
)
from .software import library_versions

_MOST_CAVEATS_AHEAD = 6


def compose(outline: Outline, appendix: Collection[str] = ()) -> Document:
    """`appendix` holds the keys of steps: of others to add, and of those in the body to show in full."""
    draft = _Draft(outline, appendix)
    summary = list(draft.summary())
    rest = [*draft.data(), *draft.methods(), *draft.results(), *draft.further_caveats()]
    back = list(draft.appendix())  # before the references, to which it may add
    cited: list[Block] = [Paragraph(text, "reference") for text in references(draft.cited)]
    return Document(draft.title, summary, [*rest, *_section(_("References"), cited), *_section(_("Appendix"), back)])


def compose_summary(outline: Outline) -> list[Block]:
    """The first page without its figure, and with every caveat, since no later page takes the rest."""
    draft = _Draft(outline, (), with_figures=False)
    return [*draft.summary(), *draft.further_caveats()]


def _section(title: str, blocks: Sequence[Block]) -> list[Block]:
    return [Heading(title), *blocks] if blocks else []


class _Draft:
    """Its sections are asked for in the order of the pages, which numbers the tables and figures."""

    def __init__(self, outline: Outline, appendix: Collection[str], *, with_figures: bool = True) -> None:
        self._outline, self._project, self._subjects = outline, outline.project, outline.subjects
        self._appendix, self._with_figures = appendix, with_figures
        self._exhibits = Exhibits()
        self._caveats = [_parted(caveats_of(each, self._datasets(each), self._project)) for each in self._subjects]
        self.cited: set[str] = set()

    @property
    def title(self) -> str:
        if len(self._subjects) != 1:
            return _("FiSATpy report")
        (subject,) = self._subjects
        return (_("Stock assessment: {name}") if subject.assessment else _("Report: {name}")).format(name=subject.name)

    def summary(self) -> Iterator[Block]:
        yield Paragraph(self.title, "title")
        yield Paragraph(f"{date.today().isoformat()}; FiSATpy {VERSION}", "subtitle")
        yield Heading(_("Summary"))
        for subject, (ahead, _later) in zip(self._each_subject(), self._caveats, strict=True):
            yield from self._name(subject)
            blocks = list(self._verdict(subject.assessment) if subject.assessment else self._overview(subject))
            plates = [block for block in blocks if isinstance(block, Plate)]  # they must not push the caveats overleaf
            yield from (block for block in blocks if not isinstance(block, Plate))
            if ahead:
                yield Heading(self._of(subject, _("Caveats")), 2)
                yield from _caveat_items(ahead, groups_of(subject))
            yield from plates

    def _each_subject(self) -> Iterator[Subject]:
        for subject in self._subjects:
            self._exhibits.stock = subject.name if len(self._subjects) > 1 else ""
            yield subject
        self._exhibits.stock = ""

    def _name(self, subject: Subject) -> list[Block]:
        return [Heading(subject.name, 2)] if len(self._subjects) > 1 else []

    def _verdict(self, step: Step) -> Iterator[Block]:
        member = step.members[0]
        yield from (Paragraph(text, "verdict") for text in conclusions(step))
        labels = add_tables(step, member, _leading_tables(step), self._exhibits)
        if self._with_figures:
            labels += add_figures(step, member, main_views(step, member)[:1], self._exhibits)
        if labels:
            yield Paragraph(_("What this rests on is shown in {exhibits}.").format(exhibits=listed(labels)))
        yield from self._exhibits.released()

    def _overview(self, subject: Subject) -> Iterator[Block]:
        verdicts = [(step, text) for step in subject.steps for text in conclusions(step)]
        yield from (Paragraph(text, "verdict", f"{step.title}.") for step, text in verdicts)
        if not verdicts and any(
            isinstance(chapter.entry.data, LengthFrequency | CatchSeries) for chapter in subject.chapters
        ):
            yield Paragraph(_("No assessment was run, so this report gives no verdict of its own."))
        for step in subject.steps:
            if not conclusions(step) and (text := findings(step, self._project)):
                yield Paragraph(text, "item", f"{step.title}.")
        if entries := group_entries(subject):
            table = parameter_table(entries, self._project)
            has_limits = any(each.low is not None for entry in entries for each in entry.stock.estimates.values())
            label = self._exhibits.table(table, note=_("Brackets hold 95% intervals.") if has_limits else "")
            yield Paragraph(_("The parameters of the stock are in {table}.").format(table=label))
            yield from self._exhibits.released()

    def _printed(self, subject: Subject) -> list[Step]:
        return [*subject.body, *(step for step in subject.others if step.key in self._appendix)]

    def _datasets(self, subject: Subject) -> list[Entry]:
        return datasets_behind(subject, self._printed(subject), self._project)

    def data(self) -> list[Block]:
        blocks: list[Block] = []
        for subject in self._each_subject():
            if own := data_section(subject, self._datasets(subject), self._project, self._exhibits):
                blocks += [*self._name(subject), *own]
        return _section(_("Data"), blocks)

    def methods(self) -> Iterator[Block]:
        """What was done alike for several stocks is said once."""
        holders: dict[tuple[str, str], list[str]] = {}
        for subject in self._subjects:
            for paragraph in [*self._preparations(subject), *self._told(subject)]:
                holders.setdefault(paragraph, []).append(subject.name)
        yield Heading(_("Methods"))
        for (title, text), names in holders.items():
            is_plain = len(names) == len(self._subjects) or names == [title]
            if text:
                yield Paragraph(text, lead=f"{title}." if is_plain else f"{title} ({'; '.join(names)}).")
        software = _("The analyses were made with FiSATpy {version}, on {libraries}.")
        text = software.format(version=VERSION, libraries=listed(library_versions()))
        runs = (member.run for subject in self._subjects for step in self._printed(subject) for member in step.members)
        if any(run.result.options.get(SEED) == USUAL_SEED for run in runs):
            text += " " + _("Unless another is given, the seed of random numbers was {seed}.").format(seed=USUAL_SEED)
        yield Paragraph(text, lead=f"{_('Software')}.")

    def _told(self, subject: Subject) -> Iterator[tuple[str, str]]:
        for step in subject.body:
            inner_runs = account_of(step.analysis.name).inner_runs
            if inner := [run for member in step.members for run in inner_runs(used_by(member, self._project))]:
                yield title_of(inner[0].result.analysis), methods_text(inner, self.cited)
            yield step.title, self._methods_of(step, subject)

    def _preparations(self, subject: Subject) -> Iterator[tuple[str, str]]:
        """How the datasets were made, unless a step in the body tells it."""
        told = {(member.entry.key, step.analysis.name) for step in subject.body for member in step.members}
        made: dict[str, list[Used]] = {}
        for entry in self._datasets(subject):
            recipe = entry.recipe
            if recipe and recipe.made and recipe.analysis in ANALYSES and (recipe.parent, recipe.analysis) not in told:
                parent = self._project.find(recipe.parent) or entry
                parent = replace(parent, settings={recipe.analysis: recipe.options})
                label = group_label(entry.group) or quoted(entry.name)
                made.setdefault(recipe.analysis, []).append(Used(recipe.made, parent, self._project, label))
        if made:
            yield _("Preparation of the data"), " ".join(methods_text(runs, self.cited) for runs in made.values())

    def _methods_of(self, step: Step, subject: Subject) -> str:
        text = methods_text([used_by(member, self._project) for member in step.members], self.cited)
        suited = [c.entry for c in subject.chapters if step.analysis.takes(c.entry.data) and not c.entry.group]
        own = [quoted(member.entry.name) for member in step.members if member.entry in suited]
        if own and len(own) < len(suited) and step.analysis.scope == "dataset":
            text += " " + _("The data were {names}.").format(names=listed(own))
        return text

    def results(self) -> list[Block]:
        blocks: list[Block] = []
        for subject in self._each_subject():
            for step in subject.steps:
                blocks += [self._heading(step, subject), *main_results(step, self._project, self._exhibits)]
            if subject.assessment and (own := self._assessment_results(subject.assessment)):
                blocks += [self._heading(subject.assessment, subject), *own]
        if self._outline.kept_in_body:
            blocks += self._kept_runs()
        return _section(_("Results"), blocks)

    def _heading(self, step: Step, subject: Subject) -> Heading:
        return Heading(self._of(subject, step.title), 2)

    def _of(self, subject: Subject, title: str) -> str:
        return title if len(self._subjects) == 1 or subject.name == title else f"{subject.name}: {title}"

    def _assessment_results(self, step: Step) -> list[Block]:
        member, leading = step.members[0], _leading_tables(step)
        labels = add_figures(step, member, main_views(step, member)[1:], self._exhibits)
        tables = [table for table in main_tables(step, member) if table not in leading]
        labels += add_tables(step, member, tables, self._exhibits)
        is_void = any(notice.code == "inputs-contradict" for notice in member.run.report.notices)
        return with_exhibits("" if is_void else findings(step, self._project), labels, self._exhibits)

    def further_caveats(self) -> list[Block]:
        blocks: list[Block] = []
        for subject, (_ahead, later) in zip(self._subjects, self._caveats, strict=True):
            blocks += [*self._name(subject), *_caveat_items(later, groups_of(subject))] if later else []
        return _section(_("Further caveats and assumptions"), blocks)

    def appendix(self) -> Iterator[Block]:
        for subject in self._each_subject():
            for step in (step for step in subject.body if step.key in self._appendix):
                if own := further_results(step, self._exhibits):
                    yield from (self._heading(step, subject), *own)
            for step in (step for step in subject.others if step.key in self._appendix):
                yield from (self._heading(step, subject), Paragraph(self._methods_of(step, subject)))
                yield from main_results(step, self._project, self._exhibits)
                yield from _caveat_items(caveats_of_step(step), [member.label for member in step.members])
                yield from further_results(step, self._exhibits)
        if KEPT_RUNS in self._appendix and self._project.kept and not self._outline.kept_in_body:
            yield from self._kept_runs()

    def _kept_runs(self) -> Iterator[Block]:
        yield Heading(_("Kept runs"), 2)
        for run in (run for run in self._project.kept if run.result.analysis in ANALYSES):
            text = methods_text([self._as_used(run)], self.cited)
            yield Paragraph(text, lead=f"{run.name} ({title_of(run.result.analysis)}).")
        label = self._exhibits.table(comparison_table(self._project.kept, self._project))
        yield from with_exhibits("", [label], self._exhibits)

    def _as_used(self, run: KeptRun) -> Used:
        same = (entry.data for entry in self._project.entries if entry.fingerprint == run.result.fingerprint)
        settings = {run.result.analysis: run.settings or {}}
        entry = Entry(run.dataset_name, next(same, None), stock=Stock(unit=run.unit), settings=settings)
        return Used(run.result, entry, self._project)


def _leading_tables(step: Step) -> list[Table]:
    """The assessment's first table, and the one that sets its methods side by side."""
    tables = main_tables(step, step.members[0])
    return [table for table in tables if table is tables[0] or table.name == SIDE_BY_SIDE]


def _parted(caveats: Sequence[Caveat]) -> tuple[list[Caveat], list[Caveat]]:
    """Those of the first page, which takes all that are grave, and the rest."""
    ahead = [each for each in caveats if each.rank == "grave"]
    others = [each for each in caveats if each.rank != "grave" and each.bears_on_verdict]
    ahead += others[: max(_MOST_CAVEATS_AHEAD - len(ahead), 0)]
    return ahead, [each for each in caveats if each not in ahead]


def _caveat_items(caveats: Sequence[Caveat], groups: Sequence[str]) -> Iterator[Block]:
    for caveat in caveats:
        lead = f"{listed(caveat.sources)}." if caveat.sources else ""
        yield Paragraph(caveat.text(groups), "grave" if caveat.rank == "grave" else "item", lead)
