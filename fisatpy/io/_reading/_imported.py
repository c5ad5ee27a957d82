"""The outcome of a reading."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from ..._feedback import Notice
from ...data import Dataset
from ._options import ReadOptions
from ._sheet import Region


@dataclass(frozen=True)
class Imported:
    """`options` are those given, with every guess filled in. `columns` are the values that a column option takes.

    `groups` lists the stocks, species, sexes and sites in the table, and `labels` those of any other column that
    `where` can choose among; "?" stands for rows that name none. `regions` cover every cell of `sheet` that holds
    something, and those that were left out have the role "ignored".
    """

    dataset: Dataset
    name: str
    notices: tuple[Notice, ...]
    options: ReadOptions
    regions: tuple[Region, ...]
    columns: tuple[str, ...]
    groups: Mapping[str, tuple[str, ...]]
    labels: Mapping[str, tuple[str, ...]] = field(default_factory=dict, kw_only=True)
    sheet: str | None = field(default=None, kw_only=True)
