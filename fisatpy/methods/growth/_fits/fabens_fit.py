"""Least squares on the second length of each increment."""

import math

import numpy as np

from fisatpy._base import InputError, Notice, _
from fisatpy.data import Increments
from fisatpy.data._internal import Floats
from fisatpy.methods._bertalanffy import length_at
from fisatpy.methods._least_squares import CurveFit, Model, fit_curve

from .increments import check_increments, longer_lengths
from .result import GrowthFit, Season, judge_curve
from .season import fit_season, shows_season, waves
from .start import best_rate, thinned


def fabens(data: Increments) -> GrowthFit:
    """L∞ and K from growth increments, by least squares on the second length.

    L2 = L1 + (L∞ - L1)(1 - exp(-K dt)).

    Parameters
    ----------
    data
        Pairs of lengths, and the time between them.

    Returns
    -------
    GrowthFit
        L∞ and K. The residuals are those of L2.

    References
    ----------
    Fabens (1965).

    Examples
    --------
    >>> from fisatpy.io import example_source, read
    >>> from fisatpy.methods.growth import fabens
    >>> fit = fabens(read(example_source("tags")).dataset)
    >>> round(fit.linf.value, 1), round(fit.k.value, 2)
    (50.9, 0.57)
    """
    notices = check_increments(data, 3)
    return _result(data, _plain_fit(data), None, notices)


def appeldoorn(data: Increments) -> GrowthFit:
    """Seasonal growth from dated increments.

    It is `fabens` with K dt + S(t2) - S(t1) for K dt, where S(t) = C K / 2π · sin 2π(t - ts).

    Parameters
    ----------
    data
        Pairs of lengths, with the date of the first and the time between them.

    Returns
    -------
    GrowthFit
        L∞, K and the season.

    References
    ----------
    Appeldoorn (1987).

    Examples
    --------
    >>> from fisatpy.io import example_source, read
    >>> from fisatpy.methods.growth import appeldoorn
    >>> fit = appeldoorn(read(example_source("tags")).dataset)
    >>> round(fit.linf.value, 1), round(fit.k.value, 2), round(fit.season.c.value, 2)
    (50.3, 0.58, 0.48)
    """
    if data.t1 is None:
        raise InputError(
            _("A season cannot be fitted without dates. Add the date of each first length, or use Fabens.")
        )
    notices = check_increments(data, 5)
    swings = waves(data.t1 + data.dt) - waves(data.t1)
    if not shows_season(swings, data.dt, min(float(np.median(data.dt)), 1 / math.tau)):
        raise InputError(
            _(
                "These dates cannot show a season: the increments cover whole years, or all the same months. "
                "Add increments from other times of year, or use Fabens."
            )
        )
    fit, season, doubts = fit_season(_model(data, swings), _plain_fit(data), data.l2)
    return _result(data, fit, season, [*doubts, *notices])


def _model(data: Increments, swings: Floats) -> Model:
    def model(parameters: Floats) -> tuple[Floats, Floats]:
        linf, k = parameters[:2]
        elapsed = data.dt + parameters[2:] @ swings
        left = np.exp(-k * elapsed)
        to_grow = (linf - data.l1) * left
        return linf - to_grow, np.vstack([1 - left, to_grow * elapsed, k * to_grow * swings])

    return model


def _plain_fit(data: Increments) -> CurveFit:
    some = thinned(data.rows)
    l1, l2, dt = data.l1[some], data.l2[some], data.dt[some]

    def profile(k: float) -> tuple[float, float]:
        grown = length_at(dt, 1, k)
        target = l2 - l1 * (1 - grown)
        linf = float(grown @ target / (grown @ grown))
        return linf, float(((target - linf * grown) ** 2).sum())

    if np.ptp(data.l1) == 0 and np.ptp(data.dt) == 0:
        raise InputError(_("Every increment has the same first length and duration, so L∞ and K cannot be told apart."))
    k = best_rate(lambda k: profile(k)[1], float(np.median(dt)))
    return fit_curve(_model(data, np.empty((0, data.rows))), [profile(k)[0], k], data.l2)


def _result(data: Increments, fit: CurveFit, season: Season | None, notices: list[Notice]) -> GrowthFit:
    linf, k = fit.estimate(0), fit.estimate(1)
    doubts = (*judge_curve(linf, k, longer_lengths(data)), *notices)
    return GrowthFit(
        linf=linf, k=k, season=season, uncertainty=fit.uncertainty, residuals=fit.residuals, notices=doubts
    )
