"""The parameters that describe a stock and pass from one analysis to the next."""

from dataclasses import dataclass

from fisatpy._base import N_, Bounds
from fisatpy.report._internal import LENGTH, PER_YEAR, YEARS


@dataclass(frozen=True)
class Parameter:
    """`estimated_by` is the analysis that a page points to when it lacks this parameter.

    A fact is typed once for the stock, on whichever page asks for it.
    """

    label: str
    help: str
    unit: str
    bounds: Bounds
    estimated_by: str | None = None
    is_fact: bool = False


_LENGTH = Bounds(above=0, at_most=1e5)
_RATE = Bounds(at_least=0.001, at_most=100)
_SHARE = Bounds(at_least=0, at_most=1)
_AGE = Bounds(above=0, at_most=500)

PARAMETERS = {
    "linf": Parameter("L∞", N_("Asymptotic length."), LENGTH, _LENGTH, "growth-likelihood"),
    "k": Parameter("K", N_("Growth coefficient: how fast length nears L∞."), PER_YEAR, _RATE, "growth-likelihood"),
    "t0": Parameter("t0", N_("Age at which the curve has length zero."), YEARS, Bounds(at_least=-50, at_most=50)),
    "t_anchor": Parameter(
        N_("Anchor"),
        N_("Time of year, from 0 to 1, at which a cohort has length zero."),
        "",
        _SHARE,
        "growth-likelihood",
    ),
    "c": Parameter("C", N_("Strength of the seasonal swing in growth: 0 is none, 1 a full stop."), "", _SHARE),
    "wp": Parameter("WP", N_("Winter point: the time of year, from 0 to 1, of the slowest growth."), "", _SHARE),
    "z": Parameter("Z", N_("Total mortality."), PER_YEAR, _RATE, "catch-curve"),
    "m": Parameter("M", N_("Natural mortality."), PER_YEAR, _RATE, "natural-mortality"),
    "lc": Parameter("Lc", N_("Length at first capture (L50)."), LENGTH, _LENGTH, "catch-curve"),
    "l75": Parameter("L75", N_("Length at which 75% of the animals are caught."), LENGTH, _LENGTH, "catch-curve"),
    "lm": Parameter("Lm", N_("Length at first maturity."), LENGTH, _LENGTH, "maturity", is_fact=True),
    "lm95": Parameter(
        "Lm95", N_("Length at which 95% of the animals are mature."), LENGTH, _LENGTH, "maturity", is_fact=True
    ),
    "a": Parameter("a", N_("Factor of W = a L^b, for grams and this dataset's unit of length."), "", Bounds(above=0)),
    "b": Parameter("b", N_("Exponent of W = a L^b."), "", Bounds(at_least=1, at_most=5)),
    "temperature": Parameter(
        N_("Temperature"), N_("Yearly mean temperature of the water."), "°C", Bounds(above=0, at_most=40), is_fact=True
    ),
    "max_age": Parameter(N_("Maximum age"), N_("Age of the oldest animals."), YEARS, _AGE, is_fact=True),
    "maturity_age": Parameter(
        N_("Age at maturity"), N_("Age at which half of the animals are mature."), YEARS, _AGE, is_fact=True
    ),
}

_GROWTH = ("linf", "k")
PARTNERS = {
    "k": ("linf",),
    "t0": _GROWTH,
    "t_anchor": _GROWTH,
    "z": _GROWTH,
    "lc": _GROWTH,
    "l75": (*_GROWTH, "lc"),
    "a": ("b",),
}
"""A parameter that was fitted together with these means something only beside the values that they had."""

COMPANIONS = {"c": "wp", "lc": "l75"}
"""The second comes from the same step as the first, even while that step gives no value for it."""

OF_THE_SAMPLES = ("z", "lc", "l75", "t_anchor")
"""These describe one fishery or one set of dates, and say nothing of another stock."""
