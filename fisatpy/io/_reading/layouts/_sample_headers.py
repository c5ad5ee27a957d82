"""Headers that name samples: dates, sexes and totals, on one row or stacked."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from ...._i18n import _
from ...._text import list_briefly
from .._dates import DateParts, parse_date, parse_month, year_dot_month
from .._dating import join_parts, resolve_dates
from .._groups import Labels, labels_of, select
from .._job import Job
from .._sheet import Cell, Indices, Region, cells_at, column_letter, display
from .._table import Table
from .._vocabulary import fold, is_summary, role_of, sex_named

_DERIVED = ("percent", "statistic")


@dataclass(frozen=True)
class SampleHeader:
    column: int
    text: str
    place: tuple[int, int]
    meaning: Literal["sample", "summary", "unknown", "blank"]
    date: DateParts | None = None
    date_cell: Cell = ""
    sex: str = ""


def sample_header(table: Table, column: int) -> SampleHeader:
    stack = table.stack(column)
    if not stack:
        return SampleHeader(column, "", (table.header or 0, column), "blank")
    pieces: list[DateParts] = []
    date_cell: Cell = ""
    sex, summary, understood = "", False, False
    for cell, _place in stack:
        text = display(cell)
        after_year = len(pieces) == 1 and pieces[0].month is None
        piece, its_sex = _date_and_sex(cell, numbered_month=after_year or _says_month(table))
        if piece and "%" not in text:
            pieces.append(piece)
            date_cell = cell
        sex = its_sex or sex
        counted = role_of(text) == "count" and not its_sex and "total" not in fold(text)
        summary |= (not piece and not counted and is_summary(text)) or role_of(text) in _DERIVED
        understood = bool(piece or its_sex) or (understood and (counted or role_of(text) == "length"))
        understood |= bool(pieces) and fold(text) in ("mm", "cm")
    text = " ".join(display(cell) for cell, _place in stack)
    if summary or not understood:
        return SampleHeader(column, text, stack[-1][1], "summary" if summary else "unknown")
    return SampleHeader(column, text, stack[-1][1], "sample", join_parts(pieces) if pieces else None, date_cell, sex)


def _says_month(table: Table) -> bool:
    """Whether headers of 1 to 12 are months: the row's label says so, or the user has given their year."""
    label = "" if table.header is None else table.sheet.text(table.header, table.used[0])
    return role_of(label) == "month" or table.options.first_year is not None


def _date_and_sex(cell: Cell, *, numbered_month: bool) -> tuple[DateParts | None, str]:
    if piece := (parse_month if numbered_month else parse_date)(cell):
        return piece, ""
    text = display(cell)
    if sex := sex_named(text):
        return None, sex
    words = text.replace("_", " ").replace("(", " ").replace(")", " ").split()
    for label, rest in ((words[0], words[1:]), (words[-1], words[:-1])) if len(words) > 1 else ():
        if sex_named(label) or role_of(label) in ("count", "length"):
            if piece := parse_date(" ".join(rest)):
                return piece, sex_named(label) or ""
            if sex := sex_named(" ".join(rest)):
                return None, sex
    return None, ""


def chosen_samples(job: Job, headers: list[SampleHeader]) -> tuple[list[SampleHeader], Indices | None, Labels]:
    """The sample columns of the sex asked for, with their day numbers and sexes."""
    if summaries := [header for header in headers if header.meaning == "summary"]:
        names = list_briefly(f"{column_letter(header.column)} ({header.text})" for header in summaries)
        job.note("totals-ignored", _("Columns that sum up others were left out: {columns}."), columns=names)
        for header in summaries:
            job.mark(header.column, "ignored")
    samples = [header for header in headers if header.meaning == "sample"]
    places = [header.place for header in samples]
    cells = cells_at([header.text for header in samples], places)
    days = None
    if any(header.date for header in samples):
        undated = np.array([header.date is None for header in samples])
        cells.refuse(undated, _("The column headed “{text}” ({address}) has no date, though the others have."))
        dotted = [year_dot_month(header.date_cell) for header in samples]
        days = resolve_dates(job, cells, dotted if all(dotted) else [header.date for header in samples])
        job.regions += [Region("dates", row, column, row, column) for row, column in places]
    sexes = labels_of("sex", cells_at([header.sex for header in samples], places))
    _note_repeats(job, samples, days, sexes)
    kept = select(job, "sex", sexes) if sexes.names else np.ones(len(samples), bool)
    samples = [header for header, keep in zip(samples, kept, strict=True) if keep]
    return samples, None if days is None else days[kept], Labels(sexes.names, sexes.index[kept])


def _note_repeats(job: Job, samples: list[SampleHeader], days: Indices | None, sexes: Labels) -> None:
    keys = list(zip([0] * len(samples) if days is None else days.tolist(), sexes.index.tolist(), strict=True))
    if repeated := [samples[place].text for place, key in enumerate(keys) if keys.index(key) != place]:
        message = _("More than one column is headed {dates}; their animals were added together.")
        job.note("samples-joined", message, dates=list_briefly(dict.fromkeys(repeated)))
