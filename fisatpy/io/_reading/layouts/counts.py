"""Rows of length class and count, with or without a date."""

import numpy as np

from fisatpy._base import _
from fisatpy.data import LengthFrequency
from fisatpy.io._reading.class_grid import class_grid
from fisatpy.io._reading.classes import parse_limits, rough_class
from fisatpy.io._reading.frequencies import from_counts
from fisatpy.io._reading.header_roles import names_classes, names_mid_lengths
from fisatpy.io._reading.hidden_cells import gives_sample_sizes
from fisatpy.io._reading.job import Job
from fisatpy.io._reading.numbers import rough_number
from fisatpy.io._reading.options import NO_COLUMN
from fisatpy.io._reading.row_units import mixes_units
from fisatpy.io._reading.sample_dates import filtered_days
from fisatpy.io._reading.table import Table
from fisatpy.io._reading.totals import drop_total_labels
from fisatpy.io._reading.unknown import refuse_age_length_key
from fisatpy.io._reading.vocabulary import is_missing, is_summary

from .count_grid import check_total
from .layout import Layout, animal_columns

_ROWS_TO_JUDGE = 5000
_FEWEST_IN_A_RUN = 5


def _length_columns(table: Table) -> list[int]:
    """Of several columns that describe the same classes, mid-lengths say most, then ranges, then limits."""
    columns = table.numeric_candidates("length")
    for preferred in (
        [column for column in columns if names_mid_lengths(table.full_header(column))],
        [column for column in columns if parse_limits(table.first_cells(column)[-1])],
        [column for column in columns if table.roles[column] == "lower"],
    ):
        if preferred:
            return preferred
    return columns


def count_columns(table: Table) -> list[int]:
    """A column headed "No." that only numbers the rows is not one of counts."""
    columns = table.numeric_candidates("count")
    if table.options.count_column:
        return columns
    return [
        column for column in columns if not _numbers_the_rows(table, column) and not gives_sample_sizes(table, column)
    ]


def choose_counts(job: Job, *, ask: bool = True) -> int | None:
    """For a list of animals. A number that stays the same down a whole sample may rather be a figure of that sample."""
    column = job.choose("count", "counts", count_columns(job.table), ask=ask)
    if column is not None and job.options.count_column is None:
        cells = job.cells(column)
        counts = cells.spread([rough_number(value) for value in cells.values])
        if (counts > 1).all() and _FEWEST_IN_A_RUN * (1 + np.count_nonzero(np.diff(counts))) <= len(counts):
            message = _(
                "Column “{name}” repeats one number down many rows. Does each row stand for that many animals? "
                "Set {option} to none, or to: {names}."
            )
            job.found.pop("count_column")
            raise job.table.ask_column(
                "count_column", message, [column], also=(NO_COLUMN,), name=job.table.names[column]
            )
    return column


def _numbers_the_rows(table: Table, column: int) -> bool:
    numbers = np.array([rough_number(cell) for cell in table.first_cells(column)], float)
    steps = np.diff(numbers)
    leads = all(column < length for length in table.candidates("length"))
    return bool(len(steps) >= (2 if leads else 9) and np.mean(steps == 1) >= 0.7)


def _count_candidates(table: Table, lengths: list[int]) -> list[int]:
    """Beside evenly rising classes, any numbers that have no other role may be the counts."""
    if (named := count_columns(table)) or table.options.count_column:
        return named
    labels = np.array([rough_class(cell) for cell in table.first_cells(lengths[0])], float)
    steps = np.diff(labels)
    steps = steps[~np.isnan(steps)]
    if len(steps) < 2 or not steps.all() or np.mean(np.isclose(steps, abs(np.median(steps)))) < 0.7:
        return []
    roles = (None, "catch", "caught", "percent")
    found = [c for c in table.used if c > lengths[0] and table.roles[c] in roles and table.is_numeric(c)]
    return [c for c in found if table.roles[c] != "percent" and not is_summary(table.full_header(c))] or found


def _holds_classes(table: Table, length: int, count: int) -> bool:
    """Whether the lengths label classes, as opposed to being measurements that each stand for some animals."""
    if names_classes(table.full_header(length)) or any(map(parse_limits, table.first_cells(length))):
        return True
    rows = table.below[:_ROWS_TO_JUDGE]
    cells, counts = table.sheet.column(length, rows), table.sheet.column(count, rows)
    amounts = {rough_number(value) for value in counts.values} - {None}
    lengths = cells.spread([rough_class(value) for value in cells.values])
    lengths = lengths[~np.isnan(lengths)]
    steps, gaps = np.diff(lengths), np.diff(np.unique(lengths))
    if amounts == {1} or not len(gaps):
        return False
    dense = gaps.sum() / gaps.min() < 2 * len(gaps) or np.mean(np.isclose(gaps, np.median(gaps))) > 0.7
    ordered = max(np.mean(steps > 0), np.mean(steps < 0)) > 0.6
    return bool(
        0 in amounts
        or (dense and (ordered or np.mean(counts.spread([rough_number(v) == 1 for v in counts.values])) < 0.5))
    )


def _fits(table: Table) -> int | None:
    lengths = _length_columns(table)
    counts = _count_candidates(table, lengths) if lengths else []
    if not counts or (mixes_units(table) and not table.options.where and table.options.layout != "counts"):
        return None
    return lengths[0] if table.options.layout == "counts" or _holds_classes(table, lengths[0], counts[0]) else None


def _read(job: Job) -> LengthFrequency:
    table = job.table
    key = job.require("length", "lengths", _length_columns(table), ask=True)
    named = count_columns(table)
    candidates = _count_candidates(table, [key])
    if not named and len(candidates) > 1:
        refuse_age_length_key(table, candidates)
        message = _(
            "The headers {names} are not dates. Write dates there, set first_year if they are the numbers of months, "
            "or set {option} to read one column as an undated sample."
        )
        raise table.ask_column("count_column", message, candidates)
    column = job.require("count", "counts", candidates, ask=True)
    if not named:
        job.note("column-assumed", _("Column “{name}” was taken to hold the counts."), name=table.names[column])
    if table.roles[column] == "percent":
        job.note("not-counts", _("The column of counts holds shares, so the size of each sample is unknown."))
    days = filtered_days(job)
    cells = job.cells(key)
    unlabelled = cells.spread([is_missing(value) for value in cells.values], bool)
    kept = job.skip(unlabelled | (False if days is None else days == 0), _("The length or the date is missing."))
    days, counts, cells = None if days is None else days[kept], job.counts(job.cells(column)), job.cells(key)
    header = table.full_header(key)
    grid = class_grid(job, cells, header)
    pairs = grid.index + (0 if days is None else days * len(grid.mid_lengths))
    kept = drop_total_labels(job, pairs, counts)
    if not job.joined and len(np.unique(pairs)) < len(pairs):
        job.note("samples-joined", _("Some rows have the same date and class; their counts were added together."))
    if len(job.total_rows) == 1 and not job.groups and not job.options.where:
        check_total(job, job.total_rows[0], column, counts.sum())
    return from_counts(job, cells, header, grid, grid.index[kept], None if days is None else days[kept], counts[kept])


LAYOUT = Layout("counts", LengthFrequency.kind, _fits, _read, animal_columns, versatile=True)
