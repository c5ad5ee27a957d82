"""Numbers as people read them: with the digits that their intervals support, and no more."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, fields, replace
from typing import Any

from fisatpy._base import _, estimate_parts, format_number, interval_text, localised

from ._table import SIGNS, Column, Table, cell_text, light_of, plain
from ._value import Value

_NEGLIGIBLE = 0.001
# By their names: p-values and SPR, of which a reader needs to know only that they are tiny.
_HAS_FLOOR = re.compile(r"(?!p_(mat|opt|mega|obj)$)(p|spr)(_.*)?|(shapiro|breusch_pagan|runs)_p(_.*)?")
# Sizes and rates, which cannot be negative. F and E can, where M is drawn above Z.
_POSITIVE = re.compile(r"(linf|k|z|winf|l25|l50|l75|l95|lc|lm|lm95|msy)(_.*)?")
_TIMES_OF_YEAR = ("wp", "ts", "t_anchor")
_MOST_OF_A_YEAR = 0.75
_LIMITED = ("mean", "predicted")  # what limits named only "low" and "high" belong to
_Z_95 = 1.96


@dataclass(frozen=True, eq=False, kw_only=True)
class RoundedColumn(Column):
    """`texts` are how the `values` read, or blank where they read as any number does."""

    texts: Sequence[str]


def named_parts(name: str, value: Any, low: Any, high: Any, digits: int = 4) -> tuple[str, str, str]:
    """The texts of an estimate and of its two limits. Without limits it gets `digits`."""
    numbers = value, low, high
    if not isinstance(plain(value), int | float) or isinstance(plain(value), bool):
        return cell_text(value), cell_text(low), cell_text(high)
    if is_undetermined(name, *numbers):
        return cell_text(value, 2), _("undetermined"), _("undetermined")
    if (low or high) and low != high:
        texts = estimate_parts(*numbers)
    else:
        texts = cell_text(value, digits), cell_text(low, digits), cell_text(high, digits)
    middle, first, last = (floor_text(name, number) or text for number, text in zip(numbers, texts, strict=True))
    return middle, first, last


def is_undetermined(name: str, value: Any, low: Any, high: Any) -> bool:
    """Whether the limits say nothing that could be published.

    A size or a rate below zero shows that the approximation behind the interval failed, at both ends.
    """
    if name in _TIMES_OF_YEAR:
        return _are_numbers(low, high) and high - low > _MOST_OF_A_YEAR
    return _are_numbers(value, low) and low < 0 < value and bool(_POSITIVE.fullmatch(name))


def _are_numbers(*cells: Any) -> bool:
    return all(isinstance(plain(cell), int | float) for cell in cells)


def limits_text(value: Value) -> str:
    """With more digits than `value_texts` gives, for a list in which the value is not rounded."""
    if is_undetermined(value.name, value.value, value.low, value.high):
        return _("undetermined")
    return interval_text(value.low, value.high)


def floor_text(name: str, number: Any) -> str:
    """Blank unless it is a p-value or an SPR, and tiny."""
    is_tiny = isinstance(plain(number), float) and 0 <= number < _NEGLIGIBLE and _HAS_FLOOR.fullmatch(name)
    return f"<\N{NO-BREAK SPACE}{format_number(_NEGLIGIBLE)}" if is_tiny else ""


def value_texts(value: Value, digits: int = 4) -> tuple[str, str]:
    """The value and its interval."""
    middle, first, last = named_parts(value.name, value.value, value.low, value.high, digits)
    if isinstance(value.value, str) or not middle or not (value.low or value.high) or last.startswith("<"):
        return middle, ""
    if is_undetermined(value.name, value.value, value.low, value.high):
        return middle, first
    return middle, f"{first} – {last}" if first and last else interval_text(value.low, value.high)


def named_text(name: str, value: float, low: float | None = None, high: float | None = None, digits: int = 4) -> str:
    middle, interval = value_texts(Value(name, "", value, low=low, high=high), digits)
    return f"{middle} ({interval})" if interval and low != high else middle


def for_reading(table: Table, digits: int = 4) -> Table:
    """The same numbers, with texts for `shown_text`. `x_low`, `x_high` and `x_se` are known to go with `x` by name."""
    columns, texts = {column.name: column for column in table.columns}, dict[str, list[str]]()
    for estimate, low, high in _intervals(columns):
        rows = zip(estimate.values, low.values, high.values, strict=True)
        parts = [named_parts(estimate.name, *row, digits) for row in rows]
        for place, column in enumerate((estimate, low, high)):
            texts.setdefault(column.name, [each[place] for each in parts])
    for name, column in columns.items():
        if name == "se" or name.endswith("_se"):
            if owner := columns.get(name.removesuffix("_se") if name != "se" else "estimate"):
                texts[name] = [cell_text(cell, 2) for cell in column.values]
                texts.setdefault(owner.name, list(map(_within_error, owner.values, column.values)))
        elif _HAS_FLOOR.fullmatch(name):
            texts.setdefault(name, [floor_text(name, cell) for cell in column.values])
    return replace(table, columns=[with_texts(c, texts[c.name]) if c.name in texts else c for c in table.columns])


def with_texts(column: Column, texts: Sequence[str]) -> Column:
    """Texts that it has already are kept."""
    if isinstance(column, RoundedColumn):
        return column
    return RoundedColumn(**{field.name: getattr(column, field.name) for field in fields(column)}, texts=texts)


def shown_text(column: Column, row: int, digits: int = 4) -> str:
    """A cell as people read it, with the sign of its light."""
    cell, light = column.values[row], light_of(column, row)
    text = column.texts[row] if isinstance(column, RoundedColumn) else ""
    if light is None:
        return text or cell_text(cell, digits)
    return f"{text or (cell if isinstance(cell, str) else localised(f'{cell:.2f}'))} {SIGNS[light]}"


def _intervals(columns: dict[str, Column]) -> Iterator[tuple[Column, Column, Column]]:
    """`z_overall_low` goes with `z`, where there is no `z_overall`."""
    for name, low in columns.items():
        if (name == "low" or name.endswith("_low")) and (high := columns.get(name.removesuffix("low") + "high")):
            stem = name.removesuffix("_low")
            owners = _LIMITED if name == "low" else (stem, stem.rpartition("_")[0])
            if estimate := next((columns[owner] for owner in owners if owner in columns), None):
                yield estimate, low, high


def _within_error(value: Any, se: Any) -> str:
    if not (isinstance(plain(value), float) and isinstance(plain(se), float) and se):
        return ""
    return estimate_parts(value, value - _Z_95 * se, value + _Z_95 * se)[0]
