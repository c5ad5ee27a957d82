"""The values and tables of the state-space production model."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from fisatpy._base import _
from fisatpy.analyses._drawing import chance_values, index_label, side_by_side, source_column, status_quantities
from fisatpy.analyses._framework import PER_YEAR, PERCENT, Column, Table, Value
from fisatpy.data import CatchSeries
from fisatpy.methods._interval import Interval, Trajectory, median_and_limits
from fisatpy.methods.state_space import CatchProjection, StateSpaceFit
from fisatpy.methods.state_space._internal import RUNS_LEVEL
from fisatpy.report._internal import POSTERIOR

from .indices import value_names
from .options import Q_PRIORS


def values(fit: StateSpaceFit, unit: str) -> list[Value]:
    found, model, named = fit.estimates, fit.model, status_quantities(unit)
    listed = [
        _value(name, label, getattr(found, name), in_unit, minor=False) for name, (label, in_unit) in named.items()
    ]
    listed += [
        *chance_values(found.quadrants),
        _value("bmsy", _("Bmsy"), found.k.times(model.bmsy_over_k), unit),
        _value("fmsy", _("Fmsy"), found.r.times(1 / model.shape), PER_YEAR),
        _value("process_sd", _("Process error"), median_and_limits(fit.draws.process_sd)),
        Value("last_year", _("Last year"), int(fit.series.years[-1]), minor=True),
    ]
    for name, (label, in_unit) in named.items():
        label = _("{name}, other prior of q").format(name=label)
        listed.append(_value(f"{name}_other_q", label, getattr(fit.other_q, name), in_unit))
    for name, each in zip(value_names([each.index for each in fit.indices]), fit.indices, strict=True):
        if np.isfinite(each.runs_p):
            label = _("Runs test p, {name}").format(name=index_label(each.index.name))
            listed.append(Value(f"runs_p_{name}", label, each.runs_p, minor=True))
    for name in ("b_over_bmsy", "f_over_fmsy") if fit.peels else ():
        label = _("Mohn's rho, {name}").format(name=named[name][0])
        listed.append(Value(f"rho_{name}", label, fit.mohn_rho(name), minor=True))
    # A flat prior of q pulls k down, so that its limits hold the truth too seldom to be called 95%.
    tilted = ("k", "bmsy") if model.q_prior == "flat" else ("k_other_q",)
    return [
        *(replace(each, limits=POSTERIOR) if each.name in tilted else each for each in listed),
        Value("r_hat", _("Largest R-hat"), fit.r_hat, minor=True),
        Value("rounds", _("Rounds kept"), fit.rounds, minor=True),
    ]


def _value(name: str, label: str, found: Interval, unit: str = "", *, minor: bool = True) -> Value:
    return Value(name, label, found.value, unit, low=found.low, high=found.high, minor=minor)


def tables(data: CatchSeries, fit: StateSpaceFit, projections: Sequence[CatchProjection], unit: str) -> list[Table]:
    return [
        _q_priors(fit, unit),
        _years(data, fit, unit),
        _indices(fit),
        *([_peels(fit)] if fit.peels else []),
        *([_projections(projections, unit)] if projections else []),
    ]


def _q_priors(fit: StateSpaceFit, unit: str) -> Table:
    """The chosen prior comes first."""
    names = [_(Q_PRIORS[name]) for name in sorted(Q_PRIORS, key=lambda name: name != fit.model.q_prior)]
    first = Column("q_prior", _("Prior of q"), names)
    return side_by_side("q_priors", _("Priors of q"), first, [fit.estimates, fit.other_q], unit)


def _years(data: CatchSeries, fit: StateSpaceFit, unit: str) -> Table:
    series = fit.series
    columns = [
        Column("year", _("Year"), series.years),
        Column("catch", _("Catch"), series.catches, unit),
        source_column(data, series.years, series.interpolated),
        *_with_limits("b_over_bmsy", _("B/Bmsy"), [fit.b_over_bmsy]),
        *_with_limits("f_over_fmsy", _("F/Fmsy"), [fit.f_over_fmsy]),
        *_with_limits("biomass", _("Biomass"), [fit.biomass], unit),
        Column("interpolated", _("Interpolated"), series.interpolated),
    ]
    for name, each in zip(value_names([each.index for each in fit.indices]), fit.indices, strict=True):
        for part, label, cells in (
            ("observed", "{name}", each.index.values),
            ("fitted", _("{name}, fitted"), each.fitted.value),
            ("residual", _("{name}, log residual"), each.residuals),
        ):
            spread = np.full(len(series.years), np.nan)
            spread[np.isin(series.years, each.index.years)] = cells
            columns.append(Column(f"{part}_{name}", label.format(name=index_label(each.index.name)), spread))
    return Table("years", _("Years"), columns)


def _indices(fit: StateSpaceFit) -> Table:
    fits = fit.indices
    columns = [
        Column("index", _("Index"), [index_label(each.index.name) for each in fits]),
        Column("values", _("Years"), [len(each.index.years) for each in fits]),
        Column("q", "q", [each.q for each in fits]),
        Column("se", _("Own error"), [None if each.index.se is None else np.median(each.index.se) for each in fits]),
        Column("tau", _("Estimated error"), [each.noise for each in fits]),
        Column("rmse", _("RMS log residual"), [np.sqrt(np.mean(each.residuals**2)) for each in fits]),
        Column("runs_p", _("Runs test p"), [each.runs_p for each in fits]),
        Column("passes", _("Passes"), [each.runs_p >= RUNS_LEVEL if each.runs_p >= 0 else None for each in fits]),
    ]
    return Table("indices", _("Indices"), columns)


def _peels(fit: StateSpaceFit) -> Table:
    label = _("{name}, peeled/full − 1")
    columns = [
        Column("last_year", _("Indices up to"), [peel.last_year for peel in fit.peels]),
        Column("b_over_bmsy", label.format(name=_("B/Bmsy")), fit.peel_errors("b_over_bmsy")),
        Column("f_over_fmsy", label.format(name=_("F/Fmsy")), fit.peel_errors("f_over_fmsy")),
    ]
    return Table("peels", _("Peels"), columns)


def _projections(projections: Sequence[CatchProjection], unit: str) -> Table:
    shares = {
        "overfished": _("B < Bmsy"),
        "overfishing": _("F > Fmsy"),
        "healthy": _("Healthy"),
        "collapsed": _("Collapsed"),
    }
    columns = [
        Column("catch", _("Catch"), [each.catch for each in projections for _year in each.years], unit),
        Column("year", _("Year"), np.concatenate([each.years for each in projections])),
        *_with_limits("b_over_bmsy", _("B/Bmsy"), [each.b_over_bmsy for each in projections]),
        *(
            Column(name, label, 100 * np.concatenate([getattr(each, name) for each in projections]), PERCENT)
            for name, label in shares.items()
        ),
    ]
    return Table("projections", _("Future"), columns)


def _with_limits(name: str, label: str, paths: Sequence[Trajectory], unit: str = "") -> list[Column]:
    ends = (
        ("value", name, label),
        ("low", f"{name}_low", _("{name}, 2.5%").format(name=label)),
        ("high", f"{name}_high", _("{name}, 97.5%").format(name=label)),
    )
    return [
        Column(key, text, np.concatenate([getattr(path, part) for path in paths]), unit) for part, key, text in ends
    ]
