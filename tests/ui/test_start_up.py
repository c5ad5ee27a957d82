import sys

import pytest
from PySide6.QtCore import qVersion

import fisatpy_ui
from fisatpy._base.i18n import use_language
from fisatpy_ui import _app, _start_up
from fisatpy_ui._shell.about import show_about

NO_QT = ImportError("DLL load failed while importing QtCore", name="QtCore", path=r"C:\x\PySide6\QtCore.pyd")


@pytest.fixture
def boxes(monkeypatch):
    shown = []
    monkeypatch.setattr(_start_up, "show_if_no_console", shown.append)
    monkeypatch.setattr(_start_up, "_system_language", lambda: "en")
    yield shown
    use_language("en")


def start(arguments, monkeypatch, error=None):
    """As fisatpy-gui.exe starts: with no standard streams."""

    def fail(arguments):
        raise error

    with monkeypatch.context() as windowed:
        if error:
            windowed.setattr(_app, "run_window", fail)
        windowed.setattr(sys, "stdout", None)
        windowed.setattr(sys, "stderr", None)
        try:
            return fisatpy_ui.main(arguments)
        finally:
            sys.stdout.close()


def test_a_failed_start_is_shown_and_logged(boxes, monkeypatch):
    assert start([], monkeypatch, ModuleNotFoundError("No module named 'L∞'")) == 1
    (text,) = boxes
    assert "No module named 'L∞'" in text
    assert "Install FiSATpy again" in text
    assert str(_start_up.log_file()) in text
    assert "Traceback" in _start_up.log_file().read_text(encoding="utf-8")


@pytest.mark.parametrize("arguments", [["--self-test"], ["a.fisat", "--report=a.pdf"]])
def test_no_box_holds_up_a_script(arguments, boxes, monkeypatch):
    assert start(arguments, monkeypatch, ValueError("φ")) == 1
    assert not boxes
    assert "ValueError: φ" in _start_up.log_file().with_name("output.log").read_text(encoding="utf-8")


def test_refused_arguments_are_shown(boxes, monkeypatch):
    with pytest.raises(SystemExit):
        start(["one.fisat", "two.fisat"], monkeypatch)
    assert "two.fisat" in boxes[0]


def test_anaconda_is_named_only_where_it_is_the_cause(tmp_path, monkeypatch):
    monkeypatch.setattr(sys, "base_prefix", str(tmp_path))
    assert "Qt" in _start_up.advice(NO_QT)
    assert "Anaconda" not in _start_up.advice(NO_QT)
    (tmp_path / "conda-meta").mkdir()
    assert "Anaconda" in _start_up.advice(NO_QT)
    assert "Anaconda" not in _start_up.advice(ModuleNotFoundError("No module named 'PySide6'", name="PySide6"))


@pytest.mark.skipif(sys.platform == "win32", reason="check_windows.py sees the box of Windows")
def test_a_linux_desktop_gets_a_box(tmp_path, monkeypatch, capsys):
    zenity = tmp_path / "zenity"
    zenity.write_text(f'#!/bin/sh\necho "$@" > "{tmp_path}/shown"\n', encoding="utf-8")
    zenity.chmod(0o755)
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.setenv("DISPLAY", "none")
    _start_up.show_if_no_console("libEGL is missing")
    assert "--text libEGL is missing" in (tmp_path / "shown").read_text(encoding="utf-8")


def test_the_about_box_names_qt_and_its_licence(user):
    show_about(user.window)
    text = user.read_message()
    assert f"Qt {qVersion()}" in text
    assert "LGPL" in text
