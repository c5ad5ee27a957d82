"""Catches by year, or by trip, month, port or fleet, which add up to years."""

import re

import numpy as np

from fisatpy._base import _, list_briefly
from fisatpy.data import CatchSeries
from fisatpy.data._internal import Floats
from fisatpy.io._reading.filtering import filter_rows
from fisatpy.io._reading.header_roles import names_index
from fisatpy.io._reading.hidden_cells import refuse_merged
from fisatpy.io._reading.job import Job, ask_about
from fisatpy.io._reading.options import EVERY_GROUP
from fisatpy.io._reading.row_units import in_one_unit
from fisatpy.io._reading.sample_dates import dates_filled_down
from fisatpy.io._reading.spelling import fold_text
from fisatpy.io._reading.table import Table, refuse_empty
from fisatpy.io._reading.totals import drop_total_labels, is_sum, leave_total_columns, parts_before
from fisatpy.io._reading.unit_words import catch_unit_in
from fisatpy.io._reading.vocabulary import is_summary

from .climate import month_columns
from .effort import catch_headed, effort_of
from .layout import TIMES, Layout, times_repeat, with_roles
from .records import extra_columns, make_records
from .repeated_rows import unexplained_repeats
from .yearly_totals import added_up, note_incomplete, yearly
from .years import year_columns, year_of, year_of_sheet, year_of_table, years_in

_POUNDS = re.compile(r"\b(pounds|lbs?|libras)\b")


def _catch_columns(table: Table, year: int | None) -> list[int]:
    if table.options.catch_column != EVERY_GROUP and (named := table.candidates("catch")):
        return named
    roles = (None, "weight", "caught", "species", "stock")
    unnamed = [c for c in table.used if c != year and table.roles[c] in roles and table.is_numeric(c)]
    return catch_headed(table) or [column for column in unnamed if not names_index(table.full_header(column))]


def _fits(table: Table) -> int | None:
    years = year_columns(table)
    if not years:
        return _fits_one_year(table)
    if table.header is None or year_of(table.sheet.cell(table.header, years[0])):
        return None
    unnamed = not table.candidates("catch") and not table.options.catch_column
    if unnamed and (table.candidates("length") or table.candidates("age")):
        return None
    if unnamed and not table.candidates("year") and table.options.layout != "catch-series":
        return None
    return years[0] if _catch_columns(table, years[0]) else None


def _fits_one_year(table: Table) -> int | None:
    """The catches of one year, which the table itself does not name."""
    catches = table.numeric_candidates("catch")
    if not catches or with_roles(table, "length", "age", "year", "date"):
        return None
    return catches[0] if table.candidates("month") or table.options.first_year or year_of_sheet(table) else None


def _explains(table: Table) -> list[int]:
    """A catch beside each animal or age of a sample is that of the whole sample, and must not be added up."""
    if with_roles(table, "length", "age") and times_repeat(table):
        return []
    weighed = [c for c in table.used if table.roles[c] is None and catch_unit_in(table.full_header(c))]
    catches = table.candidates("catch") or weighed
    return catches and [catches[0], *with_roles(table, *TIMES, "effort", "cpue")]


def _read(job: Job) -> CatchSeries:
    dated = year_columns(job.table)
    is_one_year = not dated and _fits_one_year(job.table) is not None
    column = None if is_one_year else job.require("year", "dates", dated)
    catch_columns = _choose_catches(job, column)
    filter_rows(job)
    key = [*job.table.candidates("month"), *catch_columns][0] if column is None else column
    years = np.full(len(job.rows), float(year_of_table(job))) if column is None else _years(job, column)
    years = years[job.skip(np.isnan(years), _("The year is missing."))]
    catch, unit = _catches(job, catch_columns, years)
    kept = drop_total_labels(job, years.astype(np.intp), catch)
    years, catch = years[kept], catch[kept]
    _ask_about_repeats(job, key, years)
    effort = _effort(job, catch_columns, catch)
    figures = {"catch": catch, **({} if effort is None else {"effort": effort})}
    extras = extra_columns(job)
    distinct, firsts, places = np.unique(years, return_index=True, return_inverse=True)
    if len(distinct) < len(years):
        figures, extras = added_up(job, key, distinct, places, figures), yearly(job, firsts, places, extras)
    else:
        figures, extras = ({name: values[firsts] for name, values in each.items()} for each in (figures, extras))
    known = distinct[~np.isnan([*figures.values(), *extras.values()]).all(axis=0)]
    inside = (distinct >= known.min(initial=np.inf)) & (distinct <= known.max(initial=-np.inf))
    named = job.rows[firsts][inside]
    job.skip(~inside[places], _("Nothing is known of those years."))
    every_row, job.rows = job.rows, named
    columns = {name: values[inside] for name, values in {"year": distinct, **figures}.items()}
    extras = {name: values[inside] for name, values in extras.items()}
    series = make_records(job, CatchSeries, columns, extras=extras, catch_unit=unit)
    job.rows = every_row
    return series


def _years(job: Job, column: int) -> Floats:
    cells = job.cells(column)
    has_parts = job.joined or job.table.candidates("month") or job.table.candidates("quarter")
    return years_in(job, column, dates_filled_down(job, cells) if has_parts else cells)


def _choose_catches(job: Job, key: int | None) -> list[int]:
    """One column, or several to be added: those of the months, or of all the fleets."""
    table = job.table
    columns = _catch_columns(table, key)
    months = month_columns(table) if job.options.catch_column in (None, EVERY_GROUP) else []
    refuse_empty(table, [] if months or any(map(table.first_cells, columns)) else columns)
    if not months and (job.options.catch_column != EVERY_GROUP or len(columns) < 2):
        if len(columns) > 1:
            message = _("Several columns would do. Set {option} to all to add them up, or to one of: {names}.")
            headers = [table.full_header(column) for column in columns]
            if len({"lb" if _POUNDS.search(fold_text(each)) else catch_unit_in(each) for each in headers} - {None}) < 2:
                raise table.ask_column("catch_column", message, columns, also=(EVERY_GROUP,))
        column = job.require("catch", "values", columns, ask=True)
        if not table.candidates("catch"):
            job.note("column-assumed", _("Column “{name}” was taken to hold the catches."), name=table.names[column])
        return [column]
    parts = months or [column for column in columns if not is_summary(table.full_header(column))] or columns
    parts = [column for column in parts if months or not is_sum(job, column, [c for c in parts if c != column])]
    for column in () if months else parts:
        if terms := parts_before(job, column, parts):
            message = _(
                "Column “{name}” is mostly the sum of {parts}, so adding up all the columns would count those twice. "
                "Set {option} to one of: {names}."
            )
            terms_named = list_briefly(table.names[term] for term in terms)
            raise table.ask_column("catch_column", message, columns, name=table.names[column], parts=terms_named)
    if totals := [c for c in columns if c not in parts and (not months or is_sum(job, c, parts))]:
        leave_total_columns(job, totals)
    for column in parts:
        job.mark(column, "values")
    names = list_briefly((table.names[column] for column in parts), 12)
    job.note("catches-added", _("The catches in these columns were added up: {names}."), names=names)
    return parts


def _catches(job: Job, columns: list[int], years: Floats) -> tuple[Floats, str | None]:
    each = np.array([_amounts(job, column) for column in columns])
    blank = np.isnan(each)
    note_incomplete(job, years[blank.any(axis=0) & ~blank.all(axis=0)])
    catch, unit = in_one_unit(job, np.where(blank.all(axis=0), np.nan, np.nansum(each, axis=0)), "mass_unit")
    return catch, unit if unit in ("kg", "t") else catch_unit_in(job.table.full_header(columns[0]))


def _amounts(job: Job, column: int) -> Floats:
    cells = job.cells(column)
    refuse_merged(cells)
    amounts = job.numbers(cells)
    cells.refuse(amounts < 0, _("Cell {address} holds “{text}”, but a catch cannot be negative."))
    return amounts


def _effort(job: Job, catch_columns: list[int], catch: Floats) -> Floats | None:
    if len(catch_columns) == 1:
        return effort_of(job, catch_columns[0], catch)
    is_of_all = job.options.effort_column is not None or not catch_headed(job.table)
    column = job.choose("effort", "values", ask=True) if is_of_all else None
    return None if column is None else job.numbers(job.cells(column))


def _ask_about_repeats(job: Job, key: int, years: Floats) -> None:
    repeated = unexplained_repeats(job, years.astype(np.intp), key)
    if repeated.any() and job.options.pool != "year":
        message = _("The year of “{text}” ({address}) comes twice. If its rows are to be added up, set pool to year.")
        raise ask_about(job.cells(key), int(repeated.argmax()), message, "pool", ("year",))


LAYOUT = Layout("catch-series", CatchSeries.kind, _fits, _read, _explains)
