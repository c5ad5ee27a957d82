"""One column of measured lengths for each date or sex."""

import numpy as np

from fisatpy._base import N_, _
from fisatpy.data import LengthFrequency
from fisatpy.io._reading.dates import YEARS
from fisatpy.io._reading.errors import Question
from fisatpy.io._reading.frequencies import drop_closing_statistics, from_animals, measured_lengths
from fisatpy.io._reading.groups import Labels
from fisatpy.io._reading.job import Job
from fisatpy.io._reading.sheet import cells_at, joined_columns
from fisatpy.io._reading.table import Table

from .layout import Layout
from .sample_headers import chosen_samples, holding, sample_header


def _fits(table: Table) -> int | None:
    if table.header is None and not table.options.first_year:
        return None
    headers = [holding(sample_header(table, column), "length") for column in table.used]
    samples = [header for header in headers if header.meaning == "sample"]
    numeric = [header.column for header in samples if table.is_numeric(header.column)]
    if any(header.holds == "count" for header in headers):
        return None
    others = [h for h in headers if h.meaning == "unknown" and not h.holds and table.roles[h.column] != "index"]
    enough = len(samples) > 1 or (
        len(table.used) == 1
        and any(h.date and not h.date.guess and (h.date.month or _is_far_over(table, h.column)) for h in samples)
    )
    classes_beside = any(table.roles[header.column] in ("length", "year", "stock", "species") for header in others)
    return numeric[0] if numeric and enough and 3 * len(others) <= len(samples) and not classes_beside else None


def _is_far_over(table: Table, column: int) -> bool:
    """A year over a lone column is its header, unless it could be one of its lengths."""
    return bool(np.nanmax(table.first_numbers(column), initial=0) < YEARS.start / 2)


def _read(job: Job) -> LengthFrequency:
    table = job.table
    if _fits(table) is None:
        raise Question(
            _("No row of dates with lengths under them was found. Set cells, or another layout."), field="cells"
        )
    headers = [holding(sample_header(table, column), "length") for column in table.used]
    for header in headers:
        if header.meaning == "unknown" and header.holds:
            job.leave_columns([header.column], _("The column headed “{text}” was not read.").format(text=header.text))
        elif (
            header.meaning in ("unknown", "blank")
            and table.holds_classes(header.column)
            and not table.numbers_rows(header.column)
        ):
            message = _("The header “{text}” ({address}) is not a date. Correct it, or set cells to leave it out.")
            raise cells_at([header.text], [header.place]).error(0, message)
    samples, days, sexes = chosen_samples(job, headers)
    drop_closing_statistics(job, samples[0].column)
    for sample in samples:
        job.mark(sample.column, "lengths")
    cells = joined_columns([job.cells(sample.column) for sample in samples])
    lengths = measured_lengths(job, cells)
    zeros = np.count_nonzero(lengths == 0)
    if job.options.layout is None and not (lengths[lengths > 0] % 1).any():
        message = _(
            "Cell {address} holds {text}, so these may be counts that lack their length classes. "
            "If they are lengths, set layout to length-columns."
        )
        cells.refuse(lengths <= 1, message, field="layout")
    if zeros:
        job.note("rows-skipped", _("Lengths of zero were skipped: {count}."), count=zeros)
    measured = lengths > 0
    if not measured.any():
        raise Question(_("The columns hold no lengths."), field="cells")
    sample_of = np.repeat(np.arange(len(samples)), len(job.rows))[measured]
    titles = " ".join(sample.text for sample in samples)
    sexes = Labels(sexes.names, sexes.index[sample_of])
    dated = None if days is None else days[sample_of]
    return from_animals(job, titles, lengths[measured], dated, np.ones(len(sample_of)), sexes, every_day=days)


_SKIP_COST = N_("A skipped row loses a length in every sample.")
LAYOUT = Layout("length-columns", LengthFrequency.kind, _fits, _read, skip_cost=_SKIP_COST)
