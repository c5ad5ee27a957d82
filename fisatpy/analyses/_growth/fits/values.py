"""Estimates as the values of a report."""

from dataclasses import replace
from typing import Any

from fisatpy._base import InputError, _
from fisatpy.analyses._framework import Context, Value, stock_value
from fisatpy.methods._interval import FittedValue
from fisatpy.methods.growth import GrowthFit
from fisatpy.project._internal import PARAMETERS


def fitted_value(name: str, label: str, estimate: FittedValue, unit: str = "", **details: Any) -> Value:
    return Value(name, label, estimate.value, unit, low=estimate.low, high=estimate.high, se=estimate.se, **details)


def fitted_stock_value(parameter: str, estimate: FittedValue) -> Value:
    """Refuses a value that no stock can have."""
    declared = PARAMETERS[parameter]
    try:
        declared.bounds.check(estimate.value, _(declared.label), parameter)
    except InputError as error:
        message = _("The fit gives {name} = {value:.3g}, which no stock has. Check the columns and their units.")
        raise InputError(message.format(name=_(declared.label), value=estimate.value)) from error
    return stock_value(parameter, estimate.value, low=estimate.low, high=estimate.high, se=estimate.se)


def growth_values(fit: GrowthFit, context: Context, *more: Value, year_start: float = 0.0) -> list[Value]:
    """`year_start` is the time of year at the zero of the fit's own times."""
    values = [fitted_stock_value("linf", fit.linf), fitted_stock_value("k", fit.k), *more]
    if season := fit.season:
        values += [
            fitted_stock_value("c", season.c),
            fitted_stock_value("wp", _later(season.ts, year_start + 0.5)),
            fitted_value("ts", _("Summer point"), _later(season.ts, year_start), minor=True),
            Value("p_season", _("p of no season"), season.p_value, minor=True),
        ]
    else:
        values.append(stock_value("c", 0, minor=True))
    return [
        *values,
        fitted_value("phi_prime", "φ'", fit.phi_prime(context.unit)),
        Value("points", _("Points"), len(fit.residuals)),
    ]


def _later(time: FittedValue, by: float) -> FittedValue:
    """A time of year from 0 to 1. Its interval may run over either end of the year."""
    value = (time.value + by) % 1
    if time.low is None or time.high is None:
        return replace(time, value=value)
    return FittedValue(value, time.se, time.low + value - time.value, time.high + value - time.value)
