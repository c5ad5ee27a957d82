"""From the ticked columns to the model's indices, with a word on whatever was assumed or left out."""

import re
from collections.abc import Iterator, Sequence
from typing import Literal

import numpy as np

from fisatpy._base import InputError, Notice, _, format_number, list_briefly, years_text
from fisatpy.analyses._drawing import index_label
from fisatpy.data import CatchSeries
from fisatpy.data._internal import Floats, IndexColumn, index_columns
from fisatpy.methods.state_space import AbundanceIndex
from fisatpy.methods.stock_reduction import YearlyCatches

ErrorScale = Literal["log", "index-unit", "ignored"]

_LARGE_ERROR, _IMPOSSIBLE_ERROR = 0.5, 1.5  # medians, on the log scale


def chosen_indices(
    data: CatchSeries, names: Sequence[str], scale: ErrorScale, series: YearlyCatches
) -> list[AbundanceIndex]:
    columns, inside, indices = index_columns(data), np.isin(data.year, series.years), []
    for name in dict.fromkeys(names):
        values = np.where(inside, columns[name].values, np.nan)
        indices.append(AbundanceIndex(name, data.year, values, _log_errors(columns[name], values, scale)))
    return indices


def _log_errors(column: IndexColumn, values: Floats, scale: ErrorScale) -> Floats | None:
    if column.errors is None or scale == "ignored" or not (given := (values > 0) & ~np.isnan(column.errors)).any():
        return None
    errors = np.where(given, column.errors, np.nan) / (100 if "%" in column.errors_name else 1)
    if column.errors_are_cvs or "%" in column.errors_name:
        errors = np.sign(errors) * np.sqrt(np.log1p(errors**2))
    elif scale == "index-unit":
        errors = np.sign(errors) * np.sqrt(np.log1p((errors / values) ** 2))
    if (typical := float(np.nanmedian(errors))) > _IMPOSSIBLE_ERROR:
        message = _(
            "“{name}” is too large for errors on the log scale. Say that they are in the index's unit, "
            "or put % in the header if they are percentages."
        )
        raise InputError(message.format(name=column.errors_name), field="index_errors")
    return np.where(given, errors, typical)


def index_notices(
    data: CatchSeries, used: Sequence[AbundanceIndex], scale: ErrorScale, *, is_chosen: bool
) -> Iterator[Notice]:
    """Unless the indices were chosen by the user, the guesses are named."""
    columns, names = index_columns(data), [index.name for index in used]
    if not is_chosen and (guessed := [name for name in names if not columns[name].is_named]):
        message = _("Taken as indices of abundance: {names}.")
        yield Notice(
            "index-assumed",
            message.format(names=list_briefly(map(index_label, guessed))),
            advice=_("Leave out any that is something else."),
        )
    if unused := [name for name, each in columns.items() if name not in names and (each.is_likely or not is_chosen)]:
        message = _("Not used as indices of abundance: {names}.")
        yield Notice("index-unused", message.format(names=list_briefly(map(index_label, unused))))
    for index in used:
        column, inside = columns[index.name], np.isin(data.year, index.years)
        if (outside := ~inside & ~np.isnan(column.values)).any():
            message = _("“{name}” is left out in {years}, outside the years of the catches used.")
            yield Notice(
                "index-outside", message.format(name=index_label(index.name), years=years_text(data.year[outside]))
            )
        if index.se is None or column.errors is None:
            continue
        if (blank := inside & np.isnan(column.errors)).any():
            message = _("“{name}” is blank in {years}, so its median is used there.")
            yield Notice(
                "index-errors-filled", message.format(name=column.errors_name, years=years_text(data.year[blank]))
            )
        if scale == "log" and not column.errors_are_cvs and (typical := float(np.median(index.se))) > _LARGE_ERROR:
            message = _("“{name}” is about {value}, which is large on the log scale.")
            yield Notice(
                "index-errors-large",
                message.format(name=column.errors_name, value=format_number(typical, 2)),
                advice=_("Is it in the index's unit?"),
            )
    if any(not re.search("(?i)survey|cruzeiro|campa", name) for name in names):
        message = _("Catch per effort can stay high while a stock falls, if the fleet improves or follows the shoals.")
        yield Notice("cpue-may-hide-decline", message)


def value_names(indices: Sequence[AbundanceIndex]) -> list[str]:
    """The indices' names as they may stand in the name of a value or column."""
    words = [re.sub(r"\W+", "_", index.name.lower()).strip("_") for index in indices]
    return [f"{word}_{place}" if words.count(word) > 1 else word for place, word in enumerate(words, 1)]
