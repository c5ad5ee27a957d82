"""Length classes down the side, and a column of counts for each date or sex."""

from dataclasses import replace

import numpy as np

from fisatpy._base import N_, _
from fisatpy.data import LengthFrequency
from fisatpy.data._internal import Floats
from fisatpy.io._reading.addresses import Region
from fisatpy.io._reading.class_grid import class_grid
from fisatpy.io._reading.classes import is_class, rough_class
from fisatpy.io._reading.dates import parse_date, parse_month
from fisatpy.io._reading.errors import Question
from fisatpy.io._reading.filtering import filter_rows
from fisatpy.io._reading.frequencies import from_counts
from fisatpy.io._reading.header_roles import names_mid_lengths
from fisatpy.io._reading.job import Job
from fisatpy.io._reading.options import GROUPS
from fisatpy.io._reading.sample_dates import filtered_days
from fisatpy.io._reading.sheet import cells_at
from fisatpy.io._reading.table import Table
from fisatpy.io._reading.totals import is_sum
from fisatpy.io._reading.vocabulary import is_missing

from .count_grid import check_total, count_grid, drop_unlabelled
from .layout import Layout
from .sample_headers import SampleHeader, chosen_samples, holding, sample_header

_CLASS_ROLES = ("length", "lower", "upper")


def _class_column(table: Table) -> int | None:
    if named := table.numeric_candidates("length"):
        beside = [column for column in named if column - named[0] <= 2]
        return next((column for column in beside if names_mid_lengths(table.full_header(column))), named[0])
    for column in table.used[:3]:
        header = "" if table.header is None else table.sheet.cell(table.header, column)
        if is_class(header) or parse_date(header):
            return None
        if table.roles[column] not in ("index", "age", *GROUPS) and _runs_like_classes(table, column):
            return column
    return None


def _runs_like_classes(table: Table, column: int) -> bool:
    lengths = [length for cell in table.first_cells(column)[:9] if (length := rough_class(cell)) is not None]
    steps = np.diff(lengths)
    return len(lengths) > 1 and max(lengths) < 1800 and bool(max(np.mean(steps > 0), np.mean(steps < 0)) > 0.65)


def _headers(table: Table, key: int) -> list[SampleHeader]:
    """Those right of the classes, as far as a second table's own class column."""
    headers: list[SampleHeader] = []
    for column in (column for column in table.used if column > key and table.roles[column] not in GROUPS):
        header = holding(sample_header(table, column, key + 1), "count")
        if header.meaning != "sample" and table.roles[column] in _CLASS_ROLES:
            if headers:
                break
        else:
            headers.append(header)
    return headers


def _fits(table: Table) -> int | None:
    key = _class_column(table)
    if key is None or table.options.count_column:
        return None
    if table.header is None:
        return key if _is_bare_grid(table, key) else None
    headers = _headers(table, key)
    samples = [header for header in headers if header.meaning == "sample"]
    unknown = sum(header.meaning == "unknown" for header in headers)
    dated = any(header.date for header in samples)
    return key if len(samples) >= max(unknown, 1 if dated else 2) else None


def _is_bare_grid(table: Table, key: int) -> bool:
    """Evenly rising classes and nothing but counts. A lone column of them needs no year."""
    steps = np.diff(np.array([rough_class(cell) for cell in table.first_cells(key)], float))
    is_even = len(steps) > 1 and steps[0] > 0 and np.allclose(steps, steps[0], rtol=0.02)
    enough = len(table.used) > (1 if table.options.first_year else 2)
    return bool(key == table.used[0] and is_even and enough and all(map(table.is_numeric, table.used[1:])))


def _with_totals_found(job: Job, headers: list[SampleHeader]) -> list[SampleHeader]:
    """A column that adds up its neighbours is a total, under any header that is not a date like theirs."""
    found: list[SampleHeader] = []
    samples = [header for header in headers if header.meaning == "sample"]
    has_months = any(header.date and header.date.month for header in samples)
    for header in headers:
        is_year = has_months and header.date and not header.date.month
        if header.meaning == "unknown" or (header.meaning == "sample" and (header.site or is_year)):
            before = [each.column for each in found if each.meaning == "sample"]
            since = max((each.column for each in found if each.meaning == "summary"), default=-1)
            others = [each for each in samples if each.column != header.column]
            sets = (
                before,
                [c for c in before if c > since],
                [each.column for each in others if each.date == header.date],
            )
            if any(is_sum(job, header.column, parts) for parts in (*sets, [each.column for each in others])):
                header = replace(header, meaning="summary")
        found.append(header)
    return found


def _read(job: Job) -> LengthFrequency:
    table = job.table
    found = _class_column(table)
    key = job.require("length", "lengths", [] if found is None else [found])
    if table.header is None and not job.options.first_year:
        message = _(
            "The table has no header. If it has classes and then a column of counts for each year, set first_year."
        )
        raise Question(message, field="first_year")
    headers = _with_totals_found(job, _headers(table, key))
    _note_neighbour(job, headers)
    _refuse_unknown(job, headers)
    _ask_if_rows_are_numbered(job, key, headers)
    row_days = None
    job.taken.update(header.column for header in headers if header.meaning != "unknown")
    if any(header.date for header in headers):
        filter_rows(job)
    else:
        row_days = filtered_days(job)
    every_sample = [header.column for header in headers if header.meaning == "sample"]
    if not every_sample:
        if headers and all(parse_month(header.text) for header in headers):
            raise Question(_("If the numbers in the headers are months, set first_year."), field="first_year")
        raise table.ask_column("count_column", _("No header is a date. Set {option} to one of: {names}."), table.used)
    samples, days, _sexes = chosen_samples(job, headers)
    counts = _with_stray_cells(job, headers, count_grid(job, every_sample))
    cells = job.cells(key)
    unlabelled = cells.spread([is_missing(value) for value in cells.values], bool)
    unlabelled |= False if row_days is None else row_days == 0
    kept = drop_unlabelled(job, unlabelled, counts, key, _("The row of {address} lacks its length class or date."))
    counts, row_days = counts[kept], None if row_days is None else row_days[kept]
    if (
        len(job.total_rows) == 1
        and not job.groups.keys() - {"sex"}
        and not job.found.get("sex_column")
        and not job.options.where
    ):
        for column, counted in zip(every_sample, counts.sum(axis=0), strict=True):
            check_total(job, job.total_rows[0], column, counted)
    cells, header = job.cells(key), table.full_header(key)
    grid = class_grid(job, cells, header)
    if not job.joined:
        repeated = np.ones(len(grid.index), bool)
        keys = grid.index + (0 if row_days is None else row_days * len(grid.mid_lengths))
        repeated[np.unique(keys, return_index=True)[1]] = False
        cells.refuse(repeated, _("The class “{text}” ({address}) is in the table twice. Correct it, or set cells."))
    counts = counts[:, [every_sample.index(sample.column) for sample in samples]]
    if row_days is not None:
        days = np.repeat(row_days, len(samples))
    elif days is not None:
        days = np.tile(days, len(counts))
    return from_counts(job, cells, header, grid, np.repeat(grid.index, len(samples)), days, counts.ravel())


def _ask_if_rows_are_numbered(job: Job, key: int, headers: list[SampleHeader]) -> None:
    table = job.table
    if (
        job.options.layout
        or job.options.length_column
        or table.roles[key] in _CLASS_ROLES
        or table.header is None
        or not table.numbers_rows(key)
    ):
        return
    if not any(rough_class(cell) == 0 for header in headers for cell in table.first_cells(header.column)):
        message = _(
            "The numbers 1, 2, 3 on the left may be length classes, or may number the animals. "
            "Set layout to {one} or {other}."
        )
        choices = "classes-down", "length-columns"
        raise Question(message.format(one=choices[0], other=choices[1]), field="layout", choices=choices)


def _note_neighbour(job: Job, headers: list[SampleHeader]) -> None:
    table = job.table
    beyond = [c for c in table.used if headers and c > headers[-1].column and table.roles[c] not in GROUPS]
    if beyond:
        rest = Region("ignored", (table.header_rows or table.below)[0], beyond[0], int(table.below[-1]), beyond[-1])
        message = _("Another table stands in {cells}; it was not read. Set cells to that range to read it.")
        job.leave_columns(beyond, message.format(cells=rest.cells), "other-table")


def _refuse_unknown(job: Job, headers: list[SampleHeader]) -> None:
    """A column of numbers under a mistyped date must not vanish. Remarks, and figures set apart, may."""
    last = max((header.column for header in headers if header.meaning == "sample"), default=0)
    for header in (header for header in headers if header.meaning == "unknown"):
        adjoins = header.column <= last + 1 and job.table.roles[header.column] is None
        if last and adjoins and job.table.is_numeric(header.column):
            message = _("The header “{text}” ({address}) is not a date. Correct it, or set cells to leave it out.")
            raise cells_at([header.text], [header.place]).error(0, message)
        if job.table.is_numeric(header.column) and job.table.roles[header.column] not in (
            "date",
            "year",
            "month",
            "day",
        ):
            job.leave_columns([header.column], _("The column headed “{text}” was not read.").format(text=header.text))


def _with_stray_cells(job: Job, headers: list[SampleHeader], counts: Floats) -> Floats:
    """Account for numbers under no header: totals, cells pushed right by doubled tabs, or else a mistake."""
    columns = [header.column for header in headers if header.meaning == "sample"]
    for header in headers:
        if header.meaning != "blank" or not job.sheet.filled(header.column, job.rows).any():
            continue
        cells = job.cells(header.column)
        apart = header.column > columns[-1] and header.column - 1 not in job.table.used
        if not apart and job.table.is_numeric(header.column):
            stray, filled = job.counts(cells), job.sheet.filled(header.column, job.rows)
            if not np.allclose(stray, counts.sum(axis=1), rtol=1e-3):
                present = np.column_stack([job.sheet.filled(column, job.rows) for column in columns])
                pushed = filled & (present.sum(axis=1) == len(columns) - 1) & (header.column == columns[-1] + 1)
                message = _(
                    "Cell {address} holds “{text}”, but its column has no date. Give it one, or clear the cell."
                )
                cells.refuse(filled & ~(pushed & (job.sheet.separator == "tab")), message)
                for row in np.flatnonzero(pushed):
                    counts[row] = np.append(counts[row, present[row]], stray[row])
                message = _("{count} rows have a doubled tab and one cell too many; their counts were moved left.")
                job.note("cells-shifted", message, count=np.count_nonzero(pushed))
                job.mark(header.column, "counts")
                continue
        message = _("The column of {address}, which has no header, was not read.")
        place = int(job.sheet.filled(header.column, job.rows).argmax())
        job.leave_columns([header.column], str(cells.error(place, message)))
    return counts


_SKIP_COST = N_("A skipped class loses its animals in every sample, which can make a false trough.")
LAYOUT = Layout("classes-down", LengthFrequency.kind, _fits, _read, skip_cost=_SKIP_COST)
