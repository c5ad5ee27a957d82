"""Rows of parameters from the literature, with gaps anywhere."""

import re
from typing import Any

import numpy as np

from fisatpy._base import _
from fisatpy.data import LengthUnit, PublishedParameters, convert_length
from fisatpy.data._internal import Floats, column_specs
from fisatpy.io._reading.filtering import filter_by_labels
from fisatpy.io._reading.groups import labels_of, select
from fisatpy.io._reading.job import Job
from fisatpy.io._reading.numbers import is_number
from fisatpy.io._reading.options import Group
from fisatpy.io._reading.parameter_headers import parameter_named, periods_in_a_year
from fisatpy.io._reading.row_units import in_one_unit
from fisatpy.io._reading.sheet import display
from fisatpy.io._reading.spelling import fold_text, plain
from fisatpy.io._reading.table import Table
from fisatpy.io._reading.unit_words import (
    length_type_in,
    length_type_named,
    names_other_unit,
    time_unit_in,
    unit_in,
    weight_unit_in,
)
from fisatpy.io._reading.vocabulary import is_missing

from .layout import Layout, with_roles
from .records import _FORMULA_GUARD, extra_columns, make_records

_SPECS = {spec.name: spec for spec in column_specs(PublishedParameters)}
_NUMERIC = {name for name, spec in _SPECS.items() if not spec.is_text}
_GROUPS: dict[Group, str] = {"species": "species", "sex": "sex", "site": "region"}
_AVERAGE = re.compile(
    r"(mean|average|median[ae]?|media|promedio|moyenne)( (overall|geral|general|generale))?|sd|min|max"
    r"|((grand|sub) ?)?(totals?|sum|soma|suma|somme|jumlah)( (geral|general))?"
)


def _columns(table: Table) -> dict[str, list[int]]:
    found: dict[str, list[int]] = {}
    for column in table.used if table.header is not None else ():
        own = table.sheet.text(table.header or 0, column)
        if table.roles[column] in ("time_unit", "mass_unit"):
            continue
        if name := parameter_named(own) or parameter_named(table.full_header(column)):
            found.setdefault(name, []).append(column)
        elif table.roles[column] == "unit":
            found.setdefault("unit", []).append(column)
    return found


def _fits(table: Table) -> int | None:
    columns = _columns(table)
    numeric = {name: found[0] for name, found in columns.items() if name in _NUMERIC and table.is_numeric(found[0])}
    # Lc, F and M could as well be a carapace length and the sexes, and K a condition factor.
    cited = "study" in columns and (len(numeric) > 1 or numeric.keys() - {"lc", "f", "m"})
    cited = cited and not any(
        table.roles[c] == "length" and c not in numeric.values() and table.is_numeric(c) for c in table.used
    )
    if numeric.keys() & {"linf", "winf"} or cited or table.options.layout == "published-parameters":
        return next(iter(numeric.values()), None)
    return None


def _explains(table: Table) -> list[int]:
    """Parameters noted once beside a table, or repeated on all its rows, are not a list of studies."""
    varying = {
        name: found[0]
        for name, found in _columns(table).items()
        if len(table.below) < 3 or len(set(table.first_cells(found[0]))) > 1
    }
    is_cited = "study" in varying and not with_roles(table, "date", "catch")
    if is_cited or varying.keys() & {"linf", "winf"}:
        return table.used
    return [column for name, column in varying.items() if name in _NUMERIC]


def _read(job: Job) -> PublishedParameters:
    columns = _choose_columns(job)
    _drop_other_rows(job, columns)
    texts = {name: _texts(job, name, column) for name, column in columns.items() if name not in (*_NUMERIC, "unit")}
    headers = {name: job.table.full_header(column) for name, column in columns.items() if name in _NUMERIC}
    numbers = {name: job.numbers(job.cells(columns[name])) * _factor(job, name, headers[name]) for name in headers}
    _per_year(job, headers, numbers)
    details = _in_one_unit(job, columns, numbers)
    return make_records(job, PublishedParameters, {**texts, **numbers}, extras=extra_columns(job), **details)


def _choose_columns(job: Job) -> dict[str, int]:
    table, found, chosen = job.table, _columns(job.table), {}
    for group, name in _GROUPS.items():
        if getattr(job.options, f"{group}_column") is not None:
            found[name] = table.candidates(group)
    kinds = [_kind_in(table, column) for name in _SPECS if _is_length(name) for column in found.get(name, ())]
    kind = next(filter(None, kinds), None)
    for name, columns in found.items():
        for column in columns:
            if name in chosen or (_is_length(name) and _kind_in(table, column) not in (None, kind)):
                message = _("Column “{name}” repeats a parameter, or is for another kind of length. It is not used.")
                job.note("column-ignored", message, name=table.names[column])
            else:
                chosen[name] = column
                job.mark(column, "values" if name in _NUMERIC else "groups")
    return chosen


def _is_length(name: str) -> bool:
    return name in _SPECS and _SPECS[name].unit == "length"


def _kind_in(table: Table, column: int) -> str | None:
    return length_type_in(_spaced(table.full_header(column)))


def _spaced(header: str) -> str:
    return re.sub(r"(?i)(?<=[a-z])(inf|oo)", r" \1", header)


def _drop_other_rows(job: Job, columns: dict[str, int]) -> None:
    lines = [[job.sheet.cell(row, column) for column in job.table.used] for row in job.rows.tolist()]
    wordy = np.array([sum(cell != "" for cell in line) == 1 and not any(map(is_number, line)) for line in lines])
    job.skip(wordy, _("They hold a note or a heading, and no value."))
    labels = [_texts(job, name, columns[name]) for name in ("study", "species", "region", "sex") if name in columns]
    if labels:
        averages = [any(_AVERAGE.fullmatch(fold_text(text)) for text in line) for line in zip(*labels, strict=True)]
        job.skip(np.array(averages), _("They sum up other rows."))
    for group, name in _GROUPS.items():
        if name in columns and getattr(job.options, group) is not None:
            job.keep(select(job, group, labels_of(group, job.cells(columns[name]))), _("These rows were filtered out."))
    filter_by_labels(job)


def _texts(job: Job, name: str, column: int) -> Any:
    cells = job.cells(column)
    texts = [_FORMULA_GUARD.sub("", display(value)) for value in cells.values]
    if name == "measure":
        texts = ["" if is_missing(text) else length_type_named(text) or text for text in texts]
    elif name in _GROUPS.values():
        # The studies are averaged by these labels, so "North" and "NORTH." must be one.
        spellings = {plain(text).rstrip("."): text for text in reversed(texts)}
        texts = [spellings[plain(text).rstrip(".")] for text in texts]
    return cells.spread(texts, object)


def _factor(job: Job, name: str, header: str) -> float:
    """To grams and years."""
    factor = {
        "g": 1000 if weight_unit_in(header) == "kg" else 1,
        "/yr": periods_in_a_year(header),
        "years": 1 / periods_in_a_year(header),
    }.get(_SPECS[name].unit, 1)
    if factor != 1:
        message = _("Column “{name}” was converted to {unit}.")
        job.note("units-converted", message, name=header, unit=_(_SPECS[name].unit))
    return factor


def _per_year(job: Job, headers: dict[str, str], numbers: dict[str, Floats]) -> None:
    """A column may give each study's unit of time."""
    years, unit = in_one_unit(job, np.ones(len(job.rows)), "time_unit", "years")
    if unit is None:
        return
    years = years / periods_in_a_year(unit)
    for name, header in headers.items():
        if _SPECS[name].unit in ("/yr", "years") and not time_unit_in(header) and (years != 1).any():
            numbers[name] = numbers[name] / years if _SPECS[name].unit == "/yr" else numbers[name] * years
            job.note(
                "units-converted", _("Column “{name}” was converted to {unit}."), name=header, unit=_(_SPECS[name].unit)
            )


def _in_one_unit(job: Job, columns: dict[str, int], numbers: dict[str, Floats]) -> dict[str, Any]:
    """Converts `numbers` where rows or columns differ in their unit, and gives the table's unit and kind of length."""
    headers = {
        name: _spaced(job.table.full_header(columns[name])) for name in _SPECS if _is_length(name) and name in columns
    }
    of_rows = _row_units(job, columns.get("unit"))
    stated = {*of_rows, *map(unit_in, headers.values())} - {None}
    if len(stated) < 2:
        return job.length_details(*headers.values(), *filter(None, stated))
    unit: LengthUnit = job.options.unit or "cm"
    ratios = {}
    for name, header in headers.items():
        units = [own or unit_in(header) for own in of_rows]
        ratios[name] = np.array([convert_length(1, each, unit) if each else np.nan for each in units])
        unknown = np.isnan(ratios[name]) & ~np.isnan(numbers[name]) | names_other_unit(header)
        message = _("The table mixes mm and cm, and the unit of “{text}” in cell {address} is not one of them.")
        job.cells(columns[name]).refuse(unknown, message)
        numbers[name] = np.round(numbers[name] * ratios[name], 10)
    if "a" in numbers:
        ratio = next(iter(ratios.values()), np.nan)  # a goes with the unit of L∞
        with np.errstate(over="ignore"):
            converted = numbers["a"] * ratio ** -numbers.get("b", np.full(len(job.rows), np.nan))
        message = _("a in cell {address} cannot be converted without b and the row's unit. Give them, or clear it.")
        job.cells(columns["a"]).refuse(np.isnan(converted) & ~np.isnan(numbers["a"]), message)
        numbers["a"] = converted
    job.note(
        "units-converted", _("The table mixes mm and cm. Its lengths, and a, were converted to {unit}."), unit=unit
    )
    details = {"unit": unit, "length_type": job.options.length_type or length_type_in(" ".join(headers.values()))}
    job.found.update(details)
    return details


def _row_units(job: Job, column: int | None) -> list[LengthUnit | None]:
    if column is None:
        return [None] * len(job.rows)
    cells = job.cells(column)
    units = [unit_in(display(value)) for value in cells.values]
    unknown = [not unit and not is_missing(value) for unit, value in zip(units, cells.values, strict=True)]
    cells.refuse(cells.spread(unknown, bool), _("Cell {address} holds “{text}”, but the unit must be mm or cm."))
    return [units[code] for code in cells.codes.tolist()]


LAYOUT = Layout("published-parameters", PublishedParameters.kind, _fits, _read, _explains, sparse=True)
