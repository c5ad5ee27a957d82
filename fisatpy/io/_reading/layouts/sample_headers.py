"""Headers that name samples: dates, sexes and totals, on one row or stacked."""

from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from fisatpy._base import _, list_briefly
from fisatpy.io._reading.addresses import Region
from fisatpy.io._reading.date_guesses import resolve_dates
from fisatpy.io._reading.dates import DateParts, parse_date, parse_month, year_dot_month
from fisatpy.io._reading.errors import Question
from fisatpy.io._reading.groups import Labels, labels_of, select
from fisatpy.io._reading.header_roles import role_of
from fisatpy.io._reading.job import Job
from fisatpy.io._reading.sample_dates import join_parts
from fisatpy.io._reading.sheet import Cell, Indices, cells_at, display
from fisatpy.io._reading.spelling import fold_text
from fisatpy.io._reading.table import Table
from fisatpy.io._reading.totals import leave_total_columns
from fisatpy.io._reading.vocabulary import is_summary, sex_named

_HELD = ("count", "length")
_LABELS = ("place", "fleet", "trip", "season", "stage")
_DERIVED = ("percent", "statistic")


@dataclass(frozen=True)
class SampleHeader:
    """`holds` is the role of a header under the date or sex, such as "count", "length" or "weight"."""

    column: int
    text: str
    place: tuple[int, int]
    meaning: Literal["sample", "summary", "unknown", "blank"]
    date: DateParts | None = None
    date_cell: Cell = ""
    sex: str = ""
    site: str = ""
    holds: str | None = None


def sample_header(table: Table, column: int, first: int | None = None) -> SampleHeader:
    """In a table with no header, as saved for LBSPR, each column from `first` on is a year."""
    if table.header is None and table.options.first_year and table.is_numeric(column):
        year = table.options.first_year + column - (table.used[0] if first is None else first)
        return SampleHeader(column, str(year), (int(table.below[0]), column), "sample", DateParts(year))
    stack = table.stack(column)
    if not stack:
        return SampleHeader(column, "", (table.header or 0, column), "blank")
    header = SampleHeader(column, " ".join(display(cell) for cell, _place in stack), stack[-1][1], "unknown")
    for cell, _place in stack:
        header = _with_cell(header, cell, _says_month(table))
    return header


def _with_cell(header: SampleHeader, cell: Cell, numbered_months: bool) -> SampleHeader:
    """What is known of a column after one more of its header cells, going down."""
    text, above = display(cell), header.date
    if above and above.month and not above.day and text.isdecimal() and len(text) <= 2:
        return replace(header, date=replace(above, day=int(text)))
    piece, sex = _date_and_sex(cell, numbered_month=numbered_months or bool(above and not above.month))
    role = role_of(text)
    role = None if role in _LABELS else role
    if piece and "%" not in text:
        header = replace(header, date=join_parts([above, piece]) if above else piece, date_cell=cell)
    if (piece and "%" not in text) or sex:
        meaning = header.meaning if header.meaning == "summary" and not piece else "sample"
        return replace(header, meaning=meaning, sex=sex or header.sex, holds=role if role in _HELD else None)
    if role in _DERIVED or (is_summary(text) and role != "length" and fold_text(text) != "n"):
        return replace(header, meaning="summary")
    if header.meaning != "sample":
        return replace(header, meaning="summary") if is_summary(text) and role != "length" else header
    if fold_text(text) in ("mm", "cm"):
        return header
    # Under a date, a name with no meaning of its own is a place or a gear; a number is nothing known.
    if role is None and not any(map(str.isalpha, text)):
        return replace(header, meaning="unknown")
    return replace(header, holds=role) if role else replace(header, site=text)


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


def holding(header: SampleHeader, role: str) -> SampleHeader:
    """A sample's column of anything other than `role`, such as its weights, is not the sample."""
    return header if header.holds in (None, role) else replace(header, meaning="unknown")


def chosen_samples(job: Job, headers: list[SampleHeader]) -> tuple[list[SampleHeader], Indices | None, Labels]:
    """The sample columns of the sex asked for, with their day numbers and sexes."""
    if summaries := [header.column for header in headers if header.meaning == "summary"]:
        leave_total_columns(job, summaries)
    samples = [header for header in headers if header.meaning == "sample"]
    places = [header.place for header in samples]
    cells = cells_at([header.text for header in samples], places)
    days = None
    if any(header.date for header in samples):
        undated = np.array([header.date is None for header in samples])
        cells.refuse(undated, _("The column headed “{text}” ({address}) has no date, though the others have."))
        dotted = [year_dot_month(header.date_cell) for header in samples]
        days = resolve_dates(job, cells, dotted if all(dotted) else [header.date for header in samples])
        if job.table.header is None:
            message = _("The table has no header, so its columns were taken to be the years {first} to {last}.")
            job.note("year-assumed", message, first=samples[0].text, last=samples[-1].text)
        else:
            job.regions += [Region("dates", row, column, row, column) for row, column in places]
    sexes = labels_of("sex", cells_at([header.sex for header in samples], places))
    sites = labels_of("site", cells_at([header.site for header in samples], places))
    _note_repeats(job, samples, days, sexes)
    kept = select(job, "sex", sexes) if sexes.names else np.ones(len(samples), bool)
    if sites.names:
        kept &= select(job, "site", sites)
    if not kept.any():
        raise Question(_("No column has both that sex and that site."), field="site", choices=sites.names)
    others = [header.column for header, keep in zip(samples, kept, strict=True) if not keep]
    job.leave_columns(others, _("These columns were filtered out."), None)
    samples = [header for header, keep in zip(samples, kept, strict=True) if keep]
    return samples, None if days is None else days[kept], Labels(sexes.names, sexes.index[kept])


def _note_repeats(job: Job, samples: list[SampleHeader], days: Indices | None, sexes: Labels) -> None:
    keys = list(
        zip(
            [0] * len(samples) if days is None else days.tolist(),
            sexes.index.tolist(),
            (header.site for header in samples),
            strict=True,
        )
    )
    if repeated := [samples[place].text for place, key in enumerate(keys) if keys.index(key) != place]:
        message = _("More than one column is headed {dates}; their animals were added together.")
        job.note("samples-joined", message, dates=list_briefly(dict.fromkeys(repeated)))
