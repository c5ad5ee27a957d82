"""The parts of a report."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import KW_ONLY, dataclass, field, replace
from typing import TYPE_CHECKING, Any, Literal

import numpy as np
from numpy.typing import NDArray

from fisatpy._base import Notice, _, format_number
from fisatpy.data import Dataset

from ._figure import Axis, Figure
from ._frames import column_series, joined_frame
from ._handles import Changes
from ._limits import kind_name
from ._units import NOT_STATED, unit_text, with_unit

if TYPE_CHECKING:
    from pandas import DataFrame

Light = Literal["green", "orange", "red"]
SIGNS: dict[Light, str] = {"green": "✓", "orange": "!", "red": "✗"}
"""A traffic light is never shown by its colour alone."""
TINTS: dict[Light, str] = {"green": "AADED0", "orange": "FCEBB6", "red": "F1C0A0"}
"""On paper and in workbooks."""


@dataclass(frozen=True)
class Value:
    """One result of an analysis.

    Parameters
    ----------
    name, label : str
        For scripts, and for people.
    value : float or str
    unit : str, optional
    low, high, se : float, optional
        Its limits and standard error.
    stock : str, optional
        The stock parameter that "Use these values" fills.
    minor : bool, optional
        Whether it is left out of the headline.
    limits : str, optional
        Blank only if `low` and `high` are a 95% interval. Otherwise it says what they are, such as
        "regression" or "cmsy". Such limits are named wherever they are shown, and the stock never takes them.

    Examples
    --------
    >>> Report(values=[Value("z", "Z", 1.5, "/yr", low=1.2, high=1.9)]).value_dict()
    {'z': 1.5, 'z_low': 1.2, 'z_high': 1.9}
    """

    name: str
    label: str
    value: float | str
    unit: str = ""
    _: KW_ONLY
    low: float | None = None
    high: float | None = None
    se: float | None = None
    stock: str | None = None
    minor: bool = False
    limits: str = ""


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


@dataclass(frozen=True, eq=False)
class Action:
    """A button: it sets `changes` on `analysis` (by default this one) and opens that page.

    It acts on a new `dataset`, which it adds, or on the project's `entry` with that key, or on the dataset in view.
    A new dataset is made again whenever what it came from changes, with the `fixed` options as they are now, unless it
    is `independent`. It joins the stock in view, as the `group` of that name if given, unless it is a `new_stock`.
    One that `answers` notices, by their codes, stands beside them.
    """

    label: str
    changes: Changes = field(default_factory=dict)
    _: KW_ONLY
    analysis: str | None = None
    dataset: Dataset | None = None
    dataset_name: str = ""
    entry: int | None = None
    fixed: Changes = field(default_factory=dict)
    independent: bool = False
    group: str = ""
    new_stock: bool = False
    answers: Sequence[str] = ()


@dataclass(frozen=True, eq=False, kw_only=True)
class Report:
    """All that an analysis found.

    Attributes
    ----------
    values : sequence of Value
    tables : sequence of Table
    figures, actions : sequence
        What the window draws, and its buttons.
    notices : sequence of Notice
    refusal : str
        Why there is no result, where the figures still help to mend the options.
    conclusion : str
        What the result means, in a sentence or two.

    Examples
    --------
    >>> from fisatpy.analyses import run
    >>> [notice.code for notice in run("exploitation", z=1.1, m=1.4).report.notices]
    ['m-exceeds-z']
    """

    values: Sequence[Value] = ()
    tables: Sequence[Table] = ()
    figures: Sequence[Figure] = ()
    notices: Sequence[Notice] = ()
    actions: Sequence[Action] = ()
    refusal: str = ""
    conclusion: str = ""

    def value_dict(self) -> dict[str, float | str | None]:
        """Every value by name, with `x_low`, `x_high` and `x_se` beside `x`. What is undefined is None.

        `x_limits` is there only if the limits are no 95% interval, and says what they are.
        """
        return value_dict(self.values)


def value_dict(values: Sequence[Value]) -> dict[str, float | str | None]:
    flat = {}
    for value in values:
        flat[value.name] = plain(value.value)
        for part in ("low", "high", "se"):
            if getattr(value, part) is not None:
                flat[f"{value.name}_{part}"] = plain(getattr(value, part))
        if limits_name(value):
            flat[f"{value.name}_limits"] = value.limits
    return flat


def value_table(values: Sequence[Value]) -> Table:
    """Words stand apart from numbers, so that each column is of one type."""
    columns: dict[str, list[Any]] = {
        "name": [value.name for value in values],
        "value": [None if isinstance(value.value, str) else value.value for value in values],
        **{part: [getattr(value, part) for value in values] for part in ("low", "high", "se")},
        "limits": [value.limits or "95%" if (value.low, value.high) != (None, None) else "" for value in values],
        "unit": [value.unit for value in values],
        "text": [value.value if isinstance(value.value, str) else "" for value in values],
        "label": [value.label for value in values],
    }
    return Table("values", "", [Column(name, name, cells) for name, cells in columns.items()])


def plain(cell: Any) -> Any:
    if isinstance(cell, np.generic):
        cell = cell.item()
    return None if isinstance(cell, float) and not math.isfinite(cell) else cell


def views(figures: Sequence[Figure]) -> dict[str, list[Figure]]:
    """The figures that go together, by the name of their view."""
    grouped: dict[str, list[Figure]] = {}
    for figure in figures:
        grouped.setdefault(figure.view or figure.title, []).append(figure)
    return grouped


def table_in_unit(table: Table, length_unit: str | None) -> Table:
    return replace(table, columns=[replace(c, unit=unit_text(c.unit, length_unit)) for c in table.columns])


def report_in_unit(report: Report, length_unit: str | None) -> Report:
    """The report with its declared units spelled out."""

    def axis(declared: Axis) -> Axis:
        return replace(declared, unit=declared.unit and (unit_text(declared.unit, length_unit) or _(NOT_STATED)))

    return replace(
        report,
        values=[replace(value, unit=unit_text(value.unit, length_unit)) for value in report.values],
        tables=[table_in_unit(table, length_unit) for table in report.tables],
        figures=[replace(figure, x=axis(figure.x), y=axis(figure.y)) for figure in report.figures],
    )


def light_of(column: Column, row: int) -> Light | None:
    return column.lights[row] if column.lights else None


def cell_text(cell: Any, digits: int = 4) -> str:
    cell = plain(cell)
    if isinstance(cell, bool):
        return _("yes") if cell else _("no")
    if isinstance(cell, float):
        return format_number(cell, digits)
    return "" if cell is None else str(cell)


def limits_name(value: Value) -> str:
    """Blank for a 95% interval, and for a value without limits."""
    return kind_name(value.limits) if (value.low, value.high) != (None, None) else ""


def trusted_limits(value: Value) -> tuple[float | None, float | None]:
    """The limits that may stand for the value's whole uncertainty."""
    return (None, None) if value.limits else (value.low, value.high)
