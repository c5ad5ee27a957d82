"""One dataset for each label of a column."""

import os
from collections.abc import Mapping
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from fisatpy._base import Notice, Progress, _, no_progress

from .errors import Question, ReadError, is_absent
from .frames import FrameSource, is_frame
from .imported import Imported
from .options import EVERY_GROUP, GROUPS, ReadOptions
from .reader import read
from .source import Source, open_source
from .spelling import fold_text
from .where_option import with_clause

if TYPE_CHECKING:
    from pandas import DataFrame, Series

_DEFAULTS = ReadOptions()


def read_split(
    source: "Source | str | os.PathLike[str] | DataFrame | Series",
    by: str,
    options: ReadOptions = _DEFAULTS,
    *,
    kind: str | None = None,
    progress: Progress = no_progress,
) -> tuple[Imported, ...]:
    """Read one dataset for each label of a column.

    Parameters
    ----------
    source, options, kind, progress
        As for `read`.
    by : str
        "stock", "species", "sex" or "site", or the header of any other column.

    Returns
    -------
    tuple of Imported
        Rows that name no label make a dataset too.

    Examples
    --------
    >>> [part.options.sex for part in read_split(example_source("sexes"), "sex")][:2]
    ['F', 'M']
    """
    if is_frame(source):
        frame = FrameSource(source, options)
        with frame.explaining():
            return tuple(map(frame.explained, read_split(frame, by, options, kind=kind, progress=progress)))
    source = source if isinstance(source, Source) else open_source(source)
    guesses: tuple[Notice, ...] = ()
    try:
        whole = read(source, _choosing(options, by, EVERY_GROUP), kind=kind, progress=lambda share: progress(share / 2))
    except ReadError as error:
        if not (values := _labels(by, error.groups, error.labels)):
            raise
    else:
        if not (values := _labels(by, whole.groups, whole.labels)):
            message = _("No column was found to split the table by. Set {option}.")
            if by not in GROUPS:
                raise ReadError(message.format(option="where"), field="by")
            raise Question(message.format(option=f"{by}_column"), field=f"{by}_column", choices=whole.columns)
        if by not in ("stock", "species"):  # parts of one stock share their classes, to be compared and merged
            options = replace(options, class_width=whole.options.class_width)
            guesses = tuple(notice for notice in whole.notices if notice.code == "class-width-assumed")
    parts = []
    for number, value in enumerate(values, 1):
        chosen = _choosing(options, by, value)
        try:
            part = read(source, chosen, kind=kind)
            parts.append(replace(part, notices=(*part.notices, *guesses)))
        except Question as question:
            if not is_absent(question, chosen) or (number == len(values) and not parts):
                raise
        progress(0.5 + 0.5 * number / len(values))
    return tuple(parts)


def _choosing(options: ReadOptions, by: str, label: str) -> ReadOptions:
    change: dict[str, Any] = {by: label} if by in GROUPS else {"where": with_clause(options.where, by, label)}
    return replace(options, **change)


def _labels(by: str, groups: Mapping[str, tuple[str, ...]], labels: Mapping[str, tuple[str, ...]]) -> tuple[str, ...]:
    if by in GROUPS:
        return groups.get(by, ())
    return labels.get(by) or next((names for column, names in labels.items() if fold_text(column) == fold_text(by)), ())
