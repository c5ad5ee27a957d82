"""The simulated stocks of the accuracy benchmark: `simulated_case(seed)` always gives the same one."""

import math
from dataclasses import dataclass, replace
from datetime import date, timedelta

import numpy as np

from fisatpy.data import LengthFrequency
from fisatpy.methods.growth import GrowthCurve
from fisatpy.methods.simulation import SamplingPlan, SimulatedStock, simulate_lengths

MET = "assumptions met"
DOME = "dome-shaped selection"
HIDDEN_SEASON = "undeclared season"
HIDDEN_PULSE = "undeclared second pulse"
MISREAD = "measurement error"
CHANGING_Z = "Z changes with age"
ROUGH = "as rough as the sea"

_FAULTS = (DOME, HIDDEN_SEASON, MISREAD, CHANGING_Z, DOME, HIDDEN_PULSE, MISREAD, CHANGING_Z)
_HANDY_WIDTHS = (0.1, 0.2, 0.25, 0.3, 0.4, 0.5, 0.75, 1.0, 1.5, 2.0, 2.5, 3.0, 4.0, 5.0)


@dataclass(frozen=True)
class Case:
    """Samples and their truth. `seasonal` and `pulses` are what the user believes, which may be wrong, or None.

    Where Z changes with age, `z` is that of the younger animals.
    """

    data: LengthFrequency
    linf: float
    k: float
    z: float
    scenario: str
    seasonal: bool | None
    pulses: int | None
    stock: SimulatedStock
    plan: SamplingPlan

    @property
    def assumptions_met(self) -> bool:
        return self.scenario == MET

    @property
    def pace(self) -> str:
        return "fast" if self.k >= 0.8 else "medium" if self.k >= 0.3 else "slow"


def simulated_case(seed: int) -> Case:
    """A stock between a shrimp and a slow-growing fish. Every fifth breaks an assumption of the likelihood model."""
    rng = np.random.default_rng(seed)
    scenario = _FAULTS[seed // 5 % len(_FAULTS)] if seed % 5 == 4 else MET
    seasonal = bool(rng.random() < 0.25) and scenario != HIDDEN_SEASON
    two_pulses = bool(rng.random() < 0.25) and scenario != HIDDEN_PULSE
    stock = _draw_stock(rng, seasonal or scenario == HIDDEN_SEASON, two_pulses or scenario == HIDDEN_PULSE)
    if scenario == DOME:
        escape = stock.growth.linf * rng.uniform(0.65, 0.8)
        stock = replace(stock, escape_l50=escape, escape_l75=escape + 0.08 * stock.growth.linf)
    if scenario == CHANGING_Z:
        age = -math.log(1 - rng.uniform(0.5, 0.65)) / stock.growth.k
        stock = replace(stock, extra_z=stock.z * rng.uniform(0.4, 0.9), extra_z_age=age)
    plan = _draw_plan(rng, stock)
    if scenario == MISREAD:
        error, share = 0.02 * stock.growth.linf, rng.uniform(0.15, 0.35)
        plan = replace(plan, measurement_sd=error, rounded_share=share, rounded_to=5 * plan.class_width)
    data = simulate_lengths(stock, plan, rng=rng)
    return Case(data, stock.growth.linf, stock.growth.k, stock.z, scenario, seasonal, 1 + two_pulses, stock, plan)


def rough_case(seed: int) -> Case:
    """A stock like the real ones whose ages are known, but as often fast-growing as slow.

    Its modes stray by 1% to 4.5% of L∞, the CV of length at age runs from 6% to 20%, most have a season that the user
    does not declare, its cohorts are caught unevenly, and half are sampled only each quarter.
    """
    rng = np.random.default_rng([seed, 2])
    stock, cv = _draw_stock(rng, rng.random() < 0.75, rng.random() < 0.1), rng.uniform(0.06, 0.2)
    stock = replace(
        stock,
        linf_cv=0.8 * cv,
        k_cv=0.8 * cv,
        pulse_sd=rng.uniform(0.04, 0.16),
        cohort_sd=rng.uniform(0.4, 1.1),
        stray_sd=rng.uniform(0.012, 0.045),
        availability_sd=rng.uniform(0.1, 0.5),
    )
    if rng.random() < 0.3:
        escape = stock.growth.linf * rng.uniform(0.7, 0.95)
        stock = replace(stock, escape_l50=escape, escape_l75=escape + 0.12 * stock.growth.linf)
    plan = _draw_plan(rng, stock)
    if rng.random() < 0.5:
        plan = replace(plan, dates=plan.dates[:12:3], sample_size=4 * plan.sample_size, hauls=4 * plan.hauls)
    data = simulate_lengths(stock, plan, rng=rng)
    return Case(data, stock.growth.linf, stock.growth.k, stock.z, ROUGH, None, None, stock, plan)


def _draw_stock(rng: np.random.Generator, seasonal: bool, two_pulses: bool) -> SimulatedStock:
    k = math.exp(rng.uniform(math.log(0.12), math.log(2.2)))
    # Fast growers are small: about 18 cm at K = 2 and 100 cm at K = 0.12.
    linf = 28 * k**-0.6 * rng.lognormal(0, 0.2)
    anchor = rng.random()
    growth = GrowthCurve(linf=linf, k=k, t_anchor=anchor)
    if seasonal:
        growth = replace(growth, c=rng.uniform(0.4, 0.9), ts=rng.random())
    m_over_k, exploitation = rng.uniform(1.2, 2.0), rng.uniform(0.15, 0.6)
    l50 = linf * rng.uniform(0.18, 0.4)
    return SimulatedStock(
        growth=growth,
        z=k * m_over_k / (1 - exploitation),
        l50=l50,
        l75=l50 * rng.uniform(1.06, 1.18),
        linf_cv=rng.uniform(0.04, 0.1),
        k_cv=rng.uniform(0.04, 0.1),
        pulse_sd=rng.uniform(0.03, 0.12),
        second_pulse=(anchor + rng.uniform(0.35, 0.65)) % 1 if two_pulses else None,
        second_pulse_share=rng.uniform(0.25, 0.5),
        cohort_sd=rng.uniform(0.2, 0.7),
    )


def _draw_plan(rng: np.random.Generator, stock: SimulatedStock) -> SamplingPlan:
    count = int(rng.integers(8, 25))
    # About monthly, with a few trips lost; a short series is spread over most of a year.
    months = np.sort(rng.choice(max(count + int(rng.integers(0, 3)), 11), count, replace=False))
    start = date(2020, 1, 15) + timedelta(days=int(rng.integers(365)))
    days = np.round(months * 30.44 + rng.uniform(-6, 6, count))
    plan = SamplingPlan(
        dates=tuple(start + timedelta(days=day) for day in days.tolist()),
        sample_size=round(math.exp(rng.uniform(math.log(150), math.log(800)))),
        class_width=stock.growth.linf / 100,
        hauls=int(rng.integers(4, 13)),
        haul_correlation=rng.uniform(0.03, 0.2),
    )
    # As in the field, a pilot survey shows the range of lengths that the classes must cover.
    width = float(np.ptp(simulate_lengths(stock, plan, rng=rng).mid_lengths)) / rng.uniform(28, 40)
    return replace(plan, class_width=min(_HANDY_WIDTHS, key=lambda handy: abs(math.log(handy / width))))
