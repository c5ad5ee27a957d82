"""Growth, mortality, selection and yield in one run, with a verdict."""

from ..._feedback import InputError, Notice
from ..._i18n import N_, _
from ...data import LengthFrequency
from ...project import Entry, Project
from .._framework import Action, Analysis, Context, Report
from .._framework.running import resolve_options
from .._stock_draws import step_behind
from .alternatives import alternatives
from .figures import figures, lengths_figure
from .findings import Finding, NotRun, finding
from .groups import all_label, assessed_lengths, entry_of, splits
from .options import Options
from .setting_up import set_up
from .tables import rests_on, summary, values
from .wording import conclusion, notices

_STEPS = {
    "k": (N_("Growth…"), "growth-likelihood"),
    "z": (N_("Z and selection…"), "catch-curve"),
    "m": (N_("M…"), "natural-mortality"),
}


class StockAssessment(Analysis[LengthFrequency | None, Options]):
    name = "assessment"
    title = N_("Assessment")
    purpose = N_("From the samples to a verdict: growth, Z, M, selection and yield, with their uncertainty.")
    tab = "assessment"
    needs_unit = True
    scope = "stock"
    sets_up = True

    def set_up(self, entry: Entry, project: Project) -> Project:
        resolution = resolve_options(self, entry, project)
        resolution.require_complete()
        return set_up(project, entry, self.name, resolution.values["by"])

    def report(self, data: LengthFrequency | None, options: Options, context: Context) -> Report:
        entry, project = context.entry, context.project
        lengths = assessed_lengths(project, entry)
        try:
            whole = finding("", all_label(), entry, lengths, project, options, entry)
        except InputError as error:
            if error.field:
                raise
            shown = [lengths_figure(lengths.data)] if lengths and isinstance(lengths.data, LengthFrequency) else []
            actions = [] if isinstance(error, NotRun) or not lengths else _step_buttons(entry, lengths, project)
            return Report(figures=shown, refusal=str(error), actions=actions)
        groups, problems = _groups(whole, options, project)
        findings = [whole, *groups]
        return Report(
            conclusion=conclusion(whole, options.spr_limit, context.unit),
            values=[value for found in findings for value in values(found)],
            tables=[summary(findings, project), rests_on(alternatives(whole, project))],
            figures=figures(findings, options.spr_limit),
            notices=[*problems, *notices(findings, project)],
            actions=_step_buttons(entry, lengths or entry, project),
        )


def _groups(whole: Finding, options: Options, project: Project) -> tuple[list[Finding], list[Notice]]:
    """One group that fails is named, and the others finish."""
    found, problems = [], []
    for group in splits(project, whole.entry).get(options.by, ()):
        entry = entry_of(group, project, whole.entry)
        try:
            if not (entry and entry.recipe and whole.lengths and entry.recipe.parent == whole.lengths.key):
                raise NotRun(_("Press Assess to run growth, mortality and yield."))
            found.append(finding(group.name, group.label, entry, entry, project, options, whole.entry))
        except InputError as error:
            message = _("{groups}: {message}").format(groups=group.label, message=error)
            problems.append(Notice("group-not-assessed", message))
    return found, problems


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
