"""A dataset as rows of text cells, and back. The first row holds the headings, and rows may differ in length."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date
from functools import cached_property
from typing import Any, Literal

import numpy as np

from fisatpy import data as datasets
from fisatpy._base import InputError, _, parse_typed_number
from fisatpy.data import Dataset, LengthFrequency, Records, decimal_year
from fisatpy.data._internal import ColumnSpec, column_header, column_specs
from fisatpy.report._internal import with_unit

from ._cell_text import date_in, exact_date, number_in, number_text
from ._reading import address, length_type_named

Row = tuple[str, ...]
Rows = Sequence[Row]
Content = Literal["fixed", "name", "date", "time", "number"]


class CellError(InputError):
    """A refusal that names its cell. `cell` is the row and column, counted from 0."""

    def __init__(self, row: int, column: int, reason: object) -> None:
        super().__init__(_("Cell {address}: {reason}").format(address=address(row, column), reason=reason))
        self.cell = row, column


def text_at(rows: Rows, row: int, column: int) -> str:
    return rows[row][column] if row < len(rows) and column < len(rows[row]) else ""


def dataset_kinds() -> list[type[Dataset]]:
    exported = (getattr(datasets, name) for name in datasets.__all__)
    records = [kind for kind in exported if isinstance(kind, type) and issubclass(kind, Records)]
    return [LengthFrequency, *(kind for kind in records if kind is not Records)]


@dataclass(frozen=True)
class Cells:
    """How one kind of dataset lies in a grid. `original` is the dataset being edited; `point` is the decimal mark."""

    kind: type[Dataset]
    original: Any = None
    point: str = "."

    @property
    def headings(self) -> Row:
        """Those of the columns that are always there."""
        raise NotImplementedError

    def rows(self) -> list[Row]:
        raise NotImplementedError

    def content(self, row: int, column: int) -> Content:
        raise NotImplementedError

    def dataset(self, rows: Rows, **details: Any) -> Dataset:
        """`details` are the dataset's other fields, such as `unit`. Blank rows and columns are passed over."""
        raise NotImplementedError

    def problem(self, rows: Rows, row: int, column: int) -> CellError | None:
        """What is wrong with this cell, as far as it can be told without the rest."""
        text = text_at(rows, row, column)
        try:
            if text and self.content(row, column) not in ("fixed", "name"):
                self._value(text, row, column)
        except CellError as error:
            return error
        return None

    def _value(self, text: str, row: int, column: int) -> Any:
        content = self.content(row, column)
        if content == "name":
            return math.nan
        try:
            if content == "date":
                return date_in(text)
            if content == "time" and parse_typed_number(text) is None:
                return decimal_year(date_in(text))
            value = number_in(text, self.point)
        except InputError as error:
            raise CellError(row, column, error) from None
        if value < 0 and self.kind is LengthFrequency:
            raise CellError(row, column, _("Lengths and counts cannot be negative."))
        return value

    def _numbers(self, rows: Rows) -> tuple[list[int], np.ndarray]:
        """The rows under the headings that hold anything, and their values with NaN for a blank."""
        filled = [row for row in range(1, len(rows)) if any(rows[row])]
        if not filled:
            raise CellError(1, 0, _("Type or paste the data here."))
        values = np.full((len(filled), max(map(len, rows))), np.nan)
        known: list[dict[str, float]] = [{"": math.nan} for _column in range(values.shape[1])]
        for place, row in enumerate(filled):
            for column, text in enumerate(rows[row]):
                if text not in known[column]:
                    known[column][text] = self._value(text, row, column)
                values[place, column] = known[column][text]
        return filled, values


class FrequencyCells(Cells):
    """Mid-lengths down the first column, and a sample under each date. A blank count is zero."""

    @property
    def headings(self) -> Row:
        return (_("Mid-length"),)

    def rows(self) -> list[Row]:
        if (data := self.original) is None:
            return [self.headings]
        dates = (day.isoformat() if day else "" for day in data.dates)
        table = np.column_stack([data.mid_lengths, data.counts]).tolist()
        return [(*self.headings, *dates), *(tuple(number_text(value, self.point) for value in row) for row in table)]

    def content(self, row: int, column: int) -> Content:
        return "number" if row else "date" if column else "fixed"

    def dataset(self, rows: Rows, **details: Any) -> LengthFrequency:
        """`class_width` is used only where a lone class cannot show it."""
        dated = {column: self._value(text, 0, column) for column, text in enumerate(rows[0]) if column and text}
        filled, values = self._numbers(rows)
        for place in np.flatnonzero(np.isnan(values[:, 0]))[:1]:
            raise CellError(filled[place], 0, _("This class needs its mid-length."))
        samples = self._samples(dated, values)
        width = self._width(filled, values[:, 0], details.pop("class_width", None))
        data = LengthFrequency(
            mid_lengths=values[:, 0],
            class_width=width,
            dates=tuple(samples.values()),
            counts=np.nan_to_num(values[:, list(samples)]),
            **details,
        )
        old = self.original
        # A date may be corrected without losing the animals, as long as every sample stays in its place.
        in_place = old and old.animals and len(old.dates) == len(samples) and list(samples) == sorted(samples)
        if in_place and replace(data, dates=old.dates) == replace(old, animals=None, **details):
            return replace(data, animals=old.animals)
        return data

    @staticmethod
    def _samples(dated: dict[int, date], values: np.ndarray) -> dict[int, date | None]:
        """The date of each column that is a sample, in order of time."""
        columns = [c for c in range(1, values.shape[1]) if c in dated or not np.isnan(values[:, c]).all()]
        if not columns:
            raise CellError(1, 1, _("Type the counts beside their classes."))
        if len(columns) == 1:
            return {columns[0]: dated.get(columns[0])}
        taken: set[date] = set()
        for column in columns:
            if column not in dated:
                raise CellError(0, column, _("With more than one sample, each needs a date."))
            if dated[column] in taken:
                raise CellError(0, column, _("Another sample has this date. Add them together, or correct it."))
            taken.add(dated[column])
        return dict(sorted(dated.items(), key=lambda item: item[1]))

    def _width(self, filled: list[int], mids: np.ndarray, stated: float | None) -> float:
        steps = np.diff(mids)
        if not len(steps):
            if not stated:
                raise CellError(filled[0], 0, _("One class alone does not show its width. Type the class width."))
            return stated
        if self.original and np.allclose(steps, self.original.class_width, rtol=1e-6, atol=0):
            return float(self.original.class_width)
        usual = float(np.quantile(steps, 0.5, method="lower"))
        for place in np.flatnonzero(steps <= 0)[:1]:
            raise CellError(filled[place + 1], 0, _("Each class must be longer than the one above it."))
        for place in np.flatnonzero(~np.isclose(steps, usual, rtol=1e-6, atol=0))[:1]:
            message = _("The length classes must rise in equal steps of {width:g}.")
            raise CellError(filled[place + 1], 0, message.format(width=usual))
        return usual


class RecordCells(Cells):
    """Every declared column, then the extras under names of their own."""

    @cached_property
    def specs(self) -> tuple[ColumnSpec, ...]:
        assert issubclass(self.kind, Records)
        return column_specs(self.kind)

    @property
    def headings(self) -> Row:
        units = ("" if spec.is_text or spec.unit in ("", "length", "date") else _(spec.unit) for spec in self.specs)
        return tuple(with_unit(_(spec.label), unit) for spec, unit in zip(self.specs, units, strict=True))

    def rows(self) -> list[Row]:
        if (data := self.original) is None:
            return [self.headings]
        arrays = [*(getattr(data, spec.name) for spec in self.specs), *data.extras.values()]
        columns = [[""] * data.rows if array is None else self._texts(array, c) for c, array in enumerate(arrays)]
        return [(*self.headings, *map(column_header, data.extras)), *zip(*columns, strict=True)]

    def _texts(self, values: np.ndarray, column: int) -> list[str]:
        if self.content(1, column) == "name":
            return list(values)
        distinct, places = np.unique(values, return_inverse=True)
        timed = self.content(1, column) == "time"
        texts = [
            day.isoformat() if timed and (day := exact_date(value)) else number_text(value, self.point)
            for value in distinct.tolist()
        ]
        return [texts[place] for place in places.tolist()]

    def content(self, row: int, column: int) -> Content:
        if column >= len(self.specs):
            return "number" if row else "name"
        spec = self.specs[column]
        return "fixed" if not row else "name" if spec.is_text else "time" if spec.unit == "date" else "number"

    def _words(self, rows: Rows, filled: list[int], column: int) -> list[str] | None:
        spec, texts = self.specs[column], [text_at(rows, row, column) for row in filled]
        if spec.unit == "length-type":
            texts = [length_type_named(text) or text for text in texts]
        was_empty = (old := getattr(self.original, spec.name, None)) is not None and not any(old)
        return texts if spec.required or was_empty or any(texts) else None

    def dataset(self, rows: Rows, **details: Any) -> Dataset:
        filled, values = self._numbers(rows)
        blank = np.isnan(values)
        for column, spec in enumerate(self.specs):
            if spec.is_text:
                details[spec.name] = self._words(rows, filled, column)
                continue
            was_empty = (old := getattr(self.original, spec.name, None)) is not None and np.isnan(old).all()
            used = spec.required or was_empty or not blank[:, column].all()
            if used and not spec.gaps and blank[:, column].any():
                message = _("“{column}” needs a number.").format(column=_(spec.label))
                raise CellError(filled[blank[:, column].argmax()], column, message)
            details[spec.name] = values[:, column] if used else None
        extras = details["extras"] = {}
        for column in range(len(self.specs), values.shape[1]):
            name = text_at(rows, 0, column)
            if name in extras or not (name or blank[:, column].all()):
                raise CellError(0, column, _("This column needs a name of its own."))
            if name:
                extras[name] = values[:, column]
        try:
            return replace(self.original, **details) if self.original else self.kind(**details)
        except InputError as error:
            if error.row is None:
                raise
            refusal = CellError(filled[error.row], 0, error)
            refusal.args = (_("Row {row}: {reason}").format(row=filled[error.row] + 1, reason=error),)
            raise refusal from None


def cells_for(subject: Dataset | type[Dataset], *, point: str = ".") -> Cells:
    """For editing a dataset, or for typing a new one of a kind."""
    kind, original = (subject, None) if isinstance(subject, type) else (type(subject), subject)
    return (FrequencyCells if kind is LengthFrequency else RecordCells)(kind, original, point)
