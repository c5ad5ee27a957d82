"""Naming years in notices, and lining up series by year."""

import numpy as np

from ..._feedback import Notice
from ..._text import list_briefly
from ...data._dataset import Floats


def naming_years(code: str, message: str, years: Floats, **details: object) -> list[Notice]:
    """A notice whose `message` holds {years}, written as runs such as 1960–1971; none if there are no years."""
    if not len(years):
        return []
    runs = np.split(years, np.flatnonzero(np.diff(years) != 1) + 1)
    names = [f"{run[0]:.0f}" if len(run) == 1 else f"{run[0]:.0f}–{run[-1]:.0f}" for run in runs]
    return [Notice(code, message.format(years=list_briefly(names, 20), **details))]


def on_years(wanted: Floats, years: Floats, values: Floats) -> Floats:
    """The `values` of the `wanted` years, with NaN for those that are not among `years`."""
    by_year = dict(zip(years.tolist(), values.tolist(), strict=True))
    return np.array([by_year.get(year, np.nan) for year in wanted.tolist()])
