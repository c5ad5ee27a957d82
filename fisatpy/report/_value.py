"""A single result, with its limits."""

from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Any

from ._limits import limits_kind_name
from ._table import Column, Table, plain


@dataclass(frozen=True)
class Value:
    """One result of an analysis.

    Parameters
    ----------
    name, label : str
        For scripts, and for people.
    value : float or str
    unit : str, optional
    low, high, se : float, optional
        Its limits and standard error.
    stock : str, optional
        The stock parameter that "Use these values" fills.
    minor : bool, optional
        Whether it is left out of the headline.
    limits : str, optional
        Blank only if `low` and `high` are a 95% interval. Otherwise it says what they are, such as
        "regression" or "cmsy". Such limits are named wherever they are shown, and the stock never takes them.

    Examples
    --------
    >>> Report(values=[Value("z", "Z", 1.5, "/yr", low=1.2, high=1.9)]).value_dict()
    {'z': 1.5, 'z_low': 1.2, 'z_high': 1.9}
    """

    name: str
    label: str
    value: float | str
    unit: str = ""
    _: KW_ONLY
    low: float | None = None
    high: float | None = None
    se: float | None = None
    stock: str | None = None
    minor: bool = False
    limits: str = ""


def value_dict(values: Sequence[Value]) -> dict[str, float | str | None]:
    flat = {}
    for value in values:
        flat[value.name] = plain(value.value)
        for part in ("low", "high", "se"):
            if getattr(value, part) is not None:
                flat[f"{value.name}_{part}"] = plain(getattr(value, part))
        if limits_name(value):
            flat[f"{value.name}_limits"] = value.limits
    return flat


def value_table(values: Sequence[Value]) -> Table:
    """Words stand apart from numbers, so that each column is of one type."""
    columns: dict[str, list[Any]] = {
        "name": [value.name for value in values],
        "value": [None if isinstance(value.value, str) else value.value for value in values],
        **{part: [getattr(value, part) for value in values] for part in ("low", "high", "se")},
        "limits": [value.limits or "95%" if (value.low, value.high) != (None, None) else "" for value in values],
        "unit": [value.unit for value in values],
        "text": [value.value if isinstance(value.value, str) else "" for value in values],
        "label": [value.label for value in values],
    }
    return Table("values", "", [Column(name, name, cells) for name, cells in columns.items()])


def limits_name(value: Value) -> str:
    """Blank for a 95% interval, and for a value without limits."""
    return limits_kind_name(value.limits) if (value.low, value.high) != (None, None) else ""


def trusted_limits(value: Value) -> tuple[float | None, float | None]:
    """The limits that may stand for the value's whole uncertainty."""
    return (None, None) if value.limits else (value.low, value.high)
