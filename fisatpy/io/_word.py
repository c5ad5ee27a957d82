"""A written report as a Word file that can be edited: it has styles, tables, and numbers that Word keeps in order."""

import re
from collections.abc import Callable, Generator, Sequence
from datetime import UTC, datetime
from io import BytesIO
from pathlib import Path
from typing import Any

from fisatpy._base import current_language
from fisatpy._version import VERSION
from fisatpy.report._internal import BODY_MM, Document, Heading, Label, Paragraph, Plate, TextTable

from ._atomic import replacing_file
from ._word_styles import STYLES, TABLE_STYLE, TABLE_TEXT, element, set_up
from ._xml_text import xml_text

_MM_PER_CHARACTER, _CELL_MARGINS_MM, _WRAPS_FROM = 1.6, 4.5, 24
_MOST_STRETCH = 1.5
_MOST_ROWS_KEPT_TOGETHER = 25


def writing_word(path: Path, document: Document, picture: Callable[[Plate], bytes]) -> Generator[float, None, None]:
    """Yields the share done after each block; closed early, it leaves the file as it was.

    `picture` draws a plate as a PNG for the width of the page.
    """
    import docx

    blocks = document.blocks
    labels = [block.label for block in blocks if isinstance(block, TextTable | Plate) and block.label]
    writer = _Writer(docx.Document(), labels)
    writer.begin(document.title)
    for index, block in enumerate(blocks):
        if isinstance(block, Heading):
            writer.file.add_heading(xml_text(block.text), block.level)
        elif isinstance(block, Paragraph):
            writer.add_paragraph(block)
        elif isinstance(block, TextTable):
            following = blocks[index + 1] if index + 1 < len(blocks) else None
            writer.add_table(block, has_note=isinstance(following, Paragraph) and following.style == "note")
        else:
            writer.add_plate(block, picture(block))
        yield index / len(blocks)
    packed = BytesIO()
    writer.file.save(packed)
    with replacing_file(path) as scratch:
        scratch.write_bytes(packed.getbuffer())


class _Writer:
    def __init__(self, file: Any, labels: Sequence[Label]) -> None:
        self.file = file
        self._places = {str(label): number for number, label in enumerate(labels, 1)}
        # Names in quotation marks are the user's, even if they read like a label.
        self._mentions = re.compile("({})".format("|".join(["“[^”]*”", *(rf"\b{name}\b" for name in self._places)])))

    def begin(self, title: str) -> None:
        set_up(self.file, current_language().replace("_", "-"))
        about = self.file.core_properties
        about.title, about.author, about.comments, about.last_modified_by = xml_text(title)[:255], "", "", ""
        about.created = about.modified = datetime.now(UTC)
        footer = self.file.sections[0].footer.paragraphs[0]
        footer.add_run(f"FiSATpy {VERSION}\t")
        _add_field(footer, "PAGE", "1")

    def add_paragraph(self, block: Paragraph) -> None:
        paragraph = self.file.add_paragraph(style=STYLES[block.style])
        if block.lead:
            paragraph.add_run(xml_text(block.lead) + " " * bool(block.text), "Strong")
        for part in filter(None, self._mentions.split(xml_text(block.text))):
            if part in self._places and block.style == "text":
                _add_field(paragraph, rf"REF {self._bookmark(part)} \h", part)
            else:
                paragraph.add_run(part)

    def add_table(self, block: TextTable, *, has_note: bool) -> None:
        from docx.enum.text import WD_ALIGN_PARAGRAPH
        from docx.shared import Mm

        if block.label:
            self._add_caption(block.label, block.caption).paragraph_format.keep_with_next = True
        rows = [block.header, *block.rows]
        table = self.file.add_table(len(rows), len(block.header), TABLE_STYLE)
        table.autofit = False
        widths = [Mm(width) for width in _column_widths(block)]
        for column, width in zip(table.columns, widths, strict=True):
            column.width = width
        style = self.file.styles[TABLE_TEXT].style_id
        for number, (row, texts) in enumerate(zip(table.rows, rows, strict=True)):
            row._tr.get_or_add_trPr().extend(map(element, ["cantSplit"] if number else ["cantSplit", "tblHeader"]))
            is_tied = len(rows) <= _MOST_ROWS_KEPT_TOGETHER and (has_note or number < len(rows) - 1)
            for cell, text, width, is_numeric in zip(row.cells, texts, widths, block.is_numeric, strict=True):
                cell.width, paragraph = width, cell.paragraphs[0]
                paragraph._p.style = style  # by name, python-docx would search all the styles for every cell
                paragraph.add_run(xml_text(text))
                paragraph.alignment = WD_ALIGN_PARAGRAPH.RIGHT if is_numeric else None
                paragraph.paragraph_format.keep_with_next = is_tied or not number or None
        for (number, index), tint in block.tints.items():
            table.cell(number, index)._tc.get_or_add_tcPr().append(element("shd", val="clear", fill=tint))
        if not has_note:
            self.file.add_paragraph(style=TABLE_TEXT)  # or Word would join it to a table that follows

    def add_plate(self, block: Plate, png: bytes) -> None:
        from docx.shared import Mm

        paragraph = self.file.add_paragraph(style=STYLES["figure"])
        picture = paragraph.add_run().add_picture(BytesIO(png), width=Mm(BODY_MM))
        picture._inline.docPr.set("descr", xml_text(block.caption))
        self._add_caption(block.label, block.caption)

    def _add_caption(self, label: Label, text: str) -> Any:
        paragraph, number = self.file.add_paragraph(style="Caption"), str(self._places[str(label)])
        paragraph._p.append(element("bookmarkStart", id=number, name=self._bookmark(str(label))))
        paragraph.add_run(f"{label.kind} ")
        _add_field(paragraph, rf"SEQ {label.kind} \* ARABIC", str(label.number))
        paragraph._p.append(element("bookmarkEnd", id=number))
        paragraph.add_run(f". {xml_text(text)}")
        return paragraph

    def _bookmark(self, label: str) -> str:
        return f"_Ref{self._places[label]:09}"


def _add_field(paragraph: Any, instruction: str, shown: str) -> None:
    field = element("fldSimple", instr=f" {instruction} ")
    field.append(paragraph.add_run(shown)._r)
    paragraph._p.append(field)


def _column_widths(table: TextTable) -> list[float]:
    """In millimetres. Where room is short, long text wraps before short text does."""
    least, most = [], []
    for header, *cells in zip(table.header, *table.rows, strict=True):
        longest = max(1, *map(len, cells), *(len(word) + 2 for word in header.split()))  # the header is bold
        least.append(_CELL_MARGINS_MM + _MM_PER_CHARACTER * min(longest, _WRAPS_FROM))
        most.append(_CELL_MARGINS_MM + _MM_PER_CHARACTER * max(longest, len(header)))
    share = min(max(BODY_MM - sum(least), 0) / max(sum(most) - sum(least), 1e-9), 1)
    widths = [low + share * (high - low) for low, high in zip(least, most, strict=True)]
    return [width * min(BODY_MM / sum(widths), _MOST_STRETCH) for width in widths]
