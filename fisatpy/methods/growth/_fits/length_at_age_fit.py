"""The growth curve through lengths at known ages."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from fisatpy._base import InputError, Notice, _
from fisatpy.data import LengthAtAge
from fisatpy.data._internal import Floats
from fisatpy.methods._interval import FittedValue
from fisatpy.methods._least_squares import CurveFit, Model, fit_curve, require_points
from fisatpy.methods.growth._curve import GrowthCurve

from .result import GrowthFit, Season, judge_curve, no_growth
from .season import fit_season, shows_season, waves
from .start import best_rate

_REWEIGHTINGS = 4
_AGE_BINS = 500


@dataclass(frozen=True, eq=False, kw_only=True)
class LengthAtAgeFit(GrowthFit):
    """A `GrowthFit` to ages. The `ts` of its season is a fraction of a year of age, not of the calendar.

    Attributes
    ----------
    t0
        The age at length zero.
    """

    t0: FittedValue
    _parameters: Floats

    def length_at(self, ages: ArrayLike) -> tuple[Floats, Floats, Floats]:
        """The mean length, and its lower and upper 95% limits."""
        lengths, derivatives = _model(np.array(ages, dtype=float, ndmin=1), bool(self.season))(self._parameters)
        return lengths, *self.uncertainty.band(lengths, derivatives)


def length_at_age(
    data: LengthAtAge, *, seasonal: bool = False, weighted: bool = True, proportional: bool = False
) -> LengthAtAgeFit:
    """The growth curve through lengths at known ages, by least squares.

    L = L∞ (1 - exp(-K (t - t0))), or the seasonal curve of `GrowthCurve`.

    Parameters
    ----------
    data
        Aged animals, or mean lengths at age.
    seasonal
        Whether to fit C and ts too.
    weighted
        Whether a mean length counts as much as its animals.
    proportional
        Whether the scatter is in proportion to length. Each row is then also weighted by 1 / fitted length².

    Returns
    -------
    LengthAtAgeFit
        L∞, K and t0, and any season.

    References
    ----------
    von Bertalanffy (1938); Somers (1988).

    Examples
    --------
    >>> from fisatpy.io import example_source, read
    >>> from fisatpy.methods.growth import length_at_age
    >>> fit = length_at_age(read(example_source("ages")).dataset, seasonal=True)
    >>> round(fit.linf.value, 1), round(fit.k.value, 2), round(fit.t0.value, 2)
    (49.8, 0.6, -0.18)
    """
    counts = data.count if weighted and data.count is not None else np.ones(data.rows)
    if not counts.all():
        raise InputError(_("A mean length has a count of zero. Leave that row out."), row=int(counts.argmin()))
    _check_ages(data.age, seasonal)
    start, weights = _start(data, counts), counts
    for _round in range(1 + proportional * _REWEIGHTINGS):
        fit = fit_curve(_model(data.age, False), start, data.length, weights=weights)
        start, season, notices = fit.parameters, None, list[Notice]()
        if seasonal:
            fit, season, notices = fit_season(_model(data.age, True), fit, data.length, weights)
        weights = counts / np.maximum(data.length - fit.residuals, data.length.min() / 2) ** 2
    linf, k = fit.estimate(0), fit.estimate(1)
    doubts = (*judge_curve(linf, k, data.length), *notices)
    return LengthAtAgeFit(
        linf=linf,
        k=k,
        t0=_t0(fit, season) if season else fit.estimate(2),
        season=season,
        uncertainty=fit.uncertainty,
        residuals=fit.residuals,
        notices=doubts,
        _parameters=fit.parameters,
    )


def _check_ages(ages: Floats, seasonal: bool) -> None:
    require_points(len(ages), 6 if seasonal else 4)
    if (found := len(np.unique(ages))) < (fewest := 5 if seasonal else 3):
        message = _("This curve needs at least {fewest} different ages, not {found}.")
        raise InputError(message.format(fewest=fewest, found=found))
    if seasonal and not shows_season(waves(ages), np.ones(len(ages))):
        raise InputError(
            _(
                "These ages cannot show a season: they need fractions of a year, from three or more times of year. "
                "Fit the curve without a season."
            ),
            field="seasonal",
        )


def _model(ages: Floats, seasonal: bool) -> Model:
    """The third parameter is t0 by the seasonal clock."""
    swings = waves(ages) if seasonal else np.empty((0, len(ages)))

    def model(parameters: Floats) -> tuple[Floats, Floats]:
        linf, k, origin = parameters[:3]
        elapsed = ages + parameters[3:] @ swings - origin
        left = np.exp(-k * elapsed)  # not `length_at`: the curve and its derivatives share this exponential
        speed = k * linf * left
        return linf * (1 - left), np.vstack([1 - left, linf * left * elapsed, -speed, speed * swings])

    return model


def _start(data: LengthAtAge, counts: Floats) -> Floats:
    """From the means of narrow bins of age, which keep the rare young and old animals however many rows there are."""
    youngest, span = float(data.age.min()), float(np.ptp(data.age))
    bins = ((data.age - youngest) / span * _AGE_BINS).astype(int)
    sums = np.array([np.bincount(bins, counts * each) for each in (1, data.age - youngest, data.length)])
    weights, age_sums, length_sums = sums[:, sums[0] > 0]
    ages, lengths, roots = age_sums / weights, length_sums / weights, np.sqrt(weights)

    def profile(k: float) -> tuple[Floats, float]:
        terms = np.column_stack([roots, -roots * np.exp(-k * ages)])
        solved = np.linalg.lstsq(terms, roots * lengths, rcond=None)[0]
        return solved, float(((terms @ solved - roots * lengths) ** 2).sum())

    if np.ptp(data.length) == 0 or profile(1 / span)[0][1] <= 0:
        raise no_growth()
    k = best_rate(lambda k: profile(k)[1], span)
    linf, to_grow = profile(k)[0]
    if min(linf, to_grow) <= 0:
        raise no_growth()
    return np.array([linf, k, youngest + np.log(to_grow / linf) / k])


def _t0(fit: CurveFit, season: Season) -> FittedValue:
    """The clock's limits are carried over one by one, as the curve may be flat at t0."""
    clock = GrowthCurve(1, 1, c=season.c.value, ts=season.ts.value)
    t0 = clock.calendar_time(fit.parameters[2])
    origin = fit.uncertainty.estimate(fit.parameters[2], [0, 0, 1, *-waves(t0)])
    low, high = clock.calendar_time(np.array([origin.low, origin.high])).tolist()
    return FittedValue(float(t0), (high - low) / (2 * fit.uncertainty.t_critical), low, high)
