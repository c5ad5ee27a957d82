"""Counts of animals by length class and sample."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from functools import cached_property
from itertools import pairwise
from typing import ClassVar

import numpy as np
from numpy.typing import NDArray

from fisatpy._base import N_, InputError, Notice, _, list_briefly, ngettext

from ._dataset import ALWAYS_IN_FINGERPRINT, Dataset, Floats, frozen_array
from ._dates import decimal_year

MOST_CLASSES = 5_000
_LENGTH_DECIMALS = 9


@dataclass(frozen=True, eq=False, kw_only=True)
class Animals:
    """The measurements behind a length frequency, kept so that regrouping is exact and sexes can be compared.

    Parameters
    ----------
    sample : array of int
        For each row of the source, the index of its sample.
    length, count : array
        Its length, and the number of animals that it stands for.
    sex : array of int
        The index of its sex in `sex_names`, or -1 where it was not recorded.
    sex_names : tuple of str, optional
    site, site_names : optional
        Like `sex` and `sex_names`. `site` is None where there are no sites.

    Examples
    --------
    >>> animals = Animals(sample=[0, 0], length=[12.5, 14], count=[1, 1], sex=[0, -1], sex_names=("F",))
    >>> animals.length[animals.sex == 0].tolist()
    [12.5]
    """

    sample: NDArray[np.int32]
    length: Floats
    count: Floats
    sex: NDArray[np.int16]
    sex_names: tuple[str, ...] = field(default=(), metadata=ALWAYS_IN_FINGERPRINT)
    site: NDArray[np.int16] | None = None
    site_names: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        for name, dtype in _ANIMAL_COLUMNS.items():
            if getattr(self, name) is not None:
                object.__setattr__(self, name, frozen_array(getattr(self, name), dtype))
        for name in ("sex_names", "site_names"):
            object.__setattr__(self, name, tuple(map(str, getattr(self, name))))


_ANIMAL_COLUMNS = {"sample": np.int32, "length": np.float64, "count": np.float64, "sex": np.int16, "site": np.int16}


def some_animals(animals: Animals, kept: NDArray[np.bool_]) -> Animals:
    columns = {name: getattr(animals, name) for name in _ANIMAL_COLUMNS}
    return replace(animals, **{name: column[kept] for name, column in columns.items() if column is not None})


@dataclass(frozen=True, eq=False, kw_only=True)
class LengthFrequency(Dataset):
    """Counts of animals by length class and sample.

    Parameters
    ----------
    mid_lengths : array
        Each class spans [mid - width/2, mid + width/2).
    class_width : float
    dates : tuple of date
        They rise strictly. A lone sample may be undated: `(None,)`.
    counts : array
        `counts[class, sample]`, which may be fractional.
    animals : Animals, optional

    Examples
    --------
    >>> from datetime import date
    >>> days = date(2021, 1, 5), date(2021, 1, 25)
    >>> data = LengthFrequency(mid_lengths=[11, 13], class_width=2, dates=days, counts=[[4, 1], [2, 6]])
    >>> data.edges.tolist(), data.sample_sizes.tolist()
    ([10.0, 12.0, 14.0], [6.0, 7.0])
    """

    kind: ClassVar[str] = "length-frequency"
    _title: ClassVar[str] = N_("Length frequencies")

    mid_lengths: Floats
    class_width: float
    dates: tuple[date | None, ...]
    counts: Floats
    animals: Animals | None = None

    def __post_init__(self) -> None:
        object.__setattr__(self, "mid_lengths", frozen_array(np.round(self.mid_lengths, _LENGTH_DECIMALS)))
        object.__setattr__(self, "class_width", round(float(self.class_width), _LENGTH_DECIMALS))
        object.__setattr__(self, "dates", tuple(day and date(day.year, day.month, day.day) for day in self.dates))
        object.__setattr__(self, "counts", frozen_array(self.counts))
        self._check_classes()
        self._check_samples()

    def _check_classes(self) -> None:
        mids, width = self.mid_lengths, self.class_width
        if not 1 <= len(mids) <= MOST_CLASSES:
            raise InputError(
                _("There are {count} length classes; from 1 to {most} are allowed.").format(
                    count=len(mids), most=MOST_CLASSES
                )
            )
        if not (np.isfinite(mids).all() and mids[0] >= 0 and 0 < width < np.inf):
            raise InputError(_("Lengths cannot be negative, and the class width must be above zero."))
        if not np.allclose(np.diff(mids), width, rtol=1e-6, atol=0):
            raise InputError(_("The length classes must rise in equal steps of {width:g}.").format(width=width))

    def _check_samples(self) -> None:
        if not self.dates or self.counts.shape != (len(self.mid_lengths), len(self.dates)):
            raise InputError(_("The counts need one row for each class and one column for each sample."))
        for before, after in pairwise(self.dates):
            if before is None or after is None:
                raise InputError(_("With more than one sample, each needs a date."))
            if after <= before:
                raise InputError(
                    _("The samples' dates must rise, but {after} follows {before}.").format(after=after, before=before)
                )
        for row, column in np.argwhere(~(np.isfinite(self.counts) & (self.counts >= 0)))[:1]:
            raise InputError(
                _("Class {length:g} of sample {sample} has the count {count:g}; counts cannot be negative.").format(
                    length=self.mid_lengths[row], sample=self.sample_names[column], count=self.counts[row, column]
                ),
                row=int(row),
            )

    @cached_property
    def edges(self) -> Floats:
        """The class limits: one more than there are classes."""
        half = self.class_width / 2
        return frozen_array(np.round(np.append(self.mid_lengths - half, self.mid_lengths[-1] + half), _LENGTH_DECIMALS))

    @property
    def is_dated(self) -> bool:
        return self.dates[0] is not None

    @cached_property
    def times(self) -> Floats:
        """The dates as decimal years."""
        if not self.is_dated:
            raise InputError(_("This method follows samples through time, but the sample has no date. Give it one."))
        return frozen_array([decimal_year(day) for day in self.dates if day])

    @property
    def sample_names(self) -> tuple[str, ...]:
        return tuple(day.isoformat() if day else _("undated") for day in self.dates)

    @cached_property
    def sample_sizes(self) -> Floats:
        return frozen_array(self.counts.sum(axis=0))

    @cached_property
    def pooled_counts(self) -> Floats:
        """The count of each class over all samples."""
        return frozen_array(self.counts.sum(axis=1))

    @property
    def total(self) -> float:
        return float(self.sample_sizes.sum())

    @property
    def largest_length(self) -> float:
        """The mid-length of the last class that holds an animal."""
        self._require_animals()
        return float(self.mid_lengths[np.flatnonzero(self.pooled_counts)[-1]])

    def select_samples(self, indices: Sequence[int] | NDArray[np.integer]) -> "LengthFrequency":
        """Only the samples at `indices`, counted from 0."""
        chosen = np.unique(np.asarray(indices, dtype=int))
        if not len(chosen) or chosen[0] < 0 or chosen[-1] >= len(self.dates):
            raise InputError(
                _("Choose at least one of the {count} samples, and no other.").format(count=len(self.dates)),
                field="samples",
            )
        animals = self.animals
        if animals:
            animals = some_animals(animals, np.isin(animals.sample, chosen))
            animals = replace(animals, sample=np.searchsorted(chosen, animals.sample).astype(np.int32))
        return replace(self, dates=tuple(self.dates[i] for i in chosen), counts=self.counts[:, chosen], animals=animals)

    def without_empty_samples(self) -> "LengthFrequency":
        self._require_animals()
        return self if self.sample_sizes.all() else self.select_samples(np.flatnonzero(self.sample_sizes))

    def notices(self) -> tuple[Notice, ...]:
        empty = [name for name, size in zip(self.sample_names, self.sample_sizes, strict=True) if not size]
        if not empty:
            return ()
        message = ngettext(
            "The sample of {dates} is empty and is skipped.",
            "The samples of {dates} are empty and are skipped.",
            len(empty),
        )
        return (Notice("empty-sample", message.format(dates=list_briefly(empty))),)

    def _require_animals(self) -> None:
        if not self.total:
            raise InputError(_("Every count is zero, so there is nothing to analyse."))
