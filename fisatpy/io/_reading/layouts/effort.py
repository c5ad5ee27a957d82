"""The effort that goes with a column of catches: that of the same fleet, or what its CPUE implies."""

import numpy as np

from fisatpy._base import _
from fisatpy.data._internal import Floats
from fisatpy.io._reading.header_roles import names_cpue, role_of
from fisatpy.io._reading.job import Job
from fisatpy.io._reading.options import NO_COLUMN
from fisatpy.io._reading.spelling import fold_text
from fisatpy.io._reading.table import Table

_NO_NAME = frozenset({"t", "kg", "ton", "tons", "tonnes", "in", "of", "de", "da", "do", "em", "en", "by"})


def catch_headed(table: Table) -> list[int]:
    return [column for column, role in table.roles.items() if role == "catch"]


def _fleet_words(table: Table, column: int) -> set[str]:
    words = fold_text(table.full_header(column)).split()
    return {word for word in words if word not in _NO_NAME and role_of(word) not in ("catch", "effort", "cpue")}


def _of_the_fleet(table: Table, catch: int, columns: list[int]) -> list[int] | None:
    """Those of `columns` that go with `catch`, or None if it cannot be told."""
    catches = sorted({*catch_headed(table), catch})
    names = {column: _fleet_words(table, column) for column in catches}
    if len(catches) == 1:
        shared = [column for column in columns if names[catch] & _fleet_words(table, column)]
        return columns if len(columns) < 2 else shared if len(shared) == 1 else None
    common = set.intersection(*names.values())

    def owner(column: int) -> int | None:
        words = _fleet_words(table, column)
        named = [each for each in catches if names[each] - common and names[each] - common <= words]
        return max(named, key=lambda each: len(names[each]), default=None)

    owners = {column: owner(column) for column in columns}
    if any(each is not None for each in owners.values()):
        own = [column for column in columns if owners[column] == catch]
        own = own or [column for column in columns if owners[column] is None and not names[catch] - common]
        return own if len(own) < 2 else None
    alternate = len(columns) == len(catches) and sorted(columns + catches)[::2] in (columns, catches)
    return [columns[catches.index(catch)]] if alternate else columns if len(columns) < 2 else None


def _paired(job: Job, role: str, catch: int, columns: list[int]) -> int | None:
    table, option = job.table, f"{role}_column"
    if getattr(job.options, option) is not None:
        return job.choose(role, "values")
    own = _of_the_fleet(table, catch, columns)
    if own is None and role == "effort" and len(catch_headed(table)) > 1:
        message = _("Which effort goes with the catch in “{name}”? Set {option} to none, or to: {names}.")
        raise table.ask_column(option, message, columns, also=(NO_COLUMN,), name=table.names[catch])
    chosen = job.choose(role, "values", (columns if role == "effort" else []) if own is None else own)
    if chosen is not None and len(catch_headed(table)) > 1:
        message = _("The catch in “{catch}” was paired with “{name}”.")
        job.note(
            "column-assumed",
            message,
            catch=table.names[catch],
            name=table.names[chosen],
            option=option,
            advice=_("Set {option} to change that."),
        )
    return chosen


def effort_of(job: Job, catch_column: int, catch: Floats) -> Floats | None:
    table = job.table
    if job.options.cpue_column in (None, NO_COLUMN) or job.options.effort_column not in (None, NO_COLUMN):
        if (column := _paired(job, "effort", catch_column, table.candidates("effort"))) is not None:
            return job.numbers(job.cells(column))
        if job.options.effort_column == NO_COLUMN:
            return None
    rates = [column for column in table.numeric_candidates("cpue") if names_cpue(table.full_header(column))]
    if (column := _paired(job, "cpue", catch_column, rates)) is None:
        return None
    job.taken.discard(column)  # it is kept under its own name as well
    cells = job.cells(column)
    cpue = job.numbers(cells)
    if job.options.cpue_column is None and (cpue < 0).any():  # a logarithm or an anomaly
        del job.found["cpue_column"]
        return None
    cells.refuse(cpue < 0, _("Cell {address} holds “{text}”, but a catch or an effort cannot be negative."))
    message = _("Effort was worked out as the catch divided by “{name}”, in the units that those two imply.")
    job.note("effort-derived", message, name=table.names[column])
    return catch / np.where(cpue > 0, cpue, np.nan)
