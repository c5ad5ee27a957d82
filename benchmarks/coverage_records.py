"""Trials of the methods on tags, ages, gear, visits and catches. Each draws data as its method assumes."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from stock_reduction import simulated_stock

from fisatpy.data import (
    CatchAtAge,
    CatchSeries,
    CodendCatch,
    Dataset,
    GillnetCatch,
    Increments,
    LengthAtAge,
    LengthFrequency,
    LengthWeight,
    MarkRecapture,
    PublishedParameters,
    date_of,
)
from fisatpy.methods.growth import GrowthCurve

LEAST_COVERAGE = 0.85
"""How often an interval that is called 95% must hold the truth."""


@dataclass(frozen=True)
class Trial:
    """`truth` is by the name of the value. A name may stand for several values: `aliases` gives theirs."""

    data: Dataset
    truth: dict[str, float]
    options: dict[str, Any] = field(default_factory=dict)
    aliases: dict[str, str] = field(default_factory=dict)


Simulation = Callable[[np.random.Generator], Trial]


def growth_truth(curve: GrowthCurve) -> dict[str, float]:
    return {"linf": curve.linf, "k": curve.k, "phi_prime": math.log10(curve.k * curve.linf**2)}


def tags(rng: np.random.Generator, *, seasonal: bool = False) -> Trial:
    season = {"c": rng.uniform(0.3, 0.8), "ts": rng.random()} if seasonal else {}
    curve, count = GrowthCurve(50, rng.uniform(0.2, 0.9), **season), int(rng.integers(30, 150))
    t1, dt, l1 = 2020 + rng.random(count), rng.uniform(0.15, 1.1, count), rng.uniform(10, 40, count)
    grown = -np.expm1(-curve.k * (curve.growth_time(t1 + dt) - curve.growth_time(t1)))
    l2 = rng.normal(l1 + (curve.linf - l1) * grown, rng.uniform(0.4, 1.2))
    truth = growth_truth(curve) | season | ({"wp": curve.winter_point} if seasonal else {})
    return Trial(Increments(l1=l1, l2=l2, dt=dt, t1=t1, unit="cm"), truth)


def short_increments(rng: np.random.Generator) -> Trial:
    """Over a few months, with growth rates that all err alike."""
    curve, count = GrowthCurve(50, rng.uniform(0.2, 0.9)), int(rng.integers(30, 150))
    dt, l1 = rng.uniform(0.1, 0.35, count), rng.uniform(10, 40, count)
    l2 = rng.normal(l1 - (curve.linf - l1) * np.expm1(-curve.k * dt), rng.uniform(1, 3) * dt)
    return Trial(Increments(l1=l1, l2=l2, dt=dt, unit="cm"), growth_truth(curve))


def varied_k(rng: np.random.Generator) -> Trial:
    """Each animal has its own K, and is measured to the millimetre."""
    curve, count = GrowthCurve(50, rng.uniform(0.2, 0.9)), int(rng.integers(30, 150))
    dt, l1 = rng.uniform(0.15, 1.1, count), rng.uniform(10, 40, count)
    l2 = l1 - (curve.linf - l1) * np.expm1(-curve.k * rng.gamma(25, 1 / 25, count) * dt)
    return Trial(Increments(l1=l1.round(1), l2=l2.round(1), dt=dt, unit="cm"), growth_truth(curve))


def ages(rng: np.random.Generator) -> Trial:
    curve, t0 = GrowthCurve(50, rng.uniform(0.2, 0.9)), rng.uniform(-0.6, 0)
    age = (0.4 + 3 * rng.beta(1, 1.8, int(rng.integers(30, 200)))) / curve.k
    length = rng.normal(curve.length(age, t0), rng.uniform(1, 3))
    return Trial(LengthAtAge(age=age, length=length, unit="cm"), growth_truth(curve) | {"t0": t0})


def weights(rng: np.random.Generator) -> Trial:
    a, b, length = 0.01, rng.uniform(2.7, 3.3), rng.uniform(10, 45, int(rng.integers(20, 200)))
    data = LengthWeight(length=length, weight=a * length**b * rng.lognormal(0, 0.1, len(length)), unit="cm")
    return Trial(data, {"a": a, "b": b, "winf": a * 50**b}, {"linf": 50, "weights_in": "g"})


def two_lengths(rng: np.random.Generator) -> Trial:
    length = rng.uniform(10, 45, int(rng.integers(20, 200)))
    data = LengthWeight(length=length, extras={"fork": rng.normal(0.9 * length - 0.4, 0.4)}, unit="cm")
    return Trial(data, {"intercept": -0.4, "slope": 0.9})


def studies(rng: np.random.Generator) -> Trial:
    linf = rng.lognormal(3.5, 0.2, int(rng.integers(4, 20)))
    k = 10 ** rng.normal(2.8, 0.12, len(linf)) / linf**2
    return Trial(PublishedParameters(species=("x",) * len(k), linf=linf, k=k, unit="cm"), {"mean_phi_prime": 2.8})


def modes(rng: np.random.Generator) -> Trial:
    means, sds, shares = np.array([12, 20, 28]) + rng.normal(0, 0.5, 3), rng.uniform(1.3, 2.2, 3), (0.5, 0.3, 0.2)
    cohort = rng.choice(3, int(rng.integers(200, 1000)), p=shares)
    counts = np.histogram(rng.normal(means[cohort], sds[cohort]), np.arange(41))[0]
    data = LengthFrequency(mid_lengths=np.linspace(0.5, 39.5, 40), class_width=1, dates=(None,), counts=counts[:, None])
    parts = {"mean": means, "sd": sds, "share": shares}
    aliases = {f"{name}_{number}": name for name in parts for number in (1, 2, 3)}
    truth = {f"{name}_{number}": each for name, values in parts.items() for number, each in enumerate(values, 1)}
    return Trial(data, truth, {"components": 3, "most_components": 3}, aliases)


def longest(rng: np.random.Generator) -> Trial:
    count, edges = int(rng.integers(8, 25)), np.arange(0, 100, 0.5)
    counts = np.column_stack([np.histogram(length, edges)[0] for length in rng.gumbel(40, 2, count)])
    dates = tuple(date_of(2020 + month / 12) for month in range(count))
    data = LengthFrequency(mid_lengths=edges[1:] - 0.25, class_width=0.5, dates=dates, counts=counts)
    return Trial(data, {"l_max": 40 + 2 * (np.euler_gamma + math.log(count))})


def catch_at_age(rng: np.random.Generator, *, cohort_sd: float = 0) -> Trial:
    z, age = rng.uniform(0.3, 1.2), np.arange(40.0)
    shares = np.exp(-z * age) * np.where(age == 0, 0.1, 1) * rng.lognormal(0, cohort_sd, len(age))
    count = rng.multinomial(int(rng.integers(200, 2000)), shares / shares.sum())
    seen = np.flatnonzero(count)[-1] + 1
    return Trial(CatchAtAge(age=age[:seen], count=count[:seen].astype(float)), {"z": z, "z_chapman_robson": z})


def gillnets(rng: np.random.Generator) -> Trial:
    length, mesh = (axis.ravel() for axis in np.meshgrid(np.arange(10.5, 33), [5.0, 6, 7, 8]))
    met, sd = rng.uniform(100, 600) * np.exp(-0.5 * ((length - 19) / 8) ** 2), rng.uniform(1.8, 2.8)
    count = rng.poisson(met * np.exp(-0.5 * ((length - 3.2 * mesh) / sd) ** 2))
    data = GillnetCatch(length=length, mesh=mesh, count=count, unit="cm", mesh_unit="cm")
    return Trial(data, {"selection_factor": 3.2, "sd": sd})


def codend(rng: np.random.Generator) -> Trial:
    length, half = np.arange(7.5, 25), rng.uniform(0.8, 2)
    entered = rng.poisson(rng.uniform(30, 300) * np.exp(-0.5 * ((length - 15) / 4) ** 2))
    kept = rng.binomial(entered, 1 / (1 + 3 ** ((14 - length) / half))).astype(float)
    truth = {"l25": 14 - half, "l50": 14, "l75": 14 + half, "selection_range": 2 * half}
    return Trial(CodendCatch(length=length, codend=kept, cover=entered - kept, unit="cm"), truth)


def visits(rng: np.random.Generator) -> Trial:
    alive, marked, rows = int(rng.integers(300, 1000)), 0, []
    for caught in rng.poisson(rng.uniform(20, 60), int(rng.integers(6, 15))):
        rows.append((caught, rng.hypergeometric(marked, alive - marked, caught)))
        marked += caught - rows[-1][1]
    caught, recaptured = np.array(rows, float).T
    truth: dict[str, float] = {f"n_{name}": alive for name in ("chapman_mean", "schnabel", "schumacher")}
    truth |= {"n_petersen": alive, "n_chapman": alive}
    truth |= dict.fromkeys(("mortality_percent", "mortality_percent_schnabel"), 100 * (1 - alive / 1200))
    return Trial(MarkRecapture(caught=caught, recaptured=recaptured), truth, {"stocked": 1200})


def equilibrium_catches(rng: np.random.Generator, *, model: str) -> Trial:
    effort = np.linspace(500, 2900, int(rng.integers(10, 25)))
    effort *= rng.lognormal(0, 0.08, len(effort))
    if model == "fox":
        per_effort = 0.4 * np.exp(1 - effort / 2000) * rng.lognormal(0, 0.1, len(effort))
    else:
        per_effort = np.abs(rng.normal(0.4 * (2 - effort / 2000), 0.04))
    data = CatchSeries(
        year=np.arange(2000, 2000 + len(effort), dtype=np.float64), catch=per_effort * effort, effort=effort
    )
    return Trial(data, {f"msy_{model}": 800, f"effort_{model}": 2000})


def catches_with_gaps(rng: np.random.Generator) -> Trial:
    year = np.arange(1975.0, 2021)
    extras = {name: rng.lognormal(mean, 0.35, len(year)) for name, mean in (("fleet", 7), ("rain", 5), ("idle", 3))}
    root = np.exp(1.6 + 0.025 * np.sqrt(extras["fleet"]) + 0.04 * np.sqrt(extras["rain"]))
    catch, gaps = (root * rng.gamma(200, 1 / 200, len(year))) ** 2, rng.choice(len(year), 8, replace=False)
    truth = {f"catch_{year[gap]:.0f}": float(catch[gap]) for gap in gaps}
    catch[gaps] = np.nan
    return Trial(CatchSeries(year=year, catch=catch, extras=extras), truth, aliases=dict.fromkeys(truth, "catch"))


def schaefer_catches(rng: np.random.Generator) -> Trial:
    """r is drawn from the prior that the analysis is given. The windows of biomass are those that it proposes."""
    r = math.exp(rng.uniform(math.log(0.2), math.log(0.8)))
    data, k, biomass = simulated_stock(rng, r)
    truth = {"r": r, "k": k, "msy": r * k / 4, "bmsy": k / 2, "fmsy": r / 2, "b_over_bmsy": 2 * biomass / k}
    truth["f_over_fmsy"] = data.catch[-1] / biomass / (r / 2 * min(4 * biomass / k, 1))
    return Trial(data, truth, {"resilience": "medium", "years_ahead": 0})
