"""From the parts that cells tell to whole days: the order of day and month, seasons, and missing years."""

import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from datetime import date

import numpy as np

from fisatpy._base import _

from .dates import YEARS, DateParts, likelier_order, parse_date, parse_season, year_dot_month
from .job import Job, ask_about
from .sheet import Cell, Cells, Indices, display
from .vocabulary import is_missing


def parse_dates(cells: Cells, parse: Callable[[Cell], DateParts | None] = parse_date) -> list[DateParts | None]:
    """The parts of each distinct value; None for a blank."""
    if all(is_missing(value) or year_dot_month(value) for value in cells.values):
        parse = year_dot_month
    parts = [parse(value) for value in cells.values]
    wrong = [part is None and not is_missing(value) for part, value in zip(parts, cells.values, strict=True)]
    cells.refuse(
        cells.spread(wrong, bool), _("Cell {address} holds “{text}”, which is not a date. Write it like 2020-01-31.")
    )
    return parts


def resolve_dates(job: Job, cells: Cells, parts: Sequence[DateParts | None]) -> Indices:
    """The day number (`date.toordinal`) of each cell, or 0 for a blank. `parts` go with `cells.values`."""
    first_seen = np.full(len(parts), len(cells.codes))
    np.minimum.at(first_seen, cells.codes, np.arange(len(cells.codes)))
    first_seen = np.sort(first_seen[first_seen < len(cells.codes)])
    known = {index: part for index in first_seen.tolist() if (part := parts[cells.codes[index]])}
    known = _as_seasons(cells, known) or _as_days(known) or known
    known = _as_months(job, _as_year_day_month(job, cells, known))
    day_first = _day_order(job, cells, known)
    _note_swapped_by_excel(job, list(known.values()))
    known = _with_years(job, cells, {index: part.ordered(day_first) for index, part in known.items()})
    days = np.zeros(len(parts), np.intp)
    guesses: dict[str, tuple[int, date]] = {}
    for index, part in known.items():
        if not (day := part.to_date(day_first)):
            raise cells.error(index, _("Cell {address} holds “{text}”, a date that does not exist."))
        days[cells.codes[index]] = day.toordinal()
        guesses.setdefault(part.guess, (index, day))
    explanations = {
        "century": _("Years have two digits: “{text}” was read as {date}."),
        "serial": _("Numbers were read as Excel dates: {text} is {date}."),
        "decimal": _("Numbers were read as decimal years: {text} is {date}."),
        "season": _("Seasons were dated at the turn of the year: {text} is {date}."),
    }
    for guess, (index, day) in guesses.items():
        if guess:
            job.note("date-assumed", explanations[guess], text=display(cells.values[cells.codes[index]]), date=day)
    return days[cells.codes]


def _as_seasons(cells: Cells, known: dict[int, DateParts]) -> dict[int, DateParts]:
    """2009/10 alone is October, but not in a series that goes on 2010/11."""
    seasons = {}
    for index in known:
        if not (season := parse_season(cells.values[cells.codes[index]])):
            return {}
        seasons[index] = season
    return seasons if len(set(seasons.values())) > 1 else {}


def _as_days(known: dict[int, DateParts]) -> dict[int, DateParts]:
    """Jan 12, Feb 16, Mar 14 are days: as years they would go back and forth while the months advance."""
    if not all(part.guess == "century" and part.month and part.day is None for part in known.values()):
        return {}
    days = [(part.year or 0) % 100 for part in known.values()]
    steps, months = np.diff(days), np.diff([part.month or 0 for part in known.values()]) % 12
    if not (steps > 0).any() or not (steps < 0).any() or months.max() > 3 or not 1 <= min(days) <= max(days) <= 31:
        return {}
    if np.count_nonzero(steps) <= len(steps) / 2:  # a run of one year with a slip in it
        return {}
    return {index: DateParts(None, part.month, day) for (index, part), day in zip(known.items(), days, strict=True)}


def _as_year_day_month(job: Job, cells: Cells, known: dict[int, DateParts]) -> dict[int, DateParts]:
    """Only where some dates exist in no other order, and all exist in this one."""
    turned = {index: replace(p, month=p.day, day=p.month) for index, p in known.items() if p.year_first}
    proofs = [index for index in turned if not known[index].to_date(True)]
    if not proofs or job.options.day_first is False or not all(part.to_date(True) for part in turned.values()):
        return known
    if job.options.day_first is None and len(proofs) == 1:
        message = _(
            "“{text}” ({address}) is a date only as year, day, month. If all are written so, set day_first to true."
        )
        raise ask_about(cells, proofs[0], message, "day_first", (True,))
    message = _("The dates were read as year, day, month: “{text}” is {date}.")
    job.note(
        "date-order-assumed",
        message,
        text=display(cells.values[cells.codes[proofs[0]]]),
        date=turned[proofs[0]].to_date(True),
    )
    job.found["day_first"] = True
    return known | turned


def _as_months(job: Job, known: dict[int, DateParts]) -> dict[int, DateParts]:
    """Excel stores a typed month as its first day. A cell that shows only a month is dated on its 15th."""
    days = [part for part in known.values() if part.day]
    all_firsts = len({part.month for part in days}) > 1 and all(part.day == 1 for part in days)
    if all_firsts and job.options.exact_dates is False:
        return {index: replace(part, day=None, by_excel=False) for index, part in known.items()}
    if all_firsts and job.options.exact_dates is None and all(part.by_excel for part in days):
        message = _("All dates are the 1st.")
        job.note(
            "date-assumed", message, advice=_("If they stand for whole months, set exact_dates to false for the 15th.")
        )
    if not (stored := {index: part for index, part in known.items() if part.by_excel and not part.day}):
        return known
    if job.options.exact_dates:
        return known | {index: replace(part, day=1) for index, part in stored.items()}
    message = _("Dates on the 1st were taken to be whole months, as Excel stores them, and dated on the 15th.")
    job.note("date-assumed", message, advice=_("If they are days, set exact_dates to true."))
    job.found["exact_dates"] = False
    return known | {index: replace(part, day=None, by_excel=False) for index, part in stored.items()}


def _day_order(job: Job, cells: Cells, known: dict[int, DateParts]) -> bool:
    open_ones = {index: part for index, part in known.items() if part.swappable and part.day != part.month}
    if not open_ones:
        return True
    if job.options.day_first is not None:
        return job.options.day_first
    proofs = {
        order: [index for index, part in open_ones.items() if part.to_date(order) and not part.to_date(not order)]
        for order in (True, False)
    }
    if proofs[True] and proofs[False]:
        usual, odd = sorted(proofs.values(), key=len, reverse=True)
        message = _("“{text}” ({address}) has day and month in the other order than “{other}”. Write all dates alike.")
        raise cells.error(odd[0], message, other=display(cells.values[cells.codes[usual[0]]]))
    order = bool(proofs[True]) if proofs[True] or proofs[False] else None
    example = next((index for index, part in open_ones.items() if part.to_date(True)), None)
    if example is None:
        return False
    if order is None:
        order = likelier_order(list(known.values()))
        if order is None:
            message = _("In “{text}” ({address}) the day may come first or second. Set day_first to true or false.")
            raise ask_about(cells, example, message, "day_first", (True, False))
        job.note(
            "date-order-assumed",
            _("“{text}” was read as {date}, as that order makes the likelier series of samples."),
            text=display(cells.values[cells.codes[example]]),
            date=open_ones[example].to_date(order),
            advice=_("Set day_first if not."),
        )
    job.found["day_first"] = order
    return order


def _note_swapped_by_excel(job: Job, known: list[DateParts]) -> None:
    """Excel set to the other order turns 01/02 into the wrong day, and leaves 13/02 as text."""
    stored = [part for part in known if part.by_excel]
    if not stored or any((part.day or 0) > 12 for part in stored):
        return
    as_typed = [replace(part, swappable=True) for part in stored]
    if any(part.swappable for part in known) or likelier_order(as_typed) is False:
        message = _("Excel may have swapped day and month in some dates, such as {date}.")
        job.note(
            "dates-swapped",
            message,
            date=max(stored, key=lambda part: part.day != part.month).to_date(True),
            advice=_("Check them in the file."),
        )


def _with_years(job: Job, cells: Cells, known: dict[int, DateParts]) -> dict[int, DateParts]:
    """A date with no year is in the year of the one before it, or in the next if the months start again."""
    if all(part.year for part in known.values()):
        return known
    year, month, filled = job.options.first_year, 0, {}
    if year is None and not next(iter(known.values())).year:
        year = year_in_titles(job)
    for index, part in known.items():
        if not part.year:
            if year is None:
                raise ask_about(cells, index, _("“{text}” ({address}) has no year. Set first_year."), "first_year")
            part = replace(part, year=year + ((part.month or 0) < month))
        year, month, filled[index] = part.year, part.month or 0, part
    years = [part.year or 0 for part in filled.values()]
    if min(years) != max(years) or job.found.get("first_year", job.options.first_year) is None:
        message = _("Dates with no year were taken to be in order of time, from {first} to {last}.")
        job.note("year-assumed", message, first=min(years), last=max(years))
    return filled


def year_in_titles(job: Job) -> int | None:
    """The one year that the lines over the table name. A year in brackets or beside a source is a citation's."""
    table = job.table
    lines = [" ".join(job.sheet.text(row, column) for column in table.columns) for row in table.above[-10:].tolist()]
    years = {int(year): line for line in lines for year in re.findall(r"(?<!\d)\d{4}(?!\d)", line)}
    if len(years) != 1:
        return None
    ((year, line),) = years.items()
    if year not in YEARS or re.search(r"(?i)source|fonte|fuente|et al|\d\)|\d{4} ?[/–-] ?\d", line):
        return None
    message = _("The year, {year}, was taken from “{text}”.")
    job.note(
        "year-assumed", message, year=year, text=" ".join(line.split())[:80], advice=_("Set first_year to change that.")
    )
    job.found["first_year"] = year
    return year
