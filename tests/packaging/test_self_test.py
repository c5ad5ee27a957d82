import sys

import platformdirs
import pytest
from PySide6.QtCore import QTranslator

from fisatpy._base.i18n import current_language
from fisatpy.analyses._framework.analysis import ANALYSES
from fisatpy_ui import _self_test
from fisatpy_ui._app import create_application


@pytest.fixture
def log(tmp_path, monkeypatch, qapp, one_worker):
    """The self-test's log. The analyses, which have their own tests, are cut to two."""
    create_application()
    for folder in ("user_log_path", "user_data_path"):
        monkeypatch.setattr(platformdirs, folder, lambda *arguments, **keywords: tmp_path)
    monkeypatch.setattr(_self_test, "ANALYSES", {name: ANALYSES[name] for name in ("catch-curve", "penna-sweep")})
    return tmp_path / "self-test.log"


def test_a_whole_installation_passes_with_no_standard_output(log, monkeypatch):
    monkeypatch.setattr(sys, "stdout", None)
    status = _self_test.self_test()
    assert log.read_text(encoding="utf-8") == "self-test: 8 passed, 0 failed\n"
    assert status == 0
    assert current_language() == "en"


def test_missing_pieces_are_named(log, monkeypatch, capsys):
    monkeypatch.setitem(sys.modules, "python_calamine", None)
    monkeypatch.setattr(_self_test, "ANALYSES", {"catch-curve": ANALYSES["catch-curve"]})
    for check in "check_report", "check_window", "check_cancelling":  # the test above makes these
        monkeypatch.setattr(_self_test, check, lambda folder: None)
    monkeypatch.setattr(QTranslator, "load", lambda *arguments: False)
    assert _self_test.self_test() == 1
    for result in (log.read_text(encoding="utf-8"), capsys.readouterr().out):
        assert "FAILED spreadsheets" in result
        assert "FAILED languages" in result
        assert "5 passed, 2 failed" in result
