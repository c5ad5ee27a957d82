"""What the two layouts with a grid of counts share."""

import numpy as np

from fisatpy._base import _
from fisatpy.data._internal import Floats
from fisatpy.io._reading.addresses import address
from fisatpy.io._reading.job import Job
from fisatpy.io._reading.numbers import readings
from fisatpy.io._reading.sheet import Flags


def count_grid(job: Job, columns: list[int]) -> Floats:
    """The counts, with a row for each of the job's rows."""
    for column in columns:
        job.mark(column, "counts")
    return np.column_stack([job.counts(job.cells(column)) for column in columns])


def check_total(job: Job, row: int, column: int, counted: float) -> None:
    """A total that the file states is a free check on the reading, and on the typing."""
    stated = [value for value in readings(job.sheet.cell(row, column)) if value is not None]
    agrees = any(abs(value - counted) <= 0.001 * counted + 0.5 * bool(counted % 1) for value in stated)
    if stated and not agrees and not any(notice.code == "total-differs" for notice in job.notices):
        message = _("The total in {address} is {text}, but the counts add up to {counted:g}.")
        job.note(
            "total-differs",
            message,
            address=address(row, column),
            text=job.sheet.text(row, column),
            counted=counted,
            advice=_("Check the counts."),
        )


def drop_unlabelled(job: Job, unlabelled: Flags, counts: Floats, key: int, message: str) -> Flags:
    """Skip rows with no label that are empty, or that total the rest; refuse others. Returns the rows that stay."""
    is_total = np.isclose(counts, counts[~unlabelled].sum(axis=0), rtol=1e-3).all(axis=1)
    job.cells(key).refuse(unlabelled & counts.any(axis=1) & ~is_total, message)
    return job.skip(unlabelled, _("They have no label, and hold either nothing or the totals."))
