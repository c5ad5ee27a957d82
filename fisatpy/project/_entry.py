"""One dataset of a project, with all that was done to it."""

from collections.abc import Mapping
from dataclasses import KW_ONLY, dataclass, field, replace
from datetime import date
from typing import Any

from fisatpy._base import Notice
from fisatpy.data import Dataset, LengthFrequency, LengthType, LengthUnit
from fisatpy.report import Value

from ._stock import Stock


@dataclass(frozen=True, eq=False)
class Result:
    """What one run of an analysis used and found.

    `reads` and `costly_reads` are the program's own, and may change. The first holds a digest of each thing that the
    run read, and is None where that was not recorded; the second names those that the outcome rests on.

    Attributes
    ----------
    analysis : str
    options : mapping
        Every option as it was used.
    fingerprint : str or None
        That of the dataset.
    values : tuple of Value
    outcome
        Its costly work as plain data, for redrawing.
    version : int
        That of the method.
    problem : str or None
        Why there are no values.

    Examples
    --------
    >>> from fisatpy.analyses import run
    >>> result = run("exploitation", z=2.0, m=0.5).result
    >>> result.analysis, result.options["z"]
    ('exploitation', 2.0)
    """

    analysis: str
    options: Mapping[str, Any]
    fingerprint: str | None
    values: tuple[Value, ...]
    outcome: Any = None
    _: KW_ONLY
    version: int = 1
    reads: Mapping[str, str] | None = None
    costly_reads: tuple[str, ...] = ()
    problem: str | None = None


@dataclass(frozen=True, eq=False, kw_only=True)
class Recipe:
    """How a dataset is made: by `analysis` with these `options`, from the dataset with the key `parent`.

    `made` is the run that last made it, or that failed to. Options choose samples by number, so `days` holds the dates
    that the parent's samples had when they were chosen.
    """

    parent: int
    analysis: str
    options: Mapping[str, Any]
    made: Result | None = None
    days: tuple[date | None, ...] = ()


@dataclass(frozen=True, eq=False)
class KeptRun:
    """A result set aside under a name, to compare with others. It outlives its dataset.

    `entry` and `settings` are the program's own, and may change: the dataset's key, and the options to rerun it.

    Attributes
    ----------
    name, dataset_name : str
    unit, length_type
        Those of the dataset.
    result : Result
    period : tuple of date or None
        The dates of the first and last samples.

    Examples
    --------
    >>> from fisatpy.analyses import run
    >>> kept = Entry("hake").kept_run("Low M", run("exploitation", z=2.0, m=0.5).result)
    >>> kept.name, kept.dataset_name
    ('Low M', 'hake')
    """

    name: str
    dataset_name: str
    unit: LengthUnit | None
    result: Result
    length_type: LengthType | None = None
    period: tuple[date, date] | None = None
    _: KW_ONLY
    entry: int | None = None
    settings: Mapping[str, Any] | None = None


@dataclass(frozen=True, eq=False)
class Entry:
    """One dataset of a project, with all that was done to it.

    One with a `recipe` follows its parent. That field is the program's own, and may change.

    Parameters
    ----------
    name : str
    data : Dataset, optional
        None where the user works from typed values.
    notices : tuple of Notice, optional
        From reading the file.
    stock : Stock, optional
        Its parameters.
    settings : mapping, optional
        By analysis, only the options that the user set.
    results : mapping, optional
        The last `Result` of each analysis.
    key, stock_key : int, optional
        Given by `Project.added`. Entries with one `stock_key` are the datasets of one stock.
    group : str, optional
        "" is all the animals. The entries of one stock and group share their parameters, each in its own
        unit.

    Examples
    --------
    >>> Entry("hake").with_settings("catch-curve", {"linf": 50}).settings
    {'catch-curve': {'linf': 50}}
    """

    name: str
    data: Dataset | None = None
    notices: tuple[Notice, ...] = ()
    stock: Stock = field(default_factory=Stock)
    settings: Mapping[str, Mapping[str, Any]] = field(default_factory=dict)
    results: Mapping[str, Result] = field(default_factory=dict)
    key: int = 0
    _: KW_ONLY
    stock_key: int | None = None
    group: str = ""
    recipe: Recipe | None = None

    @property
    def unit(self) -> LengthUnit | None:
        return self.data.unit if self.data and self.data.unit else self.stock.unit

    @property
    def fingerprint(self) -> str | None:
        return self.data.fingerprint if self.data else None

    def with_settings(self, analysis: str, changes: Mapping[str, Any]) -> "Entry":
        """A copy with these options set, or back at their defaults where None."""
        return replace(
            self, settings={**self.settings, analysis: with_changes(self.settings.get(analysis, {}), changes)}
        )

    def with_result(self, result: Result) -> "Entry":
        return replace(self, results={**self.results, result.analysis: result})

    def kept_run(self, name: str, result: Result) -> KeptRun:
        """`result` set aside with what a comparison must know of this dataset."""
        days = []
        if isinstance(self.data, LengthFrequency):
            days = [day for day, size in zip(self.data.dates, self.data.sample_sizes, strict=True) if day and size]
        length_type = self.data.length_type if self.data else None
        period = (min(days), max(days)) if days else None
        return KeptRun(name, self.name, self.unit, replace(result, outcome=None), length_type, period, entry=self.key)

    def with_unit(self, unit: LengthUnit) -> "Entry":
        """A copy whose lengths are declared, not converted, to be in `unit`."""
        return replace(self, data=self.data and replace(self.data, unit=unit), stock=replace(self.stock, unit=unit))


def with_changes(options: Mapping[str, Any], changes: Mapping[str, Any]) -> dict[str, Any]:
    return {name: value for name, value in {**options, **changes}.items() if value is not None}


def stock_of(entry: Entry) -> int:
    return entry.key if entry.stock_key is None else entry.stock_key
