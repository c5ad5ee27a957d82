"""Figures to PNG, SVG and PDF, always on white."""

import contextlib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from PySide6.QtCore import QBuffer, QCoreApplication, QEvent, QIODevice, QMarginsF, QPointF, QRectF, QSize, QSizeF
from PySide6.QtGui import QImage, QPageSize, QPaintDevice, QPainter, QPdfWriter
from PySide6.QtSvg import QSvgGenerator

from fisatpy._base import InputError, _
from fisatpy.io._internal import replacing_file
from fisatpy.report._internal import Figure

from .._theme import GREY, LIGHT
from .canvas import Canvas
from .edits import Edits, edited
from .greyscale import told_apart

SCREEN_DPI, PRINT_DPI = 96, 300
_MM_PER_INCH = 25.4
_TEXT_SCALE = 8 / 9  # plots are lettered in 12 pixels, which are 9 points; journals ask for about 8
_NARROWEST_PANEL_MM = 70


@dataclass(frozen=True)
class Sheet:
    """The size, colours and wording of an exported figure."""

    width_mm: float = 200
    height_mm: float = 130
    greyscale: bool = False
    titles: bool = True
    edits: Edits = field(default_factory=Edits)

    def pixels(self, dpi: float) -> QSize:
        return QSize(round(self.width_mm * dpi / _MM_PER_INCH), round(self.height_mm * dpi / _MM_PER_INCH))


def sheet_for(figures: Sequence[Figure]) -> Sheet:
    rows = max(sum(not figure.beside for figure in figures), 1)
    return Sheet(240 if len(figures) > rows else 200, 50 + 70 * rows)


def fitted_sheet(figures: Sequence[Figure], width_mm: float) -> Sheet:
    """A sheet of this width, with a height that suits the figures."""
    rows = max(sum(not figure.beside for figure in _arranged(figures, width_mm)[1:]), 0) + 1
    return Sheet(width_mm, min(round(22 + (40 + width_mm / 8) * rows), 220))


def _arranged(figures: Sequence[Figure], width_mm: float) -> Sequence[Figure]:
    """Figures that would be too narrow side by side go one under another."""
    return figures if width_mm >= 2 * _NARROWEST_PANEL_MM else [replace(figure, beside=False) for figure in figures]


def paint_figures(painter: QPainter, target: QRectF, figures: Sequence[Figure], sheet: Sheet) -> None:
    source = QRectF(QPointF(), sheet.pixels(SCREEN_DPI / _TEXT_SCALE).toSizeF())
    theme, figures = GREY if sheet.greyscale else LIGHT, _arranged(edited(figures, sheet.edits), sheet.width_mm)
    if sheet.greyscale:
        figures = told_apart(figures)
    if not sheet.titles:
        figures = [replace(figure, title="") for figure in figures]
    canvas = Canvas(theme)
    canvas.show_figures(figures)
    canvas.ci.setGeometry(source)
    # More passes, because legends and labels wrap only once their room is known.
    for _pass in range(3):
        canvas.ci.layout.activate()
        for panel in canvas.panels:
            panel.layout().activate()
        canvas.show_figures(figures)
        QCoreApplication.sendPostedEvents(None, QEvent.Type.LayoutRequest)
    painter.fillRect(target, theme.colour("paper"))
    canvas.scene().render(painter, target, source)
    canvas.close()
    canvas.deleteLater()
    QCoreApplication.sendPostedEvents(canvas, QEvent.Type.DeferredDelete)  # a report is drawn with no event loop


def figure_image(figures: Sequence[Figure], sheet: Sheet, dpi: float = PRINT_DPI) -> QImage:
    image = QImage(sheet.pixels(dpi), QImage.Format.Format_RGB32)
    with painting_on(image) as painter:
        paint_figures(painter, QRectF(image.rect()), figures, sheet)
    dots_per_metre = round(dpi * 1000 / _MM_PER_INCH)
    image.setDotsPerMeterX(dots_per_metre)
    image.setDotsPerMeterY(dots_per_metre)
    return image


def save_figures(path: Path, figures: Sequence[Figure], sheet: Sheet | None = None) -> None:
    """The format follows the file's ending."""
    sheet, ending = sheet or sheet_for(figures), path.suffix.lower()
    # Drawn in memory, because Qt's writers do not report a failed write.
    buffer = QBuffer()
    buffer.open(QIODevice.OpenModeFlag.WriteOnly)
    if ending == ".png":
        figure_image(figures, sheet).save(buffer, "PNG")  # type: ignore[call-overload]
    elif ending in (".svg", ".pdf"):
        size = sheet.pixels(SCREEN_DPI)
        device = _svg(buffer, size) if ending == ".svg" else pdf_writer(buffer, QSizeF(sheet.width_mm, sheet.height_mm))
        with painting_on(device) as painter:
            paint_figures(painter, QRectF(0, 0, size.width(), size.height()), figures, sheet)
    else:
        raise InputError(_("A plot is saved as .png, .svg or .pdf, not as “{name}”.").format(name=path.name))
    with replacing_file(path) as scratch:
        scratch.write_bytes(buffer.data().data())


@contextlib.contextmanager
def painting_on(device: QPaintDevice) -> Iterator[QPainter]:
    painter = QPainter(device)
    try:
        yield painter
    finally:
        painter.end()


def _svg(buffer: QBuffer, size: QSize) -> QSvgGenerator:
    generator = QSvgGenerator(QSvgGenerator.SvgVersion.Svg11)  # SVG Tiny has no clipping
    generator.setOutputDevice(buffer)
    generator.setResolution(SCREEN_DPI)
    generator.setSize(size)
    generator.setViewBox(QRectF(0, 0, size.width(), size.height()))
    return generator


def pdf_writer(buffer: QBuffer, size_mm: QSizeF) -> QPdfWriter:
    writer = QPdfWriter(buffer)
    writer.setCreator("FiSATpy")
    writer.setResolution(SCREEN_DPI)
    writer.setPageSize(QPageSize(size_mm, QPageSize.Unit.Millimeter, "", QPageSize.SizeMatchPolicy.ExactMatch))
    writer.setPageMargins(QMarginsF())
    return writer
