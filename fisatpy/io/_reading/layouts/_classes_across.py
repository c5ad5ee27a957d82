"""A row of counts for each date, under a header of length classes."""

import numpy as np

from ...._i18n import _
from ...._text import list_briefly
from ....data import LengthFrequency
from .._class_grid import class_grid
from .._classes import rough_class
from .._dates import YEARS, parse_date
from .._dating import filtered_days
from .._errors import Question
from .._frequencies import from_counts
from .._job import Job
from .._sheet import Region, cells_at
from .._table import Table
from .._vocabulary import is_summary
from ._count_grid import check_total, count_grid, drop_unlabelled
from ._layout import Layout


def _class_columns(table: Table) -> list[int]:
    if table.header is None:
        return []
    lengths = {column: rough_class(table.sheet.cell(table.header, column)) for column in table.used}
    found = {column: length for column, length in lengths.items() if length is not None}
    steps = np.diff(list(found.values()))
    if len(found) < 2 or min(found.values()) >= YEARS.start or max(np.mean(steps > 0), np.mean(steps < 0)) < 0.8:
        return []
    return list(found)


def _date_column(table: Table, classes: list[int]) -> int | None:
    named = [column for role in ("date", "month", "year") for column in table.candidates(role) if column not in classes]
    for column in (*named, *(column for column in table.used if column < classes[0])):
        cells = table.first_cells(column)[:5]
        numbered = table.roles[column] == "month" and table.candidates("year")
        if numbered or 2 * sum(parse_date(cell) is not None for cell in cells) >= max(len(cells), 1):
            return None if table.header is not None and parse_date(table.sheet.cell(table.header, column)) else column
    return None


def _fits(table: Table) -> int | None:
    classes = _class_columns(table)
    return _date_column(table, classes) if classes else None


def _read(job: Job) -> LengthFrequency:
    table, key = job.table, _fits(job.table)
    if key is None or table.header is None:
        message = _("No row of length classes with dates down its left was found. Set cells, or another layout.")
        raise Question(message, field="cells")
    columns = _class_columns(table)
    if table.roles[key] not in ("date", "month", "year"):
        table.roles[key] = "date"
    labels = cells_at([job.sheet.cell(table.header, c) for c in columns], [(table.header, c) for c in columns])
    job.regions.append(Region("lengths", table.header, columns[0], table.header, columns[-1]))
    job.taken.update(columns)
    days, counts = filtered_days(job), count_grid(job, columns)
    if days is None:
        raise table.ask_column("date_column", _("The rows need dates. Set {option} to one of: {names}."), table.used)
    kept = drop_unlabelled(job, days == 0, counts, key, _("Cell {address} needs its row's date."))
    days, counts = days[kept], counts[kept]
    _account_for_other_columns(job, columns, counts.sum(axis=1))
    if len(np.unique(days)) < len(days) and not any(len(names) > 1 for names in job.groups.values()):
        job.note("samples-joined", _("Some rows have the same date; their animals were added together."))
    above = " ".join(job.sheet.text(row, column) for row in table.header_rows for column in (key, *columns[:1]))
    grid = class_grid(job, labels, above)
    repeated = np.array([index in grid.index[:place] for place, index in enumerate(grid.index)])
    labels.refuse(repeated, _("The class “{text}” ({address}) is in the table twice. Correct it, or set cells."))
    classes = np.tile(grid.index, len(days))
    return from_counts(job, labels, above, grid, classes, np.repeat(days, len(columns)), counts.ravel())


def _account_for_other_columns(job: Job, columns: list[int], totals: np.ndarray) -> None:
    table = job.table
    others = [column for column in table.used if column not in job.taken and table.roles[column] != "index"]
    for column in others:
        header = job.sheet.text(table.header or 0, column)
        adjoins = columns[0] < column <= columns[-1] + 1 and table.is_numeric(column)
        unexplained = adjoins and not is_summary(header) and not table.roles[column]
        if header.lower().startswith("tot"):
            for row, total in zip(job.rows.tolist(), totals, strict=True):
                check_total(job, row, column, total)
        elif unexplained and (header or not np.allclose(job.counts(job.cells(column)), totals)):
            message = _("The header “{text}” ({address}) is not a length class. Correct it, or set cells.")
            raise cells_at([header], [(table.header or 0, column)]).error(0, message)
        job.mark(column, "ignored")
    if others:
        names = list_briefly(table.names[column] for column in others)
        job.note("column-ignored", _("These columns were not read: {names}."), names=names)


LAYOUT = Layout("classes-across", LengthFrequency.kind, _fits, _read)
