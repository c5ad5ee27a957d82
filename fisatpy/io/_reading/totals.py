"""Rows and columns that sum up others, known by their names or by their sums."""

import numpy as np

from fisatpy._base import _, list_briefly
from fisatpy.data._internal import Floats

from .addresses import column_letter
from .classes import is_worded
from .dates import parse_date
from .header_roles import names_statistic
from .job import Job
from .numbers import is_number, readings
from .sheet import Cell, Cells, Flags, Indices, display
from .vocabulary import is_summary

_MOST_ROWS_SEARCHED = 200
_MOST_CELLS_ADDED = 300_000


def figures(cells: Cells) -> Floats:
    """The numbers with a decimal point, and with a decimal comma: a sum may hold in either. Zero for anything else."""
    pairs = np.array([readings(value) for value in cells.values], float).reshape(-1, 2)
    return np.nan_to_num(np.where(np.isnan(pairs), pairs[:, ::-1], pairs))[cells.codes].T


def agree(stated: Floats, added: Floats) -> Flags:
    """Within what rounding the terms can explain. Whole numbers must agree exactly, unless they are large."""
    return np.abs(stated - added) <= np.where((stated % 1 != 0) | (added % 1 != 0), 0.005, 0.0005) * np.abs(added)


def is_sum(job: Job, column: int, parts: list[int]) -> bool:
    """Whether a column is the sum of others, on enough rows to rule out chance."""
    if len(parts) < 2:
        return False
    rows = job.rows[:_MOST_ROWS_SEARCHED]
    stated = figures(job.table.cells(column, rows))
    added = np.sum([figures(job.table.cells(part, rows)) for part in parts], axis=0)
    return bool((agree(stated, added).all(axis=1) & (np.count_nonzero(stated, axis=1) >= min(len(rows), 3))).any())


def parts_before(job: Job, column: int, among: list[int]) -> list[int]:
    """The neighbours whose sum a column is on most rows, as a subtotal is even where some years give it alone."""
    rows = job.rows[:_MOST_ROWS_SEARCHED]
    stated, before = figures(job.table.cells(column, rows)), [each for each in among if each < column]
    added, terms = np.zeros_like(stated), np.zeros(len(rows))
    for size, part in enumerate(reversed(before), 1):
        values = figures(job.table.cells(part, rows))
        added, terms = added + values, terms + (values[0] != 0)
        telling = (terms > 1) & (stated[0] != 0)
        if (agree(stated, added) & telling).sum(axis=1).max() >= max(3, 0.6 * telling.sum()):
            return before[-size:]
    return []


def leave_total_columns(job: Job, columns: list[int]) -> None:
    names = list_briefly(f"{column_letter(column)} ({job.table.full_header(column)})" for column in columns)
    message = _("Columns that sum up others were left out: {columns}.").format(columns=names)
    job.leave_columns(columns, message, "totals-ignored")


def drop_total_labels(job: Job, keys: Indices, amounts: Floats) -> Flags:
    """Leave out a label, such as "Both" or a country among its ports, whose amounts are those of all the others."""
    kept = np.ones(len(keys), bool)
    places = np.unique(keys, return_inverse=True)[1] if job.joined else keys
    for column, index in job.joined.items():
        labels = index[job.rows] + 1
        shape = int(places.max()) + 1, int(labels.max()) + 1
        if shape[0] * shape[1] > _MOST_CELLS_ADDED:
            continue
        sums = np.bincount(places * shape[1] + labels, np.nan_to_num(amounts) * kept, shape[0] * shape[1]).reshape(
            shape
        )
        largest = int(sums.sum(axis=0).argmax())
        stated = sums[:, largest].astype(float)
        telling = np.count_nonzero(np.count_nonzero(sums, axis=1) > 2)
        if telling > 1 and agree(stated, sums.sum(axis=1) - stated).all():
            kept &= labels != largest
            label = job.sheet.text(int(job.rows[(labels == largest).argmax()]), column)
            job.note(
                "totals-ignored", _("The rows of “{label}” are the sum of the others, and were left out."), label=label
            )
    job.keep(kept, _("They sum up other rows."))
    return kept


def _is_label(cell: Cell) -> bool:
    return (is_worded(cell) or (isinstance(cell, str) and len(cell) == 1 and cell.isalpha())) and not parse_date(cell)


def _sums_of_rows(job: Job, key: int, dated: list[int], known: Flags) -> tuple[dict[int, str], Flags]:
    """The label of each row that adds up those over it, and the rows of other figures after the last of them."""
    table, rows = job.table, job.rows
    closing = np.zeros(len(rows), bool)
    if len(rows) * len(table.used) > _MOST_CELLS_ADDED:
        return {}, closing
    labels: dict[int, str] = {}
    for column in dict.fromkeys([key, *dated]):
        cells = table.cells(column, rows)
        worded = cells.spread([_is_label(value) for value in cells.values], bool)
        labels |= {place: display(cells.values[cells.codes[place]]) for place in np.flatnonzero(worded).tolist()}
    unlike = np.isin(np.arange(len(rows)), list(labels)) | known
    last, label = len(rows) - 1, job.sheet.cell(int(rows[-1]), table.used[0])
    if (
        last > 2
        and not dated
        and not unlike[last]
        and is_worded(label)
        and is_number(job.sheet.cell(int(rows[-1]), key))
    ):
        labels[last] = display(label)  # among other names, only its sum can tell it apart
    if not labels or len(labels) > _MOST_ROWS_SEARCHED:
        return {}, closing
    numbers = np.stack(
        [figures(table.cells(column, rows)) for column in table.used if column not in dated]
        or [np.zeros((2, len(rows)))],
        axis=2,
    )
    running = np.cumsum(numbers * ~unlike[:, None], axis=1)
    found, end = {}, int(np.flatnonzero(~unlike).max(initial=0))
    for place in sorted(labels):
        start = int(np.flatnonzero(unlike[:place]).max(initial=-1))
        stated = numbers[:, place]
        needed = 1 if place > end and place > 2 else 2 if unlike[place] or len(rows) < 7 else 1
        for since in {-1, start} if place else ():
            added = running[:, place - 1] - (running[:, since] if since >= 0 else 0)
            hits, filled = (agree(stated, added) & (stated != 0)).sum(axis=1).max(), np.count_nonzero(stated[0])
            if place - since > 2 and hits >= needed and hits >= (0.6 * filled if unlike[place] else filled):
                found[place] = labels[place]
    totals = [place for place in found if place > end] + [p for p in np.flatnonzero(known).tolist() if p > end]
    closing[min(totals, default=len(rows)) :] = True
    closing[[place for place, text in labels.items() if ":" in text]] = False  # a note, such as "Source: 2003"
    return found, closing & (np.count_nonzero(numbers[0], axis=1) > 0)


def drop_summaries(job: Job, key: int) -> None:
    table = job.table
    summary = np.zeros(len(job.rows), bool)
    labels: dict[int, str] = {}
    dated = [column for column in table.used if table.roles[column] in ("date", "year", "month")]
    for column in dict.fromkeys([table.used[0], *dated, key]):
        suspect = ~summary
        if column != key and job.sheet.holds_identifiers(column):
            # Too many to look at each: a total lacks a date or a measurement, or closes the table.
            complete = np.all([job.sheet.filled(other, job.rows) for other in (key, *dated)], axis=0)
            suspect[:-_MOST_ROWS_SEARCHED] &= ~complete[:-_MOST_ROWS_SEARCHED]
        rows = job.rows[suspect]
        cells = job.sheet.column(column, rows)
        named = cells.spread([is_worded(value) and is_summary(display(value)) for value in cells.values], bool)
        if column == key and table.roles.get(key) == "length":
            figures = cells.spread([is_worded(v) and names_statistic(display(v)) for v in cells.values], bool)
            named |= figures & (np.arange(len(rows)) > np.flatnonzero(~named & ~figures).max(initial=0))
        if column not in (key, *dated) and named.any():
            # "N" or "All" in a column of labels may well be a label, unless it comes only under the last record.
            plainly = cells.spread([display(value).lower().startswith(("tot", "sub")) for value in cells.values], bool)
            closing = np.arange(len(rows)) > np.flatnonzero(~named & job.sheet.filled(key, rows)).max(initial=0)
            closing &= named.sum() == len(np.unique(cells.codes[named]))
            named &= plainly | closing | ~job.sheet.filled(key, rows)
        labels.update({row: job.sheet.text(row, column) for row in rows[named].tolist()})
        summary[suspect] = named
    job.total_rows = [row for row, label in labels.items() if label.lower().startswith("tot")]
    added, closing = _sums_of_rows(job, key, dated, summary)
    job.total_rows += [int(job.rows[place]) for place in added if not summary[place]]
    for place in (*added, *np.flatnonzero(closing).tolist()):
        row, summary[place] = int(job.rows[place]), True
        labels.setdefault(row, added.get(place) or job.sheet.text(row, key))
    if summary.any() and not summary.all():
        message = _("Rows that sum up others were left out: {rows}.")
        named_places = (f"{row + 1} ({label})" for row, label in sorted(labels.items()))
        job.note("totals-ignored", message, rows=list_briefly(named_places))
        job.keep(~summary, _("They sum up other rows."))
