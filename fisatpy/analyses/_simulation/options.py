"""The stock and the sampling plan that the user describes."""

from dataclasses import dataclass
from datetime import date, timedelta

from fisatpy._base import N_
from fisatpy.analyses._framework import (
    ADVANCED,
    LENGTH,
    PERCENT,
    YEARS,
    Known,
    option,
    seed_option,
    stock_option,
    to_three_digits,
)
from fisatpy.data import LengthUnit
from fisatpy.methods.growth import GrowthCurve
from fisatpy.methods.simulation import SamplingPlan, SimulatedStock

_PLAN, _STOCK = N_("Sampling plan"), N_("True stock")
_YEAR = 2001


def _handy_width(known: Known) -> float:
    """About 30 classes up to L∞."""
    return float(f"{known['linf'] / 30:.1g}")


@dataclass(frozen=True, kw_only=True)
class Options:
    linf: float = stock_option("linf", default=60.0, section=_STOCK)
    k: float = stock_option("k", default=0.5, section=_STOCK)
    z: float = stock_option("z", suggest=lambda known: to_three_digits(2.5 * known["k"]), section=_STOCK)
    lc: float = stock_option("lc", suggest=lambda known: to_three_digits(0.25 * known["linf"]), section=_STOCK)
    sample_count: int = option(
        N_("Samples"), N_("The number of sampling dates."), at_least=1, at_most=120, default=12, section=_PLAN
    )
    months_apart: float = option(
        N_("Months apart"), N_("The time between samples."), at_least=0.2, at_most=12, default=1.0, section=_PLAN
    )
    sample_size: int = option(
        N_("Animals in each"),
        N_("The animals measured on each date."),
        at_least=5,
        at_most=50_000,
        default=300,
        section=_PLAN,
    )
    hauls: int = option(
        N_("Hauls in each"),
        N_("The hauls or landings that share a sample."),
        at_least=1,
        at_most=1000,
        default=6,
        section=_PLAN,
    )
    width: float = option(
        N_("Class width"),
        N_("The width of the length classes."),
        unit=LENGTH,
        above=0,
        at_most=1e5,
        suggest=_handy_width,
        section=_PLAN,
    )
    first_month: int = option(
        N_("First month"),
        N_("Sampling starts then: 1 is January."),
        at_least=1,
        at_most=12,
        default=1,
        section=ADVANCED,
    )
    constant_effort: bool = option(
        N_("Constant effort"),
        N_("Each sample is in proportion to the animals present, as a catch curve of a short-lived stock needs."),
        default=False,
        section=ADVANCED,
    )
    haul_correlation: float = option(
        N_("Likeness in a haul"),
        N_("The correlation between the lengths in one haul: 0 if the sizes are well mixed."),
        at_least=0,
        at_most=1,
        default=0.1,
        section=ADVANCED,
    )
    l75: float = stock_option("l75", suggest=lambda known: to_three_digits(1.1 * known["lc"]), section=ADVANCED)
    t_anchor: float = stock_option("t_anchor", default=0.25, section=ADVANCED)
    c: float = stock_option("c", default=0.0, section=ADVANCED)
    wp: float = stock_option("wp", default=0.5, when=lambda known: known["c"], section=ADVANCED)
    pulse_sd: float = option(
        N_("Pulse spread"),
        N_("The standard deviation of the birth dates in a recruitment pulse."),
        unit=YEARS,
        at_least=0,
        at_most=1,
        default=0.07,
        section=ADVANCED,
    )
    second_pulse: float | None = option(
        N_("Second pulse"),
        N_("The time of year, from 0 to 1, of a second pulse that brings half the recruits."),
        at_least=0,
        at_most=1,
        blank=N_("none"),
        section=ADVANCED,
    )
    cohort_sd: float = option(
        N_("Uneven cohorts"),
        N_("The standard deviation of the logarithm of cohort strength: 0 makes all years alike."),
        at_least=0,
        at_most=2,
        default=0.4,
        section=ADVANCED,
    )
    variation: float = option(
        N_("Individual variation"),
        N_("The coefficient of variation of L∞, and of K, among animals."),
        unit=PERCENT,
        at_least=0,
        at_most=30,
        default=7.0,
        section=ADVANCED,
    )
    seed: int = seed_option()

    def stock(self) -> SimulatedStock:
        return SimulatedStock(
            growth=GrowthCurve(self.linf, self.k, self.t_anchor, self.c, (self.wp - 0.5) % 1 if self.c else 0.0),
            z=self.z,
            l50=self.lc,
            l75=self.l75,
            linf_cv=self.variation / 100,
            k_cv=self.variation / 100,
            pulse_sd=self.pulse_sd,
            second_pulse=self.second_pulse,
            cohort_sd=self.cohort_sd,
        )

    def plan(self, unit: LengthUnit) -> SamplingPlan:
        start, step = date(_YEAR, self.first_month, 15), timedelta(days=self.months_apart * 365.25 / 12)
        return SamplingPlan(
            dates=tuple(start + index * step for index in range(self.sample_count)),
            sample_size=self.sample_size,
            class_width=self.width,
            unit=unit,
            constant_effort=self.constant_effort,
            hauls=self.hauls,
            haul_correlation=self.haul_correlation,
        )
