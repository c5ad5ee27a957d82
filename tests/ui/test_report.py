import shutil
import subprocess
from dataclasses import replace

import openpyxl
import pytest

from fisatpy import InputError
from fisatpy_ui._exports import export_project, export_report
from fisatpy_ui._report import write_report
from fisatpy_ui._report.waiting import Waiting


def text_of(path):
    if not shutil.which("pdftotext"):
        pytest.skip("needs Poppler's pdftotext")
    found = subprocess.run(["pdftotext", "-enc", "UTF-8", path, "-"], capture_output=True, check=True)
    return " ".join(found.stdout.decode().split())


def test_the_report_holds_results_methods_references_and_plain_names(user, tmp_path):
    user.load_example_of("catch-curve")
    project = user.session.project.replaced(replace(user.session.entry, name="<b>Cod</b> &amp;"))
    write_report(tmp_path / "report.pdf", project)
    text = text_of(tmp_path / "report.pdf")
    for wanted in ("<b>Cod</b> &amp;", f"{user.values['z']:.4g}", "The settings were", "Pauly (1984)", "NumPy"):
        assert wanted in text
    assert "Relative age" in text
    with pytest.raises(InputError, match="folder does not exist"):
        write_report(tmp_path / "missing" / "report.pdf", project)


def test_the_window_exports_the_report_and_the_workbook(user, qtbot, tmp_path):
    user.load_example_of("catch-curve")
    for export, name in (export_report, "all.pdf"), (export_project, "all.xlsx"):
        user.will_pick_file(tmp_path / name)
        with qtbot.waitSignal(user.session.announced, timeout=60_000) as heard:
            export(user.window, user.session)
        assert name in heard.args[0]
    assert "Catch curve" in text_of(tmp_path / "all.pdf")
    assert "Catch curve" in openpyxl.load_workbook(tmp_path / "all.xlsx").sheetnames


def test_cancelling_while_pages_are_drawn_keeps_the_old_file(user, qtbot, tmp_path):
    user.load_example_of("catch-curve")
    (tmp_path / "all.pdf").write_text("old")
    user.will_pick_file(tmp_path / "all.pdf")
    export_report(user.window, user.session)
    waiting = user.window.findChild(Waiting)
    waiting._bar.valueChanged.connect(lambda value: value > 60 and waiting.reject())
    with qtbot.waitSignal(waiting.rejected, timeout=60_000):
        pass
    user.wait()
    assert (tmp_path / "all.pdf").read_text() == "old"
