"""A table of a report, and how its cells read."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import KW_ONLY, dataclass, replace
from typing import TYPE_CHECKING, Any, Literal

import numpy as np
from numpy.typing import NDArray

from fisatpy._base import _, format_number

from ._frames import column_series, joined_frame
from ._handles import Changes
from ._units import unit_text, with_unit

if TYPE_CHECKING:
    from pandas import DataFrame

Light = Literal["green", "orange", "red"]
SIGNS: dict[Light, str] = {"green": "✓", "orange": "!", "red": "✗"}
"""A traffic light is never shown by its colour alone."""
TINTS: dict[Light, str] = {"green": "AADED0", "orange": "FCEBB6", "red": "F1C0A0"}
"""On paper and in workbooks."""


@dataclass(frozen=True, eq=False)
class Column:
    """One column of a `Table`.

    Parameters
    ----------
    name, label : str
        For scripts, and for people.
    values : sequence
    unit : str, optional
    lights : sequence, optional
        A traffic light for each of the values, or None where there is none.
    aim : str, optional
        What makes the light green, such as "> 1".

    Examples
    --------
    >>> Column("age", "Age", [1, 2], "years").header
    'Age (years)'
    """

    name: str
    label: str
    values: Sequence[Any] | NDArray[Any]
    unit: str = ""
    _: KW_ONLY
    lights: Sequence[Light | None] = ()
    aim: str = ""

    @property
    def header(self) -> str:
        return f"{with_unit(self.label, self.unit)} {self.aim}" if self.aim else with_unit(self.label, self.unit)


@dataclass(frozen=True, eq=False)
class Table:
    """One table of a report.

    Parameters
    ----------
    name, title : str
        For scripts, and for people.
    columns : sequence of Column
    on_click, current_row : optional
        In the window, a click on row i makes the changes `on_click[i]`.
    inline, beside : optional
        An `inline` table is shown with the figures: under them, or in full `beside` those of the view with
        that name.

    Examples
    --------
    >>> table = Table("points", "Points", [Column("age", "Age", [1, 2]), Column("n", "Count", [40, 9])])
    >>> list(table.rows())
    [[1, 40], [2, 9]]
    """

    name: str
    title: str
    columns: Sequence[Column]
    _: KW_ONLY
    on_click: Sequence[Changes] = ()
    current_row: int | None = None
    inline: bool = False
    beside: str = ""

    def __len__(self) -> int:
        return len(self.columns[0].values) if self.columns else 0

    def rows(self) -> Iterator[list[Any]]:
        """Rows of plain Python values, with None for a gap."""
        for row in zip(*(column.values for column in self.columns), strict=True):
            yield [plain(cell) for cell in row]

    def to_frame(self) -> "DataFrame":
        """The table as a pandas DataFrame.

        Returns
        -------
        pandas.DataFrame
            The columns by `name`, with NaN for a gap. Their "labels" and "units" are in `attrs`.

        Examples
        --------
        >>> frame = Table("points", "Points", [Column("age", "Age", [1.5, None], "years")]).to_frame()
        >>> frame["age"].tolist(), frame.attrs["units"]
        ([1.5, nan], {'age': 'years'})
        """
        frame = joined_frame([column_series(column.name, map(plain, column.values)) for column in self.columns])
        frame.attrs["labels"] = {column.name: column.label for column in self.columns}
        frame.attrs["units"] = {column.name: column.unit for column in self.columns}
        return frame


def plain(cell: Any) -> Any:
    if isinstance(cell, np.generic):
        cell = cell.item()
    return None if isinstance(cell, float) and not math.isfinite(cell) else cell


def table_in_unit(table: Table, length_unit: str | None) -> Table:
    return replace(table, columns=[replace(c, unit=unit_text(c.unit, length_unit)) for c in table.columns])


def light_of(column: Column, row: int) -> Light | None:
    return column.lights[row] if column.lights else None


def cell_text(cell: Any, digits: int = 4) -> str:
    cell = plain(cell)
    if isinstance(cell, bool):
        return _("yes") if cell else _("no")
    if isinstance(cell, float):
        return format_number(cell, digits)
    return "" if cell is None else str(cell)
