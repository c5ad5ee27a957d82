from dataclasses import replace

import openpyxl
import pytest

from fisatpy import Cancelled, InputError
from fisatpy.analyses._examples import ready_example
from fisatpy.analyses._exporting import export_project_workbook
from fisatpy.analyses._framework.analysis import ANALYSES, Context
from fisatpy.analyses._framework.running import execute
from fisatpy.analyses._reporting.chapters import gather_chapters, is_stale
from fisatpy.analyses._reporting.composing import compose
from fisatpy.analyses._reporting.outline import outline_of
from fisatpy.project import Entry, Project
from fisatpy.report._document import Paragraph


def document_of(project):
    return compose(outline_of(project, gather_chapters(project)))


def text_of(document):
    return " ".join(block.whole for block in document.blocks if isinstance(block, Paragraph))


def worked(*names):
    entry = ready_example(ANALYSES[names[0]])
    for name in names:
        entry = entry.with_result(execute(ANALYSES[name], Context(entry, Project())).result)
    return entry


def test_previews_and_pages_without_a_result_are_left_out():
    entry = worked("catch-curve", "regroup", "summary", "exploitation").with_settings("exploitation", {"z": -1})
    (chapter,) = gather_chapters(Project().added(entry).added(Entry("empty")))
    assert [run.result.analysis for run in chapter.runs] == ["catch-curve"]
    with pytest.raises(InputError, match="nothing to report"):
        gather_chapters(Project())


@pytest.mark.parametrize("seed", [8, -1])
def test_slow_work_is_not_redone_and_tells_the_seed_that_made_it(monkeypatch, seed):
    penna = ANALYSES["penna"]
    entry = ready_example(penna).with_settings("penna", {"seed": 7})
    saved = execute(penna, Context(entry, Project())).result
    project = Project().added(entry.with_result(saved).with_settings("penna", {"seed": seed}))
    monkeypatch.delattr(type(penna), "compute")
    (run,) = gather_chapters(project)[0].runs
    assert is_stale(run)
    assert "seed 7." in text_of(document_of(project))
    assert run.report.values[0] == saved.values[0]


def test_the_workbook_lists_its_sheets_and_keeps_full_values(tmp_path):
    entry = replace(worked("catch-curve"), name="=Shrimp of the north: [females]")
    result = entry.results["catch-curve"]
    project = replace(Project().added(entry).added(entry), kept=(entry.kept_run("First", result),))
    export_project_workbook(tmp_path / "all.xlsx", project)
    book = openpyxl.load_workbook(tmp_path / "all.xlsx")
    rows = list(book["Contents"].iter_rows(min_row=3))
    assert [row[0].value for row in rows] == book.sheetnames[2:]
    assert [row[0].hyperlink.location for row in rows] == [f"'{name}'!A1" for name in book.sheetnames[2:]]
    assert (rows[0][1].value, rows[0][1].data_type) == (entry.name, "s")
    assert book.sheetnames[-1] == "Kept runs"
    first_page = [cell.value for row in book.active.iter_rows() for cell in row if cell.value]
    assert book.active.title == "Summary"
    assert all(
        block.whole in " ".join(first_page) for block in document_of(project).summary if isinstance(block, Paragraph)
    )
    assert next(cell for cell in book.active["A"] if cell.value == entry.name).data_type == "s"
    cell = next(row[1] for row in book["2 =Shrimp Catch curve"].iter_rows() if row[0].value == "Z")
    assert (cell.value, cell.number_format) == (result.values[0].value, "0.000")


def test_a_cancelled_workbook_leaves_no_file(tmp_path):
    def cancel_late(share):
        if share > 0.7:
            raise Cancelled

    with pytest.raises(Cancelled):
        export_project_workbook(tmp_path / "all.xlsx", Project().added(worked("catch-curve")), cancel_late)
    assert not list(tmp_path.iterdir())
