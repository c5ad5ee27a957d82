"""The base of the datasets that are a plain table: one row for each animal, year or visit."""

from collections.abc import Mapping
from dataclasses import MISSING, dataclass, field, fields, replace
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from fisatpy._base import InputError, _

from ._dataset import Dataset, Floats, frozen_array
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
    refuse_rows(unusable, _("“{column}” needs a number.").format(column=_(spec.label)))


def _check_texts(spec: ColumnSpec, texts: Texts) -> None:
    if not spec.gaps:
        refuse_rows(np.array(texts) == "", _("“{column}” cannot be blank.").format(column=_(spec.label)))
    if spec.unit == "length-type":
        message = _("The kind of length must be one of: {kinds}.").format(kinds=", ".join(LENGTH_TYPE_NAMES))
        refuse_rows(~np.isin(texts, ["", *LENGTH_TYPE_NAMES]), message)


def refuse_rows(wrong: NDArray[np.bool_], reason: str) -> None:
    """The message leaves the place out: a reader knows the file's row, and a grid its own."""
    for row in np.flatnonzero(wrong)[:1]:
        raise InputError(reason, row=int(row))
