"""Monthly temperature and rainfall: a row for each month, or a matrix of years by months."""

import re
from datetime import date

import numpy as np

from fisatpy._base import InputError, _
from fisatpy.data import MonthlyClimate
from fisatpy.io._reading.addresses import Region
from fisatpy.io._reading.dates import parse_month
from fisatpy.io._reading.errors import Question
from fisatpy.io._reading.filtering import filter_rows
from fisatpy.io._reading.header_roles import role_of
from fisatpy.io._reading.job import Job
from fisatpy.io._reading.sample_dates import filtered_days
from fisatpy.io._reading.sheet import joined_columns
from fisatpy.io._reading.spelling import fold_text
from fisatpy.io._reading.table import Table

from .layout import TIMES, Layout, with_roles
from .records import make_records, numbers_in
from .years import year_columns, years_in

_WORDS = {
    "temperature": re.compile(r"\b(temp|temperatur[ae]s?|sst|tsm)\b"),
    "rainfall": re.compile(r"\b(rain|rainfall|prec|prcp|precip\w*|pluvio\w*|chuvas?|lluvias?|pluies?)\b"),
}
_UNITS = {
    "temperature": {"°C": r"[°º] ?c\b|\(c\)|celsius", "°F": r"[°º] ?f\b|\(f\)|fahrenheit"},
    "rainfall": {"mm": r"(?<![a-z])mm(?![a-z/])", "cm": r"(?<![a-z])cm(?![a-z/])", "in": r"\(in\)|\binch"},
}
_OTHER_DATA = ("length", "catch", "weight", "count", "age", "caught")


def _is_chosen(table: Table) -> bool:
    return table.options.layout == "monthly-climate" or table.options.climate_variable is not None


def _columns_of(table: Table, variable: str) -> list[int]:
    if getattr(table.options, f"{variable}_column") is not None:
        return table.candidates(variable)
    return [c for c in table.used if _WORDS[variable].search(fold_text(table.full_header(c))) and table.is_numeric(c)]


def _variables_in_titles(table: Table) -> list[str]:
    words = fold_text(" ".join(_titles(table)))
    return [variable for variable, pattern in _WORDS.items() if pattern.search(words)]


def _unit_in(variable: str, text: str) -> str | None:
    named = [unit for unit, pattern in _UNITS[variable].items() if re.search(pattern, text.casefold())]
    return named[0] if len(named) == 1 else None


def _titles(table: Table) -> list[str]:
    rows = [*table.above[-5:].tolist(), table.header or 0, table.units or table.header or 0]
    return [table.sheet.name, *(table.sheet.text(row, column) for row in rows for column in table.used)]


def speaks_of_catch(table: Table) -> bool:
    return any(role_of(word) == "catch" for word in fold_text(" ".join(_titles(table))).split())


def month_columns(table: Table) -> list[int]:
    """The columns of January to December, if the table is a matrix."""
    headers = {column: table.sheet.cell(table.header or 0, column) for column in table.used}
    months = [(p.month, c) for c, cell in headers.items() if (p := parse_month(cell)) and p.month and not p.year]
    if sorted(month for month, _column in months) != list(range(1, 13)) or not year_columns(table):
        return []
    named = not table.sheet.text(table.header or 0, months[0][1]).isdecimal()
    return [c for _month, c in sorted(months)] if named or _is_chosen(table) or _variables_in_titles(table) else []


def _fits(table: Table) -> int | None:
    if table.header is None:
        return None
    if month_columns(table):
        is_catch = table.options.layout == "catch-series" or (
            speaks_of_catch(table) and not _variables_in_titles(table)
        )
        return None if is_catch and not _is_chosen(table) else year_columns(table)[0]
    dates = table.candidates("month") or table.candidates("date")
    if _is_chosen(table):
        return dates[0] if dates else None
    variables = [column for variable in _WORDS for column in _columns_of(table, variable)]
    other = any(role in _OTHER_DATA for column, role in table.roles.items() if column not in variables)
    return dates[0] if dates and variables and not other else None


def _explains(table: Table) -> list[int]:
    if month_columns(table) or _is_chosen(table):
        return table.used
    return with_roles(table, *TIMES) + [column for variable in _WORDS for column in _columns_of(table, variable)]


def _read(job: Job) -> MonthlyClimate:
    months = month_columns(job.table)
    return _read_matrix(job, months) if months else _read_rows(job)


def _read_rows(job: Job) -> MonthlyClimate:
    columns = {name: job.choose(name, "values", _columns_of(job.table, name), ask=True) for name in _WORDS}
    if all(column is None for column in columns.values()):
        message = _("No temperature or rainfall was recognised. Set {option} or rainfall_column to one of: {names}.")
        raise job.table.ask_column("temperature_column", message, job.table.used)
    days = filtered_days(job)
    if days is None:
        message = _("The rows need dates. Set {option} to one of: {names}.")
        raise job.table.ask_column("date_column", message, job.table.used)
    dates = [date.fromordinal(day) if day else None for day in days.tolist()]
    values = {name: numbers_in(job, column) for name, column in columns.items()}
    values["year"] = np.array([day.year if day else np.nan for day in dates])
    values["month"] = np.array([day.month if day else np.nan for day in dates])
    headers = {name: job.table.full_header(column) for name, column in columns.items() if column is not None}
    temperature, rainfall = (_unit_in(name, headers.get(name, "")) for name in _WORDS)
    return make_records(
        job, MonthlyClimate, values, needed=("year",), temperature_unit=temperature, rainfall_unit=rainfall
    )


def _read_matrix(job: Job, months: list[int]) -> MonthlyClimate:
    named = [job.options.climate_variable] if job.options.climate_variable else _variables_in_titles(job.table)
    if len(named) != 1:
        message = _(
            "This table of years by months does not say what it holds. For catches, set layout to catch-series. "
            "Set climate_variable to: {names}."
        )
        raise Question(message.format(names=", ".join(_WORDS)), field="climate_variable", choices=tuple(_WORDS))
    job.found["climate_variable"] = named[0]
    key, top = job.require("year", "dates", year_columns(job.table)), job.table.header or 0
    for column in months:
        job.mark(column, "values")
    job.regions.append(Region("dates", top, min(months), top, max(months)))
    filter_rows(job)
    years = years_in(job, key, job.cells(key))
    years = years[job.skip(np.isnan(years), _("The year is missing."))]
    cells = joined_columns([job.cells(column) for column in months])
    values = job.numbers(cells).reshape(12, -1).T.ravel()
    unit = _unit_in(named[0], " ".join(_titles(job.table)))
    try:
        return MonthlyClimate(
            year=np.repeat(years, 12),
            month=np.tile(np.arange(1.0, 13), len(years)),
            temperature=values if named[0] == "temperature" else None,
            rainfall=values if named[0] == "rainfall" else None,
            temperature_unit=unit if named[0] == "temperature" else None,
            rainfall_unit=unit if named[0] == "rainfall" else None,
        )
    except InputError as error:
        row, month = divmod(error.row or 0, 12)
        place = month * len(years) + row
        raise cells.error(place, _("Cell {address} holds “{text}”. {reason}"), reason=error) from None


LAYOUT = Layout("monthly-climate", MonthlyClimate.kind, _fits, _read, _explains)
