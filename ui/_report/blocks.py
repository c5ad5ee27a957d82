"""The pieces that fill pages. Every text is escaped here, so that markup in a user's file is never obeyed."""

import html
from collections.abc import Sequence
from dataclasses import dataclass

from fisatpy.report import Table
from fisatpy.report._figure import Figure
from fisatpy.report._report import cell_text

from .._theme import LIGHT

STYLE = f"""
    p {{ margin: 0; }}
    .title {{ font-size: 28px; font-weight: bold; }}
    .chapter {{ font-size: 20px; font-weight: bold; color: {LIGHT.colours["blue"]}; }}
    .section {{ font-size: 15px; font-weight: bold; }}
    .caption {{ font-size: 11px; font-weight: bold; }}
    .muted {{ font-size: 11px; color: {LIGHT.colours["grey"]}; }}
    .warning {{ font-size: 11px; color: {LIGHT.colours["warning"]}; background: {LIGHT.colours["warning_paper"]}; }}
    table {{ border-collapse: collapse; }}
    td, th {{ font-size: 10px; padding: 2px 6px; border-bottom: 1px solid {LIGHT.colours["pale"]}; }}
    th {{ background: #EEF2F6; vertical-align: bottom; }}
"""
_GAPS = {"chapter": 26, "section": 20, "caption": 10}


@dataclass(frozen=True)
class Prose:
    """A `leading` block stays on the same page as the next. `gap` is the room above it."""

    markup: str
    gap: float = 6
    leading: bool = False


@dataclass(frozen=True)
class Drawing:
    figures: Sequence[Figure]
    gap: float = 10
    leading: bool = False


Block = Prose | Drawing


def paragraph(text: str, style: str = "", *, leading: bool = False) -> Prose:
    return Prose(f'<p class="{style}">{html.escape(text)}</p>', _GAPS.get(style, 6), leading or style in _GAPS)


def reference(text: str) -> Prose:
    """The asterisks of a help page mark italics."""
    parts = html.escape(text).split("*")
    return Prose("".join(f"<i>{part}</i>" if index % 2 else part for index, part in enumerate(parts)), 4)


def table_block(table: Table) -> Prose:
    rows = list(table.rows())
    sides = [
        "right" if any(type(row[index]) in (int, float) for row in rows) else "left"
        for index in range(len(table.columns))
    ]

    def line(tag: str, cells: Sequence[object]) -> str:
        texts = (html.escape(cell_text(cell)) for cell in cells)
        return "<tr>{}</tr>".format(
            "".join(f'<{tag} align="{side}">{text}</{tag}>' for side, text in zip(sides, texts, strict=True))
        )

    head = line("th", [column.header for column in table.columns])
    return Prose(f"<table><thead>{head}</thead>{''.join(line('td', row) for row in rows)}</table>", 4)
