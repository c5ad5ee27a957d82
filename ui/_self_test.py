"""Proves an installation: every analysis runs on its example, draws and exports, and the window and the files work."""

import contextlib
import gc
import multiprocessing
import sys
import tempfile
import time
import traceback
from collections.abc import Callable, Iterator
from concurrent.futures import Executor
from functools import partial
from importlib import import_module, resources
from pathlib import Path

import numpy as np
from PySide6.QtCore import QCoreApplication, QEvent, QLibraryInfo, QTranslator
from PySide6.QtGui import QImage

from fisatpy._base import LANGUAGES, current_language, use_language
from fisatpy.analyses._internal import (
    ANALYSES,
    AnyAnalysis,
    Context,
    default_executor,
    example_project,
    execute,
    export_workbook,
    ready_example,
    set_options,
)
from fisatpy.io import SavedProject, load_project, read, save_project, write_dataset
from fisatpy.project import Project
from fisatpy.report._internal import views

from ._help import help_text
from ._plot import save_figures
from ._report import write_report
from ._shell import MainWindow
from ._start_up import log_file

_FEWEST_COLOURS = 2
_PAGE = "catch-curve"
_BATCH, _ENDLESS = "penna-sweep", {"steps": 1_000_000}
_PATIENCE_SECONDS = 120


def self_test() -> int:
    """Returns the exit status. The result is also logged, since a windowed program on Windows cannot print."""
    checks: dict[str, Callable[[Path], None]] = {
        **{name: partial(_exercise_with_workers, analysis) for name, analysis in ANALYSES.items()},
        "project file": check_project_file,
        "spreadsheets": check_spreadsheets,
        "report": check_report,
        "languages": check_languages,
        "window": check_window,
        "cancelling": check_cancelling,
    }
    failures = []
    # As in the program, garbage is collected on this thread only: a Qt object freed by another one crashes it.
    was_collecting = gc.isenabled()
    gc.disable()
    with tempfile.TemporaryDirectory(prefix="fisatpy avaliação ", ignore_cleanup_errors=True) as folder:
        for name, check in checks.items():
            try:
                check(Path(folder))
            except Exception:
                failures.append(f"FAILED {name}\n{traceback.format_exc()}")
            QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
            gc.collect(0)
    if was_collecting:
        gc.enable()
    _tell("\n".join([*failures, f"self-test: {len(checks) - len(failures)} passed, {len(failures)} failed"]))
    return 1 if failures else 0


def exercise(analysis: AnyAnalysis, folder: Path, executor: Executor | None = None) -> None:
    project, entry = example_project(analysis)
    run = execute(analysis, Context(entry, project, executor=executor))
    if run.report.refusal or not run.report.figures or not help_text(analysis.name):
        raise RuntimeError(run.report.refusal or "no figure, or no help")
    export_workbook(folder / f"{analysis.name}.xlsx", entry, [run], project)
    for number, figures in enumerate(views(run.report.figures).values()):
        stem = folder / f"{analysis.name}-{number}"
        for ending in (".png", ".svg", ".pdf") if number == 0 else (".png",):
            save_figures(stem.with_suffix(ending), figures)
        if _colours_in(QImage(str(stem.with_suffix(".png")))) < _FEWEST_COLOURS:
            raise RuntimeError(f"the plot “{figures[0].title}” is blank")


def check_project_file(folder: Path) -> None:
    project, path = _example_project(ANALYSES[_PAGE]), folder / "projeção.fisat"
    save_project(path, SavedProject(project))
    saved, loaded = project.entries[0], load_project(path).project.entries[0]
    if (loaded.fingerprint, loaded.stock) != (saved.fingerprint, saved.stock):
        raise RuntimeError("the project changed between saving and opening")


def check_spreadsheets(folder: Path) -> None:
    for reader in "python_calamine", "xlrd":  # for the kinds of workbook that FiSATpy does not write
        import_module(reader)
    data = ready_example(ANALYSES[_PAGE]).data
    assert data is not None
    for path in (folder / "medições.xlsx", folder / "medições.csv"):
        write_dataset(path, data)
        if read(path).dataset.fingerprint != data.fingerprint:
            raise RuntimeError(f"the data changed between writing and reading {path.name}")


def check_report(folder: Path) -> None:
    analysis, path = ANALYSES[_PAGE], folder / "relatório.pdf"
    project = _example_project(analysis)
    entry = project.entries[0]
    project = project.replaced(entry.with_result(execute(analysis, Context(entry, project)).result))
    write_report(path, project)
    if b"/FontFile" not in path.read_bytes():
        raise RuntimeError("the report has no text")
    write_report(path.with_suffix(".docx"), project)
    if b"word/media/" not in path.with_suffix(".docx").read_bytes():
        raise RuntimeError("the Word report has no figure")


def check_languages(folder: Path) -> None:
    before, catalogues = current_language(), resources.files("fisatpy_resources") / "translations"
    qt_catalogues = QLibraryInfo.path(QLibraryInfo.LibraryPath.TranslationsPath)
    try:
        for language in LANGUAGES:
            if (catalogues / f"{language}.mo").is_file():
                use_language(language)
                exercise(ANALYSES[_PAGE], folder)
                if not QTranslator().load(f"qtbase_{language}", qt_catalogues):
                    raise RuntimeError(f"Qt's own translation into {language} is missing")
    finally:
        use_language(before)


def check_window(folder: Path) -> None:
    with _window_on(_example_project(ANALYSES[_PAGE]), _PAGE) as window:
        if window.windowIcon().isNull():
            raise RuntimeError("the icon cannot be drawn")
        page = window.workspace.page
        if not (page and page.shown.run) or _colours_in(page.views.canvas.grab().toImage()) < _FEWEST_COLOURS:
            raise RuntimeError("the page shows no result")


def check_cancelling(folder: Path) -> None:
    """A long batch is stopped with Cancel, and then by closing the window."""
    project, entry = example_project(ANALYSES[_BATCH])
    with _window_on(set_options(project, entry, _BATCH, _ENDLESS), _BATCH) as window:
        page = window.workspace.page
        assert page
        for stop in (page.progress.cancel_button.click, window.close_without_asking):
            page.run_button.click()
            _wait_until(lambda: bool(multiprocessing.active_children()), "the batch started no worker")
            stop()
            _wait_until(lambda: window.is_idle and not multiprocessing.active_children(), "the batch did not stop")


@contextlib.contextmanager
def _window_on(project: Project, page: str) -> Iterator[MainWindow]:
    errors: list[BaseException] = []
    window = MainWindow()
    # Qt hands an error in a slot to this hook, and goes on.
    hook, sys.excepthook = sys.excepthook, lambda kind, error, trace: errors.append(error)
    try:
        window.show()
        window.session.start_over(project, None, page)
        _wait_until(lambda: window.is_idle, "the page did not finish")
        yield window
    finally:
        sys.excepthook = hook
        window.close_without_asking()
        window.deleteLater()
        if errors:
            raise errors[0]


def _exercise_with_workers(analysis: AnyAnalysis, folder: Path) -> None:
    with default_executor(analysis) as executor:
        exercise(analysis, folder, executor)


def _example_project(analysis: AnyAnalysis) -> Project:
    return example_project(analysis)[0]


def _wait_until(is_done: Callable[[], bool], failure: str) -> None:
    deadline = time.monotonic() + _PATIENCE_SECONDS
    QCoreApplication.processEvents()
    while not is_done():
        if time.monotonic() > deadline:
            raise RuntimeError(failure)
        time.sleep(0.01)
        QCoreApplication.processEvents()
    QCoreApplication.processEvents()


def _tell(result: str) -> None:
    with contextlib.suppress(OSError):
        path = log_file().with_name("self-test.log")
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(result + "\n", encoding="utf-8")
    print(result)


def _colours_in(image: QImage) -> int:
    """Counted away from the edges, where the axes are."""
    across, down = image.width() // 8, image.height() // 6
    inner = image.copy(across, down, 6 * across, 4 * down).convertToFormat(QImage.Format.Format_RGB32)
    return len(np.unique(np.frombuffer(inner.constBits(), dtype=np.uint32)[::7]))
