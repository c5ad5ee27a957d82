"""A column of years, which may be written as seasons or as dates."""

import re

import numpy as np

from fisatpy._base import _
from fisatpy.data._internal import Floats
from fisatpy.io._reading.date_guesses import year_in_titles
from fisatpy.io._reading.dates import YEARS, parse_date, parse_season
from fisatpy.io._reading.errors import Question
from fisatpy.io._reading.job import Job
from fisatpy.io._reading.sheet import Cell, Cells, display
from fisatpy.io._reading.table import Table
from fisatpy.io._reading.vocabulary import is_missing


def year_of(cell: Cell, *, is_date: bool = False) -> int | None:
    parts = parse_season(cell) or parse_date(cell)
    return parts.year if parts and (is_date or parts.guess in ("", "century", "season")) else None


def year_columns(table: Table) -> list[int]:
    unnamed = [column for column in table.used[:1] if table.roles[column] in (None, "season")]
    columns = table.candidates("year") or table.candidates("date") + unnamed
    return [
        column
        for column in columns
        if any(
            year_of(cell, is_date=table.roles[column] in ("date", "year")) in YEARS
            for cell in table.first_cells(column)[:3]
        )
    ]


def year_of_sheet(table: Table) -> int | None:
    """The name of a text file is not asked: its year is as often that of its download."""
    years = [int(year) for year in re.findall(r"(?<!\d)\d{4}(?!\d)", table.sheet.name) if int(year) in YEARS]
    return years[0] if len(years) == 1 and not table.sheet.separator else None


def year_of_table(job: Job) -> int:
    """For catches with no column of years."""
    if job.options.first_year:
        return job.options.first_year
    if year := year_of_sheet(job.table):
        message = _("The year of the catches was taken from the name of the sheet.")
        job.note("year-assumed", message, advice=_("Set first_year to change that."))
    elif not (year := year_in_titles(job)):
        message = _("The catches have no year. If they are all of one, set first_year; if not, add a column of years.")
        raise Question(message, field="first_year")
    return year


def years_in(job: Job, column: int, cells: Cells) -> Floats:
    years = cells.spread([year_of(value, is_date=job.table.roles[column] == "date") for value in cells.values])
    blank = cells.spread([is_missing(value) for value in cells.values], bool)
    parts = [parse_date(value) for value in cells.values]
    message = _("Cell {address} holds “{text}”, a date with no year. Write it like 2020-01-31.")
    cells.refuse(cells.spread([bool(part and not part.year) for part in parts], bool), message)
    for value, part in zip(cells.values, parts, strict=True):
        if part and part.guess == "century":
            job.note(
                "date-assumed", _("Years have two digits: “{text}” was read as {date}."), text=value, date=part.year
            )
            break
    cells.refuse(np.isnan(years) & ~blank, _("Cell {address} holds “{text}”, which is not a year."))
    seasons = [display(value) for value in cells.values if parse_season(value)]
    if 2 * len(seasons) > len(cells.values):
        job.note("date-assumed", _("Seasons such as {text} were named by their first year."), text=seasons[0])
    return years
