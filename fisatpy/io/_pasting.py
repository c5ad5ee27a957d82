"""A typed or pasted block of cells, put into the spelling that a grid keeps."""

import csv
import io
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from fisatpy._base import _, parse_typed_number

from ._cell_text import date_readings, number_readings, number_text, proved_and_doubtful
from ._cells import Cells, Row, Rows
from ._reading import is_lined_up, spaced_rows, unguarded


def split_block(text: str) -> list[Row]:
    """The cells of a spreadsheet's clipboard text, or of text that is lined up in columns."""
    if "\t" not in text and is_lined_up(text.splitlines()):
        return [tuple(line) or ("",) for line in spaced_rows(text.splitlines(), blanks_last=True)]
    try:
        lines = list(csv.reader(io.StringIO(text, newline=""), delimiter="\t", strict=True))
    except csv.Error:  # a stray quotation mark
        lines = [line.split("\t") for line in text.splitlines()]
    return [tuple(unguarded(cell.strip()) for cell in line) or ("",) for line in lines]


@dataclass(frozen=True)
class Doubt:
    """`answers` gives a caption for each way of reading. `topic` is "number" or "date"."""

    topic: str
    question: str
    answers: Mapping[str, str]


@dataclass(frozen=True)
class PastedBlock:
    """`rows` with their first cell at `top` and `left`. `ways` maps a topic to the way in which it is to be read."""

    cells: Cells
    top: int
    left: int
    rows: Rows

    def _topic(self, text: str, row: int, column: int) -> str:
        content = self.cells.content(self.top + row, self.left + column)
        return ("date" if parse_typed_number(text) is None else "number") if content == "time" else content

    @cached_property
    def _readings(self) -> dict[str, dict[str, dict[str, Any]]]:
        found: dict[str, dict[str, dict[str, Any]]] = {"number": {}, "date": {}}
        for row, line in enumerate(self.rows):
            for column, text in enumerate(line):
                if text and (topic := self._topic(text, row, column)) in found and text not in found[topic]:
                    found[topic][text] = number_readings(text) if topic == "number" else date_readings(text)
        return found

    def proved_ways(self) -> dict[str, str]:
        """What the block itself shows, as a day above 12 does."""
        ways = {topic: proved_and_doubtful(texts.items())[0] for topic, texts in self._readings.items()}
        return {topic: way for topic, way in ways.items() if way}

    def doubt(self, ways: Mapping[str, str]) -> Doubt | None:
        for topic, texts in self._readings.items():
            if topic not in ways and (text := proved_and_doubtful(texts.items())[1]):
                if topic == "date":
                    captions = {"day": _("Day first: {date}"), "month": _("Month first: {date}")}
                    answers = {way: captions[way].format(date=day) for way, day in texts[text].items()}
                    return Doubt(topic, _("Which date is “{text}”?").format(text=text), answers)
                answers = {
                    way: (_("Decimals: {number}") if way in text else _("Thousands: {number}")).format(
                        number=number_text(value, self.cells.point)
                    )
                    for way, value in texts[text].items()
                }
                return Doubt(topic, _("Is the mark in “{text}” for decimals or thousands?").format(text=text), answers)
        return None

    def respelled(self, ways: Mapping[str, str]) -> list[Row]:
        """A cell that cannot be read stays as it was written."""
        spelled: dict[tuple[str, str], str] = {}
        for topic, texts in self._readings.items():
            for text, found in texts.items():
                values = {found[ways[topic]]} if ways.get(topic) in found else set(found.values())
                if len(values) == 1:
                    value = values.pop()
                    spelled[topic, text] = str(value) if topic == "date" else number_text(value, self.cells.point)
        return [
            tuple(spelled.get((self._topic(text, row, column), text), text) for column, text in enumerate(line))
            for row, line in enumerate(self.rows)
        ]
