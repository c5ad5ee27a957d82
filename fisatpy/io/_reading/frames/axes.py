"""The index and the column labels of a DataFrame, as the columns and headers that a file would have."""

import re
from dataclasses import dataclass, field
from typing import Any

from fisatpy._base import Notice, _
from fisatpy.io._reading.classes import is_class
from fisatpy.io._reading.dates import parse_date
from fisatpy.io._reading.errors import ReadError
from fisatpy.io._reading.header_roles import role_of
from fisatpy.io._reading.options import ReadOptions
from fisatpy.io._reading.sheet import Cell, display
from fisatpy.io._reading.unit_words import unit_in

from .values import Coded, coded

_PLACEHOLDER = re.compile(r"(row|col)_\d+|Unnamed: \d+(_level_\d+)?")  # from crosstab and read_csv
_MONTHS = ("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec")
_LENGTHS = ("length", "lower", "upper")
_TIMES = ("year", "quarter", "month", "day", "date")
_KEYS = (*_LENGTHS, *_TIMES, "first_length", "age", "caught", "recaptured", "stage", "gonad_weight", "species")
_NOT_COUNTED = ("weight", "sex", "age", "stage", "site", "species", "index")
_NEVER_JOINED = ("stock", "species", "common_name")


@dataclass
class Axes:
    """Each of the `columns` stands under its `headers`, top down. `advice` may explain a refusal."""

    headers: list[list[Cell]] = field(default_factory=list)
    columns: list[Coded] = field(default_factory=list)
    notices: list[Notice] = field(default_factory=list)
    advice: list[str] = field(default_factory=list)
    has_lengths_across: bool = False

    def values_of(self, values: Any) -> Coded:
        found = coded(values)
        if found.right_closed:
            message = _(
                "Classes such as {text} hold their upper limit, but were read as holding their lower one. "
                "Rounded lengths then seem too short: use pandas.cut with right=False, or read the lengths themselves."
            )
            self.notices.append(Notice("class-label-assumed", message.format(text=found.right_closed)))
        return found


def axes_of(frame: Any, options: ReadOptions) -> Axes:
    axes = Axes()
    axes.headers = _headers(frame.columns, axes)
    axes.columns = [axes.values_of(frame.iloc[:, place]) for place in range(frame.shape[1])]
    _add_index(frame, options, axes)
    _name_counts(frame, axes)
    for header, column in zip(axes.headers, axes.columns, strict=True):
        if column.are_days and header:
            if options.time_unit not in (None, "days"):
                raise ReadError(_("A column of Timedeltas is read in days. Leave out time_unit."), field="time_unit")
            header[-1] = re.sub(r"\s*\(.*\)", "", display(header[-1])) + " (days)"
    return axes


def _name(label: Any) -> str:
    return "" if label is None or _PLACEHOLDER.fullmatch(str(label)) else str(label)


def _counts_from_zero(labels: Any) -> bool:
    import pandas as pd

    return labels.names == [None] and labels.equals(pd.RangeIndex(len(labels)))


def _headers(labels: Any, axes: Axes) -> list[list[Cell]]:
    """Dates go on top, where the reader looks for them."""
    if _counts_from_zero(labels):
        return [[] for _column in labels]
    levels, names = [], list(map(_name, labels.names))
    lengths = next((name for name in names if role_of(name) in _LENGTHS), None)
    for place, name in enumerate(names):
        role, cells = role_of(name), axes.values_of(labels.get_level_values(place)).listed()
        distinct = [display(cell) for cell in set(cells) - {""}]
        held = role_of(distinct[0]) if not name and len(distinct) == 1 else None  # as from pivot_table(values=[...])
        if lengths and held == "count":
            continue
        if held in _NOT_COUNTED and any(role_of(other) in _TIMES for other in names):
            message = _("The cells are headed “{name}”. If they are counts, remove that level with droplevel.")
            raise ReadError(message.format(name=distinct[0]))
        if lengths not in (None, name) or (role in _NEVER_JOINED and len(distinct) > 1):
            message = _("The level “{name}” cannot be read among the columns. Move it to the index with stack.")
            raise ReadError(message.format(name=name or place))
        if name and role is None and any(is_class(cell) and not parse_date(cell) for cell in cells):
            message = _("If the columns, which are by “{name}”, are length classes, use rename_axis(columns='length').")
            axes.advice.append(message.format(name=name))
        rank = _TIMES.index(role) if role in _TIMES else len(_TIMES)
        levels.append((rank, [_header(cell, name, role) for cell in cells]))
    rows = [cells for _rank, cells in sorted(levels, key=lambda level: level[0])]
    headers = [[cell for cell in stack if _name(cell)] for stack in zip(*rows, strict=True)]
    if lengths and (first := next((header for header in headers if header and is_class(header[0])), None)):
        first.insert(0, lengths)  # as a caption over the classes, since it may give their unit
        axes.has_lengths_across = True
    return headers


def _header(label: Cell, name: str, role: str | None) -> Cell:
    """Numbered ages, months or tanks must not pass for length classes, so they are headed with what they are."""
    if not name or not is_class(label) or role in (*_LENGTHS, "year", "date", "day"):
        return label
    text = display(label)
    if role == "month":
        return _MONTHS[int(text) - 1] if text.isdecimal() and 1 <= int(text) <= 12 else label
    if role == "quarter":
        return f"Q{text}"
    if role in (None, "season") and parse_date(label):
        return label
    if unit := unit_in(name):
        name, text = re.sub(rf"[\W_]*{unit}\W*", "", name), f"{text} {unit}"
    return f"{name} {text}"


def _add_index(frame: Any, options: ReadOptions, axes: Axes) -> None:
    if _counts_from_zero(frame.index):
        return
    has_key = _has_key(axes.headers, options)
    for place in reversed(range(frame.index.nlevels)):
        values = frame.index.get_level_values(place)
        name, column = _name(values.name), axes.values_of(values)
        if not name and values.dtype.kind in "iu":
            if not has_key and frame.index.nlevels == 1:
                raise ReadError(_unnamed_index_advice())
            axes.advice.append(_unnamed_index_advice())
        elif not _repeats_a_column(name, column, axes):
            if not name and not has_key and values.inferred_type in ("datetime64", "datetime", "date", "period"):
                name = "date"
            axes.headers.insert(0, [name] if name else [])
            axes.columns.insert(0, column)


def _unnamed_index_advice() -> str:
    return _(
        "The index has no name, so it may only number the rows. If it holds data, name it, as in "
        "rename_axis('length') or rename_axis('year'). If not, use reset_index(drop=True)."
    )


def _has_key(headers: list[list[Cell]], options: ReadOptions) -> bool:
    """Whether the columns say what each row is, without the index."""
    named = any(value for option, value in vars(options).items() if option.endswith("_column"))
    return named or any(len(header) == 1 and role_of(display(header[0])) in _KEYS for header in headers)


def _repeats_a_column(name: str, level: Coded, axes: Axes) -> bool:
    twins = (column for header, column in zip(axes.headers, axes.columns, strict=True) if header == [name])
    return any(column.listed() == level.listed() for column in twins)


def _name_counts(frame: Any, axes: Axes) -> None:
    """`groupby(...).size()` leaves its counts under the label 0."""
    *others, last = axes.headers
    roles = {role_of(display(header[-1])) for header in others if header}
    is_unnamed = last in ([], [0.0]) and all(header and not is_class(header[-1]) for header in others)
    if is_unnamed and frame.dtypes.iloc[-1].kind in "iu" and roles & {*_LENGTHS, "age"}:
        last[:] = ["count"]
        message = _("The column with no name was read as counts. If it holds something else, name it.")
        axes.notices.append(Notice("column-assumed", message))
