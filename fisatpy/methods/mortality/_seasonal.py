"""The catch curve for seasonal growth."""

import numpy as np

from fisatpy._base import InputError, Notice, _
from fisatpy.data import LengthFrequency
from fisatpy.data._internal import Floats, frozen_array
from fisatpy.methods._bertalanffy import age_at, length_at
from fisatpy.methods._point_choice import choose_points
from fisatpy.methods._regression import FEWEST_POINTS
from fisatpy.methods.growth import GrowthCurve

from ._catch_curve_points import AGEABLE_SHARE_OF_LINF, catch_curve_points
from ._coverage import sample_notices
from ._limb import MortalityPoints

_MOST_SLICES = 2000
_OLDEST_SHARE_OF_LINF = 0.99
_THIN_SHARE = 0.005
_WANTED_POINTS = {1: FEWEST_POINTS, 2: 6, 3: 6, 4: 6, 6: 6}  # by slices per year
_FINEST_SLICES = 12


def seasonal_catch_curve_points(
    data: LengthFrequency, curve: GrowthCurve, *, slices_per_year: int | None = None
) -> MortalityPoints:
    """The points of a catch curve for seasonal growth: the animals between curves born at equal intervals.

    ln N = a - Z t. With one slice a year, each is a cohort centred on the anchor, summed over the samples laid over one
    year, and aged at their mean date. Shorter slices of birth dates would measure pulses of recruitment and not Z, so
    their curves are counted back from each sample's date: a slice then holds one span of ages, born all through the
    year. A class that a curve crosses is shared by length.

    Parameters
    ----------
    data
        Dated length samples.
    curve
        The growth curve, with its anchor and season.
    slices_per_year
        By default, the fewest that leave enough points for a line.

    Returns
    -------
    MortalityPoints
        Points named by age. Call their `fit` for Z.

    References
    ----------
    Pauly (1990).

    Examples
    --------
    >>> from fisatpy.io import example_source, read
    >>> from fisatpy.methods.growth import GrowthCurve
    >>> from fisatpy.methods.mortality import seasonal_catch_curve_points
    >>> data = read(example_source("shrimp")).dataset
    >>> points = seasonal_catch_curve_points(data, GrowthCurve(200, 1.6, t_anchor=0.85, c=0.5, ts=0.05))
    >>> round(points.fit().z, 1)
    4.0
    """
    if slices_per_year is None:
        slices_per_year = default_slices_per_year(data, curve)
    if slices_per_year < 1:
        raise InputError(_("There must be at least one slice in a year."), field="slices_per_year")
    data = data.without_empty_samples()
    plain = catch_curve_points(data, curve.linf, curve.k)
    times = data.times[0] + (data.times - data.times[0]) % 1
    births = _births(times, curve, slices_per_year)
    limits = curve.length(times[:, None], np.minimum(births, times[:, None]))
    counts = np.zeros(births.shape[1] - 1)
    for lengths, sample in zip(limits, data.counts.T, strict=True):
        counts += np.diff(np.interp(lengths, data.edges, np.append(0, np.cumsum(sample))))
    filled = counts > 1e-9 * data.total
    if not filled.any():
        raise InputError(_("No animal is far enough below L∞ to be given an age. Check L∞."), field="linf")
    middles = ((births[:, :-1] + births[:, 1:]) / 2)[:, filled]
    counts, ages = counts[filled], frozen_array(np.round((times[:, None] - middles).mean(axis=0), 3))

    notices = list(sample_notices(data, curve.linf))
    first = int(np.argmax(counts))
    if slices_per_year == 1:
        # A cohort counts only if the gear already held it fully when sampling began.
        at_start = curve.length(times[0], np.minimum(middles[0], times[0]))
        first = max(first, int(np.argmax(at_start >= plain.mid_lengths[np.argmax(plain.log_catches)])))
    else:
        first = min(first + 1, len(ages) - 1)
        message = _("Slices shorter than a year need samples spread evenly over the year, in step with abundance.")
        notices.append(Notice("short-slices", message))
    ageable = length_at(np.maximum(ages, 0), 1, curve.k) <= AGEABLE_SHARE_OF_LINF
    last = max(int(np.flatnonzero(ageable & (counts >= _THIN_SHARE * counts[first])).max(initial=0)), first)
    span = float(ages[first]), float(ages[last])
    return MortalityPoints(ages, frozen_array(counts), ages, span, notices=tuple(notices))


def default_slices_per_year(data: LengthFrequency, curve: GrowthCurve) -> int:
    """The widest slices that leave enough points for a line."""
    for count, wanted in _WANTED_POINTS.items():
        points = seasonal_catch_curve_points(data, curve, slices_per_year=count)
        if choose_points(points.keys, *points.default_range).used.sum() >= wanted:
            return count
    return _FINEST_SLICES


def _births(times: Floats, curve: GrowthCurve, per_year: int) -> Floats:
    """The birth dates of the curves that cut each sample, as [sample, curve], youngest first."""
    oldest = float(age_at(_OLDEST_SHARE_OF_LINF, 1, curve.k))
    if oldest * per_year > _MOST_SLICES:
        raise InputError(_("With so low a K there are too many slices. Check K, or use fewer slices."), field="k")
    if per_year > 1:
        return np.asarray(times[:, None] - np.arange(np.ceil(oldest * per_year) + 1) / per_year)
    years = np.arange(np.ceil(times.max() - curve.t_anchor), np.floor(times.min() - oldest - curve.t_anchor) - 1, -1)
    return np.tile(curve.t_anchor + years + 0.5, (len(times), 1))
