"""After a layout has read a table: every cell that holds something is either used or named as left out."""

import numpy as np

from fisatpy._base import _, list_briefly

from .addresses import Region, address
from .job import Job
from .left_out import LeftOut, rows_text
from .sheet import Sheet


def close_account(job: Job) -> None:
    _note_mended_cells(job)
    _leave_out_rows(job)
    _leave_out_columns(job)
    _leave_out_surroundings(job)


def used_columns(regions: tuple[Region, ...] | list[Region]) -> set[int]:
    header = max((region.bottom for region in regions if region.role == "header"), default=-1)
    used = (region for region in regions if region.role != "ignored" and region.bottom > header)
    return {column for region in used for column in range(region.left, region.right + 1)}


def _note_mended_cells(job: Job) -> None:
    table, used = job.table, used_columns(job.regions)
    if coded := [column for column in table.used if column in used and table.assumed_codes.get(column)]:
        codes = sorted(set().union(*(table.assumed_codes[column] for column in coded)))
        message = _("{codes} was taken to mean a missing value, in: {names}.")
        job.note(
            "missing-values",
            message,
            codes=" / ".join(codes),
            names=list_briefly(map(table.names.get, coded)),
            advice=_("Set missing to none if it is a number."),
        )
    for text, label in [pair for column, pair in table.restored.items() if column in used][:1]:
        message = _("Excel had turned some classes into dates. They were restored: “{text}” is {label}.")
        job.note("classes-restored", message, text=text, label=label)


def _leave_out_rows(job: Job) -> None:
    unexplained = np.zeros(job.sheet.rows, bool)
    unexplained[job.table.below] = True
    for rows in job.rows, *job.rows_left_out:
        unexplained[rows] = False
    if len(rows := np.flatnonzero(unexplained)):
        job.note("rows-skipped", reason := _("These rows were not used: {rows}.").format(rows=rows_text(rows)))
        job.leave_rows(rows, reason)


def _leave_out_columns(job: Job) -> None:
    table = job.table
    top, bottom = int(table.below[0]), int(table.below[-1])
    explained = used_columns(job.regions) | job.columns_left_out
    for column in table.used:
        if column not in explained and job.sheet.holds_anything(column, top, bottom + 1):
            name = _("column “{name}”").format(name=table.names[column][:40])
            name = name if job.sheet.filled(column, job.rows).any() else ""
            job.regions.append(LeftOut("ignored", top, column, bottom, column, _("This column is not used."), name))


def _leave_out_surroundings(job: Job) -> None:
    table, sheet = job.table, job.sheet
    top, bottom = (table.header_rows or [int(table.below[0])])[0], int(table.below[-1]) + 1
    left, right = table.used[0], table.used[-1] + 1
    told = [region for region in job.regions if isinstance(region, LeftOut) and region.top >= bottom]
    for rows, columns in (
        (range(top), range(sheet.columns)),
        (range(top, bottom), range(left)),
        (range(top, bottom), range(right, sheet.columns)),
        (range(bottom, sheet.rows), range(sheet.columns)),
    ):
        if box := _filled_part(sheet, rows, columns):
            cells = address(*box[:2]) if box[:2] == box[2:] else Region("ignored", *box).cells
            is_told = job.options.cells or (told and rows.start == bottom)
            name = "" if is_told else _("the cells outside the table in {cells}").format(cells=cells)
            job.regions.insert(0, LeftOut("ignored", *box, _("These cells are outside the table."), name))


def _filled_part(sheet: Sheet, rows: range, columns: range) -> tuple[int, int, int, int] | None:
    if not (held := [column for column in columns if sheet.holds_anything(column, rows.start, rows.stop)]):
        return None
    filled = np.zeros(len(rows), bool)
    for column in held:
        filled |= sheet.filled(column, slice(rows.start, rows.stop))
    places = np.flatnonzero(filled) + rows.start
    return int(places[0]), held[0], int(places[-1]), held[-1]
