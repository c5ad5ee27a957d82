"""What a layout declares."""

from collections.abc import Callable
from dataclasses import dataclass

from ....data import Dataset
from .._job import Job
from .._options import LayoutName
from .._table import Table


@dataclass(frozen=True)
class Layout:
    """`fits` judges by the headers and the first rows. It gives a column that every row of data fills, or None.

    `versatile` layouts are alternative views of one list of animals, among which the user may choose.
    A `fallback` fits so many tables that it is not suggested beside another layout.
    A `sparse` one has no column that every row fills, and so tells its own totals and notes from its data.
    `skip_cost` tells what is lost with a skipped row, where that is more than one record.
    """

    name: LayoutName
    kind: str
    fits: Callable[[Table], int | None]
    read: Callable[[Job], Dataset]
    versatile: bool = False
    fallback: bool = False
    sparse: bool = False
    skip_cost: str = ""


def first(columns: list[int]) -> int | None:
    return columns[0] if columns else None
