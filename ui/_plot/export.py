"""Figures to PNG, SVG and PDF, always on white."""

import contextlib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from PySide6.QtCore import QBuffer, QCoreApplication, QEvent, QIODevice, QMarginsF, QRectF, QSize, QSizeF
from PySide6.QtGui import QImage, QPageSize, QPaintDevice, QPainter, QPdfWriter
from PySide6.QtSvg import QSvgGenerator

from fisatpy import InputError
from fisatpy._i18n import _
from fisatpy.io._atomic import replacing
from fisatpy.report._figure import Figure

from .._theme import LIGHT, Theme
from .canvas import Canvas

SCREEN_DPI, PRINT_DPI = 96, 300
_MM_PER_INCH = 25.4


@dataclass(frozen=True)
class Sheet:
    """The size and colours of an exported figure."""

    width_mm: float = 200
    height_mm: float = 130
    theme: Theme = LIGHT

    def pixels(self, dpi: int) -> QSize:
        return QSize(round(self.width_mm * dpi / _MM_PER_INCH), round(self.height_mm * dpi / _MM_PER_INCH))


def sheet_for(figures: Sequence[Figure]) -> Sheet:
    rows = max(sum(not figure.beside for figure in figures), 1)
    return Sheet(240 if len(figures) > rows else 200, 50 + 70 * rows)


def paint_figures(painter: QPainter, target: QRectF, figures: Sequence[Figure], sheet: Sheet) -> None:
    source = QRectF(0, 0, sheet.pixels(SCREEN_DPI).width(), sheet.pixels(SCREEN_DPI).height())
    canvas = Canvas(sheet.theme)
    canvas.show_figures(figures)
    canvas.ci.setGeometry(source)
    # A second pass, because legends wrap only once their width is known.
    for _pass in range(2):
        canvas.ci.layout.activate()
        for panel in canvas.panels:
            panel.layout().activate()
        canvas.show_figures(figures)
        QCoreApplication.sendPostedEvents(None, QEvent.Type.LayoutRequest)
    painter.fillRect(target, sheet.theme.colour("paper"))
    canvas.scene().render(painter, target, source)
    canvas.close()
    canvas.deleteLater()


def figure_image(figures: Sequence[Figure], sheet: Sheet) -> QImage:
    image = QImage(sheet.pixels(PRINT_DPI), QImage.Format.Format_RGB32)
    with painting_on(image) as painter:
        paint_figures(painter, QRectF(image.rect()), figures, sheet)
    dots_per_metre = round(PRINT_DPI * 1000 / _MM_PER_INCH)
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
    with replacing(path) as scratch:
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
