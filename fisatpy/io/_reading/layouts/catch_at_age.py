"""Numbers by age: rows of age and count, or a matrix of ages and years either way round."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from fisatpy._base import N_, InputError, _
from fisatpy.data import CatchAtAge
from fisatpy.data._internal import Floats
from fisatpy.io._reading.addresses import Region
from fisatpy.io._reading.dates import parse_season
from fisatpy.io._reading.errors import ReadError
from fisatpy.io._reading.filtering import filter_rows
from fisatpy.io._reading.frequencies import note_fractions
from fisatpy.io._reading.groups import ask_for_group, labels_of, select
from fisatpy.io._reading.header_roles import names_average
from fisatpy.io._reading.job import Job
from fisatpy.io._reading.options import EVERY_GROUP
from fisatpy.io._reading.sample_dates import dates_filled_down
from fisatpy.io._reading.sheet import Cell, Cells, Flags, cells_at, display, joined_columns
from fisatpy.io._reading.spelling import fold_text
from fisatpy.io._reading.table import Table
from fisatpy.io._reading.totals import drop_total_labels, is_sum, leave_total_columns
from fisatpy.io._reading.unit_words import catch_unit_in, time_unit_in
from fisatpy.io._reading.vocabulary import is_missing, is_summary

from .age_headers import (
    SHORT_SEASON,
    age_matrix,
    age_of,
    own_header,
    sex_in_age,
    speaks_of_ages,
    year_and_sex,
    year_named,
)
from .layout import Layout, with_roles
from .records import make_records
from .repeated_rows import repeats, unexplained_repeats

_PLUS_HEADERS = ("plus", "plus group", "grupo plus", "grupo mais", "groupe plus")
_AGES_IN_A_KEY = 1000


def _count_columns(table: Table) -> list[int]:
    return table.candidates("count") or table.candidates("caught")


def _fits(table: Table) -> int | None:
    if table.header is None:
        return None
    if matrix := age_matrix(table):
        return matrix[1][0] if not table.is_numeric(matrix[0]) else matrix[0]
    ages = table.candidates("age")
    has_lengths = table.candidates("length") and table.options.layout != "catch-at-age"
    return ages[0] if ages and _count_columns(table) and not has_lengths else None


def _ages(cells: Cells) -> tuple[Floats, Floats]:
    parsed = [age_of(value) for value in cells.values]
    wrong = [age is None and not is_missing(value) for age, value in zip(parsed, cells.values, strict=True)]
    message = _("Cell {address} holds “{text}”, which is not a whole age such as 3, or 6+ for a plus group.")
    cells.refuse(cells.spread(wrong, bool), message)
    return cells.spread([age and age[0] for age in parsed]), cells.spread([bool(age and age[1]) for age in parsed])


def _explains(table: Table) -> list[int]:
    if age_matrix(table):
        return table.used
    ages = [column for column in table.candidates("age") if not names_average(table.full_header(column))]
    return ages and [*ages, *_count_columns(table), *with_roles(table, "year", "sex")]


def _read(job: Job) -> CatchAtAge:
    matrix = age_matrix(job.table)
    catch = _read_matrix(job, *matrix) if matrix else _read_rows(job)
    note_fractions(job, catch.count)
    return catch


def _require_years(job: Job, column: int) -> None:
    if time_unit_in(job.table.full_header(column)) not in (None, "years"):
        raise ReadError(_("Catch at age needs ages in whole years. Regroup the ages in the file."), field="age_column")


def _years(job: Job, cells: Cells) -> Floats:
    years = cells.spread([year_named(value, expected=True) for value in cells.values])
    blank = cells.spread([is_missing(value) for value in cells.values], bool)
    cells.refuse(np.isnan(years) & ~blank, _("Cell {address} holds “{text}”, which is not a year."))
    _note_years(job, cells.values)
    return years


def _note_years(job: Job, values: Sequence[Cell]) -> None:
    for value in values:
        text, year = display(value), year_named(value, expected=True)
        if year and (parse_season(text) or SHORT_SEASON.fullmatch(text)):
            job.note("date-assumed", _("Seasons such as {text} were named by their first year."), text=text)
        elif year and str(year) not in text:
            job.note("date-assumed", _("Years have two digits: “{text}” was read as {date}."), text=text, date=year)
        else:
            continue
        return


def _filter(job: Job) -> None:
    """The ages of two rivers are those of two populations more often than of one."""
    filter_rows(job)
    if job.options.site is None and job.found.pop("site", None):
        raise ask_for_group("site", (*job.groups["site"], EVERY_GROUP))


def _rows_to_add(job: Job, keys: Floats, counts: Floats, cells: Cells, column: int | None) -> Flags:
    """`keys` tell which rows are of one age and year."""
    whole = np.nan_to_num(keys).astype(np.intp)
    kept = drop_total_labels(job, whole, counts)
    repeated = np.zeros(len(kept), bool)
    repeated[kept] = unexplained_repeats(job, whole[kept], column)
    cells.refuse(repeated, _("“{text}” ({address}) comes twice. Give each age and each year once."))
    if not job.joined and repeats(whole[kept]).any():
        job.note("samples-joined", _("Rows of the same year and age were added together."))
    return kept


def _read_rows(job: Job) -> CatchAtAge:
    table = job.table
    age_column = job.require("age", "values")
    _require_years(job, age_column)
    count_column = job.require("count", "counts", _count_columns(table), ask=True)
    if catch_unit_in(table.full_header(count_column)):
        message = _("Column “{name}” seems to hold weights, but was read as numbers of animals.")
        job.note("not-counts", message, name=table.names[count_column])
    seasons = [
        c
        for c in table.used
        if (cells := table.first_cells(c)) and table.roles[c] in ("date", "season") and all(map(year_named, cells))
    ]
    year_column = job.choose("year", "dates", table.candidates("year") or ([] if job.options.year_column else seasons))
    _filter(job)
    age, plus = _ages(job.cells(age_column))
    marks = plus if plus.any() else None
    for column in table.used:
        if fold_text(table.full_header(column)) in _PLUS_HEADERS:
            job.mark(column, "values")
            written = job.numbers(job.cells(column))
            marks = np.where(plus > 0, 1, written)
    year = np.zeros(len(age)) if year_column is None else _years(job, job.cells(year_column))
    columns = {"age": age, "year": year, "plus_group": marks}
    kept = job.skip(np.isnan(age + year), _("A value that is needed is missing."))
    count, keys = job.counts(job.cells(count_column)), (year * _AGES_IN_A_KEY + age)[kept]
    added = _rows_to_add(job, keys, count, job.cells(age_column), year_column)
    _keys, firsts, places = np.unique(keys[added], return_index=True, return_inverse=True)
    order, every_row = np.argsort(firsts), job.rows
    columns = {name: None if v is None else v[kept][added][firsts[order]] for name, v in columns.items()}
    columns["count"] = np.bincount(places, count[added])[order].astype(float)
    job.rows = every_row[firsts[order]]
    catch = make_records(job, CatchAtAge, {**columns, "year": None if year_column is None else columns["year"]})
    job.rows = every_row
    return catch


def _read_matrix(job: Job, labels: int, columns: list[int], down: bool) -> CatchAtAge:
    table, top = job.table, job.table.header or 0
    _require_years(job, labels)
    if not speaks_of_ages(table):
        job.note(
            "layout-assumed",
            _("The columns were taken to be ages."),
            advice=_("For lengths, set layout to classes-across."),
        )
    job.mark(labels, "values" if down else "dates")
    for column in columns:
        job.mark(column, "counts")
    _account_for_neighbours(job, columns)
    if sex_in_age(own_header(table, columns[0])):
        job.taken.update(table.candidates("sex"))  # it only tells which of the columns a row fills
    _filter(job)
    side = job.cells(labels) if down or not job.joined else dates_filled_down(job, job.cells(labels))
    side_ages = _ages(side) if down else None
    keys = side_ages[0] if side_ages else _years(job, side)
    known = job.skip(np.isnan(keys), _("A value that is needed is missing."))
    job.regions.append(Region("dates" if down else "values", top, columns[0], top, columns[-1]))
    headers = cells_at([own_header(table, column) for column in columns], [(top, column) for column in columns])
    counts = job.counts(joined_columns([job.cells(column) for column in columns])).reshape(len(columns), -1)
    if not all(job.sheet.filled(column, job.rows).all() for column in columns):
        job.note("missing-counts", _("Blank cells were taken to mean that no animal of that age was caught."))
    side = job.cells(labels)
    added = _rows_to_add(job, keys[known], counts.sum(axis=0), side, None if down else labels)
    if side_ages:
        (ages, plus), age_cells = (each[known][added] for each in side_ages), job.cells(labels)
        years, chosen = _column_years(job, columns, headers)
        return _matrix_added(age_cells, ages, plus, years[chosen], counts[chosen][:, added])
    ages, plus = _ages(headers)
    chosen = _chosen_columns(job, columns, headers, ages, list(map(sex_in_age, headers.values)))
    headers = replace(headers, codes=headers.codes[chosen], place=lambda i: (top, int(np.array(columns)[chosen][i])))
    return _matrix_added(headers, ages[chosen], plus[chosen], keys[known][added], counts[chosen][:, added].T)


def _account_for_neighbours(job: Job, columns: list[int]) -> None:
    """Counts under a mistyped age or year must not vanish."""
    table = job.table
    for column in table.used:
        if column in job.taken or not columns[0] < column <= columns[-1] + 1 or not table.is_numeric(column):
            continue
        if is_sum(job, column, columns) or is_summary(table.full_header(column)):
            leave_total_columns(job, [column])
        elif column < columns[-1] and not table.roles[column]:
            message = _("The header “{text}” ({address}) is neither an age nor a year. Correct it, or set cells.")
            raise cells_at([own_header(table, column)], [(table.header or 0, column)]).error(0, message)


def _column_years(job: Job, columns: list[int], headers: Cells) -> tuple[Floats, Flags]:
    """The year of each column, or 0, and whether it is of the sex asked for."""
    heads = [year_and_sex(job.table, column) for column in columns]
    years = np.array([year or 0 for year, _sex in heads])
    _note_years(job, [cell for column in columns for cell, _place in job.table.stack(column)])
    return years.astype(float), _chosen_columns(job, columns, headers, years, [sex for _year, sex in heads])


def _chosen_columns(job: Job, columns: list[int], headers: Cells, keys: Floats, named: list[str]) -> Flags:
    """Those of the sex asked for. `keys` are their ages or years, and `named` their sexes."""
    sexes = labels_of("sex", replace(headers, values=named))
    message = _("“{text}” ({address}) comes twice. Give each age and each year once.")
    headers.refuse(repeats(keys.astype(np.intp), sexes.index), message)
    chosen = select(job, "sex", sexes) if sexes.names else np.ones(len(columns), bool)
    job.leave_columns(np.array(columns)[~chosen].tolist(), _("These columns were filtered out."), None)
    return chosen


def _matrix_added(age_cells: Cells, ages: Floats, plus: Floats, years: Floats, counts: Floats) -> CatchAtAge:
    """`counts` has a row for each of `years` and a column for each of `ages`, either of which may repeat."""
    each_year, by_year = np.unique(years, return_inverse=True)
    each_age, firsts, by_age = np.unique(ages, return_index=True, return_inverse=True)
    added = np.zeros((len(each_year), len(each_age)))
    np.add.at(added, (by_year[:, None], by_age), counts)
    try:
        return CatchAtAge(
            age=np.tile(each_age, len(each_year)),
            count=added.ravel(),
            year=np.repeat(each_year, len(each_age)) if each_year.any() else None,
            plus_group=np.tile(np.bincount(by_age, plus) > 0, len(each_year)).astype(float) if plus.any() else None,
        )
    except InputError as error:
        place = int(firsts[(error.row or 0) % len(each_age)])
        raise age_cells.error(place, _("Cell {address} holds “{text}”. {reason}"), reason=error) from None


_SKIP_COST = N_("A skipped row loses all its counts, which can change the mortality.")
LAYOUT = Layout("catch-at-age", CatchAtAge.kind, _fits, _read, _explains, skip_cost=_SKIP_COST)
