"""The verdict from growth, Z, M and selection."""

from dataclasses import replace

from fisatpy._base import N_, InputError, Notice, _
from fisatpy.analyses._framework import Action, Context, Report
from fisatpy.analyses._mortality import step_behind
from fisatpy.data import LengthFrequency
from fisatpy.project import Entry, Project

from .alternatives import alternatives
from .answers import Answer, spr_answer
from .figures import figures, lengths_figure
from .findings import Finding, NotRun, finding
from .groups import all_label, assessed_groups, assessed_lengths
from .options import Options
from .routes import GROWTH, TITLES
from .tables import rests_on, summary, values
from .wording import conclusion, notices, step_remedies, with_reservation

_STEPS = {
    "k": (N_("Growth…"), "growth-likelihood"),
    "z": (N_("Z and selection…"), "catch-curve"),
    "m": (N_("M…"), "natural-mortality"),
}


def growth_report(options: Options, context: Context) -> tuple[Report, Answer | None]:
    entry, project = context.entry, context.project
    lengths = assessed_lengths(project, entry)
    try:
        whole = finding("", all_label(), entry, lengths, project, options, entry)
    except InputError as error:
        if error.field:
            raise
        shown = [lengths_figure(lengths.data)] if lengths and isinstance(lengths.data, LengthFrequency) else []
        actions = [] if isinstance(error, NotRun) or not lengths else _step_buttons(entry, lengths, project)
        return Report(figures=shown, refusal=str(error), actions=actions), None
    problems: list[Notice] = []
    groups = assessed_groups(
        project,
        entry,
        options.by,
        lambda group, own: finding(group.name, group.label, own, own, project, options, entry),
        problems,
    )
    findings = [whole, *groups]
    of_steps, remedies = step_remedies(findings, project)
    report = Report(
        conclusion=with_reservation(
            conclusion(whole, options.spr_limit, context.unit), whole.assessment.verdict, of_steps[0]
        ),
        values=[value for found in findings for value in values(found)],
        tables=[summary(findings, project), rests_on(alternatives(whole, project))],
        figures=figures(findings, options.spr_limit),
        notices=[*problems, *notices(findings, of_steps, project)],
        actions=[*_step_buttons(entry, lengths or entry, project), *remedies],
    )
    return report, _answer(whole)


def growth_answer(options: Options, context: Context) -> Answer | None:
    """For the comparison, when another route leads."""
    entry, project = context.entry, context.project
    try:
        return _answer(finding("", "", entry, assessed_lengths(project, entry), project, options, entry))
    except InputError:
        return None


def _answer(whole: Finding) -> Answer:
    result = whole.assessment
    answer = spr_answer(_(TITLES[GROWTH]), result.estimate("spr"), result.verdict, _("Growth and M"))
    return replace(answer, finding="M > Z") if result.is_contradictory else answer


def _step_buttons(entry: Entry, lengths: Entry, project: Project) -> list[Action]:
    """Each opens the page that its parameter comes from, or else the usual one."""
    actions = []
    for name, (label, usual) in _STEPS.items():
        step = step_behind(project, entry, name)
        source, page = (step[0], step[1].analysis) if step else (lengths, usual)
        if name == "z" and page == "growth-likelihood":
            page = usual  # the growth button leads there already
        actions.append(Action(_(label), analysis=page, entry=source.key))
    return [*actions, Action(_("Yield…"), analysis="relative-yield", entry=entry.key)]
