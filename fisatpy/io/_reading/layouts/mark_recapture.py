"""A row for each visit, with the animals caught, recaptured and marked."""

import numpy as np

from fisatpy._base import N_, _
from fisatpy.data import MarkRecapture
from fisatpy.data._internal import Floats
from fisatpy.io._reading.errors import ReadError
from fisatpy.io._reading.filtering import filter_rows
from fisatpy.io._reading.groups import ask_for_group
from fisatpy.io._reading.job import Job
from fisatpy.io._reading.numbers import rough_number
from fisatpy.io._reading.options import EVERY_GROUP, NO_COLUMN
from fisatpy.io._reading.sheet import display
from fisatpy.io._reading.table import Table

from .layout import Layout, first, times_repeat, with_roles
from .records import make_records


def _caught_columns(table: Table) -> list[int]:
    return table.numeric_candidates("caught") or table.numeric_candidates("count")


def _fits(table: Table) -> int | None:
    recaptured = table.numeric_candidates("recaptured")
    if not recaptured:
        return None
    ticked = all(display(cell) in ("0", "1") for cell in table.first_cells(recaptured[0]))
    lists_animals = ticked and table.numeric_candidates("length") and table.options.layout is None
    return None if lists_animals else first(_caught_columns(table))


def _explains(table: Table) -> list[int]:
    """Beside a year's catch, R may as well be its recruits."""
    columns = _caught_columns(table)[:1] + with_roles(table, "newly_marked", "returned", "marked")
    is_plain = len(columns) > 1 or table.roles[columns[0]] != "catch"
    columns += [c for c in table.candidates("recaptured") if is_plain or len(table.names[c]) > 1]
    return columns + ([] if times_repeat(table) else with_roles(table, "date", "month", "day"))


def _read(job: Job) -> MarkRecapture:
    filter_rows(job)
    _ask_about_populations(job)
    caught_column = job.require("caught", "counts", _caught_columns(job.table), ask=True)
    caught = job.numbers(job.cells(caught_column))
    cells = job.cells(job.require("recaptured", "counts", ask=True))
    recaptured = job.numbers(cells)
    recaptured[0] = np.nan_to_num(recaptured[0])
    message = _("Cell {address} needs the number recaptured. Write 0 if there were none.")
    cells.refuse(np.isnan(recaptured) & ~np.isnan(caught), message)
    newly_marked = None
    if (column := job.choose("newly_marked", "counts")) is not None:
        newly_marked = _blank_last_as_zero(job.numbers(job.cells(column)))
    elif (column := job.choose("returned", "counts", job.table.numeric_candidates("returned"))) is not None:
        newly_marked = _from_returned(job, recaptured, column)
    elif job.options.newly_marked_column is None and (columns := job.table.numeric_candidates("marked")):
        job.mark(columns[0], "counts")
        marked = job.numbers(job.cells(columns[0]))
        if len(marked) == 1 or (recaptured[0] > 0 and marked[0] > 0 and (np.diff(marked) >= 0).all()):
            # The first visit is not listed, as in Petersen's two visits on one row: only its marks at large are.
            job.rows = np.append(job.rows[0], job.rows)
            caught, recaptured = np.append(marked[0], caught), np.append(0, recaptured)
            at_large = np.append(0, marked)
            newly_marked = _from_marked(job, at_large, columns[0]) if len(marked) > 1 else np.append(marked, 0)
        else:
            newly_marked = _from_marked(job, marked, columns[0])
    else:
        _ask_about_other_counts(job, caught, recaptured)
    if np.isnan(caught[0]) and newly_marked is not None and newly_marked[0] > 0:
        caught[0] = newly_marked[0]
        job.note("missing-counts", _("The first catch is blank, and was taken to be the animals marked then."))
    _refuse_unexplained_marks(job, caught_column, caught, recaptured, newly_marked)
    figures = {"caught": caught, "recaptured": recaptured, "newly_marked": newly_marked}
    return make_records(job, MarkRecapture, figures, needed=("caught",))


def _ask_about_populations(job: Job) -> None:
    """The rows of two lakes, or of the two sexes, would pass for one run of visits."""
    for group in ("site", "sex"):
        if getattr(job.options, group) is None and job.found.pop(group, None):
            raise ask_for_group(group, (*job.groups[group], EVERY_GROUP))


def _refuse_unexplained_marks(job: Job, column: int, caught: Floats, recaptured: Floats, marks: Floats | None) -> None:
    cells, message = job.cells(column), _("Cell {address} needs the number caught.")
    if np.isnan(caught[0]) and recaptured[1:2].any():
        raise _unskippable(cells.error(0, message))
    cells.refuse(np.isnan(caught) & ((recaptured > 0) | (False if marks is None else marks > 0)), message)
    if recaptured[0] > 0:
        message = _("The first visit ({address}) already has recaptures. Add a row above it for the first marking.")
        raise _unskippable(cells.error(0, message))


def _unskippable(error: ReadError) -> ReadError:
    """The next visit would then be the first, and have the same fault."""
    error.rows = ()
    return error


def _blank_last_as_zero(newly_marked: Floats) -> Floats:
    """Marks put on at the last visit enter no estimate, so people leave them out."""
    return np.append(newly_marked[:-1], np.nan_to_num(newly_marked[-1]))


def _from_returned(job: Job, recaptured: Floats, column: int) -> Floats:
    """All the marked animals that were put back, which include those recaptured."""
    cells = job.cells(column)
    newly_marked = job.numbers(cells) - recaptured
    newly_marked[-1] = np.fmax(newly_marked[-1], 0)
    message = _(
        "Cell {address} holds “{text}”, fewer marks than were recaptured. "
        "If the column counts only new marks, set newly_marked_column to it."
    )
    cells.refuse(newly_marked < 0, message)
    message = _("Column “{name}” was read as all the marked animals put back, recaptured ones included.")
    job.note("column-assumed", message, name=job.table.names[column])
    return newly_marked


def _ask_about_other_counts(job: Job, caught: Floats, recaptured: Floats) -> None:
    """Without a column of marks, every unmarked animal is taken to be marked. Unexplained counts may deny that."""
    table = job.table
    for column in table.used:
        if column in job.taken or table.roles[column] not in (None, "count") or not table.is_numeric(column):
            continue
        cells = job.cells(column)
        counts = cells.spread([rough_number(value) for value in cells.values])[:-1]
        at_most, at_least = caught[:-1], recaptured[:-1]
        changes_nothing = (counts == at_most).all() or (counts == at_most - at_least).all()
        if table.numbers_rows(column) or changes_nothing or not ((counts % 1 == 0) & (counts <= at_most)).all():
            continue
        if job.options.returned_column is None and (counts >= at_least).all():
            message = _(
                "Does a column count all the marked animals put back, with those recaptured? "
                "Set {option} to none, or to: {names}."
            )
            raise table.ask_column("returned_column", message, [column], also=(NO_COLUMN,))
        if job.options.newly_marked_column is None and (counts <= at_most - at_least).all():
            message = _("Does a column count the animals newly marked? Set {option} to none, or to: {names}.")
            raise table.ask_column("newly_marked_column", message, [column], also=(NO_COLUMN,))


def _from_marked(job: Job, marked: Floats, column: int) -> Floats:
    """ "Marked" may be those at large before a visit, which start at zero, or those marked on it."""
    name = job.table.names[column]
    if not marked[0] > 0 and (np.diff(np.nan_to_num(marked)) >= 0).all():
        job.note(
            "column-assumed", _("Column “{name}” was read as the marked animals at large before each visit."), name=name
        )
        return np.append(np.diff(np.nan_to_num(marked)), 0)
    job.note("column-assumed", _("Column “{name}” was read as the animals newly marked on each visit."), name=name)
    return _blank_last_as_zero(marked)


_SKIP_COST = N_("A skipped visit loses the marks put on then, which can make the estimate too low.")
LAYOUT = Layout("mark-recapture", MarkRecapture.kind, _fits, _read, _explains, skip_cost=_SKIP_COST)
