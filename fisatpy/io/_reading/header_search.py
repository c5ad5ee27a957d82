"""Where a sheet's table starts, among its titles, and which layout fits it."""

from dataclasses import dataclass, replace

import numpy as np

from .choosing import best_layouts
from .classes import is_class, is_worded, rough_class
from .dates import parse_date, parse_year
from .errors import Question
from .header_roles import role_of
from .layouts import LAYOUTS, Layout
from .numbers import is_number
from .options import ReadOptions
from .sheet import Cell, Indices, Sheet, display
from .table import Table
from .unit_words import is_unit
from .vocabulary import is_missing, is_summary

MOST_ROWS_SEARCHED = 200
MOST_TITLES = 8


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
    for place in range(min(len(rows), MOST_ROWS_SEARCHED)):
        cells = [sheet.cell(int(rows[place]), column) for column in columns]
        is_data = any(map(is_class, cells))
        # A row of numbers may be a header of years or classes, but not in the thick of a table.
        deep = is_data and last_was_data and place > 3 and rows[place] - rows[place - 3] == 3 and not has_words(cells)
        last_was_data = is_data
        if guessing and is_data and not _heads_numbers(sheet, columns, rows, place):
            return _guess(sheet, options, columns, rows, place, kind)
        if not guessing and not deep and place + 1 < len(rows) and not _is_like_next(sheet, columns, rows, place):
            try:
                if match := match_of(table_at(sheet, options, columns, rows, place), kind):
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
    for lower in range(place + 1, min(place + MOST_TITLES, len(rows) - 1)):
        rival = table_at(table.sheet, table.options, table.columns, rows, lower)
        if _is_like_next(table.sheet, table.columns, rows, lower):
            break
        if _explained(rival) > max(_explained(table), 0.5) and (better := _match_if_clear(rival, kind)):
            return better
    return match


def _match_if_clear(table: Table, kind: str | None) -> Match | None:
    """For a rival to a header already found, which need not have the columns that the options name."""
    try:
        return match_of(table, kind)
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
    below = table_at(table.sheet, table.options, table.columns, rows, place + 1)
    grid = _match_if_clear(below, None) if layouts else None
    return grid if grid and grid.layout.name in layouts else None


def has_words(cells: list[Cell]) -> bool:
    return any(isinstance(cell, str) and role_of(cell) for cell in cells)


def table_at(sheet: Sheet, options: ReadOptions, columns: range, rows: Indices, place: int) -> Table:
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
    for place in range(min(len(rows) - 1, MOST_TITLES)):
        if sum(role_of(sheet.text(int(rows[place]), column)) is not None for column in columns) > 1:
            return table_at(sheet, options, columns, rows, place)
    return None


def match_of(table: Table, kind: str | None) -> Match | None:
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
        table = replace(table_at(sheet, options, columns, rows, place - 1 - has_units), guessing=True)
    else:
        table = Table(sheet, options, columns, rows[:0], None, rows, guessing=True)
    numeric = [column for column in table.used if table.holds_classes(column)]
    if len(table.below) < 2 or not numeric:
        return None
    # A layout that was asked for, or else the plainest one, goes on to ask for the columns it lacks.
    asked = next(layout for layout in reversed(LAYOUTS) if layout.name == (options.layout or "animals"))
    if match := match_of(table, kind):
        return match
    return Match(table, asked, numeric[0], is_unknown=options.layout is None)
