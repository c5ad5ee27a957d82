"""Numbers by age: rows of age and count, or a matrix of ages and years either way round."""

import re

import numpy as np

from ...._feedback import InputError
from ...._i18n import _
from ....data import CatchAtAge
from .._dates import YEARS
from .._errors import ReadError
from .._groups import filter_rows
from .._job import Job
from .._sheet import Cell, Cells, Floats, Region, cells_at, display, joined_columns
from .._table import Table
from .._vocabulary import fold, is_missing, role_of, time_unit_in, unit_in
from ._layout import Layout
from ._records import make_records, numbers_in

_AGE_WORD = r"(?:ages?|idades?|edad(?:es)?)"
_AGE = re.compile(rf"(?i)(?:{_AGE_WORD}|âges?|[ax])?[ _.]?(≥|>=|\+)? ?(\d{{1,3}})(?:[.,]0+)? ?(\+|_?plus)?")
_YEAR = re.compile(r"[XY]?(\d{4})(?:[.,]0+)?")
_PLUS_HEADERS = ("plus", "plus group", "grupo plus", "grupo mais", "groupe plus")


def _age_of(cell: Cell) -> tuple[int, bool] | None:
    """The age, and whether it is written as a plus group."""
    match = _AGE.fullmatch(display(cell))
    return (int(match[2]), bool(match[1] or match[3])) if match else None


def _year_of(cell: Cell) -> int | None:
    match = _YEAR.fullmatch(display(cell))
    return int(match[1]) if match and int(match[1]) in YEARS else None


def _header(table: Table, column: int) -> Cell:
    return "" if table.header is None else table.sheet.cell(table.header, column)


def _speaks_of_ages(table: Table) -> bool:
    rows = [*table.above[-3:].tolist(), table.header or 0]
    words = fold(" ".join(table.sheet.text(row, column) for row in rows for column in table.used))
    return table.options.layout == "catch-at-age" or bool(re.search(rf"\b{_AGE_WORD}\b", words))


def _speaks_of_lengths(table: Table) -> bool:
    if table.options.layout == "catch-at-age":
        return False
    rows = [*table.above[-3:].tolist(), table.header or 0]
    texts = [table.sheet.text(row, column) for row in rows for column in table.used]
    return any(unit_in(text) or role_of(text) in ("length", "weight") for text in texts)


def _matrix(table: Table) -> tuple[int, list[int], bool] | None:
    """The column of labels, the columns of counts, and whether the ages run down."""
    years = [column for column in table.used if _year_of(_header(table, column))]
    ages = [column for column in table.used if _age_of(_header(table, column))]
    down = bool(years)
    columns = years or ages
    if len(columns) < (1 if down else 3) or _speaks_of_lengths(table):
        return None
    for labels in sorted(set(table.used) - set(columns), key=lambda c: (c > columns[0], abs(c - columns[0]))):
        cells = table.first_cells(labels)[:3]
        if not cells or 2 * sum(bool((_age_of if down else _year_of)(cell)) for cell in cells) <= len(cells):
            continue
        named = cells if down else [_header(table, column) for column in columns]
        numbers = sorted(age[0] for cell in named if (age := _age_of(cell)))
        counts_up = numbers[0] <= 1 and numbers == list(range(numbers[0], numbers[0] + len(numbers)))
        if _speaks_of_ages(table) or (counts_up and not down):
            return labels, columns, down
    return None


def _count_columns(table: Table) -> list[int]:
    return table.candidates("count") or table.candidates("caught")


def _fits(table: Table) -> int | None:
    if table.header is None:
        return None
    if matrix := _matrix(table):
        return matrix[1][0] if not table.is_numeric(matrix[0]) else matrix[0]
    ages = table.candidates("age")
    has_lengths = table.candidates("length") and table.options.layout != "catch-at-age"
    return ages[0] if ages and _count_columns(table) and not has_lengths else None


def _ages(cells: Cells) -> tuple[Floats, Floats]:
    parsed = [_age_of(value) for value in cells.values]
    wrong = [age is None and not is_missing(value) for age, value in zip(parsed, cells.values, strict=True)]
    message = _("Cell {address} holds “{text}”, which is not a whole age such as 3, or 6+ for a plus group.")
    cells.refuse(cells.spread(wrong, bool), message)
    return cells.spread([age and age[0] for age in parsed]), cells.spread([bool(age and age[1]) for age in parsed])


def _read(job: Job) -> CatchAtAge:
    matrix = _matrix(job.table)
    return _read_matrix(job, *matrix) if matrix else _read_rows(job)


def _require_years(job: Job, column: int) -> None:
    if time_unit_in(job.table.full_header(column)) not in (None, "years"):
        raise ReadError(_("Catch at age needs ages in whole years. Regroup the ages in the file."), field="age_column")


def _read_rows(job: Job) -> CatchAtAge:
    table = job.table
    age_column = job.require("age", "values")
    _require_years(job, age_column)
    count_column = job.require("count", "counts", _count_columns(table), ask=True)
    year_column = job.choose("year", "dates")
    filter_rows(job)
    age, plus = _ages(job.cells(age_column))
    marks = plus if plus.any() else None
    for column in table.used:
        if fold(table.full_header(column)) in _PLUS_HEADERS:
            job.mark(column, "values")
            written = job.numbers(job.cells(column))
            marks = np.where(plus > 0, 1, written)
    columns = {"age": age, "count": job.counts(job.cells(count_column)), "year": numbers_in(job, year_column)}
    return make_records(job, CatchAtAge, {**columns, "plus_group": marks}, needed=("age", "year"))


def _read_matrix(job: Job, labels: int, columns: list[int], down: bool) -> CatchAtAge:
    table, top = job.table, job.table.header or 0
    _require_years(job, labels)
    if not _speaks_of_ages(table):
        job.note("layout-assumed", _("The columns were taken to be ages. For lengths, set layout to classes-across."))
    job.mark(labels, "values" if down else "dates")
    for column in columns:
        job.mark(column, "counts")
    filter_rows(job)
    job.skip(~job.sheet.filled(labels, job.rows), _("A value that is needed is missing."))
    job.regions.append(Region("dates" if down else "values", top, columns[0], top, columns[-1]))
    headers = cells_at([_header(table, column) for column in columns], [(top, column) for column in columns])
    age_cells, year_cells = (job.cells(labels), headers) if down else (headers, job.cells(labels))
    ages, plus = _ages(age_cells)
    years = year_cells.spread([_year_of(value) for value in year_cells.values])
    year_cells.refuse(np.isnan(years), _("Cell {address} holds “{text}”, which is not a year."))
    for cells, values in (age_cells, ages), (year_cells, years):
        repeated = ~np.isin(np.arange(len(values)), np.unique(values, return_index=True)[1])
        cells.refuse(repeated, _("“{text}” ({address}) comes twice. Give each age and each year once."))
    counts = job.counts(joined_columns([job.cells(column) for column in columns])).reshape(len(columns), -1)
    if not all(job.sheet.filled(column, job.rows).all() for column in columns):
        job.note("missing-counts", _("Blank cells were taken to mean that no animal of that age was caught."))
    by_year, by_age = np.argsort(years), np.argsort(ages)
    try:
        return CatchAtAge(
            age=np.tile(ages[by_age], len(years)),
            count=(counts if down else counts.T)[np.ix_(by_year, by_age)].ravel(),
            year=np.repeat(years[by_year], len(ages)),
            plus_group=np.tile(plus[by_age], len(years)) if plus.any() else None,
        )
    except InputError as error:
        place = int(by_age[(error.row or 0) % len(ages)])
        raise age_cells.error(place, _("Cell {address} holds “{text}”. {reason}"), reason=error) from None


LAYOUT = Layout("catch-at-age", CatchAtAge.kind, _fits, _read)
