"""Yearly indices of monthly temperature and rainfall."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, replace

import numpy as np
from numpy.typing import NDArray

from fisatpy._base import InputError, Notice, _
from fisatpy.data import CatchSeries, MonthlyClimate
from fisatpy.data._internal import Floats

from ._years import naming_years, on_years

PREFIXES = {"temperature": "sst", "rainfall": "rain"}


@dataclass(frozen=True, eq=False)
class EnvironmentIndices:
    """Yearly indices of temperature and rainfall.

    Attributes
    ----------
    year
        Every year from the first to the last.
    indices
        Named sst_ or rain_, then mean, cv, dry, dry_range, wet or wet_range.
    notices
        Reasons to doubt the result.
    filled
        For each index, marks the years that were not measured.
    """

    year: Floats
    indices: Mapping[str, Floats]
    notices: tuple[Notice, ...]
    filled: Mapping[str, NDArray[np.bool_]] = field(default_factory=dict, kw_only=True)


def environment_indices(
    data: MonthlyClimate,
    *,
    dry_months: Collection[int] = (),
    wet_months: Collection[int] = (),
    join_seasons: bool = True,
    fill_gaps: bool = False,
) -> EnvironmentIndices:
    """Yearly indices of temperature and rainfall.

    They are each year's mean and CV (sample deviation / mean), and the mean and range of its dry and its wet months. An
    index that lacks any of its months is NaN.

    Parameters
    ----------
    data
        Temperature and rainfall, by year and month.
    dry_months, wet_months
        From 1 to 12.
    join_seasons
        Whether a season that runs across New Year counts in the year in which it ends, rather than taking the months of
        one calendar year.
    fill_gaps
        Whether a missing index takes the mean of the nearest known years before and after, or its overall mean where
        either is lacking.

    Returns
    -------
    EnvironmentIndices
        The indices by year, for `with_indices`.

    Examples
    --------
    >>> from fisatpy.io import example_source, read
    >>> from fisatpy.methods.reconstruction import environment_indices
    >>> found = environment_indices(read(example_source("climate")).dataset, wet_months=[4, 5])
    >>> found.indices["rain_wet"][:3].round(1).tolist()
    [476.0, 201.0, 286.5]
    """
    seasons = {"dry": sorted(set(dry_months)), "wet": sorted(set(wet_months))}
    for season, months in seasons.items():
        if not set(months) <= set(range(1, 13)):
            raise InputError(_("A month must be a whole number from 1 to 12."), field=f"{season}_months")
    if set(dry_months) & set(wet_months):
        raise InputError(_("A month cannot be both dry and wet. Untick it in one season."), field="dry_months")
    years = np.arange(data.year.min(), data.year.max() + 1)
    carried = {season: _before_new_year(months) if join_seasons else [] for season, months in seasons.items()}
    indices: dict[str, Floats] = {}
    filled: dict[str, NDArray[np.bool_]] = {}
    notices = []
    if any(carried.values()):
        message = _("The season that runs across New Year is counted in the year in which it ends.")
        notices.append(Notice("season-across-new-year", message))
    messages = {
        "temperature": _("Some temperature indices of {years} are blank, because months that they need are missing."),
        "rainfall": _("Some rainfall indices of {years} are blank, because months that they need are missing."),
    }
    if_filled = {
        "temperature": _("Some temperature indices of {years} were filled in, and are not measurements."),
        "rainfall": _("Some rainfall indices of {years} were filled in, and are not measurements."),
    }
    for variable in data.variables:
        grid = by_year_and_month(data, variable)
        mean = grid.mean(axis=1)
        own = {"mean": mean, "cv": grid.std(axis=1, ddof=1) / np.where(mean > 0, mean, np.nan)}
        gaps = {"mean": np.isnan(mean), "cv": np.isnan(mean)}
        year_before = np.vstack([np.full(12, np.nan), grid[:-1]])
        for season, months in seasons.items():
            if months:
                values = np.array([(year_before if m in carried[season] else grid)[:, int(m) - 1] for m in months])
                own |= {season: values.mean(axis=0), f"{season}_range": np.ptp(values, axis=0)}
                gaps |= dict.fromkeys((season, f"{season}_range"), np.isnan(own[season]))
        blank, guessed = np.zeros((2, len(years)), bool)
        for name, values in own.items():
            index = f"{PREFIXES[variable]}_{name}"
            indices[index] = np.where(gaps[name], _from_neighbours(values), values) if fill_gaps else values
            filled[index] = gaps[name] & np.isfinite(indices[index])
            blank, guessed = blank | (gaps[name] & ~filled[index]), guessed | filled[index]
        notices += naming_years("gaps-filled", if_filled[variable], years[guessed])
        notices += naming_years("incomplete-years", messages[variable], years[blank])
    return EnvironmentIndices(years, indices, tuple(notices), filled=filled)


def _from_neighbours(values: Floats) -> Floats:
    """What each year would be filled with: a whole run of gaps gets one value."""
    known = np.flatnonzero(np.isfinite(values))
    if not known.size:
        return values
    after = np.searchsorted(known, np.arange(len(values)))
    between = (values[known[after - 1]] + values[known[after % len(known)]]) / 2
    return np.where((after > 0) & (after < len(known)), between, values[known].mean())


def by_year_and_month(data: MonthlyClimate, variable: str) -> Floats:
    rows = (data.year - data.year.min()).astype(int)
    grid = np.full((rows.max() + 1, 12), np.nan)
    grid[rows, data.month.astype(int) - 1] = data.numbers(variable)
    return grid


def _before_new_year(months: list[int]) -> list[int]:
    if 1 not in months or len(months) == 12:
        return []
    return [month for month in months if set(range(int(month), 13)) <= set(months)]


def with_indices(series: CatchSeries, indices: EnvironmentIndices) -> CatchSeries:
    """A catch series with environmental indices as further columns.

    Parameters
    ----------
    series
        The catches.
    indices
        From `environment_indices`.

    Returns
    -------
    CatchSeries
        The series over all its years, with the indices among its `extras`, in place of any of the same name.

    Examples
    --------
    >>> from fisatpy.io import example_source, read
    >>> from fisatpy.methods.reconstruction import environment_indices, with_indices
    >>> indices = environment_indices(read(example_source("climate")).dataset)
    >>> sorted(with_indices(read(example_source("catches")).dataset, indices).extras)
    ['rain_cv', 'rain_mean', 'sst_cv', 'sst_mean']
    """
    years = np.arange(series.year[0], series.year[-1] + 1)
    added = {name: on_years(years, indices.year, values) for name, values in indices.indices.items()}
    added = {name: values for name, values in added.items() if not np.isnan(values).all()}
    if not added:
        raise InputError(_("The catch series and the indices have no year in common."), field="series")
    return replace(
        series,
        year=years,
        catch=on_years(years, series.year, series.catch),
        effort=None if series.effort is None else on_years(years, series.year, series.effort),
        extras={name: on_years(years, series.year, values) for name, values in series.extras.items()} | added,
    )
