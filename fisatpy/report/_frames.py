"""Columns as pandas objects. pandas is loaded only here, on first use."""

from collections.abc import Iterable, Sequence
from datetime import date
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from pandas import DataFrame, Series


def column_series(name: str, cells: Iterable[Any]) -> "Series":
    """`cells` are plain Python values, with None for a gap."""
    import pandas as pd

    cells = list(cells)
    kinds = {type(cell) for cell in cells} - {type(None)}
    if kinds == {date}:
        return pd.Series(cells, name=name, dtype="datetime64[s]")
    return pd.Series(
        cells, name=name, dtype="boolean" if kinds == {bool} and None in cells else None if kinds else float
    )


def joined_frame(columns: Sequence["Series"]) -> "DataFrame":
    import pandas as pd

    return pd.concat(columns, axis="columns") if columns else pd.DataFrame()
