"""One row for each animal, among any other columns."""

import numpy as np

from fisatpy._base import _, list_briefly
from fisatpy.data import LengthFrequency
from fisatpy.io._reading.class_grid import class_grid
from fisatpy.io._reading.classes import parse_limits, rough_class
from fisatpy.io._reading.dates import parse_date
from fisatpy.io._reading.frequencies import drop_closing_statistics, from_animals, from_counts, measured_lengths
from fisatpy.io._reading.groups import sexes_of_rows, sites_of_rows
from fisatpy.io._reading.header_roles import names_classes
from fisatpy.io._reading.job import Job
from fisatpy.io._reading.options import NO_COLUMN
from fisatpy.io._reading.sample_dates import filtered_days
from fisatpy.io._reading.table import Table, refuse_empty
from fisatpy.io._reading.vocabulary import is_missing

from .counts import choose_counts
from .layout import Layout, animal_columns, first


def measured_columns(table: Table) -> list[int]:
    """Columns of lengths; those of classes only where there is no other."""
    columns = table.numeric_candidates("length")
    return [column for column in columns if not names_classes(table.full_header(column))] or columns


def _fits(table: Table) -> int | None:
    return first(measured_columns(table))


def _read(job: Job) -> LengthFrequency:
    table = job.table
    key = job.require("length", "lengths", measured_columns(table), ask=True)
    count_column = choose_counts(job)
    if not table.has_dates:
        if count_column is None:
            _refuse_grid(job, key)
        drop_closing_statistics(job, key)
    days = filtered_days(job)
    cells, header = job.cells(key), table.full_header(key)
    ranged = any(map(parse_limits, table.first_cells(key)))
    lengths = (
        cells.spread([not is_missing(v) for v in cells.values]) if ranged else measured_lengths(job, cells, by_row=True)
    )
    unusable = ~(lengths > 0) | (False if days is None else days == 0)
    kept = job.skip(unusable, _("The length is missing or zero, or the date is missing."))
    lengths, days = lengths[kept], None if days is None else days[kept]
    if count_column is None and days is not None:
        _ask_if_tallied(job, lengths, days)
    if count_column is None and job.options.count_column is None:
        _note_possible_counts(job, key)
    if days is None and job.options.date_column is None:
        _note_possible_dates(job)
    counts = np.ones(len(lengths)) if count_column is None else _counts(job, count_column)
    if ranged:
        grid = class_grid(job, job.cells(key), header)
        return from_counts(job, job.cells(key), header, grid, grid.index, days, counts)
    return from_animals(job, header, lengths, days, counts, sexes_of_rows(job), sites=sites_of_rows(job))


def _refuse_grid(job: Job, key: int) -> None:
    """Evenly rising lengths beside numbers are classes whose counts were not recognised, not single animals."""
    table = job.table
    beside = [c for c in table.used if c not in job.taken and table.roles[c] is None and table.is_numeric(c)]
    steps = np.diff(np.array([rough_class(cell) for cell in table.first_cells(key)[:8]], float))
    if beside and job.options.layout is None and len(steps) > 1 and steps[0] and np.allclose(steps, steps[0]):
        message = _(
            "The lengths look like classes, but no header beside them is a date. Write dates there, "
            "or set {option} to one of: {names}."
        )
        raise table.ask_column("count_column", message, beside)


def _ask_if_tallied(job: Job, lengths: np.ndarray, days: np.ndarray) -> None:
    """Lengths that recur on many dates but never within one are a tally, with its counts under an unknown header."""
    table = job.table
    beside = [c for c in table.used if c not in job.taken and table.roles[c] in (None, "catch") and table.is_numeric(c)]
    if not beside or job.options.count_column or len(np.unique(days)) > len(days) / 5:
        return
    if len(np.unique(lengths)) <= len(lengths) / 2 and len(np.unique(days + 1j * lengths)) == len(lengths):
        message = _(
            "No length comes twice on a date, so a column may hold counts. Set {option} to none, or to: {names}."
        )
        raise table.ask_column("count_column", message, beside, also=(NO_COLUMN,))


def _note_possible_counts(job: Job, key: int) -> None:
    """An empty column of counts, or unexplained numbers after the lengths where no weight shows single animals."""
    table = job.table
    columns = [c for c in table.used if table.roles[c] == "count" and not table.first_cells(c)]
    refuse_empty(table, columns if names_classes(table.full_header(key)) else [])
    if not table.candidates("weight"):
        after = [c for c in table.used if c > key and c not in job.taken and table.is_numeric(c)]
        columns += [c for c in after if table.roles[c] in (None, "catch", "caught", "percent")]
    if columns:
        message = _("Each row was read as one animal, with no count from {names}. Set count_column to change that.")
        job.leave_columns(columns, message.format(names=list_briefly(table.names[column] for column in columns)))


def _note_possible_dates(job: Job) -> None:
    table = job.table
    for column in table.used:
        cells = table.first_cells(column)
        if table.roles[column] is None and column not in job.taken and cells and all(map(parse_date, cells)):
            message = _("The lengths were read as one undated sample. If “{name}” holds dates, set date_column to it.")
            job.leave_columns([column], message.format(name=table.names[column]))


def _counts(job: Job, column: int) -> np.ndarray:
    cells = job.cells(column)
    blank = cells.spread([is_missing(value) for value in cells.values], bool)
    if blank.any():
        job.note("missing-counts", _("Rows with a length and no count were taken to be one animal each."))
    counts = np.where(blank, 1, job.counts(cells, zero_if_missing=False))
    if job.options.count_column is None and (counts != 1).any():
        message = _("Each row counts as the number of animals in column “{name}”.")
        job.note("column-assumed", message, name=job.table.names[column], advice=_("If not, set count_column to none."))
    return counts


# With dates, a list of animals is first of all a series of samples; without, it may rather be for a regression.
DATED_LAYOUT = Layout(
    "animals",
    LengthFrequency.kind,
    lambda table: _fits(table) if table.has_dates else None,
    _read,
    animal_columns,
    versatile=True,
)
LAYOUT = Layout("animals", LengthFrequency.kind, _fits, _read, animal_columns, versatile=True, fallback=True)
