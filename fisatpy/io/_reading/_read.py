"""From a source and options to a dataset, with an account of every guess."""

import os
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from ..._feedback import InputError, Notice, Progress, no_progress
from ..._i18n import _
from ..._text import list_briefly
from ...data import Dataset, GillnetCatch, LengthFrequency, pool_samples
from ._errors import Question, ReadError
from ._finding import Match, find_table, start_job
from ._groups import refuse_unused_filters
from ._job import Job
from ._options import EVERY_GROUP, GROUPS, LAYOUT_NAMES, Group, ReadOptions
from ._sheet import Region
from ._shown import unseen_notices
from ._source import Source, open_source

_DEFAULTS = ReadOptions()
_LOADING_SHARE = 0.8


@dataclass(frozen=True)
class Imported:
    """`options` are those given, with every guess filled in. `columns` are the values that a column option takes.

    `groups` lists the stocks, species, sexes and sites in the table; "?" stands for rows that name none.
    """

    dataset: Dataset
    name: str
    notices: tuple[Notice, ...]
    options: ReadOptions
    regions: tuple[Region, ...]
    columns: tuple[str, ...]
    groups: Mapping[str, tuple[str, ...]]


def read(
    source: Source | str | os.PathLike[str],
    options: ReadOptions = _DEFAULTS,
    *,
    kind: str | None = None,
    progress: Progress = no_progress,
) -> Imported:
    """Read the first table of a file. Raises `ReadError`, or `Question` for what only the user can tell.

    `kind` is the kind of dataset to prefer where a table can be read as several, such as "length-weight".
    """
    source = source if isinstance(source, Source) else open_source(source)
    done = 0.0

    def advance(share: float) -> None:
        nonlocal done
        done = max(done, share)
        progress(done)

    found: dict[str, object] = {}
    job: Job | None = None
    try:
        match = _find(source, options, kind, found, lambda share: advance(_LOADING_SHARE * share))
        advance(_LOADING_SHARE)
        found["layout"] = match.layout.name
        job = start_job(match, advance)
        dataset = _pooled(match.layout.read(job), options)
        refuse_unused_filters(job)
    except InputError as error:
        if isinstance(error, Question) and kind == GillnetCatch.kind and kind in error.choices and not options.layout:
            # Whoever asks for gillnet catches has answered whether the headers are meshes.
            return read(source, replace(options, layout="gillnet-catch"), progress=advance)
        raise _with_context(error, _filled(options, found, job), job) from error.__cause__
    _note_alternatives(source, match, job)
    advance(1.0)
    form = source.text_format(options)
    return Imported(
        dataset=dataset,
        name=_name(source, match, options),
        notices=(*(form.notices if form else ()), *job.notices, *unseen_notices(job.sheet, job.rows, job.taken)),
        options=_filled(options, found, job),
        regions=_regions(job),
        columns=tuple(job.table.names.values()),
        groups=job.groups,
    )


def read_split(
    source: Source | str | os.PathLike[str],
    by: Group,
    options: ReadOptions = _DEFAULTS,
    *,
    kind: str | None = None,
    progress: Progress = no_progress,
) -> tuple[Imported, ...]:
    """One dataset for each stock, species, sex or site. Rows that name none make a dataset too."""
    if by not in GROUPS:
        raise ReadError(_("A table can be split by {choices}.").format(choices=", ".join(GROUPS)), field="by")
    source = source if isinstance(source, Source) else open_source(source)
    guesses: tuple[Notice, ...] = ()
    try:
        whole = read(source, _with(options, {by: EVERY_GROUP}), kind=kind, progress=lambda share: progress(share / 2))
    except ReadError as error:
        if not (values := error.groups.get(by)):
            raise
    else:
        if not (values := whole.groups.get(by)):
            message = _("No column was found to split the table by. Set {option}.")
            raise Question(message.format(option=f"{by}_column"), field=f"{by}_column", choices=whole.columns)
        if by in ("sex", "site"):  # parts of one stock share their classes, to be compared and merged
            options = replace(options, class_width=whole.options.class_width)
            guesses = tuple(notice for notice in whole.notices if notice.code == "class-width-assumed")
    parts = []
    for number, value in enumerate(values, 1):
        chosen = _with(options, {by: value})
        try:
            part = read(source, chosen, kind=kind)
            parts.append(replace(part, notices=(*part.notices, *guesses)))
        except Question as question:
            absent_under_other_filter = question.field in GROUPS and getattr(chosen, question.field) is not None
            if not absent_under_other_filter or (number == len(values) and not parts):
                raise
        progress(0.5 + 0.5 * number / len(values))
    return tuple(parts)


def _find(
    source: Source, options: ReadOptions, kind: str | None, found: dict[str, object], progress: Progress
) -> Match:
    if form := source.text_format(options):
        found.update(encoding=form.encoding, separator=form.separator)
    names = source.sheets_to_try(options.sheet)
    question: ReadError | None = None
    for guessing in False, True:
        for name in names:
            if not source.is_text:
                found["sheet"] = name
            sheet = source.sheet(replace(options, sheet=name), progress=progress)
            try:
                if match := find_table(sheet, options, kind, guessing=guessing):
                    return match
            except ReadError as error:
                question = question or error
        if question:
            raise question
    raise ReadError(
        _("No table of numbers was found in “{name}”. It needs a row of headers, with the data under it.").format(
            name=source.name
        ),
        field="cells",
    )


def _pooled(dataset: Dataset, options: ReadOptions) -> Dataset:
    if not isinstance(dataset, LengthFrequency):
        for option in "pool", "class_width":
            if getattr(options, option):
                message = _("{option} applies only to length frequencies. Leave it out, or set layout.")
                raise ReadError(message.format(option=option), field=option)
        return dataset
    return pool_samples(dataset, options.pool) if options.pool else dataset


def _note_alternatives(source: Source, match: Match, job: Job) -> None:
    tried = source.sheets_to_try(job.options.sheet)
    if unread := [
        name for name in tried[0 if match.table.guessing else tried.index(job.sheet.name) :] if name != job.sheet.name
    ]:
        message = _("Sheet “{name}” was read. Set sheet to read another: {others}.")
        job.note("sheet-assumed", message, name=job.sheet.name, others=list_briefly(unread))
    others = [layout for layout in match.others if not layout.fallback]
    if job.options.layout is None and (others or match.table.guessing):
        message = (
            _("The table was read as “{layout}”. To read it otherwise, set layout to: {others}.")
            if others
            else _("The headers were not recognised, so the table was read as “{layout}”. Check the result.")
        )
        names = list_briefly(dict.fromkeys(layout.name for layout in others))
        job.note("layout-assumed", message, layout=_(LAYOUT_NAMES[match.layout.name]), others=names)


def _name(source: Source, match: Match, options: ReadOptions) -> str:
    sheet = [match.table.sheet.name] if len(source.sheet_names) > 1 else []
    filters = [value for group in GROUPS if (value := getattr(options, group)) not in (None, EVERY_GROUP)]
    return f"{source.name} ({', '.join(sheet + filters)})" if sheet or filters else source.name


def _with(options: ReadOptions, changes: dict[str, Any]) -> ReadOptions:
    return replace(options, **changes)


def _filled(options: ReadOptions, found: dict[str, object], job: Job | None) -> ReadOptions:
    guesses = {**found, **(job.found if job else {})}
    return replace(
        options, **{name: value for name, value in guesses.items() if getattr(options, name) is None or name == "sheet"}
    )


def _regions(job: Job) -> tuple[Region, ...]:
    return tuple(sorted(job.regions, key=lambda region: region.role == "ignored"))


def _with_context(cause: InputError, options: ReadOptions, job: Job | None) -> ReadError:
    error = cause if isinstance(cause, ReadError) else ReadError(str(cause), field=cause.field)
    error.options, error.sheet = options, options.sheet
    if job:
        error.regions, error.columns, error.groups = _regions(job), tuple(job.table.names.values()), job.groups
    return error
