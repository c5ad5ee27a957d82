"""Writes the report's file."""

from collections.abc import Generator, Sequence
from pathlib import Path

from PySide6.QtCore import QBuffer, QIODevice

from fisatpy._base import N_, InputError, _
from fisatpy.analyses._internal import compose, gather_chapters, outline_of
from fisatpy.io._internal import replacing_file, writing_word
from fisatpy.project import Project
from fisatpy.report._internal import Document, Plate

from .._plot import figure_image, painting_on, pdf_writer
from .blocks import pieces_of, plate_sheet
from .pages import A4_MM, paint_pages

FORMATS = {".docx": N_("Word document"), ".pdf": N_("PDF document")}


def write_report(path: Path, project: Project, appendix: Sequence[str] = ()) -> None:
    """Needs only a QApplication. `appendix` names analyses.

    Raises `InputError` if the project is empty or the file cannot be written.
    """
    outline = outline_of(project, gather_chapters(project))
    for _share in drawing_report(Path(path), compose(outline, outline.keys_of(appendix))):
        pass


def drawing_report(path: Path, document: Document) -> Generator[float, None, None]:
    """Draws in short steps, since only the window's thread may. Closed early, it leaves the file as it was."""
    ending = path.suffix.lower()
    if ending in (".doc", ".odt", ".rtf", ".xlsx"):  # any other name gives a PDF, as scripts may rely on
        raise InputError(_("A report is saved as .docx or .pdf, not as “{name}”.").format(name=path.name))
    yield from writing_word(path, document, _png) if ending == ".docx" else _drawing_pdf(path, document)


def _drawing_pdf(path: Path, document: Document) -> Generator[float, None, None]:
    buffer = _new_buffer()
    writer = pdf_writer(buffer, A4_MM)
    writer.setTitle(document.title)
    with painting_on(writer) as painter:
        yield from paint_pages(writer, painter, list(pieces_of(document.blocks)))
    with replacing_file(path) as scratch:
        scratch.write_bytes(buffer.data().data())


def _png(plate: Plate) -> bytes:
    buffer = _new_buffer()
    figure_image(plate.figures, plate_sheet(plate.figures)).save(buffer, "PNG")  # type: ignore[call-overload]
    return bytes(buffer.data().data())


def _new_buffer() -> QBuffer:
    buffer = QBuffer()
    buffer.open(QIODevice.OpenModeFlag.WriteOnly)
    return buffer
