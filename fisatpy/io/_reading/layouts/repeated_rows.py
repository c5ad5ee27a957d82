"""Rows that share a year, or a year and an age, and what tells them apart."""

import numpy as np
from numpy.typing import NDArray

from fisatpy._base import _
from fisatpy.io._reading.filtering import ask_for_label
from fisatpy.io._reading.job import Job
from fisatpy.io._reading.options import GROUPS
from fisatpy.io._reading.sheet import Flags, Indices, display
from fisatpy.io._reading.where_option import clauses

_PARTS_OF_A_YEAR = ("month", "quarter", "season", "day")
_SINGLE_EVENTS = ("date", "trip", "index")


def repeats(*keys: NDArray[np.integer]) -> Flags:
    """Which rows have the same keys as an earlier one."""
    joint = np.zeros(len(keys[0]), np.int64)
    for key in keys:
        distinct, places = np.unique(key, return_inverse=True)
        joint = np.unique(joint * len(distinct) + places, return_inverse=True)[1]
    repeated = np.ones(len(joint), bool)
    repeated[np.unique(joint, return_index=True)[1]] = False
    return repeated


def unexplained_repeats(job: Job, keys: Indices, year_column: int | None) -> Flags:
    """The rows that nothing tells from an earlier one. Labels of an unknown kind are asked about before adding."""
    table = job.table
    if not (repeated := repeats(keys)).any():
        return repeated
    timed = [column for column in table.used if table.roles[column] in _PARTS_OF_A_YEAR]
    events = [column for column in table.used if table.roles[column] in _SINGLE_EVENTS]
    has_days = any(table.roles[column] == "day" for column in timed)
    for column in timed:
        job.mark(column, "dates")
    if has_days or any(column != year_column or _has_parts_of_years(job, column, keys) for column in events):
        return np.zeros(len(keys), bool)
    known = [keys, *(job.cells(column).codes for column in timed)]
    chosen = {*clauses(table), *table.claimed}
    unknown = [c for c in job.joined if table.roles[c] not in (*GROUPS, "fleet", "season", "gear") and c not in chosen]
    known += [index[job.rows] for column, index in job.joined.items() if column not in unknown]
    repeated = repeats(*known)
    if not repeated.any():
        return repeated
    message = _(
        "Column “{name}” tells the rows of a year apart: {names}. "
        "Set where to choose one, or to add them up (“{name}=all”)."
    )
    for column in unknown:
        if table.names[column] in job.labels and repeats(*known, job.joined[column][job.rows]).sum() < repeated.sum():
            raise ask_for_label(job, column, message, of_rows=True)
    for column in table.used:
        parts = _numbered_parts(job, column) if table.roles[column] is None and column not in job.taken else ()
        if parts and not repeats(*known, job.cells(column).codes).any():
            job.labels[table.names[column]] = parts
            raise ask_for_label(job, column, message)
    return repeated


def _numbered_parts(job: Job, column: int) -> tuple[str, ...]:
    """Numbers from 1 that come again and again, as those of half-years do."""
    values = job.cells(column).values
    if 2 * len(values) > len(job.rows):
        return ()
    parts = tuple(str(number + 1) for number in range(len(values)))
    return parts if set(map(display, values)) == set(parts) else ()


def _has_parts_of_years(job: Job, column: int, years: Indices) -> bool:
    return len(job.cells(column).values) > len(np.unique(years))
