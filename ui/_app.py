"""The `fisatpy-gui` command."""

import argparse
import importlib
import os
import sys
from collections.abc import Sequence
from importlib import resources
from pathlib import Path

from pyqtgraph.util.garbage_collector import GarbageCollector
from PySide6.QtCore import QTimer
from PySide6.QtGui import QIcon, QPixmap
from PySide6.QtWidgets import QApplication

import fisatpy
from fisatpy._base import LANGUAGES, InputError, _
from fisatpy.analyses._internal import ANALYSES, KEPT_RUNS, find_analysis
from fisatpy.io import load_project

from ._failures import report_failures_in
from ._language import apply_language
from ._look import apply_scheme
from ._report import write_report
from ._self_test import self_test
from ._shell import MainWindow

_LAPTOP = (1366, 768)
_DISPLAYS = {"DISPLAY", "WAYLAND_DISPLAY"}


def window_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="fisatpy-gui", description=_("Opens the FiSATpy window."))
    parser.add_argument("file", nargs="?", type=Path, help=_("a data file or project to open"))
    parser.add_argument("--self-test", action="store_true", help=_("run, draw and export every analysis, then stop"))
    parser.add_argument(
        "--report", type=Path, metavar="OUT", help=_("write a project's report as .docx or .pdf, with no window")
    )
    parser.add_argument(
        "--appendix", metavar="NAMES", help=_("analyses for the report's appendix, with commas, or all")
    )
    parser.add_argument("--language", choices=LANGUAGES, help=_("the language, for this run only"))
    parser.add_argument("--version", action="version", version=f"FiSATpy {fisatpy.__version__}")
    return parser


def run_window(arguments: Sequence[str] | None) -> int:
    parser = window_parser()
    parsed = parser.parse_args(arguments)
    if parsed.report and not parsed.file:
        parser.error(_("--report needs a project file"))
    if parsed.appendix and not parsed.report:
        parser.error(_("--appendix needs --report"))
    if (parsed.report or parsed.self_test) and sys.platform == "linux" and not _DISPLAYS & os.environ.keys():
        os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    application = create_application()
    if parsed.self_test:
        return self_test()
    apply_language(parsed.language)
    if parsed.report:
        return _report(parsed.file, parsed.report, parsed.appendix or "")
    # Python collects garbage on whichever thread allocates, and a Qt object freed by a worker crashes the program.
    collector = GarbageCollector()
    window = open_window()
    report_failures_in(window)
    window.document.offer_recovery()
    if parsed.file:
        window.document.when_idle(lambda: window.commands.open_file(parsed.file))
    QTimer.singleShot(200, window, lambda: window.session.jobs.start(_warm_up, lambda job: None))
    status = application.exec()
    collector.timer.stop()
    return status


def _report(project: Path, report: Path, appendix: str) -> int:
    try:
        if report.resolve() == project.resolve():
            raise InputError(_("The report would replace the project. Give it another name."))
        write_report(report, load_project(project).project, _named_analyses(appendix))
    except InputError as error:
        print(error, file=sys.stderr)
        return 2
    return 0


def _named_analyses(text: str) -> list[str]:
    names = [name.strip() for name in text.split(",") if name.strip()]
    if "all" in names:
        return [*ANALYSES, KEPT_RUNS]
    return [name if name == KEPT_RUNS else find_analysis(name).name for name in names]


def create_application() -> QApplication:
    application = QApplication.instance() or QApplication(sys.argv[:1])
    assert isinstance(application, QApplication)
    # The window waits this long for the interpreter at each of its many calls while a worker is busy.
    sys.setswitchinterval(0.0005)
    application.setApplicationName("FiSATpy")
    application.setOrganizationName("FiSATpy")
    application.setStyle("Fusion")  # the one style that follows light and dark themes on every system
    apply_scheme()
    icon = QPixmap()
    icon.loadFromData((resources.files("fisatpy_resources") / "icons" / "fisatpy.svg").read_bytes())
    application.setWindowIcon(QIcon(icon))
    return application


def open_window() -> MainWindow:
    window = MainWindow()
    room = window.screen().availableSize()
    window.resize(min(room.width(), _LAPTOP[0]), min(room.height(), _LAPTOP[1]))
    if room.width() <= _LAPTOP[0]:
        window.showMaximized()
    else:
        window.show()
    return window


def _warm_up(job: object) -> None:
    """Loaded while the user reads the start page, so that the first fit does not wait for it."""
    importlib.import_module("scipy.optimize")
