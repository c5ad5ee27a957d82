"""What running an analysis gives back."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

from fisatpy.project import Result
from fisatpy.report import Report
from fisatpy.report._internal import value_table

if TYPE_CHECKING:
    from pandas import DataFrame


@dataclass(frozen=True, eq=False)
class Run:
    """A finished analysis, as `run` returns it.

    Attributes
    ----------
    report : Report
        The values, tables, figures and notices.
    result : Result
        Its `options` hold every option as it was used.
    seconds : float
        How long the analysis took.

    Examples
    --------
    >>> finished = run("exploitation", z=2.0, m=0.5)
    >>> finished.values["e"], finished.result.options["m"]
    (0.75, 0.5)
    """

    report: Report
    result: Result
    seconds: float

    @property
    def values(self) -> dict[str, float | str | None]:
        """Every value by name, as in `Report.value_dict`."""
        return self.report.value_dict()

    @property
    def tables(self) -> dict[str, "DataFrame"]:
        """Every table by name, as in `Table.to_frame`."""
        return {table.name: table.to_frame() for table in self.report.tables}

    def to_frame(self) -> "DataFrame":
        """The values as a pandas DataFrame.

        Returns
        -------
        pandas.DataFrame
            One row for each value, by its name. The numbers are in `value`, `low`, `high` and `se`, and a value in
            words is in `text`. `limits` says what `low` and `high` are, such as "95%".
            The others are `unit` and `label`.

        Examples
        --------
        >>> values = run("exploitation", z=2.0, m=0.5).to_frame()
        >>> print(values.loc["f", "value"], values.loc["f", "unit"])
        1.5 /yr
        """
        frame = value_table(self.report.values).to_frame().set_index("name")
        frame.attrs.clear()
        return frame.astype(dict.fromkeys(("value", "low", "high", "se"), float))
