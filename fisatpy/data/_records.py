"""Datasets that are a plain table: one row for each animal, year or visit."""

from collections.abc import Mapping
from dataclasses import MISSING, dataclass, field, fields, replace
from functools import cache
from typing import Any, ClassVar, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

from fisatpy._base import N_, InputError, Notice, _, years_text

from ._dataset import Dataset, Floats, frozen_array
from ._further_columns import ESTIMATE_MARKS, FILLED, REPLACED, column_name
from ._units import LENGTH_TYPE_NAMES

Texts = tuple[str, ...]


@dataclass(frozen=True)
class ColumnSpec:
    """A declared column. `unit` may be "length", for the dataset's unit, or "date", for decimal years.

    A column of words has the unit "text", or "length-type" where each names a kind of length.
    """

    name: str
    label: str
    unit: str
    required: bool
    gaps: bool

    @property
    def is_text(self) -> bool:
        return self.unit in ("text", "length-type")


def column(label: str, unit: str = "", *, required: bool = True, gaps: bool = False) -> Any:
    default: Any = MISSING if required else None
    return field(default=default, metadata={"column": (label, unit, required, gaps)})


@cache
def column_specs(kind: "type[Records]") -> tuple[ColumnSpec, ...]:
    return tuple(ColumnSpec(f.name, *f.metadata["column"]) for f in fields(kind) if "column" in f.metadata)


@dataclass(frozen=True, eq=False, kw_only=True)
class Records(Dataset):
    """The base of the datasets that are columns of equal length, with NaN or "" for a gap.

    Parameters
    ----------
    extras : mapping, optional
        Further numeric columns, under their headers.

    Examples
    --------
    >>> data = LengthWeight(length=[10, 20], extras={"Girth": [4, 9]})
    >>> data.rows, data.numbers("weight").tolist()
    (2, [nan, nan])
    """

    extras: Mapping[str, Floats] = field(default_factory=dict)

    def __post_init__(self) -> None:
        specs = present_specs(self)
        for spec in specs:
            object.__setattr__(self, spec.name, (_tidy if spec.is_text else frozen_array)(getattr(self, spec.name)))
        object.__setattr__(self, "extras", {name: frozen_array(values) for name, values in self.extras.items()})
        shapes = {np.shape(values) for values in (*(getattr(self, spec.name) for spec in specs), *self.extras.values())}
        if not specs or shapes != {(self.rows,)} or not self.rows:
            raise InputError(_("The columns need the same number of rows, and at least one."))
        for spec in specs:
            (_check_texts if spec.is_text else _check_numbers)(spec, getattr(self, spec.name))
        self._check()

    @property
    def rows(self) -> int:
        return int(np.size(getattr(self, present_specs(self)[0].name)))

    def numbers(self, name: str) -> Floats:
        """A numeric column, all gaps if the table lacks it."""
        values: Floats | None = getattr(self, name)
        return np.full(self.rows, np.nan) if values is None else values

    def texts(self, name: str) -> Texts:
        """A column of words, all gaps if the table lacks it."""
        return getattr(self, name) or ("",) * self.rows

    def _check(self) -> None:
        raise NotImplementedError


RecordsT = TypeVar("RecordsT", bound=Records)


def some_rows(data: RecordsT, kept: NDArray[np.bool_]) -> RecordsT:
    columns: dict[str, Any] = {spec.name: np.asarray(getattr(data, spec.name))[kept] for spec in present_specs(data)}
    return replace(data, **columns, extras={name: values[kept] for name, values in data.extras.items()})


def present_specs(data: Records) -> list[ColumnSpec]:
    return [spec for spec in column_specs(type(data)) if getattr(data, spec.name) is not None]


def _tidy(texts: Any) -> Texts:
    return tuple("" if text is None or text != text else " ".join(str(text).split()) for text in texts)


def _check_numbers(spec: ColumnSpec, values: Floats) -> None:
    unusable = np.isinf(values) if spec.gaps else ~np.isfinite(values)
    _refuse_rows(unusable, _("“{column}” needs a number.").format(column=_(spec.label)))


def _check_texts(spec: ColumnSpec, texts: Texts) -> None:
    if not spec.gaps:
        _refuse_rows(np.array(texts) == "", _("“{column}” cannot be blank.").format(column=_(spec.label)))
    if spec.unit == "length-type":
        message = _("The kind of length must be one of: {kinds}.").format(kinds=", ".join(LENGTH_TYPE_NAMES))
        _refuse_rows(~np.isin(texts, ["", *LENGTH_TYPE_NAMES]), message)


def _refuse_rows(wrong: NDArray[np.bool_], reason: str) -> None:
    """The message leaves the place out: a reader knows the file's row, and a grid its own."""
    for row in np.flatnonzero(wrong)[:1]:
        raise InputError(reason, row=int(row))


@dataclass(frozen=True, eq=False, kw_only=True)
class Increments(Records):
    """The growth of tagged animals, or of the means of a cohort.

    Parameters
    ----------
    l1, l2 : array
        The first and second lengths.
    dt : array
        The years between them.
    t1 : array, optional
        The first date in decimal years, which allows seasonal fits.

    Examples
    --------
    >>> tags = Increments(l1=[10, 20], l2=[14, 22], dt=[0.5, 0.5], unit="cm")
    >>> ((tags.l2 - tags.l1) / tags.dt).tolist()
    [8.0, 4.0]
    """

    kind: ClassVar[str] = "increments"
    _title: ClassVar[str] = N_("Growth increments")

    l1: Floats = column(N_("First length"), "length")
    l2: Floats = column(N_("Second length"), "length")
    dt: Floats = column(N_("Time between"), N_("years"))
    t1: Floats | None = column(N_("First date"), "date", required=False)

    def _check(self) -> None:
        _refuse_rows((self.l1 <= 0) | (self.l2 <= 0), _("Lengths must be above zero."))
        _refuse_rows(self.dt <= 0, _("The second measurement must come after the first."))


@dataclass(frozen=True, eq=False, kw_only=True)
class LengthAtAge(Records):
    """The lengths of aged animals.

    Parameters
    ----------
    age : array
        In years.
    length : array
    count : array, optional
        With it, each row is the mean of that many animals.
    sex : sequence of str, optional

    Examples
    --------
    >>> LengthAtAge(age=[1, 2, 3], length=[12, 20, 25], unit="cm").rows
    3
    """

    kind: ClassVar[str] = "length-at-age"
    _title: ClassVar[str] = N_("Length at age")

    age: Floats = column(N_("Age"), N_("years"))
    length: Floats = column(N_("Length"), "length")
    count: Floats | None = column(N_("Count"), required=False)
    sex: Texts | None = column(N_("Sex"), "text", required=False, gaps=True)

    def _check(self) -> None:
        _refuse_rows(self.age < 0, _("An age cannot be negative."))
        _refuse_rows(self.length <= 0, _("Lengths must be above zero."))
        if self.count is not None:
            _refuse_rows(self.count < 0, _("A count cannot be negative."))


@dataclass(frozen=True, eq=False, kw_only=True)
class LengthWeight(Records):
    """Single animals: a length with a weight, or with other lengths in `extras`, or both.

    Parameters
    ----------
    length : array
    weight : array, optional
    sex : sequence of str, optional
    date : array, optional
        In decimal years.
    weight_unit : {"g", "kg"}, optional

    Examples
    --------
    >>> LengthWeight(length=[10, 20], weight=[9, 81], unit="cm", weight_unit="g").texts("sex")
    ('', '')
    """

    kind: ClassVar[str] = "length-weight"
    _title: ClassVar[str] = N_("Length and weight")

    length: Floats = column(N_("Length"), "length")
    weight: Floats | None = column(N_("Weight"), required=False, gaps=True)
    sex: Texts | None = column(N_("Sex"), "text", required=False, gaps=True)
    date: Floats | None = column(N_("Date"), "date", required=False, gaps=True)
    weight_unit: str | None = None  # "g" or "kg"

    def _check(self) -> None:
        _refuse_rows(self.length <= 0, _("Lengths must be above zero."))
        if self.weight is not None:
            _refuse_rows(self.weight <= 0, _("Weights must be above zero."))
        if self.date is not None:
            _refuse_rows((self.date < 1000) | (self.date >= 3000), _("Write the date like 2020-01-31."))


@dataclass(frozen=True, eq=False, kw_only=True)
class CatchSeries(Records):
    """One stock's catch by year.

    Among the `extras`, "Filled by model" and "Replaced by model" hold 1 where a catch is an estimate.

    Parameters
    ----------
    year : array
        Each once, in rising order.
    catch : array
        An unknown catch is NaN or an absent year, never zero.
    effort : array, optional
    catch_unit : {"kg", "t", "1000 t"}, optional

    Examples
    --------
    >>> CatchSeries(year=[2019, 2020], catch=[310, float("nan")], catch_unit="t").catch.tolist()
    [310.0, nan]
    """

    kind: ClassVar[str] = "catch-series"
    _title: ClassVar[str] = N_("Catch series")

    year: Floats = column(N_("Year"))
    catch: Floats = column(N_("Catch"), gaps=True)
    effort: Floats | None = column(N_("Effort"), required=False, gaps=True)
    catch_unit: str | None = None  # "kg", "t" or "1000 t"

    def __post_init__(self) -> None:
        object.__setattr__(self, "extras", {column_name(header): values for header, values in self.extras.items()})
        super().__post_init__()

    def notices(self) -> tuple[Notice, ...]:
        years = sorted({*self._years_marked(FILLED), *self._years_marked(REPLACED)})
        message = _("The catches of {years} were estimated by a model, not reported.")
        return (Notice("catches-estimated", message.format(years=years_text(years))),) if years else ()

    @property
    def _measurements(self) -> dict[str, Floats]:
        """The `extras` that could be predictors or indices."""
        return {name: values for name, values in self.extras.items() if name not in ESTIMATE_MARKS}

    def _years_marked(self, mark: str) -> Floats:
        return self.year[(self.extras.get(mark, np.zeros(self.rows)) > 0) & np.isfinite(self.catch)]

    def _with_marks(self, years: Mapping[str, ArrayLike]) -> "CatchSeries":
        """These `years`, by mark, are estimates too."""
        marked = {mark: np.isin(self.year, [*self._years_marked(mark), *np.ravel(years[mark])]) for mark in years}
        columns = {mark: is_marked.astype(float) for mark, is_marked in marked.items() if is_marked.any()}
        return replace(self, extras={**self.extras, **columns})

    def _check(self) -> None:
        _refuse_rows(self.year != np.round(self.year), _("A year must be a whole number."))
        _refuse_rows(np.diff(self.year, prepend=-np.inf) <= 0, _("Each year may appear once, in rising order."))
        _refuse_rows(self.catch < 0, _("A catch cannot be negative."))
        if self.effort is not None:
            _refuse_rows(self.effort < 0, _("An effort cannot be negative."))


@dataclass(frozen=True, eq=False, kw_only=True)
class MarkRecapture(Records):
    """One row for each visit to a closed population.

    Parameters
    ----------
    caught, recaptured : array
        All the animals caught, and those of them that had a mark.
    newly_marked : array, optional
        Without it, every unmarked animal caught was marked and released.

    Examples
    --------
    >>> MarkRecapture(caught=[30, 40, 35], recaptured=[0, 6, 11]).marked_before.tolist()
    [0.0, 30.0, 64.0]
    """

    kind: ClassVar[str] = "mark-recapture"
    _title: ClassVar[str] = N_("Mark-recapture visits")

    caught: Floats = column(N_("Caught"))
    recaptured: Floats = column(N_("Recaptured"))
    newly_marked: Floats | None = column(N_("Newly marked"), required=False)

    @property
    def marked_before(self) -> Floats:
        """The marked animals at large before each visit."""
        new = self.caught - self.recaptured if self.newly_marked is None else self.newly_marked
        return np.cumsum(new) - new

    def _check(self) -> None:
        for counts in (self.caught, self.recaptured, self.newly_marked):
            if counts is not None:
                _refuse_rows((counts < 0) | (counts != np.round(counts)), _("Counts must be whole and not negative."))
        _refuse_rows(self.recaptured > self.caught, _("More animals were recaptured than were caught."))
        if self.newly_marked is not None:
            _refuse_rows(
                self.newly_marked > self.caught - self.recaptured,
                _("More animals were newly marked than were caught without a mark."),
            )
        _refuse_rows(
            self.recaptured > self.marked_before, _("More animals were recaptured than had been marked before.")
        )
