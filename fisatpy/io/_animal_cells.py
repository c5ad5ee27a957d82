"""The single animals behind a length frequency, as rows of text cells, and back."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from datetime import date
from functools import cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from fisatpy._base import InputError, _
from fisatpy.data import Animals, LengthFrequency
from fisatpy.data._internal import group_animals

from ._cell_text import number_text
from ._cells import CellError, Cells, Content, Row, Rows, text_at
from ._reading import fold_text, sex_named

_DATE, _LENGTH, _SEX, _SITE, _COUNT = range(5)
_CONTENTS: tuple[Content, ...] = ("date", "number", "name", "name", "number")


class AnimalCells(Cells):
    """One row for each animal. The classes are counted afresh, with the width and limits that they had."""

    original: LengthFrequency

    @property
    def headings(self) -> Row:
        return _("Date"), _("Length"), _("Sex"), _("Site"), _("Count")

    @property
    def _animals(self) -> Animals:
        assert self.original.animals
        return self.original.animals

    def rows(self) -> list[Row]:
        animals, spelt = self._animals, cache(lambda value: number_text(value, self.point))
        sites = np.full(len(animals.length), -1) if animals.site is None else animals.site
        columns = (
            _named(animals.sample, [day.isoformat() if day else "" for day in self.original.dates]),
            map(spelt, animals.length.tolist()),
            _named(animals.sex, animals.sex_names),
            _named(sites, animals.site_names),
            map(spelt, animals.count.tolist()),
        )
        return [self.headings, *zip(*columns, strict=True)]

    def content(self, row: int, column: int) -> Content:
        return "fixed" if not row else _CONTENTS[column] if column < len(_CONTENTS) else "number"

    def _value(self, text: str, row: int, column: int) -> Any:
        if column >= len(_CONTENTS):
            raise CellError(row, column, _("Only the columns with headings are kept. Clear this cell."))
        value = super()._value(text, row, column)
        if column == _LENGTH and not value:
            raise CellError(row, column, _("Lengths must be above zero."))
        return value

    def _column(self, rows: Rows, filled: list[int], column: int, blank: Any) -> list[Any]:
        known = {"": blank}
        for row in filled:
            if (text := text_at(rows, row, column)) not in known:
                known[text] = self._value(text, row, column)
        return [known[text_at(rows, row, column)] for row in filled]

    def dataset(self, rows: Rows, **details: Any) -> LengthFrequency:
        details = {name: details.get(name, getattr(self.original, name)) for name in ("unit", "length_type")}
        if not (filled := [row for row in range(1, len(rows)) if any(rows[row])]):
            raise CellError(1, 0, _("Type or paste the data here."))
        for column in range(len(_CONTENTS), max(map(len, rows))):
            self._column(rows, filled, column, None)
        lengths = np.array(self._column(rows, filled, _LENGTH, math.nan))
        for place in np.flatnonzero(np.isnan(lengths))[:1]:
            raise CellError(filled[place], _LENGTH, _("This animal needs its length. Type it, or remove the row."))
        dates, sample = self._samples(rows, filled)
        sexes, sites = ([text_at(rows, row, column) for row in filled] for column in (_SEX, _SITE))
        sex, sex_names = _indexed(sexes, self._animals.sex_names, lambda text: sex_named(text) or text)
        site, site_names = _indexed(sites, self._animals.site_names, str)
        animals = Animals(
            sample=sample,
            length=lengths,
            count=np.array(self._column(rows, filled, _COUNT, 1.0)),
            sex=sex,
            sex_names=sex_names,
            site=site if site_names else None,
            site_names=site_names,
        )
        return replace(self._counted(animals, dates, filled), **details)

    def _samples(self, rows: Rows, filled: list[int]) -> tuple[tuple[date | None, ...], NDArray[np.int32]]:
        """A sample that never had an animal stays; one that has lost them all goes."""
        days = self._column(rows, filled, _DATE, None)
        if not any(days):
            return (None,), np.zeros(len(days), np.int32)
        if None in days:
            raise CellError(filled[days.index(None)], _DATE, _("This animal needs a date, as the others have."))
        occupied = set(self._animals.sample.tolist())
        empty = {day for place, day in enumerate(self.original.dates) if day and place not in occupied}
        places = {day: place for place, day in enumerate(sorted({*days, *empty}))}
        return tuple(places), np.array([places[day] for day in days], np.int32)

    def _counted(self, animals: Animals, dates: tuple[date | None, ...], filled: list[int]) -> LengthFrequency:
        old, shortest = self.original, float(animals.length.min())
        edge = float(old.edges[0])
        if shortest != self._animals.length.min():
            edge = round(edge + old.class_width * math.floor((shortest - edge) / old.class_width + 1e-7), 9)
        try:
            return group_animals(animals, dates, old.class_width, first_edge=edge)
        except InputError:
            row = filled[int(animals.length.argmax() if edge >= 0 else animals.length.argmin())]
            raise CellError(row, _LENGTH, _("This length is too far from the others. Check it.")) from None


def _named(places: NDArray[np.integer], names: Sequence[str]) -> list[str]:
    spelt = [*names, ""]
    return [spelt[place] for place in places.tolist()]


def _indexed(
    texts: list[str], old: tuple[str, ...], meaning: Callable[[str], str]
) -> tuple[NDArray[np.int16], tuple[str, ...]]:
    """Each text's place among the names, or -1 for a blank. Another spelling of a name is that name."""
    by_key = {fold_text(meaning(name)) or name: name for name in old}
    spelt = {
        text: text if text in old else by_key.setdefault(fold_text(meaning(text)) or text, meaning(text))
        for text in dict.fromkeys(texts)
        if text
    }
    names = tuple(name for name in dict.fromkeys([*old, *spelt.values()]) if name in spelt.values())
    places = {"": -1} | {text: names.index(name) for text, name in spelt.items()}
    return np.array([places[text] for text in texts], np.int16), names
