"""Naming years in notices, and lining up series by year."""

import numpy as np

from fisatpy._base import Notice, years_text
from fisatpy.data._internal import Floats


def naming_years(code: str, message: str, years: Floats, *, advice: str = "", **details: object) -> list[Notice]:
    """A notice whose `message` holds {years}, written as runs such as 1960–1971; none if there are no years."""
    return [Notice(code, message.format(years=years_text(years), **details), advice=advice)] if len(years) else []


def on_years(wanted: Floats, years: Floats, values: Floats) -> Floats:
    """The `values` of the `wanted` years, with NaN for those that are not among `years`."""
    by_year = dict(zip(years.tolist(), values.tolist(), strict=True))
    return np.array([by_year.get(year, np.nan) for year in wanted.tolist()])
