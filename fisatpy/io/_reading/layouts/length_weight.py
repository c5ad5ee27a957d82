"""Rows of a length with a weight, or with other lengths."""

from datetime import date

import numpy as np

from fisatpy._base import InputError, _
from fisatpy.data import LengthWeight, decimal_year
from fisatpy.data._internal import Floats
from fisatpy.io._reading.filtering import filter_rows
from fisatpy.io._reading.job import Job
from fisatpy.io._reading.row_units import in_one_unit, lengths_in
from fisatpy.io._reading.sample_dates import filtered_days
from fisatpy.io._reading.table import Table
from fisatpy.io._reading.unit_words import weight_unit_in

from .animals import measured_columns
from .layout import Layout, animal_columns, first
from .records import extra_columns, lengths_or_gaps, make_records, numbers_in, sex_column


def _fits(table: Table) -> int | None:
    lengths = measured_columns(table)
    paired = table.numeric_candidates("weight") or len(lengths) > 1 or table.options.layout == "length-weight"
    return first(lengths) if paired else None


def _dates(job: Job) -> Floats | None:
    """A regression needs none, so dates that cannot be read are left out rather than asked about."""
    trial = Job(job.table, job.rows, job.progress)
    try:
        days = filtered_days(trial) if job.table.has_dates else None
    except InputError:
        return None
    if days is None or not days.any():
        return None
    job.found |= trial.found
    job.notices += [notice for notice in trial.notices if notice.code.startswith(("date", "year"))]
    job.regions += [region for region in trial.regions if region.role == "dates"]
    distinct, places = np.unique(days, return_inverse=True)
    return np.array([decimal_year(date.fromordinal(day)) if day else np.nan for day in distinct.tolist()])[places]


def _read(job: Job) -> LengthWeight:
    table, dates = job.table, _dates(job)
    filter_rows(job)
    key = job.require("length", "lengths", measured_columns(table))
    weight_column = job.choose("weight", "values", table.numeric_candidates("weight"))
    weights, weight_unit = numbers_in(job, weight_column), None
    if weights is not None and weight_column is not None:
        weights, weight_unit = in_one_unit(job, weights, "mass_unit", "g")
        weight_unit = weight_unit if weight_unit in ("g", "kg") else weight_unit_in(table.full_header(weight_column))
    if weights is not None and (zeros := np.count_nonzero(weights == 0)):
        job.note("zero-weights", _("Weights of zero were taken as not measured: {count}."), count=zeros)
        weights = np.where(weights == 0, np.nan, weights)
    lengths = lengths_or_gaps(job, key)
    details, extras = job.length_details(table.full_header(key)), extra_columns(job)
    for column in measured_columns(table) if job.converted_to else ():
        if table.names[column] in extras:
            extras[table.names[column]] = lengths_in(job, column)
    return make_records(
        job,
        LengthWeight,
        {"length": lengths, "weight": weights, "sex": sex_column(job), "date": dates},
        needed=("length",),
        extras=extras,
        weight_unit=weight_unit,
        **details,
    )


LAYOUT = Layout("length-weight", LengthWeight.kind, _fits, _read, animal_columns, versatile=True)
