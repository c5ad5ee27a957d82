from dataclasses import replace

import numpy as np
import pytest

from fisatpy.analyses import run
from fisatpy.methods.growth import GrowthCurve
from fisatpy.methods.simulation import SamplingPlan, SimulatedStock, monthly_dates, simulate_ages, simulate_lengths
from fisatpy.project import Entry

pytestmark = [pytest.mark.shared_fits, pytest.mark.shared_window]

STOCK = SimulatedStock(growth=GrowthCurve(400, 0.8, 0.3, c=0.7, ts=0.2), z=1.8, l50=100, l75=115, cohort_sd=0.4)
PLAN = SamplingPlan(dates=monthly_dates(2020), sample_size=400, class_width=12.5, unit="mm")


def fit(user, stock, **options):
    user.load(simulate_lengths(stock, PLAN, rng=np.random.default_rng(3)))
    user.go_to("growth-likelihood")
    for name, value in options.items():
        user.set_option(name, value)
    user.click(user.page.run_button)


def test_a_missing_season_is_offered_fitted_and_adopted(user):
    fit(user, STOCK, seasonal=False)
    assert "season-missing" in user.notices
    user.click("Allow seasonal growth")
    user.click(user.page.run_button)
    values = user.values
    assert not user.notices & {
        "growth-not-determined",
        "catch-not-logistic",
        "season-missing",
        "poor-fit",
        "rival-curve",
        "linf-k-confounded",
        "growth-uncertain",
    }
    for name, truth in {"linf": 400, "k": 0.8, "z": 1.8, "phi_prime": np.log10(0.8 * 40**2)}.items():
        assert values[f"{name}_low"] < truth < values[f"{name}_high"]
    user.click(user.page.use_button)
    assert user.session.entry.stock.get("wp") == pytest.approx(0.7, abs=0.03)
    assert user.session.entry.stock.get("k") == values["k"]


def test_samples_without_cohorts_say_so_first_and_ages_come_to_their_aid(user):
    stock = replace(STOCK, growth=GrowthCurve(400, 0.8), pulse_sd=0.8, cohort_sd=0)
    fit(user, stock)
    assert user.page.shown.run.report.notices[0].code == "growth-not-determined"
    offered = [caption for caption, _run in user.page.notices.lines[0].remedies]
    assert offered == ["Add ages or tags…", "Use published values"]
    before = user.values["k_high"] / user.values["k_low"]
    aged = simulate_ages(replace(stock, pulse_sd=0.02), PLAN, 60, rng=np.random.default_rng(1))
    user.session.edit("Add", user.session.project.added(Entry("otoliths", aged), beside=user.session.entry))
    user.wait()
    assert user.page.shown.is_stale
    user.click(user.page.run_button)
    assert "other-data-used" in user.notices
    assert not user.notices & {"growth-not-determined", "aged-are-selected"}
    assert user.values["k_high"] / user.values["k_low"] < before / 2


def test_ages_of_animals_that_the_gear_selects_are_doubted():
    stock, rng = replace(STOCK, l50=220, l75=270, z=3), np.random.default_rng(2)
    found = run(
        "growth-likelihood", simulate_lengths(stock, PLAN, rng=rng), aged=simulate_ages(stock, PLAN, 40, rng=rng)
    )
    assert "aged-are-selected" in {notice.code for notice in found.report.notices}


def test_a_gear_that_loses_the_middle_sizes_is_noticed():
    data = simulate_lengths(STOCK, PLAN, rng=np.random.default_rng(2))
    caught = 1 - 0.95 * np.exp(-0.5 * ((data.mid_lengths - 230) / 35) ** 2)
    counts = np.random.default_rng(1).binomial(data.counts.astype(int), caught[:, None])
    found = run("growth-likelihood", replace(data, counts=counts))
    assert "catch-not-logistic" in {notice.code for notice in found.report.notices}
