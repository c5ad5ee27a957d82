"""What the layouts of selection experiments share. Their lengths need not be evenly spaced."""

from dataclasses import replace

import numpy as np

from fisatpy._base import _, list_briefly
from fisatpy.data._internal import Floats
from fisatpy.io._reading.class_grid import class_grid
from fisatpy.io._reading.classes import parse_limits, without_prefix
from fisatpy.io._reading.header_roles import names_mid_lengths, role_of
from fisatpy.io._reading.job import Job
from fisatpy.io._reading.sheet import Cells
from fisatpy.io._reading.table import Table
from fisatpy.io._reading.vocabulary import is_missing


def header_text(table: Table, column: int) -> str:
    """The column's own header, from over a row of units if there is one."""
    texts = [table.sheet.text(row, column) for row in table.header_rows[-2:]] or [""]
    is_unit = texts[-1].lower().strip("()[]") in ("mm", "cm", "n") or (texts[-1] and is_missing(texts[-1]))
    return texts[0] if is_unit else texts[-1]


def drop_rows_without_length(job: Job, column: int) -> None:
    cells = job.cells(column)
    job.skip(cells.spread([is_missing(value) for value in cells.values], bool), _("A value that is needed is missing."))


def note_empty(job: Job, columns: list[int]) -> None:
    if empty := [job.table.names[column] for column in columns if not job.table.first_cells(column)]:
        message = _("These columns have no values, and were taken to mean that nothing was caught: {names}.")
        job.note("missing-counts", message, names=list_briefly(empty))


def mid_lengths(job: Job, cells: Cells, header: str) -> Floats:
    are_limits = job.options.class_label in ("lower", "upper") or role_of(header) in ("lower", "upper")
    if are_limits or any(map(parse_limits, cells.values)):
        grid = class_grid(job, cells, header)
        return grid.mid_lengths[grid.index]
    lengths = job.numbers(replace(cells, values=[without_prefix(value) for value in cells.values]))
    if not job.options.class_label and not names_mid_lengths(header) and (lengths == np.round(lengths)).all():
        message = _("The class labels were read as mid-lengths.")
        job.note("class-label-assumed", message, advice=_("If they are lower limits, set class_label to lower."))
    job.found["class_label"] = "mid"
    return lengths
