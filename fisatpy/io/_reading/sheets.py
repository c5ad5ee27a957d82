"""A workbook with a sheet for each month or sample, read as one table."""

import re
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from datetime import date

import numpy as np

from fisatpy._base import InputError, Notice, Progress, _, list_briefly, no_progress
from fisatpy.data import Dataset, LengthAtAge, LengthFrequency, LengthWeight, Maturity, pool_samples

from .date_guesses import resolve_dates
from .dates import DateParts, parse_date
from .errors import Question, ReadError, is_absent
from .groups import UNRECORDED, ask_for_group
from .imported import Imported
from .job import Job
from .joining import is_undated, join_sheets
from .options import EVERY_GROUP, GROUPS, Group, ReadOptions
from .sheet import Cells
from .source import Source
from .spelling import plain
from .table import Table

Read = Callable[[ReadOptions], Imported]

_DEFAULT_NAME = re.compile(r"(sheet|planilha|plan|hoja|feuil|folha|lembar) ?\d+")


def reads_every_sheet(source: Source, options: ReadOptions) -> bool:
    return options.sheet == EVERY_GROUP and not source.is_text and EVERY_GROUP not in source.sheet_names


def _date_named(name: str) -> DateParts | None:
    """The date in a name such as "Jan 2023" or "Lengths 2023-01"."""
    words = re.split("[ _]", name)
    for first, last in (0, 0), (1, 0), (0, 1):
        if len(words) > first + last and (parts := parse_date(" ".join(words[first : len(words) - last]))):
            return None if parts.guess == "serial" else parts
    return None


def names_are_dates(names: Sequence[str]) -> bool:
    named = [name for name in names if not _DEFAULT_NAME.fullmatch(plain(name))]
    dated = sum(_date_named(name) is not None for name in named)
    return dated > 1 and 2 * dated >= len(named)


def read_sheets(source: Source, options: ReadOptions, read: Read, progress: Progress) -> Imported:
    """`read` reads one sheet. Sheets without dates of their own take them from their names."""
    names = list(source.sheet_names)
    names = [name for name in names if _date_named(name)] if names_are_dates(names) else names
    parts = _read_alike(names, replace(options, pool=None), read, progress)
    first = next(iter(parts.values()))
    shared = {
        name: value
        for name, value in vars(first.options).items()
        if name != "cells" and all(getattr(part.options, name) in (value, None) for part in parts.values())
    }
    used = replace(options, **{**shared, "sheet": EVERY_GROUP, "pool": options.pool})
    groups, labels = (_united([getattr(part, field) for part in parts.values()]) for field in ("groups", "labels"))
    notices = _notices(source, parts)
    try:
        for group in GROUPS:
            if len(groups.get(group, ())) > 1 and getattr(options, group) is None:
                notices += _joining_group(group, groups[group])
        named = {name: found for name in parts if (found := _date_named(name))}
        dates = _dates_of(source, options, parts, named, notices)
        dataset = join_sheets(
            {name: _with_its_sex(part, groups) for name, part in parts.items()}, dates, named, notices
        )
        if isinstance(dataset, LengthFrequency):
            notices = _with_one_width(notices, dataset)
            used = replace(used, class_width=dataset.class_width, unit=dataset.unit)
            dataset = pool_samples(dataset, options.pool) if options.pool else dataset
    except InputError as cause:
        error = cause if isinstance(cause, ReadError) else ReadError(str(cause), field=cause.field)
        error.options, error.sheet, error.regions, error.columns = used, first.sheet, first.regions, first.columns
        error.groups, error.labels, error.cell, error.address = groups, labels, None, None
        raise error from None
    progress(1)
    name = first.name.replace(f"({first.sheet}, ", "(").removesuffix(f" ({first.sheet})")
    return replace(
        first, dataset=dataset, name=name, notices=tuple(notices), options=used, groups=groups, labels=labels
    )


def _read_alike(names: list[str], options: ReadOptions, read: Read, progress: Progress) -> dict[str, Imported]:
    """The sheets that hold the usual layout. One of them may show the order of day and month for all."""
    parts: dict[str, Imported] = {}
    passed: list[ReadError] = []
    undecided: dict[str, Question] = {}
    for number, name in enumerate(names):
        progress(number / len(names))
        try:
            parts[name] = read(replace(options, sheet=name))
        except ReadError as error:
            error.reword(_("Sheet “{name}”: {message}").format(name=name, message=error))
            error.fault = _("Sheet “{name}”: {message}").format(name=name, message=error.fault)
            error.options, error.sheet = replace(error.options or options, sheet=EVERY_GROUP), name
            if isinstance(error, Question) and error.field == "day_first":
                undecided[name] = error
            elif (error.field == "cells" and not error.regions) or (
                isinstance(error, Question) and is_absent(error, options)
            ):
                passed.append(error)
            else:
                raise
    if undecided:
        if len(orders := {part.options.day_first for part in parts.values()} - {None}) != 1:
            raise next(iter(undecided.values()))
        return _read_alike(names, replace(options, day_first=orders.pop()), read, progress)
    if not parts:
        raise passed[0]
    ((layout, _count),) = Counter(part.options.layout for part in parts.values()).most_common(1)
    if odd := [name for name, part in parts.items() if part.options.layout != layout and _date_named(name)]:
        message = _("Sheet “{name}” is not laid out like the others. Correct it, or set layout.")
        unlike = ReadError(message.format(name=odd[0]), field="layout")
        unlike.options, unlike.sheet = options, odd[0]
        raise unlike
    return {name: part for name, part in parts.items() if part.options.layout == layout}


def _with_its_sex(part: Imported, groups: Mapping[str, tuple[str, ...]]) -> Dataset:
    """A sheet of one sex keeps no column of it, which it needs beside a sheet of the other."""
    data, own = part.dataset, [name for name in part.groups.get("sex", ()) if name != UNRECORDED]
    has_others = len(set(groups.get("sex", ())) - {UNRECORDED}) > 1 and part.options.sex in (None, EVERY_GROUP)
    if isinstance(data, LengthWeight | LengthAtAge | Maturity) and data.sex is None and len(own) == 1 and has_others:
        return replace(data, sex=tuple(own) * data.rows)
    return data


def _united(each: list[Mapping[str, tuple[str, ...]]]) -> dict[str, tuple[str, ...]]:
    spellings: dict[str, dict[str, str]] = {}
    for column, labels in (pair for mapping in each for pair in mapping.items()):
        spellings[column] = {plain(label): label for label in labels} | spellings.get(column, {})
    return {column: tuple(known[key] for key in sorted(known)) for column, known in spellings.items()}


def _joining_group(group: Group, names: tuple[str, ...]) -> list[Notice]:
    if len(names := tuple(name for name in names if name != UNRECORDED)) < 2:
        return []
    if group in ("stock", "species"):
        raise ask_for_group(group, names)
    message = _("These were joined: {names}.")
    return [
        Notice(
            "groups-joined",
            message.format(names=list_briefly(names), option=group),
            advice=_("Set {option} to read only one.").format(option=group),
        )
    ]


def _notices(source: Source, parts: dict[str, Imported]) -> list[Notice]:
    """Each once, with the sheets that it is about unless it is about them all."""
    sheets: dict[Notice, list[str]] = {}
    for name, part in parts.items():
        for notice in part.notices:
            sheets.setdefault(notice, []).append(name)
    wording = _("Sheet “{name}”: {message}")
    notices = [
        Notice("sheets-joined", _("These sheets were read together: {names}.").format(names=list_briefly(parts, 14)))
    ]
    if unread := [name for name in source.sheet_names if name not in parts]:
        message = _("These sheets hold no such table or no such rows, and were not read: {names}.")
        notices.append(Notice("sheet-assumed", message.format(names=list_briefly(unread, 14))))
    for notice, names in sheets.items():
        message = wording.format(name=list_briefly(names, 4), message=notice.message)
        notices.append(notice if len(names) == len(parts) else replace(notice, message=message))
    return notices


def _with_one_width(notices: list[Notice], data: LengthFrequency) -> list[Notice]:
    kept = [notice for notice in notices if notice.code != "class-width-assumed"]
    message = _("The lengths were grouped in classes of {width:g}.")
    assumed = Notice(
        "class-width-assumed", message.format(width=data.class_width), advice=_("Set class_width to change that.")
    )
    return list(dict.fromkeys(kept + [assumed] * (len(kept) < len(notices))))


def _dates_of(
    source: Source, options: ReadOptions, parts: dict[str, Imported], named: dict[str, DateParts], notices: list[Notice]
) -> dict[str, date]:
    if not named or not any(is_undated(part.dataset) for part in parts.values()):
        return {}
    sheet = source.sheet(replace(options, sheet=next(iter(named))))
    rows = np.arange(sheet.rows)
    job = Job(Table(sheet, options, range(sheet.columns), rows[:0], None, rows), rows, no_progress)
    cells = Cells(list(named), np.arange(len(named)), lambda _index: (0, 0))
    try:
        days = resolve_dates(job, cells, list(named.values()))
    except ReadError as error:
        error.reword(str(error).replace("(A1)", _("(the name of a sheet)")))
        raise
    dates = {name: date.fromordinal(day) for name, day in zip(named, days.tolist(), strict=True)}
    message = _("The dates were taken from the names of the sheets: “{name}” is {date}.")
    first, day = next(iter(dates.items()))
    is_year = not named[first].month and not isinstance(parts[first].dataset, LengthFrequency | LengthWeight)
    notices += [
        Notice("date-assumed", message.format(name=first, date=day.year if is_year else day)),
        *job.notices,
    ]
    return dates
