"""The samples of each year, and the number of animals behind them."""

import numpy as np
from numpy.typing import NDArray

from fisatpy._base import Bounds, _
from fisatpy.data import LengthFrequency
from fisatpy.methods.samples._internal import effective_animals, looks_raised

_MOST_GUESSED = 1_000


def years_of(data: LengthFrequency, first_month: int) -> NDArray[np.int64]:
    """For each dated sample, the calendar year in which its year starts."""
    return np.array([day.year - (day.month < first_month) for day in data.dates if day], dtype=np.int64)


def split_by_year(data: LengthFrequency, first_month: int = 1) -> dict[int | None, LengthFrequency]:
    """The samples of each year.

    Parameters
    ----------
    data
        The length samples.
    first_month
        The month in which a year starts, from 1 to 12.

    Returns
    -------
    dict[int | None, LengthFrequency]
        By the calendar year in which each starts. An undated sample has the key None.

    Examples
    --------
    >>> from fisatpy.io import example_source, read
    >>> from fisatpy.methods.indicators import split_by_year
    >>> {year: len(part.dates) for year, part in split_by_year(read(example_source("fish")).dataset, 7).items()}
    {2022: 6, 2023: 6}
    """
    Bounds(at_least=1, at_most=12).check(first_month, _("First month"), "first_month")
    if not data.is_dated:
        return {None: data}
    years = years_of(data, first_month)
    return {year: data.select_samples(np.flatnonzero(years == year)) for year in np.unique(years).tolist()}


def animals_behind(data: LengthFrequency) -> float:
    """The animals measured. For raised counts it is a guess, and a cautious one."""
    animals = effective_animals(data)
    return min(animals, _MOST_GUESSED) if looks_raised(data) else animals
