"""Catches and effort of trips, months, ports or fleets, added up by year."""

import numpy as np

from fisatpy._base import _, list_briefly, years_text
from fisatpy.data._internal import Floats
from fisatpy.io._reading.dates import parse_month
from fisatpy.io._reading.hidden_cells import refuse_added_twice
from fisatpy.io._reading.job import Job
from fisatpy.io._reading.sheet import Indices
from fisatpy.io._reading.where_option import clauses


def note_incomplete(job: Job, years: Floats) -> None:
    if len(years):
        message = _("Some catches are blank in {years}, so the totals of those years may be too low.")
        job.note("incomplete-years", message, years=years_text(np.unique(years).tolist()))


def added_up(job: Job, key: int, years: Floats, places: Indices, figures: dict[str, Floats]) -> dict[str, Floats]:
    def total(values: Floats) -> Floats:
        known = np.bincount(places, ~np.isnan(values)) > 0
        return np.where(known, np.bincount(places, np.nan_to_num(values)), np.nan)

    job.note("catches-added", _("The catches of {rows} rows were added up by year."), rows=len(places))
    catch = figures["catch"]
    added = {"catch": total(catch)}
    note_incomplete(job, years[(np.bincount(places, np.isnan(catch)) > 0) & ~np.isnan(added["catch"])])
    _note_short_years(job, key, years, places)
    if "effort" not in figures or not _can_add_effort(job):
        return added
    if name := job.found.get("effort_column"):
        refuse_added_twice(job.sheet, job.table.column_named(name, "effort_column"), job.rows)
    effort = figures["effort"]
    if (effort < 0).any():
        message = _("Cell {address} holds “{text}”, but a catch or an effort cannot be negative.")
        job.cells(job.table.column_named(job.found["effort_column"], "effort_column")).refuse(effort < 0, message)
    paired = ~np.isnan(catch + effort)
    sampled = total(np.where(paired, catch, np.nan))
    if (~paired & (catch > 0)).any():
        job.note(
            "effort-derived", _("Some catches have no effort. They were given the CPUE of the others in their year.")
        )
    raising = np.divide(added["catch"], sampled, out=np.where(added["catch"] == 0, 1, np.nan), where=sampled > 0)
    return added | {"effort": total(np.where(paired, effort, np.nan)) * raising}


def _can_add_effort(job: Job) -> bool:
    """A day of trawling and a day of trapping are not two of anything; and species share one effort."""
    table = job.table
    unlike = [c for c in job.joined if table.roles[c] in (None, "fleet", "species", "common_name", "stock")]
    unlike = [c for c in unlike if table.roles[c] or c in clauses(table)]
    if not unlike or job.options.effort_column is not None:
        return True
    message = _(
        "Effort was not added up over the labels of “{name}”, as it may not be alike. "
        "Choose one label, or set effort_column."
    )
    column = table.column_named(job.found.pop("effort_column", None) or job.found.pop("cpue_column"), "effort_column")
    job.notices[:] = [notice for notice in job.notices if notice.code != "effort-derived"]
    job.leave_columns([column], message.format(name=table.names[unlike[0]]))
    return False


def _note_short_years(job: Job, key: int, years: Floats, places: Indices) -> None:
    """A series often starts or ends within a year, whose catch would pass for a collapse."""
    cells = job.cells(next(iter(job.table.candidates("month")), key))
    parts = [parse_month(value) for value in cells.values]
    day_first = not any(part and part.swappable and (part.month or 0) > 12 for part in parts)
    months = cells.spread([(part and part.ordered(day_first).month) or 0 for part in parts], np.intp)
    covered = np.bincount(np.unique(places * 100 + months) // 100)
    if len(short := years[covered < 0.8 * np.median(covered)]):
        message = _("Fewer months have catches in {years} than in the other years.")
        job.note(
            "incomplete-years", message, years=years_text(short.tolist()), advice=_("Check that they are whole years.")
        )


def yearly(job: Job, firsts: Indices, places: Indices, extras: dict[str, Floats]) -> dict[str, Floats]:
    """Other figures may be rates, which do not add up. Those that have one value in each year are kept."""
    kept = {name: v[firsts] for name, v in extras.items() if np.array_equal(v[firsts][places], v, equal_nan=True)}
    varying = [c for name in extras if name not in kept and (c := job.table.find_column(name)) is not None]
    varying = [column for column in varying if job.table.names[column] != job.found.get("cpue_column")]
    varying = [column for column in varying if job.table.names[column] not in job.labels]
    names = list_briefly(job.table.names[column] for column in varying)
    job.leave_columns(varying, _("These columns change within a year, and were not kept: {names}.").format(names=names))
    return kept
