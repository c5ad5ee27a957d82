"""The samples of each year, and the number of animals behind them."""

import numpy as np
from numpy.typing import NDArray

from ..._bounds import Bounds
from ..._i18n import _
from ...data import LengthFrequency
from ..samples._animals import effective_animals, looks_raised

_MOST_GUESSED = 1_000


def years_of(data: LengthFrequency, first_month: int) -> NDArray[np.int64]:
    """For each dated sample, the calendar year in which its year starts."""
    return np.array([day.year - (day.month < first_month) for day in data.dates if day], dtype=np.int64)


def split_by_year(data: LengthFrequency, first_month: int = 1) -> dict[int | None, LengthFrequency]:
    """The samples of each year, by the calendar year in which it starts. An undated sample has the key None."""
    Bounds(at_least=1, at_most=12).check(first_month, _("First month"), "first_month")
    if not data.is_dated:
        return {None: data}
    years = years_of(data, first_month)
    return {year: data.select_samples(np.flatnonzero(years == year)) for year in np.unique(years).tolist()}


def animals_behind(data: LengthFrequency) -> float:
    """The animals measured. For raised counts it is a guess, and a cautious one."""
    animals = effective_animals(data)
    return min(animals, _MOST_GUESSED) if looks_raised(data) else animals
