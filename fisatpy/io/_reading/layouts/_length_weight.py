"""Rows of a length with a weight, or with other lengths."""

import numpy as np

from ...._i18n import _
from ....data import LengthWeight
from .._groups import filter_rows
from .._job import Job
from .._table import Table
from .._vocabulary import weight_unit_in
from ._animals import measured_columns
from ._layout import Layout, first
from ._records import extra_columns, make_records, numbers_in, sex_column


def _fits(table: Table) -> int | None:
    lengths = measured_columns(table)
    paired = table.numeric_candidates("weight") or len(lengths) > 1 or table.options.layout == "length-weight"
    return first(lengths) if paired else None


def _read(job: Job) -> LengthWeight:
    table = job.table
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
        {"length": numbers_in(job, key), "weight": weights, "sex": sex_column(job)},
        needed=("length",),
        **job.length_details(table.full_header(key)),
        extras=extra_columns(job),
        weight_unit=None if weight_column is None else weight_unit_in(table.full_header(weight_column)),
    )


LAYOUT = Layout("length-weight", LengthWeight.kind, _fits, _read, versatile=True)
