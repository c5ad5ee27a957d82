from dataclasses import replace
from datetime import date

import numpy as np
import pytest

from fisatpy._base.feedback import InputError
from fisatpy.methods.growth import GrowthCurve
from fisatpy.methods.simulation import SamplingPlan, SimulatedStock, monthly_dates, simulate_lengths

CLONES = SimulatedStock(growth=GrowthCurve(50, 0.6, t_anchor=0.25), z=1.5, l50=1, l75=1, linf_cv=0, k_cv=0, pulse_sd=0)
NEW_YEAR = SamplingPlan(dates=(date(2021, 1, 1),), sample_size=100_000, class_width=0.1)


def simulate(stock, plan=NEW_YEAR, seed=1):
    return simulate_lengths(stock, plan, rng=np.random.default_rng(seed))


def mean_lengths(data):
    return data.mid_lengths @ data.counts / data.sample_sizes


def modes(data, count):
    filled = np.flatnonzero(data.pooled_counts)[:count]
    return data.mid_lengths[filled], data.pooled_counts[filled]


@pytest.mark.parametrize("c", [0, 0.9])
def test_cohorts_lie_on_the_growth_curve_and_die_at_z(c):
    growth = replace(CLONES.growth, c=c, ts=0.1)
    lengths, counts = modes(simulate(replace(CLONES, growth=growth)), 3)
    assert lengths == pytest.approx(growth.length(2021, [2020.25, 2019.25, 2018.25]), abs=0.05)
    assert counts[1:] / counts[:-1] == pytest.approx(np.exp(-1.5), rel=0.05)


def test_a_second_pulse_takes_its_share():
    lengths, counts = modes(simulate(replace(CLONES, second_pulse=0.75, second_pulse_share=0.2)), 2)
    assert lengths == pytest.approx(CLONES.growth.length(2021, [2020.75, 2020.25]), abs=0.05)
    assert counts[0] / counts[1] == pytest.approx(0.2 / 0.8 * np.exp(1.5 / 2), rel=0.03)


@pytest.mark.parametrize("pulse_sd", [0.1, 1])
def test_lengths_follow_births_times_survival_times_selection(pulse_sd):
    stock = replace(CLONES, growth=GrowthCurve(50, 0.6, t_anchor=0.9), pulse_sd=pulse_sd, l50=6, l75=9)
    ages = np.arange(0.0005, 15, 0.001)
    births = np.exp(-0.5 * ((ages[:, None] - 0.1 - np.arange(-6, 22)) / pulse_sd) ** 2).sum(axis=1)
    lengths = 50 * (1 - np.exp(-0.6 * ages))
    expected = np.cumsum(births * np.exp(-1.5 * ages) / (1 + 3 ** (-(lengths - 6) / 3)))
    data = simulate(stock)
    assert np.cumsum(data.pooled_counts) / data.total == pytest.approx(
        np.interp(data.edges[1:], lengths, expected / expected[-1]), abs=0.006
    )


@pytest.mark.parametrize(("varied", "sensitivity"), [("linf_cv", 1), ("k_cv", 0.45 / np.expm1(0.45))])
def test_individual_variation_spreads_a_cohort(varied, sensitivity):
    data = simulate(replace(CLONES, z=20, **{varied: 0.1}))
    (mean,) = mean_lengths(data)
    deviation = np.sqrt(np.average((data.mid_lengths - mean) ** 2, weights=data.pooled_counts))
    assert mean == pytest.approx(50 * (1 - np.exp(-0.45)), rel=0.003)
    assert deviation / mean == pytest.approx(0.1 * sensitivity, rel=0.02)


def test_cohort_strengths_are_log_normal():
    stock, plan = replace(CLONES, cohort_sd=0.4), replace(NEW_YEAR, sample_size=3000)
    log_ratios = [np.diff(np.log(modes(simulate(stock, plan, seed), 2)[1])) for seed in range(200)]
    assert (np.mean(log_ratios), np.std(log_ratios)) == pytest.approx((-1.5, 0.4 * np.sqrt(2)), abs=0.1)


def test_hauls_add_noise_but_no_bias():
    stock = replace(CLONES, z=20, linf_cv=0.1)
    plan = replace(NEW_YEAR, dates=tuple(date(year, 1, 1) for year in range(1700, 2100)), sample_size=100)
    loose = mean_lengths(simulate(stock, plan))
    clustered = mean_lengths(simulate(stock, replace(plan, hauls=5, haul_correlation=0.3)))
    assert clustered.mean() == pytest.approx(loose.mean(), abs=0.1)
    assert clustered.var() / loose.var() == pytest.approx(1 + (20 - 1) * 0.3, rel=0.3)


def test_constant_effort_follows_the_stock_down():
    plan = replace(NEW_YEAR, dates=(date(2021, 7, 1), date(2022, 1, 1)), sample_size=1000, constant_effort=True)
    data = simulate(CLONES, plan)
    assert data.total == 2000
    assert data.sample_sizes[1] / data.sample_sizes[0] == pytest.approx(np.exp(-1.5 * 184 / 365), rel=0.01)


def test_follows_the_plan_and_the_seed():
    plan = SamplingPlan(dates=monthly_dates(2020, 13), sample_size=50, class_width=2, unit="mm")
    data = simulate(CLONES, plan)
    assert (data.dates[-1], data.unit, set(data.sample_sizes)) == (date(2021, 1, 15), "mm", {50})
    assert data == simulate(CLONES, plan) != simulate(CLONES, plan, seed=2)


@pytest.mark.parametrize("constant_effort", [False, True])
def test_refuses_a_gear_that_catches_nothing(constant_effort):
    with pytest.raises(InputError, match="Almost no animal"):
        simulate(replace(CLONES, l50=60, l75=60), replace(NEW_YEAR, constant_effort=constant_effort))


@pytest.mark.parametrize(
    ("valid", "field", "value"),
    [(CLONES, "l75", 0.5), (CLONES, "k_cv", -1), (NEW_YEAR, "dates", ()), (NEW_YEAR, "haul_correlation", 2)],
)
def test_refuses_impossible_parameters(valid, field, value):
    with pytest.raises(InputError) as refusal:
        replace(valid, **{field: value})
    assert refusal.value.field == field
