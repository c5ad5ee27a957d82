"""A column that gives each row's unit of length, mass or time."""

import numpy as np

from fisatpy._base import _
from fisatpy.data._internal import Floats

from .contents import UNIT_SIZES, unit_named
from .job import Job
from .table import Table
from .vocabulary import is_missing


def in_one_unit(job: Job, values: Floats, role: str, wanted: str | None = None) -> tuple[Floats, str | None]:
    """`values` go with the job's rows. Mixed units are converted to `wanted`, or else to the largest of them."""
    columns = job.table.candidates(role)
    if len(columns) != 1:
        return values, None
    cells, sizes = job.cells(columns[0]), UNIT_SIZES[role]
    units = [unit_named(role, value) for value in cells.values]
    stated = [unit for unit in sizes if unit in units]
    if not stated:
        return values, None
    job.mark(columns[0], "groups")
    unknown = [not unit and (len(stated) > 1 or not is_missing(v)) for unit, v in zip(units, cells.values, strict=True)]
    message = _("Cell {address} holds “{text}”, but needs one of the units {units}.")
    cells.refuse(cells.spread(unknown, bool) & (values > 0), message, units=", ".join(sizes))
    if len(stated) == 1:
        return values, stated[0]
    target = wanted or stated[-1]
    message = _("Column “{name}” mixes {units}. All were converted to {unit}.")
    job.note("units-converted", message, name=job.table.names[columns[0]], units=", ".join(stated), unit=target)
    if role == "unit":
        job.converted_to = target
    factors = cells.spread([sizes[unit][1] / sizes[target][1] if unit else 1 for unit in units])
    return np.round(values * factors, 10), target


def mixes_units(table: Table) -> bool:
    columns = (table.cells(column, table.below) for column in table.candidates("unit"))
    return any(len({unit_named("unit", value) for value in cells.values} - {None}) > 1 for cells in columns)


def lengths_in(job: Job, column: int) -> Floats:
    return in_one_unit(job, job.numbers(job.cells(column)), "unit", job.options.unit)[0]
