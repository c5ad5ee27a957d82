"""Flows blocks onto numbered A4 pages, measured in pixels of 1/96 inch."""

from collections.abc import Iterator, Sequence

from PySide6.QtCore import QRectF, QSizeF, Qt
from PySide6.QtGui import QAbstractTextDocumentLayout, QFont, QPainter, QPalette, QPdfWriter, QTextDocument

from fisatpy._version import VERSION

from .._plot.export import SCREEN_DPI, fitted_sheet, paint_figures
from .._theme import LIGHT
from .blocks import STYLE, Block, Drawing, Prose

A4_MM = QSizeF(210, 297)
_BODY_MM = 170
_MM = SCREEN_DPI / 25.4
_BODY = QRectF(20 * _MM, 18 * _MM, _BODY_MM * _MM, 258 * _MM)


def paint_pages(writer: QPdfWriter, painter: QPainter, blocks: Sequence[Block]) -> Iterator[float]:
    """Yields the share done after each small step."""
    heights = []
    for block in blocks:
        heights.append(_height(block))
        yield 0.1 * len(heights) / len(blocks)
    pages = _Pages(writer, painter)
    for index, block in enumerate(blocks):
        if not (index and blocks[index - 1].leading):
            last = next((at for at in range(index, len(blocks)) if not blocks[at].leading), index)
            pages.make_room(sum(blocks[at].gap + heights[at] for at in range(index, last + 1)))
        pages.add(block, heights[index])
        yield 0.1 + 0.9 * index / len(blocks)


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


def _height(block: Block) -> float:
    if isinstance(block, Drawing):
        return fitted_sheet(block.figures, _BODY_MM).height_mm * _MM
    document, scale = _typeset(block)
    return document.size().height() * scale


class _Pages:
    def __init__(self, writer: QPdfWriter, painter: QPainter) -> None:
        self._writer, self._painter = writer, painter
        self._number, self._used = 1, 0.0
        self._paint_footer()

    def make_room(self, height: float) -> None:
        if self._used and self._used + height > _BODY.height():
            self._turn()

    def add(self, block: Block, height: float) -> None:
        self.make_room(block.gap + height)
        self._used += block.gap if self._used else 0
        if isinstance(block, Drawing):
            target = QRectF(_BODY.left(), _BODY.top() + self._used, _BODY.width(), height)
            self._painter.save()
            paint_figures(self._painter, target, block.figures, fitted_sheet(block.figures, _BODY_MM))
            self._painter.restore()
            self._used += height
        else:
            self._add_prose(block, height)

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
