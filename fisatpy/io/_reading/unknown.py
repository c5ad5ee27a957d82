"""What to say of a table that no layout recognises."""

import re

from fisatpy._base import N_, _, list_briefly

from .classes import is_class, rough_class
from .dates import YEARS
from .errors import Question, ReadError
from .header_roles import names_code, names_index
from .sheet import Sheet, display
from .spelling import fold_text
from .table import Table, refuse_empty
from .unit_words import catch_unit_in

_AGE_HEADER = re.compile(r"(ages?|idades?|edad|umur) \d+( plus)?")
_FEWEST_LENGTHS = 3
_MEASUREMENTS = ("length", "first_length", "second_length", "age", "catch", "caught", "recaptured")
_PARTNERS = {
    "recaptured": N_("the numbers caught"),
    "caught": N_("the numbers recaptured"),
    "age": N_("lengths or counts"),
    "catch": N_("years or whole dates"),
    "effort": N_("catches"),
    "sex": N_("lengths"),
    "year": N_("catches or lengths"),
    "date": N_("catches or lengths"),
}
"""What a table with each role lacks, if no layout fits it."""
_BYSTANDERS = ("index", "site", "species", "stock", "month", "remark", "marked", "newly_marked")


def refuse_age_length_key(table: Table, columns: list[int]) -> None:
    if table.options.layout is None and all(_AGE_HEADER.search(fold_text(table.full_header(c))) for c in columns):
        message = _(
            "This is an age-length key, which FiSATpy does not read. "
            "Give a row for each animal, with its age and length."
        )
        raise ReadError(message, field="layout")


def refuse_lowestoft(sheet: Sheet) -> None:
    """The files of ICES's age-based assessments: a title, two codes, the first and last year, and the same for ages."""
    lines = [
        [cell for c in range(min(sheet.columns, 3)) if (cell := sheet.cell(row, c)) != ""]
        for row in range(1, min(sheet.rows, 5))
    ]
    if list(map(len, lines)) != [2, 2, 2, 1] or not all(display(cell).isdecimal() for line in lines for cell in line):
        return
    if [[int(display(cell)) in YEARS for cell in line] for line in lines[:3]] == [[False] * 2, [True] * 2, [False] * 2]:
        message = _(
            "This file is in the Lowestoft format, which FiSATpy does not read. "
            "Write the ages over its columns, and the years down their left."
        )
        raise ReadError(message, field="layout")


def _may_hold_lengths(table: Table, column: int) -> bool:
    if table.roles[column] is not None or not table.holds_classes(column) or table.numbers_rows(column):
        return False
    if names_code(table.names[column]) or names_index(table.names[column]):
        return False
    cells = table.first_cells(column)
    sizes = [size for cell in cells if (size := rough_class(cell)) is not None]
    varied = len(set(sizes)) >= min(_FEWEST_LENGTHS, len(cells))
    return varied and min(sizes) >= 0 and sizes.count(0) < len(sizes) / 4 and min(sizes) < YEARS.start


def refuse_incomplete(table: Table, *, field: str = "layout") -> None:
    """A table that would be of a known kind, but for a column that is empty or absent."""
    refuse_empty(table, [column for column in table.used if table.roles[column] in _MEASUREMENTS], field)
    roles = set(table.roles.values())
    lacking = next((_(words) for role, words in _PARTNERS.items() if role in roles), None)
    is_whole = {"caught", "recaptured"} <= roles or ("catch" in roles and roles & {"year", "date"})
    if lacking and not is_whole and roles <= {*_PARTNERS, *_BYSTANDERS}:
        message = _("The table has {names}, but no column of {lacking}. Add one, with its header.")
        raise ReadError(message.format(names=list_briefly(table.names.values()), lacking=lacking), field=field)


def unknown_table(table: Table) -> ReadError:
    """Lengths under a header in another language can be asked for. A table without any is of another kind."""
    refuse_incomplete(table)
    possible = [column for column in table.used if _may_hold_lengths(table, column)]
    if possible and table.numeric_candidates("age"):
        message = _("The figures beside the ages were not recognised. Set layout to: {names}.")
        are_years = is_class(table.sheet.cell(table.header or 0, possible[0]))
        layouts = ("catch-at-age",) if are_years else ("catch-at-age", "length-at-age")
        return Question(message.format(names=", ".join(layouts)), field="layout", choices=layouts)
    if (
        table.numeric_candidates("catch")
        and not table.has_dates
        and catch_unit_in(table.names[table.candidates("catch")[0]])
    ):
        message = _("The catches have no year. If they are all of one, set first_year; if not, add a column of years.")
        return Question(message, field="first_year")
    if table.candidates("date") and table.numeric_candidates("weight") and not possible:
        message = _("A table of dates and weights is read only as catches. If they are, set layout to catch-series.")
        return Question(message, field="layout", choices=("catch-series",))
    if possible:
        message = _(
            "This table is of no kind that FiSATpy recognises. If a column holds lengths, name it; "
            "for other data, set layout. Set {option} to one of: {names}."
        )
        return table.ask_column("length_column", message, possible)
    message = _(
        "A table of {names} is not of a kind that FiSATpy reads. It reads lengths, ages, tags, catches, "
        "mark-recapture visits, climate and published parameters. If it is one of those, set layout."
    )
    return ReadError(message.format(names=list_briefly(table.names.values())), field="layout")
