"""Numbers the tables and figures, and fits them to a page."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from string import ascii_lowercase

from fisatpy._base import _
from fisatpy.analyses._framework import Column, Figure, Table
from fisatpy.report._internal import TINTS, Block, Label, Paragraph, Plate, TextTable, for_reading, plain, shown_text

_LINE = 122  # about as many characters of a table as fit across the page
_WRAPS_FROM = 22
_MOST_LETTERED = 4
_NUMBER = re.compile(r"[<>≤≥]?[-−+]?\d[\d.,]*%?( \(.*\)| \W)?")


@dataclass
class Exhibits:
    """Holds each table and figure back until the paragraph that refers to it has been written.

    `stock` opens the captions, where the report has several.
    """

    stock: str = ""
    tables: int = 0
    figures: int = 0
    waiting: list[Block] = field(default_factory=list)

    def table(self, table: Table, caption: str = "", subject: str = "", *, note: str = "") -> str:
        """Returns what the text calls it."""
        self.tables += 1
        label = Label(_("Table"), self.tables)
        first, *others = _text_tables(for_reading(table, 3))
        self.waiting += [replace(first, label=label, caption=self._caption(subject, caption or table.title)), *others]
        self.waiting += [Paragraph(note, "note")] if note else []
        return str(label)

    def figure(self, figures: Sequence[Figure], caption: str = "", subject: str = "") -> str:
        """Without a `caption`, the titles make one. `subject` names the group that it shows."""
        self.figures += 1
        label, titles = Label(_("Figure"), self.figures), [figure.title for figure in figures]
        if len(figures) == 2 and figures[0].x.label != figures[1].x.label and not any(map(_needs_width, figures)):
            figures = [figures[0], replace(figures[1], beside=True)]  # they share no axis, and so take half the room
        if len(figures) == 1:
            figures = [replace(figures[0], title="")]
        elif len(figures) <= _MOST_LETTERED:
            titles = [f"({letter}) {title}" for letter, title in zip(ascii_lowercase, titles, strict=False)]
            figures = [replace(figure, title=title) for figure, title in zip(figures, titles, strict=True)]
        else:
            titles = [figures[0].view]
        self.waiting.append(Plate(label, self._caption(subject, caption or "; ".join(titles)), figures))
        return str(label)

    def released(self) -> list[Block]:
        blocks, self.waiting = self.waiting, []
        return blocks

    def _caption(self, subject: str, text: str) -> str:
        return " ".join(map(_closed, filter(None, dict.fromkeys((self.stock, subject, text)))))


def _needs_width(figure: Figure) -> bool:
    return figure.x.scale == "date" or bool(figure.x.ticks or figure.y.ticks)


def _closed(text: str) -> str:
    return text if text.endswith((".", "?")) else f"{text}."


def _text_tables(table: Table) -> Iterator[TextTable]:
    """As many as it takes, each with the first column again."""
    filled = [column for column in table.columns if any(plain(cell) not in (None, "") for cell in column.values)]
    first, *others = filled or table.columns
    parts = [[first]]
    for column in others:
        if len(parts[-1]) > 1 and sum(map(_width, [*parts[-1], column])) > _LINE:
            parts.append([first])
        parts[-1].append(column)
    for columns in parts:
        texts = [_cells(column) for column in columns]
        yield TextTable(
            None,
            "",
            [column.header for column in columns],
            list(zip(*texts, strict=True)),
            [index > 0 and _is_numeric(cells) for index, cells in enumerate(texts)],
            {
                (row, index): TINTS[light]
                for index, column in enumerate(columns)
                for row, light in enumerate(column.lights, 1)
                if light
            },
        )


def _cells(column: Column) -> list[str]:
    return [shown_text(column, row, 3) for row in range(len(column.values))]


def _width(column: Column) -> int:
    cells = (min(len(cell), _WRAPS_FROM) for cell in _cells(column))
    return 3 + max([1, *map(len, column.header.split()), *cells])


def _is_numeric(cells: Sequence[str]) -> bool:
    filled = [cell for cell in cells if cell]
    return 2 * sum(bool(_NUMBER.fullmatch(cell)) for cell in filled) > len(filled)
