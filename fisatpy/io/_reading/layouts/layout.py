"""What a layout declares."""

from collections.abc import Callable
from dataclasses import dataclass

from fisatpy.data import Dataset
from fisatpy.io._reading.header_roles import names_average
from fisatpy.io._reading.job import Job
from fisatpy.io._reading.options import LayoutName
from fisatpy.io._reading.table import Table

TIMES = ("date", "year", "month", "day")
_ROWS_COMPARED = 400


@dataclass(frozen=True)
class Layout:
    """`fits` judges by the headers and the first rows. It gives a column that every row of data fills, or None.

    `explains` gives the columns that it has a meaning for, to choose among layouts that fit. Without it, a layout is
    one whose headers are proof enough, and it never loses to a later one.
    `versatile` layouts are alternative views of one list of animals, among which the user may choose.
    A `fallback` fits so many tables that it is not suggested beside another layout.
    A `sparse` one has no column that every row fills, and so tells its own totals and notes from its data.
    `skip_cost` tells what is lost with a skipped row, where that is more than one record.
    """

    name: LayoutName
    kind: str
    fits: Callable[[Table], int | None]
    read: Callable[[Job], Dataset]
    explains: Callable[[Table], list[int]] | None = None
    versatile: bool = False
    fallback: bool = False
    sparse: bool = False
    skip_cost: str = ""


def first(columns: list[int]) -> int | None:
    return columns[0] if columns else None


def with_roles(table: Table, *roles: str) -> list[int]:
    return [column for role in roles for column in table.candidates(role)]


def times_repeat(table: Table) -> bool:
    """Whether some of the first rows share their date, as the animals of a sample do."""
    rows = table.below[:_ROWS_COMPARED].tolist()
    columns = with_roles(table, *TIMES)
    times = [tuple(table.sheet.cell(row, column) for column in columns) for row in rows]
    return len(set(times)) < len(times)


def animal_columns(table: Table) -> list[int]:
    """What the views of a list of animals explain between them."""
    roles = ("length", "weight", "age", "sex", "stage", "gonad_weight", "count")
    measured = [column for column in with_roles(table, *roles) if not names_average(table.full_header(column))]
    return measured + (with_roles(table, *TIMES) if times_repeat(table) else [])
