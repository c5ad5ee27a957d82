"""Where a sheet's table starts and ends, among titles, totals, notes and other tables."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from fisatpy._base import Progress, _

from .addresses import Region
from .choosing import best_layouts
from .classes import is_class, is_worded, rough_class
from .dates import parse_date, parse_year
from .errors import Question
from .job import Job
from .layouts import LAYOUTS, Layout
from .left_out import LeftOut
from .numbers import is_number
from .options import ReadOptions
from .sheet import Cell, Flags, Indices, Sheet, display
from .skipping import listed_rows, skip_switched_off, skip_unreadable
from .table import Table
from .totals import drop_summaries
from .vocabulary import is_missing, is_summary, is_unit, role_of

_MOST_ROWS_SEARCHED = 200
_MOST_TITLES = 8


@dataclass(frozen=True)
class Match:
    """`key` is a column that has a number, a class or a date on every row of data. `others` also fit the table."""

    table: Table
    layout: Layout
    key: int
    others: tuple[Layout, ...] = ()
    is_unknown: bool = False


def find_table(sheet: Sheet, options: ReadOptions, kind: str | None, *, guessing: bool) -> Match | None:
    """The first table that a layout recognises. With `guessing`, the first block of numbers whatever its header."""
    columns, rows = _filled_rows(sheet, options)
    question: Question | None = None
    last_was_data = False
    for place in range(min(len(rows), _MOST_ROWS_SEARCHED)):
        cells = [sheet.cell(int(rows[place]), column) for column in columns]
        is_data = any(map(is_class, cells))
        # A row of numbers may be a header of years or classes, but not in the thick of a table.
        deep = is_data and last_was_data and place > 3 and rows[place] - rows[place - 3] == 3 and not _has_words(cells)
        last_was_data = is_data
        if guessing and is_data and not _heads_numbers(sheet, columns, rows, place):
            return _guess(sheet, options, columns, rows, place, kind)
        if not guessing and not deep and place + 1 < len(rows) and not _is_like_next(sheet, columns, rows, place):
            try:
                if match := _match(_table_at(sheet, options, columns, rows, place), kind):
                    return _grid_below(match, rows, place) or _best_header(match, rows, place, kind)
            except Question as error:
                question = question or error
    if question:
        raise question
    return None


def _filled_rows(sheet: Sheet, options: ReadOptions) -> tuple[range, Indices]:
    bounds, columns = sheet.bounds(options.cells)
    filled = np.zeros(sheet.rows, bool)
    for column in columns:
        filled |= sheet.filled(column)
    return columns, np.flatnonzero(filled[bounds.start : bounds.stop]) + bounds.start


def _heads_numbers(sheet: Sheet, columns: range, rows: Indices, place: int) -> bool:
    """A named column beside numbered ones, as in "Length, 1, 2, 3", is a header, though it holds numbers."""
    first = next(column for column in columns if sheet.cell(int(rows[place]), column) != "")
    named = role_of(sheet.text(int(rows[place]), first)) in ("length", "age", "year", "date")
    return named and place + 1 < len(rows) and is_class(sheet.cell(int(rows[place + 1]), first))


def _is_like_next(sheet: Sheet, columns: range, rows: Indices, place: int) -> bool:
    """A record is no header, whatever words it holds; nor is the first of a run of classes with their counts."""
    lines = [[sheet.cell(row, column) for column in columns] for row in rows[place : place + 2].tolist()]
    pairs = [(cell, under) for cell, under in zip(*lines, strict=True) if cell != ""]
    words = [cell == under for cell, under in pairs if is_worded(cell) and role_of(display(cell))]
    if words and all(words) and any(is_number(cell) and is_number(under) for cell, under in pairs):
        return True
    if len(rows) < 4 or not all(is_number(cell) for cell, _under in pairs):
        return False
    run = rows[min(place, len(rows) - 4) :][:4].tolist()
    steps = np.diff(np.array([rough_class(sheet.cell(row, columns[0])) for row in run], float))
    are_years = all(len(display(cell)) == 4 and parse_year(cell) for cell, _under in pairs[1:])
    return bool(steps[0] > 0 and np.allclose(steps, steps[0])) and not are_years


def _explained(table: Table) -> float:
    """The share of the columns that the header's own row explains."""
    cells = [table.sheet.cell(table.header or 0, column) for column in table.used]
    return sum(bool(is_class(c) or parse_date(c) or role_of(display(c))) for c in cells) / len(cells)


def _best_header(match: Match, rows: Indices, place: int, kind: str | None) -> Match:
    """A title may hold the word "length". It heads few columns, so a row soon after it explains more of the table."""
    table = match.table
    if 2 * sum(table.sheet.cell(int(rows[place]), column) != "" for column in table.used) > len(table.used):
        return match
    for lower in range(place + 1, min(place + _MOST_TITLES, len(rows) - 1)):
        rival = _table_at(table.sheet, table.options, table.columns, rows, lower)
        if _is_like_next(table.sheet, table.columns, rows, lower):
            break
        if _explained(rival) > max(_explained(table), 0.5) and (better := _match_if_clear(rival, kind)):
            return better
    return match


def _match_if_clear(table: Table, kind: str | None) -> Match | None:
    """For a rival to a header already found, which need not have the columns that the options name."""
    try:
        return _match(table, kind)
    except Question:
        return None


def _grid_below(match: Match, rows: Indices, place: int) -> Match | None:
    """Captions such as "Length" and "Months" over a grid's own header look like the header of a list."""
    table = match.table
    if not match.layout.versatile or place + 2 >= len(rows):
        return None
    if _is_like_next(table.sheet, table.columns, rows, place + 1):
        return None
    row = int(rows[place + 1])
    spanned = table.sheet.cell(row, table.used[0]) == "" and table.sheet.cell(int(rows[place]), match.key + 1) == ""
    spanned = spanned and all(is_class(table.sheet.cell(row, match.key + step)) for step in range(3))
    layouts = ["classes-across"] if spanned or role_of(table.sheet.text(row, table.used[0])) else []
    dates = sum(parse_date(table.sheet.cell(row, column)) is not None for column in table.used)
    layouts += ["classes-down"] if table.sheet.cell(row, match.key) == "" and dates > 1 else []
    layouts += ["gillnet-catch"] if table.sheet.cell(row, match.key) == "" else []
    below = _table_at(table.sheet, table.options, table.columns, rows, place + 1)
    grid = _match_if_clear(below, None) if layouts else None
    return grid if grid and grid.layout.name in layouts else None


def _has_words(cells: list[Cell]) -> bool:
    return any(isinstance(cell, str) and role_of(cell) for cell in cells)


def _table_at(sheet: Sheet, options: ReadOptions, columns: range, rows: Indices, place: int) -> Table:
    header = int(rows[place])
    if place + 2 < len(rows) and _holds_units(sheet, columns, header, int(rows[place + 1])):
        return Table(sheet, options, columns, rows[:place], header, rows[place + 2 :], units=int(rows[place + 1]))
    return Table(sheet, options, columns, rows[:place], header, rows[place + 1 :])


def _holds_units(sheet: Sheet, columns: range, header: int, row: int) -> bool:
    """Where units tell columns with one header apart, they are rather a second row of headers."""
    filled = [column for column in columns if sheet.cell(row, column) != ""]
    if not all(is_unit(sheet.text(row, column)) for column in filled):
        return False
    return len({sheet.text(header, column) for column in filled} - {""}) == len(filled)


def first_headed_table(sheet: Sheet, options: ReadOptions) -> Table | None:
    """For a sheet with no numbers: the first row that names what its columns hold, if anything stands under it."""
    columns, rows = _filled_rows(sheet, options)
    for place in range(min(len(rows) - 1, _MOST_TITLES)):
        if sum(role_of(sheet.text(int(rows[place]), column)) is not None for column in columns) > 1:
            return _table_at(sheet, options, columns, rows, place)
    return None


def _match(table: Table, kind: str | None) -> Match | None:
    first = [table.sheet.cell(int(table.below[0]), column) for column in table.columns]
    dated_or_blank = all(is_missing(cell) or parse_date(cell) for cell in first)
    if not any(map(is_class, first)) and not (dated_or_blank and table.has_dates) and not _is_record(table, first):
        return None
    fitting = [(layout, key) for layout in LAYOUTS if (key := layout.fits(table)) is not None]
    wanted = [(layout, key) for layout, key in fitting if table.options.layout in (None, layout.name)]
    if not wanted or (not table.guessing and _opens_with_words(table, wanted[0][1])):
        return None
    keys = dict(wanted)
    best = best_layouts(table, list(keys))
    views = [layout for layout in keys if layout.versatile] if best[0].versatile or kind == "maturity" else []
    views = list(dict.fromkeys(views + best if views or len(best) > 1 else ()))
    layout = next((view for view in (*views, wanted[0][0]) if view.kind == kind), best[0])
    return Match(table, layout, keys[layout], tuple(other for other in views if other.kind != layout.kind))


def _opens_with_words(table: Table, key: int) -> bool:
    """Then the true header is further down."""
    cells = [cell for cell in table.first_cells(key)[:3] if not is_summary(display(cell))]
    return any(is_worded(cell) and role_of(display(cell)) and not parse_date(cell) for cell in cells[:1])


def _is_record(table: Table, cells: list[Cell]) -> bool:
    """A first row with its measurements missing, as opposed to a second row of headers."""
    return (
        any(
            not is_missing(cell) and not is_number(cell) and (parts := parse_date(cell)) and parts.day for cell in cells
        )
        and table.has_dates
    )


def _guess(
    sheet: Sheet, options: ReadOptions, columns: range, rows: Indices, place: int, kind: str | None
) -> Match | None:
    if place:
        has_units = place > 1 and _holds_units(sheet, columns, int(rows[place - 2]), int(rows[place - 1]))
        table = replace(_table_at(sheet, options, columns, rows, place - 1 - has_units), guessing=True)
    else:
        table = Table(sheet, options, columns, rows[:0], None, rows, guessing=True)
    numeric = [column for column in table.used if table.holds_classes(column)]
    if len(table.below) < 2 or not numeric:
        return None
    # A layout that was asked for, or else the plainest one, goes on to ask for the columns it lacks.
    asked = next(layout for layout in reversed(LAYOUTS) if layout.name == (options.layout or "animals"))
    if match := _match(table, kind):
        return match
    return Match(table, asked, numeric[0], is_unknown=options.layout is None)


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
    for place in np.flatnonzero(sheet.filled(beyond, job.rows))[:_MOST_ROWS_SEARCHED].tolist():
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
    opens = np.flatnonzero(after_gap | np.append(False, worded[:-1]))[:_MOST_ROWS_SEARCHED]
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
    for place in np.flatnonzero(worded[:-1] & ~repeats[:-1])[:_MOST_ROWS_SEARCHED].tolist():
        cells = [sheet.cell(int(rows[place]), column) for column in table.columns]
        if not place or is_summary(display(sheet.cell(int(rows[place]), match.key))):
            continue
        if table.roles[match.key] in ("date", "month") and parse_date(sheet.cell(int(rows[place]), match.key)):
            continue  # a month's name beside rising counts would pass for a header of classes
        other = _table_at(sheet, options, table.columns, rows, place)
        apart = bool((np.diff(rows[max(place - 3, 0) : place + 1]) > 1).any())
        follows_date = not apart and parse_date(sheet.cell(int(rows[place - 1]), match.key))
        if table.roles[match.key] in ("date", "month") and follows_date and not _has_words(cells):
            continue  # a subtotal, or a mistyped date
        heads_words = apart and sum(map(is_worded, cells)) > 1 and not any(map(is_number, cells))
        starts_numbers = any(is_class(sheet.cell(int(rows[place + 1]), column)) for column in table.columns)
        is_other = (heads_words and starts_numbers) or _opens_other_block(match, place)
        if is_other or _match(replace(other, above=rows[:0]), None):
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
    table, rows = match.table, match.table.below[place : place + _MOST_TITLES * 2].tolist()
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
    while end > 1 and len(job.rows) - end < _MOST_ROWS_SEARCHED and _is_note(job, key, end - 1):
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
