"""What the report says, in order."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date

from fisatpy._i18n import _
from fisatpy.analyses import Run
from fisatpy.analyses._comparing import comparison_table
from fisatpy.analyses._exporting import stock_table
from fisatpy.analyses._registry import ANALYSES
from fisatpy.analyses._reporting import Chapter, is_stale, methods_text
from fisatpy.io._tabulate import DATA_TABLE
from fisatpy.io._workbook import values_table
from fisatpy.project import Entry, Project
from fisatpy.project._stock import Stock
from fisatpy.report import Report, Table
from fisatpy.report._report import plain, views

from .blocks import Block, Drawing, paragraph, reference, table_block
from .sources import references, versions

_MOST_ROWS, _MOST_COLUMNS = 25, 10
_MOST_VIEWS = 6
_KEPT_SIDE_BY_SIDE = 4


def report_blocks(project: Project, chapters: Sequence[Chapter]) -> Iterator[Block]:
    project = chapters[0].project if chapters else project
    yield paragraph(_("FiSATpy report"), "title")
    yield paragraph(date.today().isoformat(), "muted")
    if len(chapters) > 1:
        for number, chapter in enumerate(chapters, 1):
            titles = ", ".join(_(ANALYSES[run.result.analysis].title) for run in chapter.runs)
            yield paragraph(f"{number}. {chapter.entry.name}" + (f": {titles}" if titles else ""))
    for number, chapter in enumerate(chapters, 1):
        yield from _chapter(number, chapter, project)
    yield from _kept_runs(project)
    results = [*(run.result for chapter in chapters for run in chapter.runs), *(run.result for run in project.kept)]
    if cited := references({result.analysis for result in results} & ANALYSES.keys()):
        yield paragraph(_("References"), "chapter")
        yield from map(reference, cited)
    yield paragraph(_("Software"), "chapter")
    yield paragraph(", ".join(f"{name} {version}" for name, version in versions().items()))


def _chapter(number: int, chapter: Chapter, project: Project) -> Iterator[Block]:
    entry = chapter.entry
    yield paragraph(f"{number}. {entry.name}", "chapter")
    if chapter.overview and entry.data:
        report = chapter.overview.report
        yield paragraph(_(entry.data._title), "muted", leading=True)
        yield from _findings(replace(report, values=[value for value in report.values if not value.minor]), 1)
    if entry.stock.estimates:
        yield from _table(stock_table(entry, project))
    for index, run in enumerate(chapter.runs, 1):
        yield from _analysis(f"{number}.{index}", run, entry, project)


def _analysis(number: str, run: Run, entry: Entry, project: Project) -> Iterator[Block]:
    analysis = ANALYSES[run.result.analysis]
    title = _("{title} (stale)").format(title=_(analysis.title)) if is_stale(run) else _(analysis.title)
    yield paragraph(f"{number} {title}", "section")
    yield paragraph(_(analysis.purpose), "muted", leading=True)
    yield paragraph(methods_text(run.result, entry, project))
    yield from _findings(run.report, _MOST_VIEWS)


def _findings(report: Report, most_views: int) -> Iterator[Block]:
    if report.conclusion:
        yield paragraph(report.conclusion)
    for notice in report.notices:
        yield paragraph(_("Warning: {message}").format(message=notice.message), "warning")
    if report.values and not report.conclusion:  # its own table says it better
        yield table_block(values_table(report.values))
    for figures in list(views(report.figures).values())[:most_views]:
        yield Drawing(figures)
    left_out = []
    for table in filter(len, report.tables):
        is_long = len(table) > _MOST_ROWS and not any(column.lights for column in table.columns)
        if is_long or len(table.columns) > _MOST_COLUMNS or table.name == DATA_TABLE:
            left_out.append(table.title)
        else:
            yield from _table(table)
    if left_out:
        yield paragraph(
            _("Long tables are left to the workbook: {titles}.").format(titles="; ".join(left_out)), "muted"
        )


def _table(table: Table) -> Iterator[Block]:
    filled = [column for column in table.columns if any(plain(cell) not in (None, "") for cell in column.values)]
    yield paragraph(table.title, "caption")
    yield table_block(replace(table, columns=filled))


def _kept_runs(project: Project) -> Iterator[Block]:
    if project.kept:
        yield paragraph(_("Kept runs"), "chapter")
    for start in range(0, len(project.kept), _KEPT_SIDE_BY_SIDE):
        runs = project.kept[start : start + _KEPT_SIDE_BY_SIDE]
        yield table_block(comparison_table(runs, project))
        for run in (run for run in runs if run.result.analysis in ANALYSES):
            same = (entry.data for entry in project.entries if entry.fingerprint == run.result.fingerprint)
            entry = Entry(run.dataset_name, next(same, None), stock=Stock(unit=run.unit))
            yield paragraph(run.name, "caption")
            yield paragraph(methods_text(run.result, entry, project))
