"""A row of counts for each date, under a header of length classes."""

import re
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from fisatpy._base import _, list_briefly
from fisatpy.data import LengthFrequency
from fisatpy.io._reading.addresses import Region
from fisatpy.io._reading.class_grid import class_grid
from fisatpy.io._reading.classes import rough_class
from fisatpy.io._reading.dated_classes import restored_classes
from fisatpy.io._reading.dates import YEARS, parse_date
from fisatpy.io._reading.errors import Question
from fisatpy.io._reading.frequencies import from_counts
from fisatpy.io._reading.groups import labels_of, select
from fisatpy.io._reading.job import Job
from fisatpy.io._reading.options import NO_COLUMN
from fisatpy.io._reading.sample_dates import filtered_days
from fisatpy.io._reading.sheet import Cell, cells_at, display
from fisatpy.io._reading.table import Table
from fisatpy.io._reading.totals import drop_total_labels, is_sum, leave_total_columns
from fisatpy.io._reading.vocabulary import is_summary, sex_named

from .age_headers import age_of, speaks_of_lengths
from .count_grid import check_total, count_grid, drop_unlabelled
from .layout import Layout

_OLDEST_FIRST_AGE = 6
_SEXED_CLASS = re.compile(r"([fFmM])[_.]?(\d+(?:\.\d+)?)")


@dataclass(frozen=True)
class _Class:
    label: Cell
    sex: str = ""


def _classes(table: Table) -> dict[int, _Class]:
    if table.header is None:
        return {}
    headers = [table.sheet.cell(table.header, column) for column in table.used]
    restored = restored_classes(headers, expected=table.roles[table.used[0]] in ("date", "year", "month"))
    found = {}
    for place, (column, header) in enumerate(zip(table.used, headers, strict=True)):
        if sexed := _SEXED_CLASS.fullmatch(display(header)):
            found[column] = _Class(sexed[2], sexed[1].upper())
        elif rough_class(label := restored.get(place, header)) is not None:
            over = [sex_named(display(cell)) for cell, _place in table.stack(column)[:-1]]
            found[column] = _Class(label, next(filter(None, over), ""))
    lengths = [rough_class(each.label) or 0.0 for each in found.values()]
    half = len(lengths) // 2
    if table.is_for_stock_synthesis and lengths[:half] == lengths[half:]:  # it lists females, and then males
        found = {c: _Class(each.label, each.sex or "FM"[n >= half]) for n, (c, each) in enumerate(found.items())}
    sexes = [each.sex for each in found.values()]
    steps = np.diff(lengths)[[one == other for one, other in pairwise(sexes)]]
    if not len(steps) or min(lengths) >= YEARS.start or max(np.mean(steps > 0), np.mean(steps < 0)) < 0.8:
        return {}
    return found


def _date_column(table: Table, classes: list[int]) -> int | None:
    named = [column for role in ("date", "month", "year") for column in table.candidates(role) if column not in classes]
    for column in (*named, *(column for column in table.used if column < classes[0])):
        cells = table.first_cells(column)[:5]
        numbered = table.roles[column] == "month" and table.candidates("year")
        if numbered or 2 * sum(parse_date(cell) is not None for cell in cells) >= max(len(cells), 1):
            return None if table.header is not None and parse_date(table.sheet.cell(table.header, column)) else column
    return None


def _fits(table: Table) -> int | None:
    classes = _classes(table)
    return _date_column(table, list(classes)) if classes else None


def _read(job: Job) -> LengthFrequency:
    table, key = job.table, _fits(job.table)
    if key is None or table.header is None:
        message = _("No row of length classes with dates down its left was found. Set cells, or another layout.")
        raise Question(message, field="cells")
    classes = _classes(table)
    columns = list(classes)
    _ask_if_ages(job, classes)
    if table.roles[key] not in ("date", "month", "year"):
        table.roles[key] = "date"
    places = [(table.header, column) for column in columns]
    labels = cells_at([each.label for each in classes.values()], places)
    sexes = labels_of("sex", cells_at([each.sex for each in classes.values()], places))
    _note_restored(job, classes)
    job.regions.append(Region("lengths", table.header, columns[0], table.header, columns[-1]))
    job.taken.update(columns)
    if sexes.names and job.options.sex_column in (None, NO_COLUMN):
        _set_aside_sex_codes(job)
    days, counts = filtered_days(job), count_grid(job, columns)
    if days is None:
        raise table.ask_column("date_column", _("The rows need dates. Set {option} to one of: {names}."), table.used)
    kept = drop_unlabelled(job, days == 0, counts, key, _("Cell {address} needs its row's date."))
    days, counts = days[kept], counts[kept]
    kept = drop_total_labels(job, days, counts.sum(axis=1))
    days, counts = days[kept], counts[kept]
    _account_for_other_columns(job, columns, counts.sum(axis=1))
    if len(np.unique(days)) < len(days) and not job.joined:
        job.note("samples-joined", _("Some rows have the same date; their animals were added together."))
    captions = table.header_rows if table.units is None else [*table.header_rows, table.units]
    above = " ".join(job.sheet.text(row, column) for row in captions for column in (key, *columns[:1]))
    grid = class_grid(job, labels, above)
    keys = list(zip(grid.index.tolist(), sexes.index.tolist(), strict=True))
    repeated = np.array([each in keys[:place] for place, each in enumerate(keys)])
    labels.refuse(repeated, _("The class “{text}” ({address}) is in the table twice. Correct it, or set cells."))
    chosen = select(job, "sex", sexes) if sexes.names else np.ones(len(columns), bool)
    job.leave_columns(np.array(columns)[~chosen].tolist(), _("These columns were filtered out."), None)
    index = grid.index[chosen]
    return from_counts(
        job, labels, above, grid, np.tile(index, len(days)), np.repeat(days, len(index)), counts[:, chosen].ravel()
    )


def _ask_if_ages(job: Job, classes: dict[int, _Class]) -> None:
    """Assessments head their ages with bare numbers, from the youngest that is caught."""
    table, options = job.table, job.options
    if options.layout or options.unit or options.class_label or options.class_width or speaks_of_lengths(table):
        return
    labels = [display(each.label) for each in classes.values()]
    ages = [age[0] for label in labels if (age := age_of(label))]
    is_yearly = table.candidates("year") and not table.candidates("month") and not table.candidates("date")
    count_up = len(ages) == len(labels) > 2 and (np.diff(ages) == 1).all()
    if is_yearly and count_up and ages[0] <= _OLDEST_FIRST_AGE:
        message = _("The numbers in the headers may be ages, or may be length classes. Set layout to {one} or {other}.")
        choices = "catch-at-age", "classes-across"
        raise Question(message.format(one=choices[0], other=choices[1]), field="layout", choices=choices)


def _note_restored(job: Job, classes: dict[int, _Class]) -> None:
    for column, each in classes.items():
        header = job.sheet.cell(job.table.header or 0, column)
        if rough_class(header) is None and not _SEXED_CLASS.fullmatch(display(header)):
            job.table.restored[column] = display(header), display(each.label)


def _set_aside_sex_codes(job: Job) -> None:
    """Where the headers give the sexes, a column of that name only tells which of them a row fills."""
    columns = job.table.candidates("sex")
    job.taken.update(columns)
    if any(display(cell) == "0" for column in columns for cell in job.cells(column).values):
        job.note("column-assumed", _("Rows with the sex code 0 hold unsexed animals, in the columns of the females."))


def _account_for_other_columns(job: Job, columns: list[int], totals: np.ndarray) -> None:
    table = job.table
    others = [c for c in table.used if c not in job.taken and table.roles[c] != "index" and table.is_numeric(c)]
    others = [column for column in others if table.names[column] not in job.labels]
    if sums := [column for column in others if is_sum(job, column, columns)]:
        leave_total_columns(job, sums)
    others = [column for column in others if column not in sums]
    for column in others:
        header = job.sheet.text(table.header or 0, column)
        unexplained = columns[0] < column <= columns[-1] + 1 and not is_summary(header) and not table.roles[column]
        if header.lower().startswith("tot"):
            for row, total in zip(job.rows.tolist(), totals, strict=True):
                check_total(job, row, column, total)
        elif unexplained:
            message = _("The header “{text}” ({address}) is not a length class. Correct it, or set cells.")
            raise cells_at([header], [(table.header or 0, column)]).error(0, message)
    names = list_briefly(table.names[column] for column in others)
    job.leave_columns(others, _("These columns were not read: {names}.").format(names=names))


LAYOUT = Layout("classes-across", LengthFrequency.kind, _fits, _read)
