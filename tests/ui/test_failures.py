import sys

import pytest
from PySide6.QtGui import QGuiApplication

from fisatpy.analyses._framework.analysis import ANALYSES
from fisatpy_ui._failures import report_failures_in
from fisatpy_ui._start_up import log_file


@pytest.mark.qt_no_exception_capture
def test_an_unexpected_error_is_shown_and_logged_and_the_project_goes_on(user, monkeypatch):
    user.load_example_of("exploitation")
    monkeypatch.setattr(sys, "excepthook", sys.excepthook)  # put back afterwards
    report_failures_in(user.window)
    with monkeypatch.context() as broken:
        broken.setattr(ANALYSES["exploitation"], "report", lambda *arguments: 1 / 0)
        user.set_option("z", 3)
    assert "unexpected error" in user.page.placeholder.text.text()
    user.click("Copy the details")
    assert "ZeroDivisionError" in QGuiApplication.clipboard().text()
    assert "ZeroDivisionError" in log_file().read_text(encoding="utf-8")
    user.set_option("z", 2)
    assert user.values["f"] == pytest.approx(1.1)
