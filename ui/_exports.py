"""Asks where an export should go, and writes it."""

from collections.abc import Callable, Mapping, Sequence
from pathlib import Path

from PySide6.QtWidgets import QWidget

from fisatpy._base import InputError, Notice, Progress, _
from fisatpy.analyses import Run, up_to_date
from fisatpy.analyses._internal import (
    Outline,
    compose,
    current_runs,
    export_project_workbook,
    export_workbook,
    gather_chapters,
    latest_entry,
    outline_of,
)
from fisatpy.project import Entry
from fisatpy.report._internal import Figure

from ._dialogs import ask_file_to_save, show_problem
from ._jobs import Job
from ._plot import ask_sheet, save_figures
from ._report import FORMATS, ExportProgress, ReportDialog, drawing_report
from ._session import Session

Writer = Callable[[Path, Progress], Sequence[Notice] | None]


def export_runs(parent: QWidget, session: Session) -> None:
    """Every analysis made of the dataset in view."""
    entry, project = session.entry, session.project

    def write(path: Path, progress: Progress) -> None:
        assert entry
        now = up_to_date(project, slow=False)
        export_workbook(path, latest_entry(now, entry), current_runs(latest_entry(now, entry), now, progress), now)

    if entry:
        save_workbook(parent, session, _("{name} - results").format(name=entry.name), write)


def export_run(parent: QWidget, session: Session, entry: Entry, run: Run) -> None:
    project, stem = session.project, " - ".join(filter(None, (entry.name, run.result.analysis)))
    save_workbook(parent, session, stem, lambda path, progress: export_workbook(path, entry, [run], project))


def export_report(parent: QWidget, session: Session) -> None:
    project, window = session.project, parent.window()

    def ask(outline: Outline) -> None:
        dialog = ReportDialog(window, outline)
        dialog.accepted.connect(lambda: write(outline, dialog.appendix, dialog.ending))
        dialog.open()

    def write(outline: Outline, appendix: set[str], ending: str) -> None:
        formats = {each: _(FORMATS[each]) for each in dict.fromkeys((ending, *FORMATS))}
        if path := ask_file_to_save(window, _("Export"), _("Report"), formats):
            _saving(window, session, path).start(
                lambda progress: compose(outline, appendix), lambda document: drawing_report(path, document)
            )

    gathering = ExportProgress(window, session.jobs, _("Gathering the results…"), ask)
    gathering.start(lambda progress: outline_of(project, gather_chapters(project, progress)))


def export_project(parent: QWidget, session: Session) -> None:
    project = session.project
    if path := ask_file_to_save(parent, _("Export"), _("Results"), {".xlsx": _("Excel workbook")}):
        _saving(parent.window(), session, path).start(lambda progress: export_project_workbook(path, project, progress))


def _saving(window: QWidget, session: Session, path: Path) -> ExportProgress:
    text = _("Saving “{name}”…").format(name=path.name)
    return ExportProgress(window, session.jobs, text, lambda value: announce_saved(session, path))


def save_workbook(parent: QWidget, session: Session, stem: str, write: Writer) -> None:
    save_in_background(parent, session, stem, {".xlsx": _("Excel workbook")}, write)


def save_in_background(parent: QWidget, session: Session, stem: str, formats: Mapping[str, str], write: Writer) -> None:
    path, window = ask_file_to_save(parent, _("Export"), stem, formats), parent.window()
    if path is None:
        return

    def report(job: Job) -> None:
        if isinstance(job.error, InputError):
            show_problem(window, str(job.error))
        elif job.error is None:
            announce_saved(session, path)
            if job.value:
                show_problem(window, "\n\n".join(notice.message for notice in job.value))

    session.announced.emit(_("Saving “{name}”…").format(name=path.name))
    session.jobs.start(lambda job: write(path, job.progress), report)


def export_figures(parent: QWidget, session: Session, figures: Sequence[Figure], stem: str) -> None:
    formats = {".png": _("PNG image, 300 dpi"), ".svg": _("SVG drawing"), ".pdf": _("PDF document")}
    sheet = ask_sheet(parent, figures)
    if sheet and (path := ask_file_to_save(parent, _("Save the plot"), stem, formats)):
        try:
            save_figures(path, figures, sheet)
        except InputError as error:
            show_problem(parent, str(error))
        else:
            announce_saved(session, path)


def announce_saved(session: Session, path: Path) -> None:
    session.announced.emit(_("Saved “{name}”").format(name=path.name))
