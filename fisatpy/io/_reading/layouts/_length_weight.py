"""Rows of a length with a weight, or with other lengths."""

from datetime import date

import numpy as np

from ...._feedback import InputError
from ...._i18n import _
from ....data import LengthWeight, decimal_year
from .._dating import filtered_days
from .._groups import filter_rows
from .._job import Job
from .._sheet import Floats
from .._table import Table
from .._vocabulary import weight_unit_in
from ._animals import measured_columns
from ._layout import Layout, first
from ._records import extra_columns, make_records, numbers_in, sex_column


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
    job.notices += [notice for notice in trial.notices if notice not in job.notices]
    distinct, places = np.unique(days, return_inverse=True)
    return np.array([decimal_year(date.fromordinal(day)) if day else np.nan for day in distinct.tolist()])[places]


def _read(job: Job) -> LengthWeight:
    table, dates = job.table, _dates(job)
    filter_rows(job)
    key = job.require("length", "lengths", measured_columns(table))
    weight_column = job.choose("weight", "values", table.numeric_candidates("weight"))
    weights = numbers_in(job, weight_column)
    if weights is not None and (zeros := np.count_nonzero(weights == 0)):
        job.note("zero-weights", _("Weights of zero were taken as not measured: {count}."), count=zeros)
        weights = np.where(weights == 0, np.nan, weights)
    return make_records(
        job,
        LengthWeight,
        {"length": numbers_in(job, key), "weight": weights, "sex": sex_column(job), "date": dates},
        needed=("length",),
        **job.length_details(table.full_header(key)),
        extras=extra_columns(job),
        weight_unit=None if weight_column is None else weight_unit_in(table.full_header(weight_column)),
    )


LAYOUT = Layout("length-weight", LengthWeight.kind, _fits, _read, versatile=True)
