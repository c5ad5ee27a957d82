"""A dataset as a pandas DataFrame."""

from typing import TYPE_CHECKING

from fisatpy._base import InputError, _
from fisatpy.data import Dataset, LengthFrequency
from fisatpy.report._internal import table_in_unit

from ._tabulate import animal_table, dataset_table

if TYPE_CHECKING:
    from pandas import DataFrame


def to_frame(data: Dataset, *, animals: bool = False) -> "DataFrame":
    """A dataset as a pandas DataFrame, which `read` takes back.

    Parameters
    ----------
    data : Dataset
    animals : bool, optional
        Give the single animals behind a length frequency, one to a row, rather than its classes.

    Returns
    -------
    pandas.DataFrame
        Headed as `write_dataset` heads a file, so that each column keeps its unit. A length frequency has its
        mid-lengths as the index, and a column for each date.

    Examples
    --------
    >>> from fisatpy.data import LengthAtAge
    >>> data = LengthAtAge(age=[1, 2], length=[12.5, 20.0], unit="cm")
    >>> to_frame(data)
       Age (years)  Length (cm)
    0          1.0         12.5
    1          2.0         20.0
    >>> read(to_frame(data)).dataset == data
    True
    """
    import pandas as pd

    if not animals:
        table = dataset_table(data)
    elif isinstance(data, LengthFrequency) and data.animals:
        table = animal_table(data)
    else:
        raise InputError(_("These data do not hold the single animals of a length frequency."), field="animals")
    table = table_in_unit(table, data.unit)
    frame = table.to_frame()
    frame.attrs.clear()
    if animals:
        frame = frame.replace({"sex": {"NA": None}, "site": {"NA": None}})
    frame.columns = [column.header for column in table.columns]
    if isinstance(data, LengthFrequency) and not animals:
        frame = frame.set_index(frame.columns[0])
        if data.is_dated:
            frame.columns = pd.DatetimeIndex(data.dates, name=_("Date"))
    return frame
