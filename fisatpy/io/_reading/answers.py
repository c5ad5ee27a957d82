"""A question offers only the columns with which the reading can go on."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from fisatpy._base import _, list_briefly

from .errors import ColumnQuestion, Question, ReadError
from .options import ReadOptions

Read = Callable[[ReadOptions], object]

_MOST_CHOICES_TRIED, _MOST_CELLS_TRIED = 30, 300_000
_QUESTIONS_AHEAD = 2


def offer_what_works(question: ColumnQuestion, options: ReadOptions, read: Read) -> None:
    """Try each column, where that is quick. If none can be read, raise the reason instead."""
    if not _is_quick(question):
        return
    refusals = {choice: _refusal(question, choice, options, read, _QUESTIONS_AHEAD) for choice in question.choices}
    if working := [choice for choice, refusal in refusals.items() if refusal is None]:
        question.offer(working)
        return
    if len(refusals) == 1 and (refusal := refusals.popitem()[1]) and not isinstance(refusal, Question):
        raise refusal
    message = _("None of the columns {names} can be read as this layout needs. Check the table, or set layout.")
    hopeless = ReadError(message.format(names=list_briefly(question.choices)), field="layout")
    hopeless.options, hopeless.sheet = question.options, question.sheet
    hopeless.regions, hopeless.columns = question.regions, question.columns
    raise hopeless


def _is_quick(question: ColumnQuestion) -> bool:
    cells = len(question.columns) * max((region.bottom for region in question.regions), default=0)
    return 0 < len(question.choices) <= _MOST_CHOICES_TRIED and len(question.choices) * cells <= _MOST_CELLS_TRIED


def _refusal(question: Question, choice: str | bool, options: ReadOptions, read: Read, ahead: int) -> ReadError | None:
    """A few bad cells do not make a column the wrong one."""
    answer: dict[str, Any] = {str(question.field): choice}
    options = replace(options, **answer)
    try:
        read(options)
    except ReadError as error:
        if error.field in (question.field, "cells"):
            return error
        if (
            isinstance(error, ColumnQuestion)
            and ahead
            and len(error.choices) * len(question.choices) <= _MOST_CHOICES_TRIED
        ):
            return error if all(_refusal(error, each, options, read, ahead - 1) for each in error.choices) else None
        is_mendable = error.can_skip or (error.cell and len(error.rows) == 1 and not error.field)
        return None if isinstance(error, Question) or is_mendable else error
    return None
