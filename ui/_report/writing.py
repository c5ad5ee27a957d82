"""Writes the report's file."""

from collections.abc import Generator, Sequence
from pathlib import Path

from PySide6.QtCore import QBuffer, QIODevice

from fisatpy._i18n import _
from fisatpy.analyses._reporting import Chapter, gather_chapters
from fisatpy.io._atomic import replacing
from fisatpy.project import Project

from .._plot.export import painting_on, pdf_writer
from .contents import report_blocks
from .pages import A4_MM, paint_pages


def write_report(path: Path, project: Project) -> None:
    """Needs only a QApplication. Raises `InputError` if the project is empty or the file cannot be written."""
    for _share in drawing_report(Path(path), project, gather_chapters(project)):
        pass


def drawing_report(path: Path, project: Project, chapters: Sequence[Chapter]) -> Generator[float, None, None]:
    """Draws in short steps, since only the window's thread may. Closed early, it leaves the file as it was."""
    buffer = QBuffer()
    buffer.open(QIODevice.OpenModeFlag.WriteOnly)
    writer = pdf_writer(buffer, A4_MM)
    writer.setTitle(_("FiSATpy report"))
    with painting_on(writer) as painter:
        yield from paint_pages(writer, painter, list(report_blocks(project, chapters)))
    with replacing(path) as scratch:
        scratch.write_bytes(buffer.data().data())
