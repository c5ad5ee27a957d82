"""The pieces that fill the PDF's pages. Every text is escaped here, so that markup in a user's file is never obeyed."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from html import escape

from fisatpy.report._internal import BODY_MM, Block, Figure, Heading, Label, Paragraph, Plate, TextTable

from .._plot import Sheet, fitted_sheet

STYLE = """
    p { margin: 0; line-height: 112%; }
    .title { font-size: 24px; font-weight: bold; }
    .subtitle, .note { font-size: 10px; color: #595959; }
    .level1 { font-size: 17px; font-weight: bold; color: #1F4E79; }
    .level2, .verdict { font-size: 13px; font-weight: bold; }
    .caption, .reference { font-size: 11px; }
    .reference { margin-left: 20px; text-indent: -20px; }
    .grave { color: #9C2A00; }
    table { border-collapse: collapse; }
    .cell, .head, .last { font-size: 10px; padding: 2px 6px; }
    .head { border-top: 1px solid black; border-bottom: 1px solid black; vertical-align: bottom; }
    .last { border-bottom: 1px solid black; }
"""
_GAPS = {"subtitle": 2, "item": 4, "grave": 4, "note": 3, "reference": 4}
_PERCENT_PER_CHARACTER = 1.35  # of the page's width, with room to spare
_FLATTER, _FLATTER_IN_A_ROW = 0.86, 0.74  # than a figure that is saved on its own


@dataclass(frozen=True)
class Prose:
    """A `leading` piece stays on the same page as the next. `gap` is the room above it.

    No figure of an earlier section may come after one that `opens_section`.
    """

    markup: str
    gap: float = 7
    leading: bool = False
    opens_section: bool = False


@dataclass(frozen=True)
class Drawing:
    figures: Sequence[Figure]
    gap: float = 12
    leading: bool = True


Piece = Prose | Drawing


def plate_sheet(figures: Sequence[Figure]) -> Sheet:
    sheet = fitted_sheet(figures, BODY_MM)
    is_row = len(figures) > 1 and all(figure.beside for figure in figures[1:])
    return replace(sheet, height_mm=round(sheet.height_mm * (_FLATTER_IN_A_ROW if is_row else _FLATTER)))


def pieces_of(blocks: Sequence[Block]) -> Iterator[Piece]:
    for before, block, following in zip([None, *blocks], blocks, [*blocks[1:], None], strict=False):
        if isinstance(block, Heading):
            markup = f'<p class="level{block.level}">{escape(block.text)}</p>'
            yield Prose(markup, 20 if block.level == 1 else 14, leading=True, opens_section=block.level == 1)
        elif isinstance(block, Paragraph):
            prose = _paragraph(block)
            is_after_exhibit = isinstance(before, Plate | TextTable) and block.style != "note"
            yield replace(prose, gap=14) if is_after_exhibit else prose
        elif isinstance(block, Plate):
            yield from (Drawing(block.figures), Prose(_caption(block.label, block.caption), 2))
        else:
            if block.label:
                yield Prose(_caption(block.label, block.caption), 12, leading=True)
            has_note = isinstance(following, Paragraph) and following.style == "note"
            yield Prose(_table(block), 4 if block.label else 10, leading=has_note)


def _paragraph(block: Paragraph) -> Prose:
    text = f"<b>{escape(block.lead)}</b> {escape(block.text)}" if block.lead else escape(block.text)
    markup = f'<p class="{block.style}">{text}</p>'
    if block.style in ("item", "grave"):
        markup = f'<table width="100%"><tr><td width="14"><p>•</p></td><td>{markup}</td></tr></table>'
    return Prose(markup, _GAPS.get(block.style, 7))


def _caption(label: Label, text: str) -> str:
    return f'<p class="caption"><b>{escape(str(label))}.</b> {escape(text)}</p>'


def _table(table: TextTable) -> str:
    def line(tag: str, style: str, row: int, texts: Sequence[str]) -> str:
        cells = []
        for index, (text, is_numeric) in enumerate(zip(texts, table.is_numeric, strict=True)):
            whole = escape(text).replace(" ", "&nbsp;") if is_numeric and text[:1].isdigit() else escape(text)
            tint = f' bgcolor="#{table.tints[row, index]}"' if (row, index) in table.tints else ""
            cells.append(f'<{tag} class="{style}" align="{"right" if is_numeric else "left"}"{tint}>{whole}</{tag}>')
        return f"<tr>{''.join(cells)}</tr>"

    rows = (line("td", "last" if n == len(table.rows) else "cell", n, row) for n, row in enumerate(table.rows, 1))
    widths = (max(map(len, column)) + 3 for column in zip(table.header, *table.rows, strict=True))
    share = min(round(_PERCENT_PER_CHARACTER * sum(widths)), 100)
    return f'<table width="{share}%"><thead>{line("th", "head", 0, table.header)}</thead>{"".join(rows)}</table>'
