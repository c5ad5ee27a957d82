"""The option `where`: labels to keep, by column."""

import re

from fisatpy._base import _, list_briefly

from .errors import ReadError
from .table import Table


def clauses(table: Table) -> dict[int, str]:
    """Headers and labels may hold ";" and "=" themselves, so a clause starts only at the name of a column."""
    found: dict[int, str] = {}
    last = None
    for piece in filter(str.strip, (table.options.where or "").split(";")):
        splits = [(table.find_column(piece[: sign.start()].strip()), sign.end()) for sign in re.finditer("=", piece)]
        if named := [(column, end) for column, end in splits if column is not None]:
            last, end = named[-1]
            found[last] = piece[end:]
        elif last is not None and not splits:
            found[last] += f";{piece}"
        else:
            message = _("“{text}” does not name a column and its label, like Gear=trawl. The columns are: {names}.")
            names = list_briefly(table.names.values(), 20)
            raise ReadError(message.format(text=piece.strip(), names=names), field="where")
    return {column: label.strip() for column, label in found.items()}


def other_clauses(table: Table, column: int) -> list[str]:
    return [f"{table.names[other]}={label}" for other, label in clauses(table).items() if other != column]


def with_clause(where: str | None, column: str, label: str) -> str:
    """A later clause replaces an earlier one on the same column."""
    return "; ".join(filter(None, (where, f"{column}={label}")))
