import numpy as np
import pytest

from fisatpy.methods.growth import GrowthCurve
from fisatpy.methods.simulation import SamplingPlan, SimulatedStock, monthly_dates, simulate_lengths

pytestmark = pytest.mark.shared_window


@pytest.fixture(scope="module")
def stock():
    truth = SimulatedStock(growth=GrowthCurve(60, 0.6, 0.25), z=1.2, l50=6, l75=7, linf_cv=0.03, k_cv=0.03)
    plan = SamplingPlan(dates=monthly_dates(2020, 18)[::2], sample_size=3000, class_width=1)
    return simulate_lengths(truth, plan, rng=np.random.default_rng(1))


def test_a_run_is_dragged_subtracted_and_undone(user, stock):
    user.load(stock)
    user.go_to("bhattacharya")
    proposal = user.values
    user.click("Start from the first")
    assert user.values["components"] == 1
    low, high = user.page.shown.run.report.figures[0].handles[1].span
    user.drag_plot([(high, 0), (high - 0.6, 0), (high - 1, 0)])
    assert user.options["runs"] == (1, low - 0.5, high - 0.5)
    assert user.values["mean_1"] == pytest.approx(60 * (1 - np.exp(-0.6 * 0.79)), abs=0.5)
    user.click("Subtract and go on")
    assert user.values["separation_2"] > 2
    user.click("Undo the last")
    assert user.options["runs"] == (1, low - 0.5, high - 0.5)
    user.click("Back to the proposal")
    assert user.values == proposal


@pytest.mark.parametrize(
    ("button", "page"), [("Fit the increments", "fabens"), ("Fit the lengths at age", "length-at-age")]
)
def test_clicks_lead_from_samples_to_the_true_growth(user, stock, button, page):
    user.load(stock)
    user.go_to("bhattacharya")
    user.click("Refine by NORMSEP")
    assert user.options["starts"]
    user.click("Link these modes")
    user.click("Clear the links")
    clickable = user.page.shown.run.report.figures[0].handles[0]
    for born, times in ((2019.25, stock.times), (2020.25, stock.times[4:])):
        for time in times:
            lengths = clickable.y[clickable.x == time]
            user.click_plot(time, lengths[np.abs(lengths - 60 * (1 - np.exp(-0.6 * (time - born)))).argmin()])
        user.click("Start the next cohort")
    assert (user.values["cohorts"], user.values["increments"]) == (2, 12)
    user.click(button)
    assert user.page.analysis.name == page
    assert user.values["linf"] == pytest.approx(60, rel=0.06)
    assert user.values["k"] == pytest.approx(0.6, rel=0.12)
