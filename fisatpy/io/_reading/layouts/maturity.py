"""Animals with a maturity stage or a gonad weight, and length classes with the numbers examined and mature."""

from datetime import date
from typing import Any

import numpy as np

from fisatpy._base import _
from fisatpy.data import Maturity, decimal_year
from fisatpy.data._internal import Floats
from fisatpy.io._reading.classes import parse_limits
from fisatpy.io._reading.date_guesses import parse_dates
from fisatpy.io._reading.dates import parse_month
from fisatpy.io._reading.filtering import filter_rows
from fisatpy.io._reading.frequencies import measured_lengths
from fisatpy.io._reading.groups import labels_of
from fisatpy.io._reading.job import Job
from fisatpy.io._reading.row_units import in_one_unit
from fisatpy.io._reading.sample_dates import dates_filled_down, filtered_days
from fisatpy.io._reading.table import Table
from fisatpy.io._reading.unit_words import weight_unit_in

from .animals import _counts, measured_columns
from .counts import choose_counts, count_columns
from .layout import Layout, animal_columns, first
from .maturity_columns import (
    counts_the_mature,
    examined_columns,
    gonad_columns,
    gonad_unit_in,
    immature_columns,
    is_share,
    mature_columns,
    stage_columns,
)
from .records import make_records, sex_column
from .selection_lengths import drop_rows_without_length, mid_lengths


def _fits_classes(table: Table) -> int | None:
    return first(table.numeric_candidates("length")) if table.header is not None and counts_the_mature(table) else None


def fits_animals(table: Table) -> int | None:
    """The spawning season needs no lengths."""
    if table.header is None or not (stage_columns(table) or gonad_columns(table)) or _fits_classes(table) is not None:
        return None
    if lengths := measured_columns(table):
        return lengths[0]
    dates = [*table.candidates("date"), *table.candidates("month")]
    is_list = not (table.candidates("catch") or count_columns(table)) or table.options.layout == "maturity"
    return first([*gonad_columns(table), *dates]) if dates and is_list else None


def _filtered_times(job: Job) -> dict[str, Floats]:
    """Applies the filters, and gives the dates of the rows that stay, or their months where no year is known.

    A year alone is not read, since it would pass for July.
    """
    table, every_row = job.table, job.rows
    if table.candidates("date") or (table.candidates("month") and (table.candidates("year") or job.options.first_year)):
        days = filtered_days(job)
        assert days is not None
        distinct, places = np.unique(days, return_inverse=True)
        times = [decimal_year(date.fromordinal(day)) if day else np.nan for day in distinct.tolist()]
        return {"date": np.array(times)[places]}
    if (column := job.choose("month", "dates")) is None:
        filter_rows(job)
        return {}
    cells = dates_filled_down(job, job.cells(column))
    months = cells.spread([(parts and parts.month) or np.nan for parts in parse_dates(cells, parse_month)])
    filter_rows(job)
    return {"month": months[np.searchsorted(every_row, job.rows)]}


def _of_rows(times: dict[str, Floats], before: np.ndarray, job: Job) -> dict[str, Floats]:
    return {name: values[np.searchsorted(before, job.rows)] for name, values in times.items()}


def _read_classes(job: Job) -> Maturity:
    table = job.table
    key = job.require("length", "lengths")
    mature_column = job.require("mature", "counts", mature_columns(table), ask=True)
    immature_column = None if is_share(table, mature_column) else first(immature_columns(table))
    choose = job.require if immature_column is None else job.choose
    examined_column = choose("examined", "counts", examined_columns(table), ask=True)
    times, rows = _filtered_times(job), job.rows
    drop_rows_without_length(job, key)
    header = table.full_header(key)
    lengths, mature = mid_lengths(job, job.cells(key), header), job.counts(job.cells(mature_column))
    if examined_column is None:
        assert immature_column is not None
        job.mark(immature_column, "counts")
        examined = mature + job.counts(job.cells(immature_column))
    else:
        examined = job.counts(job.cells(examined_column))
        if is_share(table, mature_column):
            mature = _from_shares(job, mature_column, mature, examined)
        elif immature_column is not None:
            job.mark(immature_column, "counts")
            cells = job.cells(immature_column)
            message = _(
                "Cell {address} holds “{text}”, but the immature and the mature do not add up to those examined."
            )
            cells.refuse(mature + job.counts(cells) != examined, message)
    columns = {"length": lengths, "sex": sex_column(job), "examined": examined, "mature": mature}
    return make_records(job, Maturity, columns | _of_rows(times, rows, job), **job.length_details(header))


def _from_shares(job: Job, column: int, shares: Floats, examined: Floats) -> Floats:
    """Excel keeps 50% as 0.5, so the numbers tell their scale better than the header does."""
    name, is_percent = job.table.names[column], shares.max() > 1
    message = (
        _("Column “{name}” was read as percentages, and turned into whole animals.")
        if is_percent
        else _("Column “{name}” was read as shares from 0 to 1, and turned into whole animals.")
    )
    job.note("shares-converted", message, name=name)
    return np.round(examined * shares / (100 if is_percent else 1))


def _read_animals(job: Job) -> Maturity:
    table = job.table
    gonad_column = job.choose("gonad_weight", "values", gonad_columns(table))
    stage_column = (job.require if gonad_column is None else job.choose)("stage", "values", stage_columns(table))
    length_column = job.choose("length", "lengths", measured_columns(table), ask=True)
    count_column = choose_counts(job)
    times, rows = _filtered_times(job), job.rows
    if length_column is not None and _holds_ranges(table, length_column):
        drop_rows_without_length(job, length_column)
    columns: dict[str, Any] = {**_of_rows(times, rows, job), "sex": sex_column(job)}
    details: dict[str, Any] = {}
    if stage_column is not None:
        stages = labels_of("stage", job.cells(stage_column))
        columns["stage"] = np.array([*stages.names, ""])[stages.index]
    if length_column is not None:
        columns["length"] = _lengths(job, length_column)
        details |= job.length_details(table.full_header(length_column))
    if count_column is not None:
        columns["examined"] = _counts(job, count_column)
    if (weight_column := job.choose("weight", "values", table.numeric_candidates("weight"))) is not None:
        weights, unit = in_one_unit(job, job.numbers(job.cells(weight_column)), "mass_unit", "g")
        if zeros := np.count_nonzero(weights == 0):
            job.note("zero-weights", _("Weights of zero were taken as not measured: {count}."), count=zeros)
        columns["weight"] = np.where(weights == 0, np.nan, weights)
        details["weight_unit"] = unit if unit in ("g", "kg") else weight_unit_in(table.full_header(weight_column))
    if gonad_column is not None:
        gonads = job.numbers(job.cells(gonad_column))
        if zeros := np.count_nonzero(gonads == 0):
            message = _("Gonad weights of zero were kept: {count}.")
            job.note(
                "zero-gonads", message, count=zeros, advice=_("If those gonads were not weighed, clear the cells.")
            )
        columns["gonad_weight"] = gonads
        details["gonad_weight_unit"] = gonad_unit_in(table.full_header(gonad_column))
    return make_records(job, Maturity, columns, **details)


def _holds_ranges(table: Table, column: int) -> bool:
    return any(map(parse_limits, table.first_cells(column)))


def _lengths(job: Job, column: int) -> Floats:
    cells = job.cells(column)
    if _holds_ranges(job.table, column):
        return mid_lengths(job, cells, job.table.full_header(column))
    lengths = measured_lengths(job, cells, by_row=True)
    return np.where(lengths == 0, np.nan, lengths)


CLASSES_LAYOUT = Layout("maturity-counts", Maturity.kind, _fits_classes, _read_classes)
LAYOUT = Layout("maturity", Maturity.kind, fits_animals, _read_animals, animal_columns, versatile=True)
