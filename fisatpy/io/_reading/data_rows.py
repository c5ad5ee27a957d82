"""Which rows under a header are data, and not repeated headers, totals, notes or another table."""

from collections.abc import Mapping
from dataclasses import replace
from itertools import pairwise

import numpy as np

from fisatpy._base import Progress, _

from .addresses import Region
from .classes import is_class, is_worded
from .dates import parse_date
from .header_search import MOST_ROWS_SEARCHED, MOST_TITLES, Match, has_words, match_of, table_at
from .job import Job
from .left_out import LeftOut
from .numbers import is_number
from .options import ReadOptions
from .sheet import Flags, display
from .skipping import listed_rows, skip_switched_off, skip_unreadable
from .table import Table
from .totals import drop_summaries
from .vocabulary import is_summary


def start_job(match: Match, progress: Progress, faults: Mapping[str, tuple[int, ...]]) -> Job:
    """Settle which rows under the header are data. `faults` are rows to skip, by the reason."""
    table = match.table
    job = Job(table, table.below, progress)
    worded = _worded_rows(table, match.key)
    repeats = _repeated_headers(table, worded)
    end = _next_table(match, worded, repeats)
    if end < len(table.below):
        box = int(table.below[end]), table.columns[0], int(table.below[-1]), table.columns[-1]
        rest = LeftOut("ignored", *box, _("This is another table."))
        message = _("Another table follows in {cells}; it was not read.")
        job.note("other-table", message, cells=rest.cells, advice=_("Set cells to that range to read it."))
        job.regions.append(rest)
        job.table = table = replace(table, below=table.below[:end])
        job.rows, repeats = table.below, repeats[:end]
    job.skip(repeats, _("They repeat the header."))
    job.skip(listed_rows(job.options.skip_rows, job.rows), _("You asked to skip them."))
    skip_switched_off(job, match.key)
    if not match.layout.sparse:
        drop_summaries(job, match.key)
        _drop_notes(job, match.key)
    skip_unreadable(job, faults)
    top = table.header_rows[0] if table.header_rows else int(job.rows[0])
    if table.header is not None:
        job.regions.insert(0, Region("header", top, table.used[0], table.units or table.header, table.used[-1]))
    job.found["cells"] = Region("values", top, table.used[0], int(job.rows[-1]), table.used[-1]).cells
    return job


def refuse_split_numbers(job: Job) -> None:
    """In a comma-separated file, 11,3 typed for 11.3 gives a row one cell too many and moves the rest along."""
    sheet, header = job.sheet, job.table.header
    if sheet.separator != "comma" or job.options.cells or header is None or header >= len(sheet.first_widths):
        return
    if (beyond := sheet.first_widths[header]) >= sheet.columns or len(job.table.header_rows) > 1:
        return
    for place in np.flatnonzero(sheet.filled(beyond, job.rows))[:MOST_ROWS_SEARCHED].tolist():
        whole = [sheet.text(int(job.rows[place]), column).isdecimal() for column in range(beyond + 1)]
        if any(map(all, pairwise(whole))):
            message = _(
                "Cell {address} holds “{text}”, but has no header. A decimal comma may have split a number on its row."
            )
            raise job.cells(beyond).error(place, message)


def _worded_rows(table: Table, key: int) -> Flags:
    """The rows whose key cell holds words, or holds no number just after a blank row."""
    cells = table.sheet.column(key, table.below)
    after_gap = np.diff(table.below, prepend=table.below[0]) > 1
    worded = cells.spread([is_worded(value) for value in cells.values], bool)
    opens = np.flatnonzero(after_gap | np.append(False, worded[:-1]))[:MOST_ROWS_SEARCHED]
    worded[opens] |= np.array([not is_class(cells.values[code]) for code in cells.codes[opens]], bool)
    return worded


def _repeated_headers(table: Table, worded: Flags) -> Flags:
    """A header repeated in the run of the rows, as at a page break or where files were joined."""
    repeats = np.zeros(len(table.below), bool)
    if table.header is None:
        return repeats
    repeats[:] = worded
    for column in table.used:
        cells = table.sheet.column(column, table.below[repeats])
        repeats[repeats] = cells.spread([v == table.sheet.cell(table.header, column) for v in cells.values], bool)
    titled = np.append(False, worded[:-1]) | (np.diff(table.below, prepend=table.units or table.header) > 1)
    return repeats & ~titled


def _next_table(match: Match, worded: Flags, repeats: Flags) -> int:
    """The place in `below` where another table starts, with its titles."""
    table = match.table
    rows, sheet = table.below, table.sheet
    options = ReadOptions()
    for place in np.flatnonzero(worded[:-1] & ~repeats[:-1])[:MOST_ROWS_SEARCHED].tolist():
        cells = [sheet.cell(int(rows[place]), column) for column in table.columns]
        if not place or is_summary(display(sheet.cell(int(rows[place]), match.key))):
            continue
        if table.roles[match.key] in ("date", "month") and parse_date(sheet.cell(int(rows[place]), match.key)):
            continue  # a month's name beside rising counts would pass for a header of classes
        other = table_at(sheet, options, table.columns, rows, place)
        apart = bool((np.diff(rows[max(place - 3, 0) : place + 1]) > 1).any())
        follows_date = not apart and parse_date(sheet.cell(int(rows[place - 1]), match.key))
        if table.roles[match.key] in ("date", "month") and follows_date and not has_words(cells):
            continue  # a subtotal, or a mistyped date
        heads_words = apart and sum(map(is_worded, cells)) > 1 and not any(map(is_number, cells))
        starts_numbers = any(is_class(sheet.cell(int(rows[place + 1]), column)) for column in table.columns)
        is_other = (heads_words and starts_numbers) or _opens_other_block(match, place)
        if is_other or match_of(replace(other, above=rows[:0]), None):
            while (
                place > 1
                and not is_class(sheet.cell(int(rows[place - 1]), match.key))
                and _is_title(table, int(rows[place - 1]))
            ):
                place -= 1
            return place
    return len(rows)


def _opens_other_block(match: Match, place: int) -> bool:
    """Set apart, a title over rows that have words where the table has numbers, such as a list of settings."""
    table, rows = match.table, match.table.below[place : place + MOST_TITLES * 2].tolist()
    if rows[0] - table.below[place - 1] < 2 or not _is_title(table, rows[0]):
        return False
    over = replace(table, below=table.below[:place])
    numeric = [column for column in over.used if column != match.key and over.is_numeric(column)]
    worded = [any(is_worded(table.sheet.cell(row, c)) for c in numeric) for row in rows if not _is_title(table, row)]
    return len(worded) > 1 and all(worded[:2])


def _is_title(table: Table, row: int) -> bool:
    cells = [cell for column in table.columns if (cell := table.sheet.cell(row, column)) != ""]
    return not any(map(is_number, cells[1:])) and (is_worded(cells[0]) or len(cells) == 1)


def _drop_notes(job: Job, key: int) -> None:
    """Words under the table. Words within it stay, to be refused by their address."""
    end = len(job.rows)
    while end > 1 and len(job.rows) - end < MOST_ROWS_SEARCHED and _is_note(job, key, end - 1):
        end -= 1
    if end < len(job.rows):
        first = next(text for column in job.table.columns if (text := job.sheet.text(int(job.rows[end]), column)))
        message = _("The notes under the table, from row {row} (“{text}”), were not read as data.")
        job.note("notes-ignored", message, row=job.rows[end] + 1, text=first[:60])
        job.keep(np.arange(len(job.rows)) < end, _("These are notes."))


def _is_note(job: Job, key: int, place: int) -> bool:
    row = int(job.rows[place])
    cells = [cell for column in job.table.columns if (cell := job.sheet.cell(row, column)) != ""]
    key_cell = job.sheet.cell(row, key)
    if is_class(key_cell) or parse_date(key_cell) or not (is_worded(cells[0]) or not display(cells[0])[0].isalnum()):
        return False
    labelled_value = ":" in display(cells[0]) or row - job.rows[place - 1] > 1
    return not parse_date(cells[0]) and (
        labelled_value or not any(is_number(cell) or parse_date(cell) for cell in cells)
    )
