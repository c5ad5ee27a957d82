"""A row for each year, with the catch and any other figures."""

import numpy as np

from ...._i18n import _
from ....data import CatchSeries
from .._dates import YEARS, parse_date, parse_season
from .._groups import ask_for_group, filter_rows
from .._job import Job
from .._options import EVERY_GROUP, GROUPS
from .._sheet import Cell, Floats, display
from .._table import Table
from .._vocabulary import catch_unit_in, is_missing
from ._layout import Layout
from ._records import extra_columns, make_records, numbers_in


def _year_of(cell: Cell) -> int | None:
    parts = parse_season(cell) or parse_date(cell)
    return parts.year if parts and parts.guess in ("", "century", "season") else None


def _year_columns(table: Table) -> list[int]:
    unnamed = [column for column in table.used[:1] if table.roles[column] is None]
    columns = table.candidates("year") or table.candidates("date") + unnamed
    return [column for column in columns if any(_year_of(cell) in YEARS for cell in table.first_cells(column)[:3])]


def _catch_columns(table: Table, year: int) -> list[int]:
    if named := table.candidates("catch"):
        return named
    roles = (None, "weight", "caught", "species", "stock")
    return [c for c in table.used if c != year and table.roles[c] in roles and table.is_numeric(c)]


def _fits(table: Table) -> int | None:
    years = _year_columns(table)
    if not years or table.header is None or _year_of(table.sheet.cell(table.header, years[0])):
        return None
    unnamed = not table.candidates("catch")
    if unnamed and (table.candidates("length") or not table.candidates("year")):
        return None
    return years[0] if _catch_columns(table, years[0]) else None


def _read(job: Job) -> CatchSeries:
    table = job.table
    key = job.require("year", "dates", _year_columns(table))
    catch_column = job.require("catch", "values", _catch_columns(table, key), ask=True)
    if not table.candidates("catch"):
        job.note("column-assumed", _("Column “{name}” was taken to hold the catches."), name=table.names[catch_column])
    filter_rows(job)
    years = _years(job, key)
    years = years[job.skip(np.isnan(years), _("The year is missing."))]
    order = np.argsort(years, kind="stable")
    _refuse_repeats(job, key, years, order)
    columns = {"year": years, "catch": numbers_in(job, catch_column)}
    columns["effort"] = numbers_in(job, job.choose("effort", "values"))
    extras = extra_columns(job)
    figures = [values for name, values in columns.items() if name != "year" and values is not None]
    known = years[~np.isnan([*figures, *extras.values()]).all(axis=0)]
    outside = (years < known.min(initial=np.inf)) | (years > known.max(initial=-np.inf))
    rows = job.rows
    order = order[job.skip(outside, _("Nothing is known of those years."))[order]]
    job.rows = rows[order]
    ordered = {name: None if values is None else values[order] for name, values in columns.items()}
    extras = {name: values[order] for name, values in extras.items()}
    unit = catch_unit_in(job.table.full_header(catch_column))
    return make_records(job, CatchSeries, ordered, extras=extras, catch_unit=unit)


def _years(job: Job, column: int) -> Floats:
    cells = job.cells(column)
    years = cells.spread([_year_of(value) for value in cells.values])
    blank = cells.spread([is_missing(value) for value in cells.values], bool)
    cells.refuse(np.isnan(years) & ~blank, _("Cell {address} holds “{text}”, which is not a year."))
    if seasons := [display(value) for value in cells.values if parse_season(value)]:
        job.note("date-assumed", _("Seasons such as {text} were named by their first year."), text=seasons[0])
    return years


def _refuse_repeats(job: Job, key: int, years: Floats, order: np.ndarray) -> None:
    repeated = np.zeros(len(years), bool)
    repeated[order[1:]] = np.diff(years[order]) == 0
    if repeated.any():
        for group in GROUPS:
            if len(job.groups.get(group, ())) > 1 and getattr(job.options, group) in (None, EVERY_GROUP):
                raise ask_for_group(group, job.groups[group])
    message = _("The year of “{text}” ({address}) comes twice. Give one row for each year, or set stock_column.")
    job.cells(key).refuse(repeated, message)


LAYOUT = Layout("catch-series", CatchSeries.kind, _fits, _read)
