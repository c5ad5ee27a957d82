"""One row for each animal, among any other columns."""

import numpy as np

from ...._i18n import _
from ....data import LengthFrequency
from .._class_grid import class_grid
from .._classes import parse_limits
from .._dating import filtered_days
from .._frequencies import drop_closing_statistics, from_animals, from_counts, measured_lengths
from .._groups import sexes_of_rows
from .._job import Job
from .._table import Table
from .._vocabulary import is_missing, names_classes
from ._counts import count_columns
from ._layout import Layout, first


def measured_columns(table: Table) -> list[int]:
    """Columns of lengths; those of classes only where there is no other."""
    columns = table.numeric_candidates("length")
    return [column for column in columns if not names_classes(table.full_header(column))] or columns


def _fits(table: Table) -> int | None:
    return first(measured_columns(table))


def _read(job: Job) -> LengthFrequency:
    table = job.table
    key = job.require("length", "lengths", measured_columns(table), ask=True)
    count_column = job.choose("count", "counts", count_columns(table), ask=True)
    if not table.has_dates:
        drop_closing_statistics(job, key)
    days = filtered_days(job)
    cells, header = job.cells(key), table.full_header(key)
    ranged = any(map(parse_limits, table.first_cells(key)))
    lengths = cells.spread([not is_missing(v) for v in cells.values]) if ranged else measured_lengths(job, cells)
    unusable = ~(lengths > 0) | (False if days is None else days == 0)
    kept = job.skip(unusable, _("The length is missing or zero, or the date is missing."))
    lengths, days = lengths[kept], None if days is None else days[kept]
    counts = np.ones(len(lengths)) if count_column is None else _counts(job, count_column)
    if ranged:
        grid = class_grid(job, job.cells(key), header)
        return from_counts(job, job.cells(key), header, grid, grid.index, days, counts)
    return from_animals(job, header, lengths, days, counts, sexes_of_rows(job))


def _counts(job: Job, column: int) -> np.ndarray:
    cells = job.cells(column)
    blank = cells.spread([is_missing(value) for value in cells.values], bool)
    if blank.any():
        job.note("missing-counts", _("Rows with a length and no count were taken to be one animal each."))
    counts = np.where(blank, 1, job.counts(cells))
    if job.options.count_column is None and (counts != 1).any():
        message = _("Each row counts as the number of animals in column “{name}”. If not, set count_column to none.")
        job.note("column-assumed", message, name=job.table.names[column])
    return counts


# With dates, a list of animals is first of all a series of samples; without, it may rather be for a regression.
DATED_LAYOUT = Layout(
    "animals", LengthFrequency.kind, lambda table: _fits(table) if table.has_dates else None, _read, versatile=True
)
LAYOUT = Layout("animals", LengthFrequency.kind, _fits, _read, versatile=True, fallback=True)
