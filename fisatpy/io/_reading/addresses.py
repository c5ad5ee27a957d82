"""Where cells are: addresses such as C3, and rectangles of them."""

from dataclasses import dataclass
from typing import Literal

Role = Literal["header", "lengths", "dates", "counts", "values", "groups", "ignored"]


@dataclass(frozen=True)
class Region:
    """A rectangle of cells, counted from 0 with both ends included. Later regions lie over earlier ones."""

    role: Role
    top: int
    left: int
    bottom: int
    right: int

    @property
    def cells(self) -> str:
        return f"{address(self.top, self.left)}:{address(self.bottom, self.right)}"


def column_letter(column: int) -> str:
    """A, B, ... Z, AA for columns counted from 0."""
    rest, letter = divmod(column, 26)
    return (column_letter(rest - 1) if rest else "") + chr(ord("A") + letter)


def column_index(letters: str) -> int:
    return sum((ord(letter) - ord("A") + 1) * 26**place for place, letter in enumerate(reversed(letters.upper()))) - 1


def address(row: int, column: int) -> str:
    return f"{column_letter(column)}{row + 1}"
