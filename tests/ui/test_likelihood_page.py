from dataclasses import replace

import numpy as np
import pytest

from fisatpy.methods.growth import GrowthCurve
from fisatpy.methods.simulation import SamplingPlan, SimulatedStock, monthly_dates, simulate_lengths

STOCK = SimulatedStock(growth=GrowthCurve(400, 0.8, 0.3, c=0.7, ts=0.2), z=1.8, l50=100, l75=115, cohort_sd=0.4)
PLAN = SamplingPlan(dates=monthly_dates(2020), sample_size=400, class_width=12.5, unit="mm")


def fit(user, stock):
    user.load(simulate_lengths(stock, PLAN, rng=np.random.default_rng(3)))
    user.go_to("growth-likelihood")
    user.click(user.page.run_button)


def test_a_missing_season_is_offered_fitted_and_adopted(user):
    fit(user, STOCK)
    assert "season-missing" in user.notices
    user.click("Allow seasonal growth")
    user.click(user.page.run_button)
    values = user.values
    assert not user.notices & {"season-missing", "poor-fit", "rival-curve", "linf-k-confounded", "growth-uncertain"}
    for name, truth in {"linf": 400, "k": 0.8, "z": 1.8, "phi_prime": np.log10(0.8 * 40**2)}.items():
        assert values[f"{name}_low"] < truth < values[f"{name}_high"]
    user.click(user.page.use_button)
    assert user.session.entry.stock.get("wp") == pytest.approx(0.7, abs=0.03)
    assert user.session.entry.stock.get("k") == values["k"]


def test_samples_without_cohorts_are_called_doubtful(user):
    fit(user, replace(STOCK, growth=GrowthCurve(400, 0.8), pulse_sd=0.8, cohort_sd=0))
    assert user.notices & {"growth-uncertain", "linf-k-confounded"}
