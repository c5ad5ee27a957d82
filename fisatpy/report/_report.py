"""A whole report, and its buttons."""

from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass, field, replace

from fisatpy._base import Notice, _
from fisatpy.data import Dataset

from ._figure import Axis, Figure
from ._handles import Changes
from ._table import Table, table_in_unit
from ._units import NOT_STATED, unit_text
from ._value import Value, value_dict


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


def views(figures: Sequence[Figure]) -> dict[str, list[Figure]]:
    """The figures that go together, by the name of their view."""
    grouped: dict[str, list[Figure]] = {}
    for figure in figures:
        grouped.setdefault(figure.view or figure.title, []).append(figure)
    return grouped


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
