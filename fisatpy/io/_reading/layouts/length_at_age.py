"""Rows of age and length."""

from dataclasses import replace

import numpy as np

from fisatpy._base import _
from fisatpy.data import LengthAtAge
from fisatpy.io._reading.contents import may_name_ages
from fisatpy.io._reading.filtering import filter_rows
from fisatpy.io._reading.job import Job
from fisatpy.io._reading.sheet import Cell
from fisatpy.io._reading.table import Table
from fisatpy.io._reading.vocabulary import is_missing

from .animals import measured_columns
from .counts import choose_counts
from .layout import Layout, animal_columns, first
from .records import in_years, lengths_or_gaps, make_records, numbers_in, sex_column

_MOST_YEARS = 100


def _fits(table: Table) -> int | None:
    return first(measured_columns(table)) if table.numeric_candidates("age") else None


def _fits_mostly_aged(table: Table) -> int | None:
    key = _fits(table)
    if key is None:
        return None
    cells = table.cells(table.numeric_candidates("age")[0], table.below)
    return key if cells.spread([is_missing(value) for value in cells.values]).mean() <= 0.5 else None


def _without_plus(cell: Cell) -> Cell:
    """Age readers write 2+ for an animal past its second birthday."""
    return cell.removesuffix("+") if isinstance(cell, str) else cell


def _read(job: Job) -> LengthAtAge:
    table = job.table
    filter_rows(job)
    key = job.require("length", "lengths", measured_columns(table), ask=True)
    age_column = job.require("age", "values")
    if not job.options.age_column and may_name_ages(table.full_header(age_column)):
        job.note("column-assumed", _("Column “{name}” was taken to hold the ages."), name=table.names[age_column])
    cells = job.cells(age_column)
    ages = job.numbers(replace(cells, values=[_without_plus(value) for value in cells.values]))
    columns = {
        "age": in_years(job, ages, age_column, None if np.any(ages > _MOST_YEARS) else "years"),
        "length": lengths_or_gaps(job, key),
        "count": numbers_in(job, choose_counts(job, ask=False)),
        "sex": sex_column(job),
    }
    details = job.length_details(table.full_header(key))
    return make_records(job, LengthAtAge, columns, needed=("age", "length", "count"), **details)


# A list of animals of which few were aged is first of all something else.
MOSTLY_AGED_LAYOUT = Layout("length-at-age", LengthAtAge.kind, _fits_mostly_aged, _read, animal_columns, versatile=True)
LAYOUT = Layout("length-at-age", LengthAtAge.kind, _fits, _read, animal_columns, versatile=True)
