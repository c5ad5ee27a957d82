"""Years across the top and a row of catches for each stock, as in FAO's statistics."""

import numpy as np

from fisatpy._base import N_, _
from fisatpy.data import CatchSeries
from fisatpy.io._reading.addresses import Region
from fisatpy.io._reading.dates import parse_year
from fisatpy.io._reading.errors import Question
from fisatpy.io._reading.filtering import filter_rows
from fisatpy.io._reading.header_roles import role_of
from fisatpy.io._reading.job import Job
from fisatpy.io._reading.missing import without_codes
from fisatpy.io._reading.options import GROUPS
from fisatpy.io._reading.sheet import cells_at, display
from fisatpy.io._reading.table import Table

from .climate import speaks_of_catch
from .layout import Layout
from .repeated_rows import unexplained_repeats
from .yearly_totals import note_incomplete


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


def _ask_if_catches(table: Table) -> None:
    """Months by years may as well be rainfall."""
    if table.options.layout is None and not speaks_of_catch(table):
        message = _(
            "A table of months down and years across is read only as catches. If they are, set layout to catch-series."
        )
        raise Question(message, field="layout", choices=("catch-series",))


def _read(job: Job) -> CatchSeries:
    table, years = job.table, _years(job.table)
    labels = table.used[0]
    names = job.cells(labels)
    roles = names.spread([role_of(display(name)) or "" for name in names.values], str)
    effort_rows = job.rows[:0]
    if np.count_nonzero(roles == "catch") == 1:
        effort_rows, catch_rows = job.rows[roles == "effort"][:1], job.rows[roles == "catch"]
        job.skip(~np.isin(job.rows, [*catch_rows, *effort_rows]), _("They hold neither catches nor effort."))
        job.mark(labels, "groups")
    else:
        if table.roles[labels] == "month":
            _ask_if_catches(table)
        elif table.roles[labels] not in (*GROUPS, "fleet") and not table.candidates("stock"):
            table.roles[labels] = "stock"
        job.taken.update(years)
        filter_rows(job)
        catch_rows = job.rows
        has_rates = np.isin(roles, ("effort", "cpue")).any() and len(catch_rows) > 1
        if has_rates or unexplained_repeats(job, np.zeros(len(catch_rows), np.intp), None).any():
            message = _("{count} rows of catches remain. Set stock, species or site to choose one, or set cells.")
            raise Question(message.format(count=len(catch_rows)), field="cells")
    columns = sorted(years, key=years.__getitem__)

    def figures(row: int) -> np.ndarray:
        cells = cells_at([job.sheet.cell(row, column) for column in columns], [(row, column) for column in columns])
        cells, codes = without_codes(cells, job.options.missing)
        table.assumed_codes.setdefault(columns[0], set()).update(codes)
        values = job.numbers(cells)
        cells.refuse(values < 0, _("Cell {address} holds “{text}”, but a catch or an effort cannot be negative."))
        job.regions.append(Region("values", row, min(columns), row, max(columns)))
        return values

    job.regions.append(Region("dates", table.header or 0, min(columns), table.header or 0, max(columns)))
    each = np.array([figures(row) for row in catch_rows.tolist()])
    blank, year = np.isnan(each), np.array([years[column] for column in columns], float)
    if len(each) > 1:
        job.note("catches-added", _("The catches of {rows} rows were added up by year."), rows=len(each))
        note_incomplete(job, year[blank.any(axis=0) & ~blank.all(axis=0)])
    catch = np.where(blank.all(axis=0), np.nan, np.nansum(each, axis=0))
    effort = figures(int(effort_rows[0])) if len(effort_rows) else None
    known = np.flatnonzero(~np.isnan(catch))
    if not len(known):
        raise Question(_("That row holds no catches. Choose another stock."), field="stock")
    span = slice(known[0], known[-1] + 1)
    if len(catch[span]) < len(catch):
        reason = _("The years before the first known catch and after the last were left out.")
        job.leave_columns(columns[: span.start] + columns[span.stop :], reason, "rows-skipped")
    return CatchSeries(year=year[span], catch=catch[span], effort=None if effort is None else effort[span])


_SKIP_COST = N_("A skipped row loses its catches in every year.")
LAYOUT = Layout("catch-series", CatchSeries.kind, _fits, _read, skip_cost=_SKIP_COST)
