import shutil
import subprocess
from dataclasses import replace

import docx
import openpyxl
import pytest
from PySide6.QtCore import Qt

from fisatpy import InputError
from fisatpy._base.text import estimate_texts
from fisatpy.analyses._reporting.chapters import gather_chapters
from fisatpy.analyses._reporting.composing import compose
from fisatpy.analyses._reporting.outline import outline_of
from fisatpy.io import SavedProject, save_project
from fisatpy.report._document import Heading, Paragraph, Plate, TextTable
from fisatpy_ui._app import run_window
from fisatpy_ui._exports import export_project, export_report
from fisatpy_ui._report.dialog import ReportDialog
from fisatpy_ui._report.export_progress import ExportProgress
from fisatpy_ui._report.writing import write_report


def text_of(path):
    if not shutil.which("pdftotext"):
        pytest.skip("needs Poppler's pdftotext")
    found = subprocess.run(["pdftotext", "-enc", "UTF-8", path, "-"], capture_output=True, check=True)
    return " ".join(found.stdout.decode().split())


@pytest.fixture
def project(user):
    user.load_example_of("catch-curve")
    return user.session.project.replaced(replace(user.session.entry, name="<b>Cod</b> &amp;\x0bTable 1"))


def asked(user, qtbot):
    export_report(user.window, user.session)
    qtbot.waitUntil(lambda: user.window.findChild(ReportDialog) is not None, timeout=60_000)
    return user.window.findChild(ReportDialog)


def test_the_pdf_holds_results_methods_references_and_plain_names(user, project, tmp_path):
    write_report(tmp_path / "report.pdf", project)
    text = text_of(tmp_path / "report.pdf")
    z = estimate_texts(*(user.values[f"z_overall{part}"] for part in ("", "_low", "_high")))[0]
    for wanted in ("<b>Cod</b> &amp;", f"Z = {z} /yr", "The line was fitted", "Pauly, D. (1984)", "NumPy"):
        assert wanted in text
    assert "Relative age" in text
    with pytest.raises(InputError, match="folder does not exist"):
        write_report(tmp_path / "missing" / "report.pdf", project)
    with pytest.raises(InputError, match=r"\.docx or \.pdf"):
        write_report(tmp_path / "report.doc", project)


def test_the_word_file_says_all_of_the_document_in_real_styles(project, tmp_path):
    write_report(tmp_path / "report.DOCX", project)
    file, blocks = (
        docx.Document(tmp_path / "report.DOCX"),
        compose(outline_of(project, gather_chapters(project))).blocks,
    )
    written = [(each.style.name, "".join(each._p.xpath(".//w:t/text()"))) for each in file.paragraphs]
    for block in blocks:
        if isinstance(block, Heading):
            assert (f"Heading {block.level}", block.text) in written
        elif isinstance(block, Paragraph):
            assert block.whole.replace("\x0b", " ") in [text for _style, text in written]
        else:
            assert ("Caption", f"{block.label}. {block.caption}") in written
    tables = [[list(block.header), *map(list, block.rows)] for block in blocks if isinstance(block, TextTable)]
    assert [[[cell.text for cell in row.cells] for row in table.rows] for table in file.tables] == tables
    assert len(file.inline_shapes) == sum(isinstance(block, Plate) for block in blocks) > 0
    fields = [each.split() for each in file.element.xpath("//w:fldSimple/@w:instr")]
    assert {field[1] for field in fields if field[0] == "REF"} == set(file.element.xpath("//w:bookmarkStart/@w:name"))


def test_the_window_writes_what_is_ticked_and_the_workbook(user, qtbot, tmp_path):
    user.load_example_of("catch-curve")
    dialog = asked(user, qtbot)
    (item,) = dialog.items.values()
    item.setCheckState(0, Qt.CheckState.Checked)
    user.will_pick_file(tmp_path / "all.docx")
    with qtbot.waitSignal(user.session.announced, timeout=60_000):
        dialog.accept()
    assert "Appendix" in [each.text for each in docx.Document(tmp_path / "all.docx").paragraphs]
    user.will_pick_file(tmp_path / "all.xlsx")
    with qtbot.waitSignal(user.session.announced, timeout=60_000) as heard:
        export_project(user.window, user.session)
    assert "all.xlsx" in heard.args[0]
    assert "Catch curve" in openpyxl.load_workbook(tmp_path / "all.xlsx").sheetnames


@pytest.mark.parametrize("name", ["all.pdf", "all.docx"])
def test_cancelling_while_pages_are_drawn_keeps_the_old_file(user, qtbot, tmp_path, name):
    user.load_example_of("catch-curve")
    (tmp_path / name).write_text("old")
    user.will_pick_file(tmp_path / name)
    asked(user, qtbot).accept()
    (waiting,) = (each for each in user.window.findChildren(ExportProgress) if each.isVisible())
    waiting._bar.valueChanged.connect(lambda value: value > 60 and waiting.reject())
    with qtbot.waitSignal(waiting.rejected, timeout=60_000):
        pass
    user.wait()
    assert (tmp_path / name).read_text() == "old"


def test_the_flag_writes_word_with_an_appendix_and_refuses_an_unknown_one(project, tmp_path, capsys):
    saved, report = tmp_path / "cod.fisat", tmp_path / "cod.docx"
    save_project(saved, SavedProject(project))
    arguments = [str(saved), "--language", "en", "--report", str(report), "--appendix"]
    assert run_window([*arguments, "catch-curv"]) == 2
    assert "Did you mean “catch-curve”?" in capsys.readouterr().err
    assert not report.exists()
    assert run_window([*arguments, "all"]) == 0
    assert "Appendix" in [each.text for each in docx.Document(report).paragraphs]
