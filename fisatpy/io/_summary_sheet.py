"""The report's summary as the first sheet of a workbook."""

import math
from collections.abc import Callable, Iterator, Sequence
from typing import Any

from fisatpy.report._internal import Block, Heading, Paragraph, TextTable

_FEWEST_COLUMNS, _NARROWEST, _WIDEST = 5, 20, 44
_TALLEST_ROW = 409  # Excel's limit, in points
_FONTS: dict[str, dict[str, Any]] = {
    "title": {"bold": True, "size": 16},
    "subtitle": {"color": "595959"},
    "heading": {"bold": True, "size": 13, "color": "1F4E79"},
    "verdict": {"bold": True, "size": 12},
    "grave": {"color": "9C2A00", "bold": True},
    "note": {"color": "595959", "size": 9},
    "caption": {"bold": True},
}


def write_summary(sheet: Any, blocks: Sequence[Block], text_cell: Callable[[str], Any]) -> None:
    """`sheet` is a write-only one that has no row yet, and `text_cell` makes a cell for it."""
    from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
    from openpyxl.utils import get_column_letter

    widths = _widths([block for block in blocks if isinstance(block, TextTable)])
    for number, width in enumerate(widths, 1):
        sheet.column_dimensions[get_column_letter(number)].width = width
    sheet.sheet_view.showGridLines = False
    sheet.sheet_properties.pageSetUpPr.fitToPage = True
    sheet.page_setup.fitToHeight = 0
    for number, (style, texts, sides) in enumerate(_rows(blocks), 1):
        font = Font(**{"name": "Calibri", "size": 11, "bold": style == "header", **_FONTS.get(style, {})})
        cells = [text_cell(text) for text in texts]
        for cell, side in zip(cells, sides or ["left"], strict=True):
            cell.font, cell.alignment = font, Alignment(side, "top", wrap_text=True, indent=1 if sides else 0)
            if sides:
                cell.border = Border(bottom=Side("thin", color="D9D9D9"))
            if style == "header":
                cell.fill = PatternFill("solid", fgColor="DDEBF7")
        if not sides:
            sheet.merged_cells.add(f"A{number}:{get_column_letter(len(widths))}{number}")
        # Excel does not fit a row to merged cells.
        rooms = widths if sides else [sum(widths)]
        lines = max(math.ceil(len(text) * font.size / 11 / room) for text, room in zip(texts, rooms, strict=False))
        sheet.row_dimensions[number].height = min(max(lines, 1) * font.size * 1.35 + 2, _TALLEST_ROW)
        sheet.append(cells)


def _widths(tables: Sequence[TextTable]) -> list[int]:
    widths = [_NARROWEST] * max([_FEWEST_COLUMNS, *(len(table.header) for table in tables)])
    for row in (row for table in tables for row in (table.header, *table.rows)):
        for index, text in enumerate(row):
            widths[index] = min(max(widths[index], len(text) + 4), _WIDEST)
    return widths


def _rows(blocks: Sequence[Block]) -> Iterator[tuple[str, Sequence[str], Sequence[str]]]:
    """Each row's style and texts, and the alignments of its cells if it is in a table."""
    for block in blocks:
        if isinstance(block, Heading):
            yield from (("", [""], ()), ("heading", [block.text], ()))
        elif isinstance(block, Paragraph):
            yield block.style, [f"• {block.whole}" if block.style in ("item", "grave") else block.whole], ()
        elif isinstance(block, TextTable):
            sides = ["right" if is_numeric else "left" for is_numeric in block.is_numeric]
            yield "", [""], ()
            yield "caption", [f"{block.label}. {block.caption}" if block.label else ""], ()
            yield "header", block.header, sides
            yield from (("", row, sides) for row in block.rows)
