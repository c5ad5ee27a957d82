"""Refusals, with what a dialog needs to show them."""

from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING

from ..._feedback import InputError
from ._options import ReadOptions

if TYPE_CHECKING:
    from ._sheet import Region


class ReadError(InputError):
    """`address` ("C3") and `cell` (row and column from 0) name the cell at fault, if there is one.

    `sheet`, `options`, `regions`, `columns` and `groups` are as in `Imported`, as far as the reading got.
    """

    def __init__(
        self, message: str, *, field: str | None = None, cell: tuple[int, int] | None = None, address: str | None = None
    ) -> None:
        super().__init__(message, field=field)
        self.cell = cell
        self.address = address
        self.sheet: str | None = None
        self.options: ReadOptions | None = None
        self.regions: tuple[Region, ...] = ()
        self.columns: tuple[str, ...] = ()
        self.groups: Mapping[str, tuple[str, ...]] = {}


class Question(ReadError):
    """Something that cannot be told from the file. The option `field` answers it, with one of `choices` if any."""

    def __init__(self, message: str, *, field: str, choices: Iterable[str | bool] = ()) -> None:
        super().__init__(message, field=field)
        self.choices = tuple(choices)
