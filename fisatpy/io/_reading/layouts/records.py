"""What the layouts with one record on each row share."""

import re
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from fisatpy._base import InputError, _
from fisatpy.data import Records
from fisatpy.data._internal import Floats
from fisatpy.io._reading.addresses import address
from fisatpy.io._reading.errors import Question, ReadError
from fisatpy.io._reading.groups import sexes_of_rows
from fisatpy.io._reading.job import Job
from fisatpy.io._reading.options import EVERY_GROUP
from fisatpy.io._reading.row_units import in_one_unit, lengths_in
from fisatpy.io._reading.unit_words import time_unit_in

R = TypeVar("R", bound=Records)

_FORMULA_GUARD = re.compile(r"^'(?=[=+@-])")
_PER_YEAR = {"years": 1.0, "months": 12.0, "weeks": 365.25 / 7, "days": 365.25}


def numbers_in(job: Job, column: int | None) -> Floats | None:
    return None if column is None else job.numbers(job.cells(column))


def lengths_or_gaps(job: Job, column: int) -> Floats:
    """A length of zero was not measured."""
    lengths = lengths_in(job, column)
    return np.where(lengths == 0, np.nan, lengths)


def sex_column(job: Job) -> NDArray[np.str_] | None:
    """None unless the rows are of several sexes, or only some of them have one."""
    labels = sexes_of_rows(job)
    sexes = np.array([*labels.names, ""])[labels.index]
    if len(np.unique(labels.index)) > 1:
        return np.asarray(sexes)
    findings = {
        "F": _("Every animal is female, so what is estimated from them holds for females."),
        "M": _("Every animal is male, so what is estimated from them holds for males."),
    }
    if len(sexes) and sexes[0] in findings and job.options.sex in (None, EVERY_GROUP):
        job.note("all-one-sex", findings[sexes[0]])
    return None


def extra_columns(job: Job) -> dict[str, Floats]:
    """The numeric columns that have no role yet, under their headers."""
    table, extras = job.table, {}
    for column in table.used:
        if column in job.taken or table.roles[column] in ("index", "date") or not table.is_numeric(column):
            continue
        if table.roles[column] in ("fleet", "season", "trip"):
            continue  # codes, not measurements
        try:
            values = job.numbers(job.cells(column))
        except Question:
            raise
        except ReadError as error:
            message = _("Column “{name}” was not kept. {reason}")
            job.leave_columns([column], message.format(name=table.names[column], reason=error))
            continue
        if not np.isnan(values).all():
            extras[_FORMULA_GUARD.sub("", table.names[column])] = values
            job.mark(column, "values")
    return extras


def make_records(
    job: Job,
    kind: type[R],
    columns: dict[str, Any],
    *,
    needed: tuple[str, ...] = (),
    extras: dict[str, Floats] | None = None,
    **details: Any,
) -> R:
    """Skip the rows that lack a `needed` value, and name the file's row in any refusal."""
    present = {name: values for name, values in columns.items() if values is not None}
    lacking = np.zeros(len(job.rows), bool)
    for name in needed:
        lacking |= np.isnan(present[name]) if name in present else False
    kept = job.skip(lacking, _("A value that is needed is missing."))
    details.update({name: values[kept] for name, values in present.items()})
    try:
        return kind(
            extras={name: values[kept] for name, values in (extras or {}).items()},
            **details,
        )
    except InputError as error:
        if error.row is None:
            raise
        row, used = int(job.rows[error.row]), sorted(job.taken)
        text = " | ".join(job.sheet.text(row, column) for column in used[:8])
        message = _("Row {row} ({text}): {reason}").format(row=row + 1, text=text, reason=error)
        raise ReadError(message, cell=(row, used[0]), address=address(row, used[0])) from None


def in_years(job: Job, times: Floats, column: int, usual: str | None) -> Floats:
    """Times in the unit that the options or the header give. `usual` is assumed otherwise; with None, ask."""
    name = job.table.names[column]
    unit = job.options.time_unit or time_unit_in(job.table.full_header(column))
    if times.shape == job.rows.shape:
        times, stated = in_one_unit(job, times, "time_unit", unit)
        unit = unit or stated
    if unit is None:
        if usual is None:
            message = _("Column “{name}” does not give its unit. Set time_unit to years, months, weeks or days.")
            raise Question(message.format(name=name), field="time_unit", choices=_PER_YEAR)
        message = (
            _("Column “{name}” was taken to be in years.")
            if usual == "years"
            else _("Column “{name}” was taken to be in days.")
        )
        job.note("time-unit-assumed", message, name=name, advice=_("Set time_unit if it is not."))
    job.found["time_unit"] = unit = unit or usual or "years"
    return times / _PER_YEAR[unit]
