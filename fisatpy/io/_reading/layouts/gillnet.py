"""Gillnet catches: lengths by meshes either way round, or rows of length, mesh and count."""

import re

import numpy as np

from fisatpy._base import _
from fisatpy.data import GillnetCatch, LengthUnit
from fisatpy.data._internal import Floats
from fisatpy.io._reading.addresses import Region
from fisatpy.io._reading.classes import is_class, without_prefix
from fisatpy.io._reading.dates import parse_date
from fisatpy.io._reading.errors import Question
from fisatpy.io._reading.filtering import filter_rows
from fisatpy.io._reading.job import Job
from fisatpy.io._reading.sheet import Cells, cells_at, display, joined_columns
from fisatpy.io._reading.spelling import fold_text
from fisatpy.io._reading.table import Table
from fisatpy.io._reading.unit_words import unit_in
from fisatpy.io._reading.vocabulary import is_summary

from .layout import Layout
from .records import make_records
from .selection_lengths import drop_rows_without_length, header_text, mid_lengths, note_empty

_NAME = "gillnet-catch"
_MESH = r"(?:mesh(?:es)?|malhas?|mallas?|mailles?|maillage)"
_SIZE = re.compile(rf"(?i)([^\d]*{_MESH}[^\d]*|X)?(\d{{1,3}}(?:[.,]\d+)?)[ _]*\(?([cm]m)?\)?[ _]*({_MESH})?")
_GEAR = re.compile(rf"\b({_MESH}|gill ?nets?|emalh\w+|enmalle|maillants?)\b")
_TIMES = re.compile(r"\b(months?|mes|meses|mois|years?|anos?|dates?|datas?|fechas?|weeks?|ages?|idades?|edad(es)?)\b")
_DAY_AND_MONTH = re.compile(r"\d\d?\.\d\d")


def _size_in(text: str) -> float | None:
    match = _SIZE.fullmatch(text)
    return float(match[2].replace(",", ".")) or None if match else None


def _captions(table: Table) -> list[str]:
    return [table.sheet.text(row, column) for row in table.above[-3:].tolist() for column in table.used]


def _sizes(table: Table) -> dict[int, float]:
    return {column: size for column in table.used if (size := _size_in(header_text(table, column)))}


def _is_stated(table: Table) -> bool:
    """Whether the user or the headers themselves say that the numbers in the headers are meshes."""
    headers = " ".join(table.full_header(column) for column in _sizes(table))
    has_units = all(unit_in(header_text(table, column)) for column in _sizes(table))
    return table.options.layout == _NAME or has_units or bool(_GEAR.search(fold_text(headers)))


def _could_be_times(table: Table) -> bool:
    """Months, sample numbers, years in two digits, or days with their months."""
    sizes = np.array(list(_sizes(table).values()))
    if (sizes == np.round(sizes)).all():
        return bool(sizes.max() <= 12 or (np.diff(sizes) == 1).any() or (np.diff(sizes) < 0).any())
    return any(_DAY_AND_MONTH.fullmatch(header_text(table, column)) for column in _sizes(table))


def _lengths_beside_meshes(table: Table) -> int | None:
    sizes = _sizes(table)
    if len(sizes) < 2 or table.has_dates:
        return None
    lengths = [column for column in table.numeric_candidates("length") if column not in sizes]
    if not lengths:
        first = table.used[0]
        is_named = table.options.layout == _NAME or all(_GEAR.search(fold_text(table.full_header(c))) for c in sizes)
        return first if is_named and first not in sizes and table.holds_classes(first) else None
    if _is_stated(table):
        return lengths[0]
    if any(parse_date(cell) for column in sizes for cell, _place in table.stack(column)[:-1]):
        return None  # days under their months, or months under their years
    words = fold_text(" ".join([*_captions(table), *(header_text(table, column) for column in table.used)]))
    dated = table.options.first_year or table.options.day_first is not None or _TIMES.search(words)
    other_numbers = any(is_class(without_prefix(header_text(table, c))) for c in table.used if c not in sizes)
    return None if other_numbers or min(sizes.values()) <= 1 or (dated and _could_be_times(table)) else lengths[0]


def _mesh_columns(table: Table) -> list[int]:
    if table.options.mesh_column is not None:
        return table.candidates("mesh")
    named = [c for c in table.used if re.search(rf"\b{_MESH}\b", fold_text(header_text(table, c)))]
    return [c for c in named if c not in _sizes(table) and any(_size_in(display(x)) for x in table.first_cells(c))]


def _class_columns(table: Table) -> list[int]:
    return [c for c in table.used if is_class(without_prefix(table.sheet.cell(table.header or 0, c)))]


def _fits(table: Table) -> int | None:
    if table.header is None:
        return None
    meshes = _mesh_columns(table)
    if not meshes:
        return _lengths_beside_meshes(table)
    is_chosen = table.options.layout == _NAME
    if table.has_dates and not is_chosen:
        return None
    if len(_class_columns(table)) > 2:
        return _class_columns(table)[0] if not table.is_numeric(meshes[0]) else meshes[0]
    sizes = {_size_in(display(cell)) for cell in table.sheet.column(meshes[0], table.below).values} - {None}
    is_experiment = is_chosen or (table.candidates("count") and len(sizes) > 1)
    return next(iter(table.numeric_candidates("length")), None) if is_experiment else None


def _meshes(job: Job, cells: Cells, header: str) -> tuple[Floats, LengthUnit | None]:
    texts = [display(value) for value in cells.values]
    sizes = cells.spread([_size_in(text) for text in texts])
    cells.refuse(np.isnan(sizes), _("Cell {address} holds “{text}”, which is not a mesh size such as 40 or 40 mm."))
    captions = [text for text in _captions(job.table) if re.search(rf"\b{_MESH}\b", fold_text(text))]
    beside_word = [
        unit
        for text in captions
        for unit in re.findall(rf"{_MESH}(?: sizes?| in| em| en| \d+)* ([cm]m)\b", fold_text(text))
    ]
    units = set(re.findall(r"\b[cm]m\b", fold_text(" ".join([header, *texts])))) or set(beside_word)
    if len(units) > 1:
        raise cells.error(0, _("Some mesh sizes, from {address} on, are in mm and some in cm. Give them one unit."))
    return sizes, unit_in(" ".join(units))


def _read(job: Job) -> GillnetCatch:
    table = job.table
    if not _mesh_columns(table) and (key := _lengths_beside_meshes(table)) is not None:
        _confirm_meshes(job)
        return _read_matrix(job, job.require("length", "lengths", [key]), list(_sizes(table)), down=True)
    mesh_column = job.require("mesh", "values", _mesh_columns(table), ask=True)
    if len(_class_columns(table)) > 2:
        return _read_matrix(job, mesh_column, _class_columns(table), down=False)
    key, count_column = job.require("length", "lengths"), job.choose("count", "counts")
    filter_rows(job)
    drop_rows_without_length(job, key)
    header = table.full_header(key)
    meshes, unit = _meshes(job, job.cells(mesh_column), table.full_header(mesh_column))
    counts = np.ones(len(meshes)) if count_column is None else job.counts(job.cells(count_column))
    lengths = mid_lengths(job, job.cells(key), header)
    columns: dict[str, Floats | None] = {"length": lengths, "mesh": meshes, "count": counts}
    return make_records(job, GillnetCatch, columns, mesh_unit=unit, **job.length_details(header))


def _confirm_meshes(job: Job) -> None:
    if _is_stated(job.table):
        return
    if _could_be_times(job.table):
        sizes = _sizes(job.table).values()
        if all(size in range(1, 13) for size in sizes):
            message = _(
                "The numbers in the headers may be mesh sizes, or may be dates. Set layout to {one} or {other}."
            )
            choices = _NAME, "classes-down"
            raise Question(message.format(one=choices[0], other=choices[1]), field="layout", choices=choices)
        message = _(
            "If the numbers in the headers are dates, write them like 2020-01-31. "
            "If they are mesh sizes, set layout to {one}."
        )
        raise Question(message.format(one=_NAME), field="layout", choices=(_NAME,))
    job.note("layout-assumed", _("The numbers in the headers were taken to be the mesh sizes of gillnets."))


def _read_matrix(job: Job, labels: int, columns: list[int], *, down: bool) -> GillnetCatch:
    """`down` is whether the lengths run down."""
    table, top = job.table, job.table.header or 0
    for column in columns:
        job.mark(column, "counts")
    filter_rows(job)
    drop_rows_without_length(job, labels)
    note_empty(job, columns if down else [])
    for column in table.used:
        if column not in job.taken and table.is_numeric(column) and not is_summary(header_text(table, column)):
            job.leave_columns([column], _("The column headed “{text}” was not read.").format(text=table.names[column]))
    job.regions.append(Region("values" if down else "lengths", top, columns[0], top, columns[-1]))
    headers = [header_text(table, column) if down else table.sheet.cell(top, column) for column in columns]
    across = cells_at(headers, [(top, column) for column in columns])
    sides = [(job.cells(labels), table.full_header(labels)), (across, " ".join(map(table.full_header, columns)))]
    (length_cells, header), (mesh_cells, mesh_header) = sides if down else sides[::-1]
    lengths = mid_lengths(job, length_cells, header)
    meshes, unit = _meshes(job, mesh_cells, mesh_header)
    repeated = ~np.isin(np.arange(len(meshes)), np.unique(meshes, return_index=True)[1])
    mesh_cells.refuse(repeated, _("The mesh “{text}” ({address}) comes twice. Add up its catches."))
    counts = job.counts(joined_columns([job.cells(column) for column in columns])).reshape(len(columns), -1)
    return GillnetCatch(
        length=np.tile(lengths, len(meshes)),
        mesh=np.repeat(meshes, len(lengths)),
        count=(counts if down else counts.T).ravel(),
        mesh_unit=unit,
        **job.length_details(header),
    )


LAYOUT = Layout("gillnet-catch", GillnetCatch.kind, _fits, _read)
