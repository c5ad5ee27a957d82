"""A written report as plain data. The PDF, the Word file and the workbook's summary are all made from it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

from ._figure import Figure

BODY_MM = 170
"""The width of the text on an A4 page."""
Style = Literal["title", "subtitle", "text", "verdict", "item", "grave", "note", "reference"]
"""An `item` is one of a list, and so is what is `grave`. A `note` stands under a table."""


@dataclass(frozen=True)
class Heading:
    text: str
    level: Literal[1, 2] = 1


@dataclass(frozen=True)
class Paragraph:
    """The `lead` opens it in bold."""

    text: str
    style: Style = "text"
    lead: str = ""

    @property
    def whole(self) -> str:
        return f"{self.lead} {self.text}".strip()


@dataclass(frozen=True)
class Label:
    """What the text calls a table or a figure. `kind` is in the report's language."""

    kind: str
    number: int

    def __str__(self) -> str:
        return f"{self.kind} {self.number}"


@dataclass(frozen=True)
class TextTable:
    """The columns that did not fit beside those of a table follow it as one without a `label`.

    `tints` holds colours as RRGGBB, by row and column. The header is row 0.
    """

    label: Label | None
    caption: str
    header: Sequence[str]
    rows: Sequence[Sequence[str]]
    is_numeric: Sequence[bool]
    tints: Mapping[tuple[int, int], str] = field(default_factory=dict)


@dataclass(frozen=True)
class Plate:
    label: Label
    caption: str
    figures: Sequence[Figure]


Block = Heading | Paragraph | TextTable | Plate


@dataclass(frozen=True)
class Document:
    title: str
    summary: Sequence[Block]
    rest: Sequence[Block]

    @property
    def blocks(self) -> list[Block]:
        return [*self.summary, *self.rest]
