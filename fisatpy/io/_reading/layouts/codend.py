"""A covered codend: a row for each length, with the numbers that stayed and that escaped."""

import re

from fisatpy._base import _
from fisatpy.data import CodendCatch
from fisatpy.data._internal import Floats
from fisatpy.io._reading.errors import ReadError
from fisatpy.io._reading.filtering import filter_rows
from fisatpy.io._reading.job import Job
from fisatpy.io._reading.spelling import fold_text
from fisatpy.io._reading.table import Table, refuse_empty

from .layout import Layout
from .records import make_records
from .selection_lengths import drop_rows_without_length, header_text, mid_lengths

_COVER = re.compile(
    r"\b(cover|escape[ds]?|escapees|sobres? ?(saco|copo)|cubre ?copo|cobertura|double poche|couverture)\b"
)
_CODEND = re.compile(r"\b(cod ?end|retained|saco|copo|retid[oa]s|retenid[oa]s|cul|poche|retenus)\b")
_SHARE = re.compile(r"%|\b(frac\w+|prop\w*|percent\w*)\b")
_RETAINED = re.compile(r"\b(retained|retention|retid[oa]s?|retenid[oa]s?|retencao|retencion|retenue?s?)\b")
_TOTAL = re.compile(r"(n )?total( n| number| caught)?")
_DERIVED = re.compile(
    r"%|\b(total|fraction|fracao|fraccion|prop|propor\w+|percent\w*|ratio|mesh|malha|malla|weight|peso)\b"
)


def _columns_of(table: Table, part: str) -> list[int]:
    if getattr(table.options, f"{part}_column") is not None:
        return table.candidates(part)

    def named(words: str) -> str | None:
        if _DERIVED.search(words):
            return None
        return "cover" if _COVER.search(words) else "codend" if _CODEND.search(words) else None

    return [column for column in table.used if named(fold_text(header_text(table, column))) == part]


def _total_columns(table: Table) -> list[int]:
    """Those of all the animals that entered the net, which tell the cover's where it has no column."""
    if _columns_of(table, "cover") or table.options.cover_column is not None:
        return []
    return [column for column in table.used if _TOTAL.fullmatch(fold_text(header_text(table, column)))]


def _has_only_shares(table: Table) -> bool:
    """Without numbers, a share retained would pass for the counts of a sample."""
    headers = [fold_text(header_text(table, column)) for column in table.used]
    has_share = any(_SHARE.search(words) and _RETAINED.search(words) for words in headers)
    return has_share and not _columns_of(table, "codend") and not table.candidates("count")


def _fits(table: Table) -> int | None:
    if table.header is not None and table.options.layout is None and _has_only_shares(table):
        return next(iter(table.numeric_candidates("length")), None)
    if table.header is None or not (
        _columns_of(table, "codend") and (_columns_of(table, "cover") or _total_columns(table))
    ):
        return None
    return next(iter(table.numeric_candidates("length")), None)


def _read(job: Job) -> CodendCatch:
    table = job.table
    if table.options.layout is None and _has_only_shares(table):
        message = _("The table gives only the share retained. Add the numbers in the codend and in the cover.")
        raise ReadError(message, field="layout")
    key = job.require("length", "lengths")
    totals = _total_columns(table)[:1]
    named = ("codend",) if totals else ("codend", "cover")
    parts = {part: job.require(part, "counts", _columns_of(table, part), ask=True) for part in named}
    refuse_empty(table, list(parts.values()))
    filter_rows(job)
    drop_rows_without_length(job, key)
    header = table.full_header(key)
    lengths = mid_lengths(job, job.cells(key), header)
    counts = {part: job.counts(job.cells(column)) for part, column in parts.items()}
    if totals:
        counts["cover"] = _escaped(job, totals[0], counts["codend"])
    return make_records(job, CodendCatch, {"length": lengths, **counts}, **job.length_details(header))


def _escaped(job: Job, column: int, retained: Floats) -> Floats:
    job.mark(column, "counts")
    cells = job.cells(column)
    escaped = job.counts(cells) - retained
    cells.refuse(escaped < 0, _("Cell {address} holds “{text}”, a total that is less than the number retained."))
    message = _("The numbers that escaped were taken to be “{name}” less those retained.")
    job.note("column-assumed", message, name=job.table.names[column])
    return escaped


LAYOUT = Layout("codend-catch", CodendCatch.kind, _fits, _read)
