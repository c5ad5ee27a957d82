"""A step's results: a paragraph, and the tables and figures that it refers to."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from fisatpy._base import _
from fisatpy.analyses._framework import Column, Table, Value
from fisatpy.io._internal import DATA_TABLE
from fisatpy.project import Project
from fisatpy.report._internal import Block, Paragraph, limits_name, views, with_unit

from .account import Used
from .accounts import account_of
from .chapters import is_stale
from .exhibits import Exhibits
from .outline import Member, Step
from .prose import about, capitalised, listed, printed_texts, value_phrase

_MOST_QUOTED = 3
_MOST_ROWS = 60


def used_by(member: Member, project: Project) -> Used:
    """With the values as they are labelled now, whatever the language in which they were saved."""
    result = replace(member.run.result, values=tuple(member.run.report.values))
    return Used(result, member.entry, project, member.label, member.run.report)


def conclusions(step: Step) -> list[str]:
    found = []
    for member in (each for each in step.members if each.run.report.conclusion):
        text, marked = member.run.report.conclusion, _("Stale: {source}")
        if is_stale(member.run) and not text.startswith(marked.format(source="")):
            text = marked.format(source=text)
        found.append(about([member.label], text) if _needs_name(member, step) else text)
    return found


def findings(step: Step, project: Project) -> str:
    """The first few estimates of the first group, in a sentence. Blank if it has none."""
    member = step.members[0]
    account = account_of(step.analysis.name)
    values = account.values(used_by(member, project))
    named = [value for name in account.quoted for value in member.run.report.values if value.name == name]
    estimates = named or [value for value in values if value.stock or printed_texts(value)[1]] or values
    phrases = [value_phrase(value) for value in estimates if printed_texts(value)[0]][:_MOST_QUOTED]
    if not phrases:
        return ""
    if not _needs_name(member, step):
        text = _("The analysis gave {values}.")
    elif member.label == _("all"):
        text = _("For all the animals, the analysis gave {values}.")
    else:
        text = _("For {group}, the analysis gave {values}.")
    text = text.format(group=member.label, values=listed(phrases))
    return _("Stale: {source}").format(source=text) if is_stale(member.run) else text


def main_results(step: Step, project: Project, exhibits: Exhibits) -> list[Block]:
    sentences = [findings(step, project), *conclusions(step)]
    labels = []
    if values := _values_table(step, project):
        labels.append(exhibits.table(values[0], note=values[1]))
    for member in _shown_members(step):
        labels += add_tables(step, member, main_tables(step, member), exhibits)
        labels += add_figures(step, member, main_views(step, member), exhibits)
    return with_exhibits(" ".join(sentences), labels, exhibits)


def further_results(step: Step, exhibits: Exhibits) -> list[Block]:
    """All that the main results leave out, but for long tables."""
    labels, too_long = [], list[str]()
    for member in step.members:
        tables, names = _left_out(step, member)
        too_long += [table.title for table in tables if len(table) > _MOST_ROWS]
        labels += add_tables(step, member, [table for table in tables if len(table) <= _MOST_ROWS], exhibits)
        labels += add_figures(step, member, names, exhibits)
    left = _("Long tables are left to the workbook: {titles}.").format(titles="; ".join(dict.fromkeys(too_long)))
    return with_exhibits(left if too_long else "", labels, exhibits)


def has_further_results(step: Step) -> bool:
    return any(any(_left_out(step, member)) for member in step.members)


def _left_out(step: Step, member: Member) -> tuple[list[Table], list[str]]:
    report, is_shown = member.run.report, member in _shown_members(step)
    tables, names = (main_tables(step, member), main_views(step, member)) if is_shown else ([], [])
    return (
        [table for table in report.tables if len(table) and table not in tables and table.name != DATA_TABLE],
        [name for name in views(report.figures) if name not in names and not _is_repeated(name, step, member)],
    )


def with_exhibits(text: str, labels: Sequence[str], exhibits: Exhibits) -> list[Block]:
    pointer = _("See {exhibits}.").format(exhibits=listed(labels)) if labels else ""
    whole = f"{text} {pointer}".strip()
    return [*([Paragraph(whole)] if whole else []), *exhibits.released()]


def main_tables(step: Step, member: Member) -> list[Table]:
    named = account_of(step.analysis.name).tables
    return [t for t in member.run.report.tables if (t.inline or t.name in named) and 0 < len(t) <= _MOST_ROWS]


def main_views(step: Step, member: Member) -> list[str]:
    names, wanted = list(views(member.run.report.figures)), account_of(step.analysis.name).views
    if step.analysis.tab == "assessment":
        return names
    if step.is_compared:
        return []
    if wanted is None:
        return names[:1]
    chosen = [_(name) for name in wanted if _(name) in names] or (names[:1] if wanted else [])
    return [name for name in chosen if not _is_repeated(name, step, member)]


def _is_repeated(view: str, step: Step, member: Member) -> bool:
    return {figure.title for figure in views(member.run.report.figures)[view]} <= step.plots_elsewhere


def add_tables(step: Step, member: Member, tables: Sequence[Table], exhibits: Exhibits) -> list[str]:
    captions = account_of(step.analysis.name).tables
    return [exhibits.table(table, _(captions.get(table.name, "")), _subject(step, member)) for table in tables]


def add_figures(step: Step, member: Member, names: Sequence[str], exhibits: Exhibits) -> list[str]:
    captions = {_(name): _(caption) for name, caption in (account_of(step.analysis.name).views or {}).items()}
    figures = views(member.run.report.figures)
    return [exhibits.figure(figures[name], captions.get(name, ""), _subject(step, member)) for name in names]


def _subject(step: Step, member: Member) -> str:
    title = _(step.analysis.title)
    label = _("all the animals") if member.label == _("all") else member.label
    title = f"{title}, {label}" if _needs_name(member, step) else title
    return _("{title} (stale)").format(title=title) if is_stale(member.run) else title


def _needs_name(member: Member, step: Step) -> bool:
    return len(step.members) > 1 or bool(member.entry.group)


def _shown_members(step: Step) -> Sequence[Member]:
    """Where all the animals were analysed, their plots stand for those of the groups."""
    return [member for member in step.members if not member.entry.group] or step.members


def _values_table(step: Step, project: Project) -> tuple[Table, str] | None:
    """With its note."""
    account = account_of(step.analysis.name)
    columns = [{(v.name, v.unit): v for v in account.values(used_by(member, project))} for member in step.members]
    rows = {key: value for column in columns for key, value in column.items()}
    if not rows:
        return None
    table = [Column("result", _("Result"), [with_unit(value.label, value.unit) for value in rows.values()])]
    for member, column in zip(step.members, columns, strict=True):
        header = capitalised(member.label) if _needs_name(member, step) else _("Value")
        header = _("{title} (stale)").format(title=header) if is_stale(member.run) else header
        table.append(Column(member.label, header, [_cell(column[key]) if key in column else "" for key in rows]))
    note = " ".join(_limit_notes([value for column in columns for value in column.values()]))
    return Table("values", _("{method}: results").format(method=_(step.analysis.title)), table), note


def _cell(value: Value) -> str:
    number, limits = printed_texts(value)
    return f"{number} ({limits})" if limits else number


def _limit_notes(values: Sequence[Value]) -> Iterator[str]:
    kinds: dict[str, dict[str, None]] = {}
    for value in (value for value in values if printed_texts(value)[1]):
        kinds.setdefault(limits_name(value), {})[value.label] = None
    if "" in kinds:
        yield _("Brackets hold 95% intervals.")
    for kind, labels in kinds.items():
        if kind:
            yield _("The limits of {values} ({kind}) are not 95% intervals.").format(values=listed(labels), kind=kind)
