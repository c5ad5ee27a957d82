"""Refusals, with what a dialog needs to show them."""

from collections.abc import Iterable, Mapping

from fisatpy._base import InputError, list_briefly

from .addresses import Region
from .options import EVERY_GROUP, GROUPS, NO_COLUMN, ReadOptions


class ReadError(InputError):
    """`address` ("C3") and `cell` (row and column from 0) name the cell at fault, if there is one.

    `rows` are all those with the same fault, and `can_skip` tells whether the table makes sense without them.
    `fault` is the message without the offer to skip them, and `skip_cost` says what else would be lost.
    `sheet`, `options`, `regions`, `columns`, `groups` and `labels` are as in `Imported`, as far as the reading got.
    """

    def __init__(
        self, message: str, *, field: str | None = None, cell: tuple[int, int] | None = None, address: str | None = None
    ) -> None:
        super().__init__(message, field=field)
        self.cell = cell
        self.address = address
        self.rows: tuple[int, ...] = () if cell is None else (cell[0],)
        self.can_skip = False
        self.skip_cost = ""
        self.fault = message
        self.sheet: str | None = None
        self.options: ReadOptions | None = None
        self.regions: tuple[Region, ...] = ()
        self.columns: tuple[str, ...] = ()
        self.groups: Mapping[str, tuple[str, ...]] = {}
        self.labels: Mapping[str, tuple[str, ...]] = {}

    def reword(self, message: str) -> None:
        self.args = (message,)


class Question(ReadError):
    """An `InputError` for something that cannot be told from the table.

    Attributes
    ----------
    field : str
        The reading option that answers it.
    choices : tuple
        The possible answers, if they can be listed.

    Examples
    --------
    >>> try:
    ...     read(Source("fish", b"Date,Length\\n01/02/2021,12\\n01/02/2021,14\\n"))
    ... except Question as question:
    ...     print(question.field, question.choices)
    day_first (True, False)
    """

    def __init__(self, message: str, *, field: str, choices: Iterable[str | bool] = ()) -> None:
        super().__init__(message, field=field)
        self.choices = tuple(choices)


class ColumnQuestion(Question):
    """Asks for a column. `wording` may hold {option} and {names}."""

    def __init__(self, wording: str, option: str, choices: Iterable[str], details: Mapping[str, object]) -> None:
        super().__init__("", field=option)
        self._wording, self._details = wording, details
        self.offer(choices)

    def offer(self, choices: Iterable[str | bool]) -> None:
        self.choices = tuple(choices)
        names = list_briefly((name for name in self.choices if name not in (NO_COLUMN, EVERY_GROUP)), 20)
        self.reword(self._wording.format(option=self.field, names=names, **self._details))


class LabelQuestion(Question):
    """Asks which `values` of `column` to read. Each of `choices` is a whole `where`, with the `others` kept."""

    def __init__(self, message: str, column: str, values: Iterable[str], others: Iterable[str]) -> None:
        self.column, self.values, kept = column, tuple(values), tuple(others)
        self.is_absent = False
        super().__init__(message, field="where", choices=("; ".join((*kept, f"{column}={v}")) for v in self.values))


def is_absent(question: Question, options: ReadOptions) -> bool:
    """Whether the question only says that no row has the label that the options ask for."""
    if isinstance(question, LabelQuestion):
        return question.is_absent
    return question.field in GROUPS and getattr(options, question.field) is not None
