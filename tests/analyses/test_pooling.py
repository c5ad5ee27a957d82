"""The pages that pool samples: equal samples, whole years, thin tails and the interval of Z."""

from dataclasses import replace
from datetime import date

import numpy as np
import pytest

from fisatpy.analyses import run
from fisatpy.analyses._framework.analysis import ANALYSES, Context
from fisatpy.analyses._framework.running import execute
from fisatpy.data import pool_samples
from fisatpy.methods.growth import GrowthCurve
from fisatpy.methods.samples import raise_samples
from fisatpy.methods.simulation import SamplingPlan, SimulatedStock, monthly_dates, simulate_lengths
from fisatpy.project import Entry, Estimate, Project

pytestmark = pytest.mark.shared_fits

SHRIMP = SimulatedStock(growth=GrowthCurve(20, 1.8, t_anchor=0.3), z=5.5, l50=7, l75=8)
FISH = SimulatedStock(growth=GrowthCurve(60, 0.3, t_anchor=0.3), z=0.8, l50=18, l75=20)
GROWTH = {"linf": 20, "k": 1.8}
PAGES = {
    "catch-curve": GROWTH,
    "catch-curve-by-year": GROWTH,
    "seasonal-catch-curve": {**GROWTH, "c": 0, "t_anchor": 0.3},
    "jones-van-zalinge": GROWTH,
    "mean-length-z": GROWTH,
    "z-comparison": GROWTH,
    "exploitation-uncertainty": {**GROWTH, "m": 2.5, "draws": 100},
    "powell-wetherall": {},
    "length-vpa": {**GROWTH, "m": 2.5},
    "slice-ages": GROWTH,
    "thompson-bell": {**GROWTH, "m": 2.5, "a": 0.01, "b": 3},
    "pool-samples": {"period": "year"},
}


def sampled(stock, seed=1, months=12, size=400, **plan):
    plan = SamplingPlan(dates=monthly_dates(2020, months), sample_size=size, class_width=stock.growth.linf / 25, **plan)
    return simulate_lengths(stock, plan, rng=np.random.default_rng(seed))


def curve_of(stock, data, page="catch-curve"):
    return run(page, data, linf=stock.growth.linf, k=stock.growth.k)


def codes(finished):
    return {notice.code for notice in finished.report.notices}


EQUAL, BY_ABUNDANCE = sampled(SHRIMP), sampled(SHRIMP, constant_effort=True)


@pytest.mark.parametrize("page", PAGES)
def test_every_page_that_pools_warns_of_equal_samples_and_only_of_those(page):
    assert "equal-samples" in codes(run(page, EQUAL, **PAGES[page]))
    sound = run(page, BY_ABUNDANCE, **PAGES[page])
    assert "equal-samples" not in codes(sound)
    assert not {"growth-likelihood", "raise-samples"} & {
        a.analysis for a in sound.report.actions if page != "exploitation-uncertainty"
    }


def test_percentages_are_equal_samples():
    shares = replace(BY_ABUNDANCE, counts=100 * BY_ABUNDANCE.counts / BY_ABUNDANCE.sample_sizes)
    assert "equal-samples" in codes(curve_of(SHRIMP, shares))


@pytest.mark.parametrize("plan", [{}, {"size": 4, "months": 120}], ids=["monthly", "tiny samples"])
def test_equal_samples_of_a_long_lived_stock_do_no_harm_and_pass(plan):
    found = curve_of(FISH, sampled(FISH, **plan))
    assert found.values["z"] == pytest.approx(FISH.z, rel=0.2)
    assert "equal-samples" not in codes(found)


def test_both_remedies_recover_the_z_that_pooling_hides():
    biased = curve_of(SHRIMP, EQUAL)
    assert biased.values["z"] < 0.75 * SHRIMP.z < SHRIMP.z < biased.values["z_overall_high"]
    fit, raising = biased.report.actions
    assert run(fit.analysis, EQUAL, **fit.changes).values["z"] == pytest.approx(SHRIMP.z, rel=0.15)
    assert raising.analysis == "raise-samples"
    raised = curve_of(SHRIMP, raise_samples(EQUAL, BY_ABUNDANCE.sample_sizes))
    assert raised.values["z"] == pytest.approx(SHRIMP.z, rel=0.15)
    assert "equal-samples" not in codes(raised)


def test_the_likelihood_is_not_held_to_a_growth_that_was_only_estimated():
    entry = Entry("shrimp", EQUAL)
    entry = replace(entry, stock=entry.stock.updated({n: Estimate(v, source="elefan") for n, v in GROWTH.items()}))
    assert execute(ANALYSES["catch-curve"], Context(entry, Project((entry,)))).report.actions[0].changes == {}


@pytest.mark.parametrize("page", ["catch-curve", "catch-curve-by-year", "jones-van-zalinge", "mean-length-z"])
def test_whole_years_cover_the_year_but_a_yearly_survey_does_not(page):
    years = pool_samples(sampled(FISH, months=36), "year")
    assert not {"part-of-year", "year-not-covered"} & codes(curve_of(FISH, years, page))
    survey = replace(years, dates=tuple(date(day.year, 3, 15) for day in years.dates))
    assert "part-of-year" in codes(curve_of(FISH, survey, page))


@pytest.mark.parametrize("factor", [1000, 0.37])
def test_the_thin_tail_of_a_small_sample_ends_where_it_did_at_any_scale(factor):
    data = sampled(FISH, size=25)
    other = replace(data, counts=factor * data.counts)
    for name in "z", "z_overall_low", "z_overall_high":
        assert curve_of(FISH, other).values[name] == pytest.approx(curve_of(FISH, data).values[name])
    assert run("powell-wetherall", other).values["linf"] == pytest.approx(run("powell-wetherall", data).values["linf"])


def test_powell_wetherall_gives_the_line_behind_its_estimates():
    found = run("powell-wetherall", sampled(FISH)).values
    assert (-found["a"] / found["b"], -1 - 1 / found["b"]) == pytest.approx((found["linf"], found["z_over_k"]))


@pytest.mark.parametrize("page", ["catch-curve", "jones-van-zalinge"])
def test_the_overall_interval_holds_on_uneven_cohorts_where_the_regression_does_not(page):
    stock = replace(FISH, cohort_sd=0.45)
    found = [curve_of(stock, sampled(stock, seed, size=200), page).values for seed in range(40)]
    held = {
        name: np.mean([v[f"{name}_low"] < FISH.z < v[f"{name}_high"] for v in found]) for name in ("z", "z_overall")
    }
    assert held["z"] < 0.7
    assert held["z_overall"] >= 0.85


def test_samples_that_disagree_widen_the_interval():
    calm, clustered = (curve_of(FISH, sampled(FISH, haul_correlation=each)).values for each in (0, 0.5))
    assert clustered["z_overall_high"] / clustered["z"] > 1.03 * calm["z_overall_high"] / calm["z"]
