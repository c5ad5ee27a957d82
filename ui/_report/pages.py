"""Flows pieces onto numbered A4 pages, measured in pixels of 1/96 inch."""

from collections.abc import Iterator, Sequence

from PySide6.QtCore import QRectF, QSizeF, Qt
from PySide6.QtGui import QAbstractTextDocumentLayout, QFont, QPainter, QPalette, QPdfWriter, QTextDocument

from fisatpy._version import VERSION
from fisatpy.report._internal import BODY_MM

from .._plot import SCREEN_DPI, paint_figures
from .._theme import LIGHT
from .blocks import STYLE, Drawing, Piece, Prose, plate_sheet

A4_MM = QSizeF(210, 297)
_MM = SCREEN_DPI / 25.4
_BODY = QRectF(20 * _MM, 18 * _MM, BODY_MM * _MM, 258 * _MM)

_Bundle = list[tuple[Piece, float]]
"""Pieces that stay on one page, each with its height."""


def paint_pages(writer: QPdfWriter, painter: QPainter, pieces: Sequence[Piece]) -> Iterator[float]:
    """Yields the share done after each small step. A figure that does not fit waits for the next page."""
    bundles: list[_Bundle] = [[]]
    for index, piece in enumerate(pieces):
        bundles[-1].append((piece, _height(piece)))
        bundles += [] if piece.leading or index == len(pieces) - 1 else [[]]
        yield 0.1 * index / len(pieces)
    pages, floating = _Pages(writer, painter), list[_Bundle]()
    for index, bundle in enumerate(bundles):
        first = bundle[0][0]
        if isinstance(first, Drawing) and (floating or not pages.has_room(bundle)):
            floating.append(bundle)
            continue
        is_due = isinstance(first, Prose) and first.opens_section
        if floating and (is_due or not pages.has_room(bundle)):
            pages.add(floating.pop(0))
            while floating and (is_due or pages.has_room(floating[0]) or not pages.has_room(bundle)):
                yield 0.1 + 0.9 * index / len(bundles)
                pages.add(floating.pop(0))
        pages.add(bundle)
        yield 0.1 + 0.9 * index / len(bundles)
    for waiting in floating:
        pages.add(waiting)
        yield 1.0


def _font(pixels: int) -> QFont:
    font = QFont()
    font.setPixelSize(pixels)
    font.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
    font.setFeature(QFont.Tag("liga"), 0)  # or a search for "fish" would miss it
    return font


def _typeset(block: Prose) -> tuple[QTextDocument, float]:
    """The laid-out text, and the scale at which a wide table fits the page."""
    document = QTextDocument()
    document.setDefaultFont(_font(12))
    document.setUseDesignMetrics(True)
    document.setDocumentMargin(0)
    document.setDefaultStyleSheet(STYLE)
    document.setHtml(block.markup)
    document.setTextWidth(_BODY.width())
    return document, min(_BODY.width() / max(document.size().width(), 1), 1)


def _height(block: Piece) -> float:
    if isinstance(block, Drawing):
        return plate_sheet(block.figures).height_mm * _MM
    document, scale = _typeset(block)
    return document.size().height() * scale


class _Pages:
    def __init__(self, writer: QPdfWriter, painter: QPainter) -> None:
        self._writer, self._painter = writer, painter
        self._number, self._used = 1, 0.0
        self._paint_footer()

    def has_room(self, bundle: _Bundle) -> bool:
        return not self._used or self._used + sum(piece.gap + height for piece, height in bundle) <= _BODY.height()

    def add(self, bundle: _Bundle) -> None:
        if not self.has_room(bundle):
            self._turn()
        for piece, height in bundle:
            if not self.has_room([(piece, height)]):
                self._turn()
            self._used += piece.gap if self._used else 0
            if isinstance(piece, Drawing):
                self._add_drawing(piece, height)
            else:
                self._add_prose(piece, height)

    def _add_drawing(self, drawing: Drawing, height: float) -> None:
        target = QRectF(_BODY.left(), _BODY.top() + self._used, _BODY.width(), height)
        self._painter.save()
        paint_figures(self._painter, target, drawing.figures, plate_sheet(drawing.figures))
        self._painter.restore()
        self._used += height

    def _add_prose(self, block: Prose, height: float) -> None:
        document, scale = _typeset(block)
        page = QSizeF(_BODY.width() / scale, _BODY.height() / scale)
        is_long = height > _BODY.height()
        if is_long:
            document.setPageSize(page)
        for number in range(document.pageCount() if is_long else 1):
            if number:
                self._turn()
            context = QAbstractTextDocumentLayout.PaintContext()
            context.palette.setColor(QPalette.ColorRole.Text, LIGHT.colour("ink"))  # whatever the window's theme
            context.clip = QRectF(0, number * page.height(), page.width(), page.height())
            self._painter.save()
            self._painter.translate(_BODY.left(), _BODY.top() + self._used)
            self._painter.scale(scale, scale)
            self._painter.translate(0, -context.clip.top())
            self._painter.setClipRect(context.clip)
            document.documentLayout().draw(self._painter, context)
            self._painter.restore()
        self._used += _BODY.height() if is_long else height

    def _turn(self) -> None:
        self._writer.newPage()
        self._number, self._used = self._number + 1, 0
        self._paint_footer()

    def _paint_footer(self) -> None:
        strip = QRectF(_BODY.left(), _BODY.bottom() + 6 * _MM, _BODY.width(), 6 * _MM)
        self._painter.setFont(_font(10))
        self._painter.setPen(LIGHT.colour("grey"))
        self._painter.drawText(strip, Qt.AlignmentFlag.AlignLeft, f"FiSATpy {VERSION}")
        self._painter.drawText(strip, Qt.AlignmentFlag.AlignRight, str(self._number))
