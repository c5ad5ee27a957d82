"""The steps that mend a catch series and its predictors before a model is fitted."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from fisatpy._base import InputError, Notice, _, format_number
from fisatpy.data import CatchSeries
from fisatpy.data._internal import Floats, column_label

from ._years import naming_years, on_years

Flags = NDArray[np.bool_]
_SHORTEST_RUN = 3


@dataclass(frozen=True, eq=False)
class PreparedCatches:
    """A catch series made ready for a model.

    Attributes
    ----------
    year
        Every year from the first to the last.
    reported
        The catches as they were given; NaN where unknown.
    response
        What the model is given: reports, and any first estimates.
    predictors
        By name.
    wider, share
        The wider category, and the share of it that first estimates took. Each may be None.
    notices
        Reasons to doubt the result.
    """

    year: Floats
    reported: Floats
    response: Floats
    predictors: Mapping[str, Floats]
    wider: str | None
    share: float | None
    notices: tuple[Notice, ...]


def predictor_columns(data: CatchSeries) -> dict[str, Floats]:
    return {**data._measurements, **({} if data.effort is None else {"effort": data.effort})}


def prepare_catches(
    data: CatchSeries,
    *,
    predictors: Sequence[str] | None = None,
    wider: str | None = None,
    excluded: Collection[int] = (),
    fill_lone_gaps: bool = False,
    smooth_repeats: bool = False,
    first_estimates: bool = False,
    share: float | None = None,
) -> PreparedCatches:
    """Mends a catch series and its predictors, before `reconstruct_catches` fits a model.

    Parameters
    ----------
    data
        The catches, with the predictors among their `extras`.
    predictors
        The names of those to offer the model. By default, all `extras`.
    wider
        The column of a wider catch category that includes this stock.
    excluded
        Years whose catches are dropped.
    fill_lone_gaps
        Whether a lone gap in any column takes the mean of its neighbours.
    smooth_repeats
        Whether three or more equal values in a row, of the catch or of the wider category, take their centred 3-year
        mean.
    first_estimates, share
        Whether unknown catches start as a `share` of the wider category: by default, the mean of catch / wider.

    Returns
    -------
    PreparedCatches
        The response and the predictors, for every year.

    Examples
    --------
    >>> from fisatpy.io import example_source, read
    >>> from fisatpy.methods.reconstruction import prepare_catches
    >>> data = read(example_source("catch-gaps")).dataset
    >>> round(prepare_catches(data, wider="all_shrimp", first_estimates=True).share, 2)
    0.42
    """
    available = predictor_columns(data)
    names = list(
        dict.fromkeys([*([wider] if wider else []), *(data._measurements if predictors is None else predictors)])
    )
    for name in names:
        if name not in available:
            raise InputError(_("The catch series has no column “{name}”.").format(name=name), field="predictors")
    years = np.arange(data.year[0], data.year[-1] + 1)
    for year in set(excluded) - set(years.tolist()):
        raise InputError(_("{year} is not a year of the series.").format(year=year), field="excluded")
    reported = on_years(years, data.year, data.catch)
    trusted = np.where(np.isin(years, list(excluded)), np.nan, reported)
    notices: list[Notice] = []

    def mended(label: str, values: Floats, *, is_catch: bool) -> Floats:
        if is_catch:
            repeats = _repeats(values)
            if smooth_repeats:
                values = np.where(repeats, _moving_mean(values), values)
                code, message = "repeats-smoothed", _("{name}: the repeated values of {years} took a 3-year mean.")
            else:
                code, message = "repeated-values", _("{name} repeats one value in {years}, which may not be real data.")
            notices.extend(naming_years(code, message, years[repeats], name=label))
        if fill_lone_gaps:
            padded = np.pad(values, 1, constant_values=np.nan)
            means = (padded[:-2] + padded[2:]) / 2
            lone = np.isnan(values) & ~np.isnan(means)
            values = np.where(lone, means, values)
            message = _("{name}: the mean of the neighbouring years was used for {years}.")
            notices.extend(naming_years("lone-gaps-filled", message, years[lone], name=label))
        return values

    columns = {n: mended(column_label(n), on_years(years, data.year, available[n]), is_catch=n == wider) for n in names}
    response = mended(_("Catch"), trusted, is_catch=True)
    if first_estimates:
        if not wider:
            raise InputError(_("First estimates need a wider category. Choose its column."), field="wider")
        share = _mean_share(trusted, columns[wider]) if share is None else share
        gaps = np.isnan(response) & (columns[wider] > 0)
        response = np.where(gaps, share * columns[wider], response)
        message = _("The first estimates for {years} are {share}% of {name}.")
        notices += naming_years(
            "first-estimates", message, years[gaps], share=format_number(100 * share, 3), name=column_label(wider)
        )
    kept = {name: values for name, values in columns.items() if predictors is None or name in predictors}
    return PreparedCatches(years, reported, response, kept, wider, share if first_estimates else None, tuple(notices))


def _repeats(values: Floats) -> Flags:
    run = np.cumsum(np.diff(values, prepend=np.nan) != 0)
    return np.asarray((np.bincount(run)[run] >= _SHORTEST_RUN) & (values > 0))


def _moving_mean(values: Floats) -> Floats:
    windows = np.lib.stride_tricks.sliding_window_view(np.pad(values, 1, constant_values=np.nan), 3)
    return np.asarray(np.nansum(windows, axis=1) / np.maximum(np.isfinite(windows).sum(axis=1), 1))


def _mean_share(catch: Floats, wider: Floats) -> float:
    both = ~np.isnan(catch) & (wider > 0)
    if not both.any():
        raise InputError(_("No year has both a catch and the wider category. Type the share."), field="share")
    return float(np.mean(catch[both] / wider[both]))
