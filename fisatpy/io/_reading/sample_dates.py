"""The dates of a table's samples, from one column or from columns of year, month and day."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from fisatpy._base import _

from .date_guesses import parse_dates, resolve_dates
from .dates import DateParts, parse_date, parse_month, parse_year
from .filtering import filter_rows
from .job import Job
from .sheet import Cell, Cells, Indices, display
from .vocabulary import is_missing


def filtered_days(job: Job) -> Indices | None:
    """Apply the filters and date the rows that stay. Dates come first: the whole column shows their order best."""
    every_row, days = job.rows, _row_days(job)
    filter_rows(job)
    return None if days is None else days[np.searchsorted(every_row, job.rows)]


def _row_days(job: Job) -> Indices | None:
    """The day number of each of the job's rows, 0 where it is blank; None if the table has no dates."""
    table = job.table
    column = job.choose("date", "dates")
    if column is not None:
        cells = dates_filled_down(job, job.cells(column))
        if all(is_missing(v) or (display(v).isdecimal() and len(display(v)) <= 2) for v in cells.values):
            return _composed(
                job, cells if table.candidates("month") else None, None if table.candidates("month") else cells
            )
        parts = parse_dates(cells)
        if all(part.year for part in parts if part) or not table.candidates("year"):
            return _resolved(job, cells, parts)
        return _composed(job, None, cells)
    return _composed(job, None, None) if table.has_dates else None


def _resolved(job: Job, cells: Cells, parts: list[DateParts | None]) -> Indices:
    days = resolve_dates(job, cells, parts)
    dated = days[days > 0]
    if not all(part.year for part in parts if part) and (np.diff(dated) < 0).any():
        message = _("The dates have no year and some come up again further down; their rows were joined in one sample.")
        job.note("year-assumed", message)
    return days


def _composed(job: Job, days: Cells | None, months: Cells | None) -> Indices | None:
    def cells_of(role: str) -> Cells | None:
        column = job.choose(role, "dates")
        return None if column is None else dates_filled_down(job, job.cells(column))

    years, months = cells_of("year"), months or cells_of("month")
    days = days or (cells_of("day") if months else None)
    quarters = job.table.candidates("quarter") if years and not months else []
    for column in quarters[:1]:
        job.mark(column, "dates")
        months = dates_filled_down(job, job.cells(column))
    parsers = (years, _parse_year), (months, _parse_quarter if quarters else parse_month), (days, _parse_day)
    pieces = [(cells, parse_dates(cells, parse)) for cells, parse in parsers if cells]
    if not pieces:
        return None
    key = np.zeros(len(job.rows), np.int64)
    for cells, _parts in pieces:
        key = key * len(cells.values) + cells.codes
    _keys, first_rows, codes = np.unique(key, return_index=True, return_inverse=True)
    texts, joined = [], []
    for row in first_rows:
        texts.append(" ".join(display(cells.values[cells.codes[row]]) for cells, _parts in pieces))
        joined.append(join_parts([parts[cells.codes[row]] for cells, parts in pieces]))
    return _resolved(job, Cells(texts, codes, pieces[-1][0].place), joined)


def _parse_year(cell: Cell) -> DateParts | None:
    return parse_year(cell) or parse_date(cell)


def _parse_quarter(cell: Cell) -> DateParts | None:
    return parse_date(f"Q{display(cell)}" if display(cell).isdecimal() else cell)


def _parse_day(cell: Cell) -> DateParts | None:
    text = display(cell)
    return DateParts(day=int(text)) if text.isdecimal() and len(text) <= 2 else None


def join_parts(pieces: Sequence[DateParts | None]) -> DateParts | None:
    """One date from its pieces, later ones winning; None if any is missing."""
    joined = DateParts()
    for piece in pieces:
        if piece is None:
            return None
        joined = replace(joined, **{name: value for name, value in vars(piece).items() if value})
    return joined


def dates_filled_down(job: Job, cells: Cells) -> Cells:
    """People write a date once, on the first row of its sample."""
    blank = cells.spread([value == "" for value in cells.values], bool)
    written = cells.codes[~blank]
    repeated = np.count_nonzero(written[1:] == written[:-1])
    if blank[0] or blank.mean() < 0.5 or repeated > len(written) / 5:
        return cells
    job.note("dates-filled", _("Rows with no date were given the date written above them."))
    return cells.filled_down(blank)
