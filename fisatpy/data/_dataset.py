"""What all datasets share."""

import hashlib
from collections.abc import Mapping
from dataclasses import MISSING, Field, dataclass, fields, is_dataclass
from functools import cached_property
from typing import Any, ClassVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

from fisatpy._base import N_, Notice

from ._units import LengthType, LengthUnit

Floats = NDArray[np.float64]

ALWAYS_IN_FINGERPRINT = {"always_in_fingerprint": True}
"""Marks a field that format 1's fingerprints hold even at its default. No new field may have it."""


def frozen_array(values: ArrayLike, dtype: Any = np.float64) -> NDArray[Any]:
    array = np.array(values, dtype=dtype)
    array.flags.writeable = False
    return array


@dataclass(frozen=True, eq=False, kw_only=True)
class Dataset:
    """The base of all datasets. Two are equal when they hold the same.

    Parameters
    ----------
    unit : {"mm", "cm"}, optional
        The unit of all its lengths, or None where unknown.
    length_type : {"total", "fork", "standard", "carapace", "other"}, optional

    Examples
    --------
    >>> data = LengthAtAge(age=[1], length=[12], unit="cm")
    >>> data.kind, data == LengthAtAge(age=[1], length=[12], unit="mm")
    ('length-at-age', False)
    """

    kind: ClassVar[str]
    _title: ClassVar[str] = N_("Data of any kind")

    unit: LengthUnit | None = None
    length_type: LengthType | None = None

    def notices(self) -> tuple[Notice, ...]:
        """What anyone who analyses these data should be told."""
        return ()

    @cached_property
    def fingerprint(self) -> str:
        digest = hashlib.blake2b(self.kind.encode(), digest_size=16)
        _feed(digest, self)
        return digest.hexdigest()

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Dataset) and self.fingerprint == other.fingerprint

    def __hash__(self) -> int:
        return hash(self.fingerprint)


def _feed(digest: Any, value: Any) -> None:
    if is_dataclass(value):
        # Fields at their default are skipped, so that adding a field leaves saved fingerprints valid.
        _feed(digest, {f.name: getattr(value, f.name) for f in fields(value) if not _is_unset(value, f)})
    elif isinstance(value, Mapping):
        for name, item in sorted(value.items()):
            if item is not None and not (isinstance(item, Mapping) and not item):
                digest.update(name.encode())
                _feed(digest, item)
    elif isinstance(value, np.ndarray):
        numbers = np.where(np.isnan(value), np.nan, value + 0.0)  # one spelling each for NaN and zero
        digest.update(repr(value.shape).encode() + numbers.astype("<f8").tobytes())
    else:
        digest.update(repr(value).encode())


def _is_unset(owner: Any, declared: Field[Any]) -> bool:
    value = getattr(owner, declared.name)
    default = declared.default if declared.default_factory is MISSING else declared.default_factory()
    if declared.metadata.get("always_in_fingerprint") or type(value) is not type(default):
        return False
    return not value if isinstance(value, Mapping) else bool(value == default)
