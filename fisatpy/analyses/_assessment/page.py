"""From a stock's data to a verdict, by the route that they allow, with the other methods' answers beside it."""

from collections.abc import Iterator
from dataclasses import replace

from fisatpy._base import N_, _
from fisatpy.analyses._framework import Analysis, Context, Report, resolve_options, unit_notices
from fisatpy.data import CatchSeries, LengthFrequency
from fisatpy.project import Entry, Link, Project

from .answers import INDICATORS, LBB, Answer, comparison_notices, methods_table, saved_answers
from .by_catches import catches_report
from .by_growth import growth_answer, growth_report
from .by_lbspr import lbspr_answer, lbspr_report
from .groups import assessed_lengths
from .options import Options
from .routes import BY_CATCHES, BY_LENGTHS, GROWTH, LBSPR, assessed_catches, open_routes
from .setting_up import set_up


class StockAssessment(Analysis[LengthFrequency | CatchSeries | None, Options]):
    name = "assessment"
    title = N_("Assessment")
    purpose = N_("From lengths or catches to a verdict, with its uncertainty.")
    tab = "assessment"
    scope = "stock"
    sets_up = True

    def set_up(self, entry: Entry, project: Project) -> Project:
        resolution = resolve_options(self, entry, project)
        resolution.require_complete()
        return set_up(project, entry, self.name, resolution.values["method"], resolution.values["by"])

    def further_steps(self, entry: Entry, project: Project) -> Iterator[Link]:
        if lengths := assessed_lengths(project, entry):
            yield from (Link(lengths.key, page) for page in (LBB, INDICATORS))
        if catches := assessed_catches(project, entry):
            yield from (Link(catches.key, page) for page in open_routes(project, entry) if page in BY_CATCHES)

    def report(self, data: LengthFrequency | CatchSeries | None, options: Options, context: Context) -> Report:
        report, answer = {GROWTH: growth_report, LBSPR: lbspr_report}.get(options.method, catches_report)(
            options, context
        )
        notices = [*report.notices, *(unit_notices(context.entry) if options.method in BY_LENGTHS else ())]
        answers = [answer, *_other_answers(options, context)] if answer else []
        if len(answers) < 2:
            return replace(report, notices=notices)
        compared, conclusion = list(comparison_notices(answers)), report.conclusion
        if any(notice.code == "methods-disagree" for notice in compared):
            conclusion = f"{conclusion} {_('The methods disagree.')}"
        tables = [report.tables[0], methods_table(answers), *report.tables[1:]]
        return replace(report, conclusion=conclusion, tables=tables, notices=[*compared, *notices])


def _other_answers(options: Options, context: Context) -> Iterator[Answer]:
    for route, answer_of in (GROWTH, growth_answer), (LBSPR, lbspr_answer):
        if route != options.method and (answer := answer_of(options, context)):
            yield answer
    lengths, catches = (find(context.project, context.entry) for find in (assessed_lengths, assessed_catches))
    yield from (answer for page, answer in saved_answers(context.project, lengths, catches) if page != options.method)
