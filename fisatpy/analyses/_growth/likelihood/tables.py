"""The optima, cohorts and fitted counts of a likelihood fit."""

import numpy as np

from fisatpy._base import _
from fisatpy.analyses._framework import LENGTH, PER_YEAR, PERCENT, Column, Table
from fisatpy.data import LengthFrequency, LengthUnit, date_of
from fisatpy.methods.growth import LikelihoodFit, phi_prime


def tables(data: LengthFrequency, fit: LikelihoodFit, unit: LengthUnit) -> list[Table]:
    return [_optima(fit, unit), _cohorts(fit), _fitted(data, fit)]


def _optima(fit: LikelihoodFit, unit: LengthUnit) -> Table:
    curves = [optimum.curve for optimum in fit.optima]
    season = [
        Column("c", "C", [curve.c for curve in curves]),
        Column("wp", "WP", [curve.winter_point for curve in curves]),
    ]
    columns = [
        Column("rank", _("Rank"), range(1, len(curves) + 1)),
        Column("linf", "L∞", [curve.linf for curve in curves], LENGTH),
        Column("k", "K", [curve.k for curve in curves], PER_YEAR),
        Column("t_anchor", _("Anchor"), [curve.t_anchor for curve in curves]),
        *(season if fit.c else []),
        Column("phi_prime", "φ'", [phi_prime(curve.linf, curve.k, unit) for curve in curves]),
        Column("z", "Z", [optimum.z for optimum in fit.optima], PER_YEAR),
        Column("shortfall", _("Extra deviance"), [round(optimum.shortfall, 1) for optimum in fit.optima]),
        Column("support", _("Support"), [round(100 * optimum.support, 1) for optimum in fit.optima], PERCENT),
    ]
    return Table("optima", _("Rivals"), columns)


def _cohorts(fit: LikelihoodFit) -> Table:
    strengths = [cohort.strength for cohort in fit.cohorts]
    columns = [
        Column("birth", _("Date of length zero"), [date_of(cohort.birth).isoformat() for cohort in fit.cohorts]),
        Column("strength", _("Relative strength"), [strength.value for strength in strengths]),
        Column("strength_low", _("95% low"), [strength.low for strength in strengths]),
        Column("strength_high", _("95% high"), [strength.high for strength in strengths]),
    ]
    return Table("cohorts", _("Strengths"), columns)


def _fitted(data: LengthFrequency, fit: LikelihoodFit) -> Table:
    classes, samples = fit.observed.shape
    columns = [
        Column("date", _("Date"), [name for name in data.sample_names for _class in range(classes)]),
        Column("length", _("Mid-length"), np.tile((fit.edges[1:] + fit.edges[:-1]) / 2, samples).round(9), LENGTH),
        Column("observed", _("Observed"), (fit.observed * data.sample_sizes).T.ravel().round(9)),
        Column("fitted", _("Fitted"), (fit.expected * data.sample_sizes).T.ravel()),
        Column("residual", _("Residual"), fit.residuals.T.ravel()),
    ]
    return Table("fitted", _("Counts"), columns)
