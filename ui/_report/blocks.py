"""The pieces that fill pages. Every text is escaped here, so that markup in a user's file is never obeyed."""

import html
from collections.abc import Sequence
from dataclasses import dataclass

from fisatpy.report import Column, Table
from fisatpy.report._figure import Figure
from fisatpy.report._report import TINTS, light_of, shown_text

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

    def cell(column: Column, side: str, row: int) -> str:
        tint = f' bgcolor="#{TINTS[light]}"' if (light := light_of(column, row)) else ""
        return f'<td align="{side}"{tint}>{html.escape(shown_text(column, row))}</td>'

    columns = list(zip(table.columns, sides, strict=True))
    head = "".join(f'<th align="{side}">{html.escape(column.header)}</th>' for column, side in columns)
    lines = ("".join(cell(column, side, row) for column, side in columns) for row in range(len(rows)))
    return Prose(f"<table><thead><tr>{head}</tr></thead>{''.join(f'<tr>{line}</tr>' for line in lines)}</table>", 4)
