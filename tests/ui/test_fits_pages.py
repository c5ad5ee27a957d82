"""Fitting increments, ages and weights in the window."""

import numpy as np
import pytest

from fisatpy.analyses._examples import example_entry
from fisatpy.data import Increments

pytestmark = pytest.mark.shared_window


def test_tags_give_seasonal_growth_which_a_plain_fit_then_replaces(user):
    user.load(example_entry("tags").data)
    for name in ("gulland-holt", "munro", "appeldoorn"):
        user.go_to(name)
        assert (user.values["linf"], user.values["k"]) == pytest.approx((50, 0.6), rel=0.1)
    user.click(user.page.use_button)
    assert user.session.entry.stock.get("wp") == pytest.approx(0.6, abs=0.03)
    user.go_to("fabens")
    user.click(user.page.use_button)
    assert user.session.entry.stock.get("c") == 0


def test_a_point_that_spoils_the_line_stays_in_view_and_is_clicked_off(user):
    first = np.array([10.0, 15, 20, 25, 30, 40])
    second = [*(50 - (50 - first[:-1]) * np.exp(-0.1)), 50]
    user.load(Increments(l1=first, l2=second, dt=np.full(6, 0.2), unit="cm"))
    user.go_to("gulland-holt")
    assert "slope is not negative" in user.page.shown.run.report.refusal
    user.click_plot(45, 50)
    assert user.values["linf"] == pytest.approx(50)
    user.click("Put all points back")
    user.set_option("forced_linf", 60)
    assert (user.values["linf"], user.values["points"]) == (60, 6)


def test_ages_give_a_seasonal_curve(user):
    user.load(example_entry("ages").data)
    user.go_to("length-at-age")
    user.set_option("seasonal", True)
    assert user.values["c_low"] < 0.5 < user.values["c_high"]


def test_weights_give_winf_once_the_stock_has_linf(user):
    user.load(example_entry("weights").data)
    user.go_to("length-weight")
    assert "winf" not in user.values
    user.set_stock(linf=50)
    assert user.values["winf"] == pytest.approx(0.008 * 50**3.1, rel=0.05)
    user.go_to("length-length")
    assert user.values["slope"] == pytest.approx(0.92, abs=0.01)


def test_one_sex_gets_its_own_a_and_b(user):
    user.window.commands.open_example("sexes")
    user.go_to("length-weight")
    assert "sexes-differ" in user.notices
    user.set_option("excluded", "1; 2; 3")
    user.click("Use these values")
    whole = user.values["a"]
    user.set_option("only_sex", "F")
    females = user.values["a"]
    assert females * 25 ** user.values["b"] == pytest.approx(0.0105 * 25**3, rel=0.01)
    user.click("Make a dataset of this sex")
    user.click("Use these values")
    assert [entry.stock.get("a") for entry in user.session.project.entries] == [whole, whole, females]
