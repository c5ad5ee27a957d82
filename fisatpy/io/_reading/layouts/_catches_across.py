"""Years across the top and a row of catches for each stock, as in FAO's statistics."""

import numpy as np

from ...._i18n import _
from ....data import CatchSeries
from .._dates import parse_year
from .._errors import Question
from .._groups import filter_rows
from .._job import Job
from .._options import GROUPS
from .._sheet import Region, cells_at, display
from .._table import Table
from .._vocabulary import role_of
from ._layout import Layout


def _years(table: Table) -> dict[int, int]:
    headers = {column: table.sheet.text(table.header or 0, column).strip("X[]") for column in table.used}
    parts = {column: parse_year(text) for column, text in headers.items() if len(text) == 4}
    return {column: part.year for column, part in parts.items() if part and part.year}


def _fits(table: Table) -> int | None:
    years = _years(table)
    if table.header is None or len(years) < 3 or table.used[0] in years:
        return None
    labels = table.used[0]
    named = table.first_cells(labels) and not table.holds_classes(labels)
    return next((column for column in years if table.is_numeric(column)), None) if named else None


def _read(job: Job) -> CatchSeries:
    table, years = job.table, _years(job.table)
    labels = table.used[0]
    names = job.cells(labels)
    roles = names.spread([role_of(display(name)) or "" for name in names.values], str)
    effort_rows = job.rows[:0]
    if np.count_nonzero(roles == "catch") == 1:
        effort_rows, catch_rows = job.rows[roles == "effort"], job.rows[roles == "catch"]
        job.skip(~np.isin(roles, ("catch", "effort")), _("They hold neither catches nor effort."))
        job.rows = catch_rows
    else:
        if table.roles[labels] not in GROUPS and not table.candidates("stock"):
            table.roles[labels] = "stock"
        filter_rows(job)
    if len(job.rows) > 1:
        message = _("{count} rows of catches remain. Set stock, species or site to choose one, or set cells.")
        raise Question(message.format(count=len(job.rows)), field="cells")
    columns = sorted(years, key=years.__getitem__)

    def figures(row: int) -> np.ndarray:
        cells = cells_at([job.sheet.cell(row, column) for column in columns], [(row, column) for column in columns])
        values = job.numbers(cells)
        cells.refuse(values < 0, _("Cell {address} holds “{text}”, but a catch or an effort cannot be negative."))
        job.regions.append(Region("values", row, min(columns), row, max(columns)))
        return values

    job.regions.append(Region("dates", table.header or 0, min(columns), table.header or 0, max(columns)))
    catch, effort = figures(int(job.rows[0])), figures(int(effort_rows[0])) if len(effort_rows) else None
    known = np.flatnonzero(~np.isnan(catch))
    if not len(known):
        raise Question(_("That row holds no catches. Choose another stock."), field="stock")
    span = slice(known[0], known[-1] + 1)
    if len(catch[span]) < len(catch):
        job.note("rows-skipped", _("The years before the first known catch and after the last were left out."))
    year = np.array([years[column] for column in columns], float)
    return CatchSeries(year=year[span], catch=catch[span], effort=None if effort is None else effort[span])


LAYOUT = Layout("catch-series", CatchSeries.kind, _fits, _read)
