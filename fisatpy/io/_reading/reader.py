"""From a source and options to a dataset, with an account of every guess."""

import os
from dataclasses import replace
from typing import TYPE_CHECKING

from fisatpy._base import InputError, Progress, _, list_briefly, no_progress
from fisatpy.data import CatchSeries, Dataset, LengthFrequency, pool_samples

from .accounting import close_account
from .addresses import Region
from .answers import offer_what_works
from .data_rows import refuse_split_numbers, start_job
from .errors import ColumnQuestion, Question, ReadError
from .frames import FrameSource, is_frame
from .groups import refuse_unused_filters
from .header_search import Match, find_table, first_headed_table
from .hidden_cells import unseen_notices
from .imported import Imported
from .job import Job
from .layouts import LAYOUTS
from .left_out import left_out_notices
from .options import EVERY_GROUP, GROUPS, LAYOUT_NAMES, ReadOptions
from .sheets import names_are_dates, read_sheets, reads_every_sheet
from .skipping import can_skip, offer_skipping, skips_unreadable
from .source import Source, open_source
from .unknown import refuse_incomplete, refuse_lowestoft, unknown_table
from .where_option import clauses

if TYPE_CHECKING:
    from pandas import DataFrame, Series

_DEFAULTS = ReadOptions()
_LOADING_SHARE = 0.8
_MOST_FAULTS = 200


def read(
    source: "Source | str | os.PathLike[str] | DataFrame | Series",
    options: ReadOptions = _DEFAULTS,
    *,
    kind: str | None = None,
    progress: Progress = no_progress,
) -> Imported:
    """Read the first table of a file or a DataFrame as a dataset.

    Parameters
    ----------
    source : path, Source, pandas.DataFrame or pandas.Series
        A DataFrame is read as if it were saved with its index on the left.
    options : ReadOptions, optional
        What is left open is worked out.
    kind : str, optional
        The kind of dataset to prefer where a table can be read as several, such as "length-weight".
    progress : callable, optional
        Called with the share done. It may raise `Cancelled`.

    Returns
    -------
    Imported
        The `dataset`, with `notices` of every guess and of all that was left out.

    Raises
    ------
    Question
        For what only you can tell. Its `field` names the option that answers it.
    InputError
        If the table cannot be read.

    Examples
    --------
    >>> import pandas as pd
    >>> fish = pd.DataFrame({"date": "2021-03-20", "length (cm)": [12.5, 13.0, 17.5]})
    >>> data = read(fish, ReadOptions(class_width=5)).dataset
    >>> data.edges.tolist(), data.pooled_counts.tolist(), data.unit
    ([10.0, 15.0, 20.0], [2.0, 1.0], 'cm')
    """
    if is_frame(source):
        frame = FrameSource(source, options)
        with frame.explaining():
            return frame.explained(read(frame, options, kind=kind, progress=progress))
    source = source if isinstance(source, Source) else open_source(source)
    done = 0.0

    def advance(share: float) -> None:
        nonlocal done
        done = max(done, share)
        progress(done)

    if reads_every_sheet(source, options):
        kind = kind or (LengthFrequency.kind if names_are_dates(source.sheet_names) else None)
        return read_sheets(
            source, options, lambda chosen: read(source, chosen, kind=kind, progress=lambda _share: advance(0)), advance
        )
    try:
        return _read_table(source, options, kind, advance)
    except Question as question:
        asked = next((layout.name for layout in LAYOUTS if layout.name == kind), None)
        if asked and question.field == "layout" and asked in question.choices and not options.layout:
            # Whoever asks for gillnet catches has answered whether the headers are meshes.
            return read(source, replace(options, layout=asked), progress=advance)
        if isinstance(question, ColumnQuestion):
            offer_what_works(question, options, lambda answer: _read_table(source, answer, kind, lambda _s: advance(0)))
        raise


def _read_table(source: Source, options: ReadOptions, kind: str | None, progress: Progress) -> Imported:
    found: dict[str, object] = {}
    job: Job | None = None
    faults: dict[str, tuple[int, ...]] = {}
    try:
        match = _find(source, options, kind, found, lambda share: progress(_LOADING_SHARE * share))
        progress(_LOADING_SHARE)
        found["layout"] = match.layout.name
        while True:
            job = start_job(match, progress, faults)
            if (dataset := _dataset(match, job, faults)) is not None:
                break
        refuse_unused_filters(job)
    except InputError as error:
        raise _with_context(error, _filled(options, found, job), job) from error.__cause__
    _note_alternatives(source, match, job)
    close_account(job)
    progress(1.0)
    form = source.text_format(options)
    return Imported(
        dataset=dataset,
        name=_name(source, match, options),
        notices=(
            *(form.notices if form else ()),
            *job.notices,
            *left_out_notices(job.regions),
            *unseen_notices(job.sheet, job.rows, job.taken),
        ),
        options=_filled(options, found, job),
        regions=_regions(job),
        columns=tuple(job.table.names.values()),
        groups=job.groups,
        labels=job.labels,
        sheet=job.sheet.name,
    )


def _dataset(match: Match, job: Job, faults: dict[str, tuple[int, ...]]) -> Dataset | None:
    """None if some rows must be skipped first, which are then added to `faults`."""
    if match.is_unknown:
        raise unknown_table(job.table)
    rows = job.rows
    try:
        refuse_split_numbers(job)
        return _pooled(match.layout.read(job), job.options)
    except ReadError as error:
        if len(faults) >= _MOST_FAULTS or not can_skip(error, rows):
            raise
        cost = _(match.layout.skip_cost) if match.layout.skip_cost else ""
        if not skips_unreadable(job.options.skip_rows):
            offer_skipping(error, cost)
            raise
        faults[f"{error} {cost}".strip()] = error.rows
        return None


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
                if not options.cells:
                    refuse_lowestoft(sheet)
                if match := find_table(sheet, options, kind, guessing=guessing):
                    return match
            except ReadError as error:
                question = question or error
        if question:
            raise question
    for name in names:
        if table := first_headed_table(source.sheet(replace(options, sheet=name)), options):
            found.update({} if source.is_text else {"sheet": name})
            refuse_incomplete(table, field="cells")
    raise ReadError(
        _("No table of numbers was found in “{name}”. It needs a row of headers, with the data under it.").format(
            name=source.name
        ),
        field="cells",
    )


def _pooled(dataset: Dataset, options: ReadOptions) -> Dataset:
    if not isinstance(dataset, LengthFrequency):
        for option in "pool", "class_width":
            if getattr(options, option) and not (
                isinstance(dataset, CatchSeries) and getattr(options, option) == "year"
            ):
                message = _("{option} applies only to length frequencies. Leave it out, or set layout.")
                raise ReadError(message.format(option=option), field=option)
        return dataset
    return pool_samples(dataset, options.pool) if options.pool else dataset


def _note_alternatives(source: Source, match: Match, job: Job) -> None:
    tried = source.sheets_to_try(job.options.sheet)
    if unread := [
        name for name in tried[0 if match.table.guessing else tried.index(job.sheet.name) :] if name != job.sheet.name
    ]:
        message, advice = _("Sheet “{name}” was read."), _("Set sheet to read another: {others}.")
        if names_are_dates(source.sheet_names):
            message = _("Only sheet “{name}” was read, of several named like dates.")
            advice = _("Set sheet to all to read them together.")
        job.note("sheet-assumed", message, name=job.sheet.name, others=list_briefly(unread), advice=advice)
    others = [layout for layout in match.others if not layout.fallback]
    if job.options.layout is None and (others or match.table.guessing):
        message, advice = _("The table was read as “{layout}”."), _("To read it otherwise, set layout to: {others}.")
        if not others:
            message = _("The headers were not recognised, so the table was read as “{layout}”.")
            advice = _("Check the result.")
        names = list_briefly(dict.fromkeys(layout.name for layout in others))
        job.note("layout-assumed", message, advice=advice, layout=_(LAYOUT_NAMES[match.layout.name]), others=names)


def _name(source: Source, match: Match, options: ReadOptions) -> str:
    sheet = [match.table.sheet.name] if len(source.sheet_names) > 1 else []
    filters = [value for group in GROUPS if (value := getattr(options, group)) not in (None, EVERY_GROUP)]
    filters += [label for label in clauses(match.table).values() if label != EVERY_GROUP]
    return f"{source.name} ({', '.join(sheet + filters)})" if sheet or filters else source.name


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
        error.labels = job.labels
    return error
