"""Two lengths of each animal, with their dates or the time between them."""

from datetime import date

import numpy as np

from fisatpy._base import _
from fisatpy.data import Increments, decimal_year
from fisatpy.data._internal import Floats
from fisatpy.io._reading.date_guesses import parse_dates, resolve_dates
from fisatpy.io._reading.dates import YEARS
from fisatpy.io._reading.filtering import filter_rows
from fisatpy.io._reading.job import Job
from fisatpy.io._reading.numbers import rough_number
from fisatpy.io._reading.row_units import lengths_in
from fisatpy.io._reading.sheet import joined_columns
from fisatpy.io._reading.table import Table

from .layout import Layout
from .records import in_years, lengths_or_gaps, make_records

_MOST_YEARS_AT_LARGE = 30


def _pair(table: Table, role: str) -> tuple[list[int], list[int]]:
    """The first and the second of a kind of column. Two with the same header count from the left."""
    firsts, seconds = table.candidates(role), table.candidates(f"second_{role}")
    if not seconds and len(firsts) == 2 and len({table.sheet.text(table.header or 0, c) for c in firsts}) == 1:
        return firsts[:1], firsts[1:]
    return [column for column in firsts if table.roles[column] == f"first_{role}"] or firsts, seconds


def _fits(table: Table) -> int | None:
    (firsts, seconds), (starts, ends) = _pair(table, "length"), _pair(table, "date")
    timed = table.candidates("interval") or (starts and ends)
    grown = seconds or table.candidates("growth") or "first_length" in table.roles.values()
    return firsts[0] if firsts and grown and timed and firsts[0] in table.numeric_candidates("length") else None


def _read(job: Job) -> Increments:
    table = job.table
    filter_rows(job)
    firsts, seconds = _pair(table, "length")
    key = job.require("length", "lengths", firsts, ask=True)
    l1 = lengths_or_gaps(job, key)
    if not seconds and (growth := job.choose("growth", "lengths")) is not None:
        l2 = l1 + lengths_in(job, growth)
    else:
        l2 = lengths_or_gaps(job, job.require("second_length", "lengths", seconds, ask=True))
    t1, dt = _times(job)
    kept = job.skip(dt == 0, _("No time passed between the two measurements."))
    if t1 is not None and np.isnan(t1[~np.isnan(l1 + l2 + dt)]).any():
        job.note(
            "column-ignored", _("Some first dates are missing, so none was kept and seasonal growth cannot be fitted.")
        )
        t1 = None
    columns = {"l1": l1[kept], "l2": l2[kept], "dt": dt[kept], "t1": None if t1 is None else t1[kept]}
    return make_records(
        job, Increments, columns, needed=("l1", "l2", "dt"), **job.length_details(table.full_header(key))
    )


def _times(job: Job) -> tuple[Floats | None, Floats]:
    starts, ends = _pair(job.table, "date")
    if starts and ends and not job.options.interval_column:
        t1, t2 = _decimal_years(job, [job.require("date", "dates", starts), job.require("second_date", "dates", ends)])
        return t1, t2 - t1
    column = job.require("interval", "values")
    dt = _as_years(job, job.numbers(job.cells(column)), column)
    start = job.choose("date", "dates", starts)
    return None if start is None else _decimal_years(job, [start])[0], dt


def _decimal_years(job: Job, columns: list[int]) -> Floats:
    """Both columns are read at once, so that one order of day and month holds for both."""
    cells = joined_columns([job.cells(column) for column in columns])
    numbers = [rough_number(cell) for cell in job.table.first_cells(columns[0])]
    if all(number is not None and number < YEARS.stop for number in numbers):
        times = job.numbers(cells)
        if not (times >= YEARS.start).any():
            times = _as_years(job, times, columns[0])
    else:
        days, index = np.unique(resolve_dates(job, cells, parse_dates(cells)), return_inverse=True)
        times = np.array([decimal_year(date.fromordinal(day)) if day else np.nan for day in days.tolist()])[index]
    return times.reshape(len(columns), -1)


def _as_years(job: Job, times: Floats, column: int) -> Floats:
    known = times[~np.isnan(times)]
    whole, largest = not (known % 1).any(), known.max(initial=0)
    usual = (
        "days" if largest > 4 * _MOST_YEARS_AT_LARGE else None if whole or largest > _MOST_YEARS_AT_LARGE else "years"
    )
    return in_years(job, times, column, usual)


LAYOUT = Layout("increments", Increments.kind, _fits, _read)
