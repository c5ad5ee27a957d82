"""Trials of the methods that pool length frequencies, on the stocks of the accuracy benchmark.

A `steady` stock meets the assumptions of a catch curve: even cohorts, and two whole years of samples that follow
abundance. The others have uneven cohorts and 8 to 24 samples of one size, as field data do.
"""

from dataclasses import replace
from functools import cache

import numpy as np
from accuracy_stocks import simulated_case
from coverage_records import Trial, growth_truth

from fisatpy.data import LengthFrequency
from fisatpy.methods.mortality import lognormal_growth_draws
from fisatpy.methods.mortality._internal import M_ERROR_FROM_GROWTH
from fisatpy.methods.per_recruit import RelativeYield
from fisatpy.methods.simulation import SimulatedStock, monthly_dates, simulate_lengths


@cache
def sampled_stock(number: int, steady: bool, seasonal: bool = False) -> tuple[SimulatedStock, LengthFrequency]:
    rng = np.random.default_rng(number)
    case = simulated_case(5 * number)  # never one of those that break the likelihood's assumptions
    growth = replace(case.stock.growth, c=rng.uniform(0.4, 0.9) if seasonal else 0.0, ts=rng.random())
    stock, plan = replace(case.stock, growth=growth), case.plan
    if steady:
        stock, plan = replace(stock, cohort_sd=0), replace(plan, dates=monthly_dates(2020, 24), constant_effort=True)
    return stock, simulate_lengths(stock, plan, rng=rng)


def known_growth(number: int, steady: bool, *, seasonal: bool = False) -> Trial:
    stock, data = sampled_stock(number, steady, seasonal)
    curve = stock.growth
    options = {"linf": curve.linf, "k": curve.k}
    if seasonal:
        options |= {"c": curve.c, "wp": curve.winter_point, "t_anchor": curve.t_anchor}
    years = {f"z_{day.year}": "z_YEAR" for day in data.dates if day}
    years |= {f"z_overall_{name[2:]}": "z_overall_YEAR" for name in years}
    return Trial(data, dict.fromkeys(("z", "z_overall", *years), stock.z), options, years)


def wetherall(number: int, steady: bool) -> Trial:
    stock, data = sampled_stock(number, steady)
    return Trial(data, {"linf_sampling": stock.growth.linf, "z_over_k": stock.z / stock.growth.k})


def bootstrap(number: int, steady: bool) -> Trial:
    stock, data = sampled_stock(number, steady)
    truth = growth_truth(stock.growth) | {"t_anchor": stock.growth.t_anchor}
    return Trial(data, truth, {"resamples": 40, "thoroughness": 0.1})


def uncertain_growth(number: int, steady: bool) -> Trial:
    """The typed L∞, K and M are as far from the truth as the page is told that they may be."""
    (stock, data), rng = sampled_stock(number, steady), np.random.default_rng([number, 1])
    linf, k, e = stock.growth.linf, stock.growth.k, rng.uniform(0.15, 0.6)
    typed = lognormal_growth_draws(linf, k, linf_cv=0.05, k_cv=0.2, correlation=-0.8, count=1, rng=rng)[0]
    m = (1 - e) * stock.z
    truth = {"z": stock.z, "m": m, "f": stock.z - m, "e": e, "lc": stock.l50, "linf": linf, "k": k}
    truth["e_max"] = RelativeYield(stock.l50 / linf, m / k).e_max or 1.0
    options = {"linf": typed[0], "k": typed[1], "m": m * rng.lognormal(0, M_ERROR_FROM_GROWTH), "draws": 200}
    return Trial(data, truth, options)
