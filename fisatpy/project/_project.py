"""The project and its entries."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from datetime import date
from typing import Any

from .._feedback import Notice
from ..data import Dataset, LengthFrequency, LengthType, LengthUnit
from ..report import Value
from ._stock import Stock


@dataclass(frozen=True, eq=False)
class Result:
    """What one run of an analysis used and found. `outcome` holds its costly work as plain data, for redrawing."""

    analysis: str
    options: Mapping[str, Any]
    fingerprint: str | None
    values: tuple[Value, ...]
    outcome: Any = None


@dataclass(frozen=True, eq=False)
class KeptRun:
    """A result set aside under a name, to compare with others. It outlives its dataset.

    `period` holds the dates of the first and last samples.
    """

    name: str
    dataset_name: str
    unit: LengthUnit | None
    result: Result
    length_type: LengthType | None = None
    period: tuple[date, date] | None = None


@dataclass(frozen=True, eq=False)
class Entry:
    """One dataset, or none where the user works from typed values, with all that was done to it.

    `settings` holds, by analysis, only the options that the user set. `notices` come from reading the file.
    """

    name: str
    data: Dataset | None = None
    notices: tuple[Notice, ...] = ()
    stock: Stock = field(default_factory=Stock)
    settings: Mapping[str, Mapping[str, Any]] = field(default_factory=dict)
    results: Mapping[str, Result] = field(default_factory=dict)
    key: int = 0

    @property
    def unit(self) -> LengthUnit | None:
        return self.data.unit if self.data and self.data.unit else self.stock.unit

    @property
    def fingerprint(self) -> str | None:
        return self.data.fingerprint if self.data else None

    def with_settings(self, analysis: str, changes: Mapping[str, Any]) -> "Entry":
        """A copy with these options set, or back at their defaults where None."""
        merged = {**self.settings.get(analysis, {}), **changes}
        kept = {name: value for name, value in merged.items() if value is not None}
        return replace(self, settings={**self.settings, analysis: kept})

    def with_result(self, result: Result) -> "Entry":
        return replace(self, results={**self.results, result.analysis: result})

    def kept_run(self, name: str, result: Result) -> KeptRun:
        """`result` set aside with what a comparison must know of this dataset."""
        days = []
        if isinstance(self.data, LengthFrequency):
            days = [day for day, size in zip(self.data.dates, self.data.sample_sizes, strict=True) if day and size]
        length_type = self.data.length_type if self.data else None
        period = (min(days), max(days)) if days else None
        return KeptRun(name, self.name, self.unit, replace(result, outcome=None), length_type, period)

    def with_unit(self, unit: LengthUnit) -> "Entry":
        """A copy whose lengths are declared, not converted, to be in `unit`."""
        return replace(self, data=self.data and replace(self.data, unit=unit), stock=replace(self.stock, unit=unit))


@dataclass(frozen=True, eq=False)
class Project:
    entries: tuple[Entry, ...] = ()
    kept: tuple[KeptRun, ...] = ()

    def find(self, key: int | None) -> Entry | None:
        return next((entry for entry in self.entries if entry.key == key), None)

    def added(self, entry: Entry) -> "Project":
        """A copy with `entry` last, under a key and a name of its own."""
        key = max((other.key for other in self.entries), default=0) + 1
        name = unused_name(entry.name, {other.name for other in self.entries})
        return replace(self, entries=(*self.entries, replace(entry, key=key, name=name)))

    def replaced(self, entry: Entry) -> "Project":
        return replace(self, entries=tuple(entry if other.key == entry.key else other for other in self.entries))

    def removed(self, key: int) -> "Project":
        return replace(self, entries=tuple(entry for entry in self.entries if entry.key != key))


def unused_name(wanted: str, taken: set[str]) -> str:
    name, number = wanted, 1
    while name in taken:
        number += 1
        name = f"{wanted} ({number})"
    return name
