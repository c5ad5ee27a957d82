"""Catch series made ready for the model: unbroken, smoothed, or summed."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from fisatpy._base import InputError, _, years_text
from fisatpy.data import CatchSeries
from fisatpy.data._internal import ESTIMATE_MARKS, Floats

FEWEST_YEARS = 8  # the middle window leaves out the first three years and the last three
_MOST_YEARS = 500
_SD_PER_BANDWIDTH = 0.3706506  # puts the kernel's quartiles at a quarter of the bandwidth, as R's ksmooth does


@dataclass(frozen=True, eq=False)
class YearlyCatches:
    """A catch for every one of consecutive years.

    Attributes
    ----------
    years, catches
        The series.
    interpolated
        Marks the catches that were not in the data.
    """

    years: NDArray[np.int64]
    catches: Floats
    interpolated: NDArray[np.bool_]

    @property
    def trailing_mean(self) -> Floats:
        """Each year's mean with the two before it, where there are any."""
        count = len(self.years)
        return np.convolve(self.catches, np.ones(3))[:count] / np.minimum(np.arange(1, count + 1), 3)

    def kernel_mean(self, bandwidth: float) -> Floats:
        """The Nadaraya-Watson smooth with a normal kernel."""
        weights = np.exp(-0.5 * ((self.years[:, None] - self.years) / (_SD_PER_BANDWIDTH * bandwidth)) ** 2)
        return np.asarray(weights @ self.catches / weights.sum(axis=1))


def yearly_catches(
    data: CatchSeries, *, from_year: int | None = None, to_year: int | None = None, interpolate: bool = False
) -> YearlyCatches:
    """A catch series made ready for the models: a catch for every one of consecutive years.

    Parameters
    ----------
    data
        The catches.
    from_year, to_year
        By default, those of the first and the last known catch.
    interpolate
        Whether a gap is bridged by a straight line, rather than refused.

    Returns
    -------
    YearlyCatches
        The unbroken series.

    Examples
    --------
    >>> from fisatpy.io import example_source, read
    >>> from fisatpy.methods.stock_reduction import yearly_catches
    >>> series = yearly_catches(read(example_source("catches")).dataset, from_year=2000)
    >>> series.years[[0, -1]].tolist()
    [2000, 2019]
    """
    known = known_years(data)
    first, last = known[0] if from_year is None else from_year, known[-1] if to_year is None else to_year
    for year, field in ((first, "from_year"), (last, "to_year")):
        if not known[0] <= year <= known[-1]:
            message = _("Catches are known from {first} to {last}. Choose a year between them, not {year}.")
            raise InputError(message.format(first=known[0], last=known[-1], year=year), field=field)
    years = _span(first, last)
    if np.isin(years, known).sum() < FEWEST_YEARS:
        raise InputError(_("The analysis needs the catches of at least {count} years.").format(count=FEWEST_YEARS))
    series = YearlyCatches(years, np.interp(years, known, data.catch[np.isfinite(data.catch)]), ~np.isin(years, known))
    if not series.catches.any():
        raise InputError(_("Every catch is zero, so the catches say nothing about the size of the stock."))
    if series.interpolated.any() and not interpolate:
        raise InputError(gap_message(series), field="interpolate")
    return series


def sum_catches(parts: Sequence[CatchSeries], *, missing_as_zero: bool = False) -> CatchSeries:
    """The yearly total of several catch series. It is marked as an estimate where any part is.

    Parameters
    ----------
    parts
        The series, in one unit.
    missing_as_zero
        Whether the total is unknown only where all parts are, rather than where any is.

    Returns
    -------
    CatchSeries
        The total.

    Examples
    --------
    >>> from fisatpy.data import CatchSeries
    >>> from fisatpy.methods.stock_reduction import sum_catches
    >>> parts = [CatchSeries(year=[2020, 2021], catch=[5, 7]), CatchSeries(year=[2021, 2022], catch=[1, 2])]
    >>> sum_catches(parts).catch.tolist()
    [nan, 8.0, nan]
    """
    years, catches = aligned_catches(parts)
    unknown = np.isnan(catches).all(axis=0) if missing_as_zero else np.isnan(catches).any(axis=0)
    units = {part.catch_unit for part in parts}
    if len(stated := sorted(unit for unit in units if unit)) > 1:
        message = _("The catches are in different units ({units}), so they cannot be added. Convert them first.")
        raise InputError(message.format(units=", ".join(stated)), field="stocks")
    total = np.where(unknown, np.nan, np.nansum(catches, axis=0))
    marks = {mark: np.concatenate([part._years_marked(mark) for part in parts]) for mark in ESTIMATE_MARKS}
    unit = units.pop() if len(units) == 1 else None
    return CatchSeries(year=years.astype(float), catch=total, catch_unit=unit)._with_marks(marks)


def aligned_catches(parts: Sequence[CatchSeries]) -> tuple[NDArray[np.int64], Floats]:
    """The years that the parts span, and a row of catches for each part, with NaN where it has none."""
    if not parts:
        raise InputError(_("Tick at least one catch series."), field="stocks")
    years = _span(int(min(part.year[0] for part in parts)), int(max(part.year[-1] for part in parts)))
    catches = np.full((len(parts), len(years)), np.nan)
    for row, part in zip(catches, parts, strict=True):
        row[part.year.astype(int) - years[0]] = part.catch
    return years, catches


def known_years(data: CatchSeries) -> list[int]:
    years = [int(year) for year in data.year[np.isfinite(data.catch)]]
    if not years:
        raise InputError(_("No year has a catch. Check which column was read as the catch."))
    return years


def gap_message(series: YearlyCatches) -> str:
    return _(
        "No catch is known for {years}, and an unknown catch is not zero. "
        "Reconstruct the missing catches, or choose to interpolate them."
    ).format(years=years_text(series.years[series.interpolated]))


def _span(first: int, last: int) -> NDArray[np.int64]:
    if last - first >= _MOST_YEARS:
        message = _("The years run from {first} to {last}. Look for a mistyped year.")
        raise InputError(message.format(first=first, last=last))
    return np.arange(first, last + 1, dtype=np.int64)
