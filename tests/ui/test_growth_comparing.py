import math
from dataclasses import replace

import pytest

from fisatpy.analyses._framework.common import stock_value
from fisatpy.data import PublishedParameters
from fisatpy.project import KeptRun, Result

pytestmark = pytest.mark.shared_window


def keep(user, name, linf, k, unit, length_type="total"):
    result = Result("fabens", {}, None, (stock_value("linf", linf), stock_value("k", k)))
    project = user.session.project
    user.session.edit("Keep", replace(project, kept=(*project.kept, KeptRun(name, "d", unit, result, length_type))))
    user.wait()


def test_t0_is_adopted(user):
    user.load_example_of("growth-indices")
    user.click("Use these values")
    assert user.session.entry.stock.get("t0") == user.values["t0"] < 0


def test_the_mean_of_kept_runs_is_adopted_in_this_unit(user):
    user.load_example_of("growth-comparison")
    assert "nothing-kept" in user.notices
    keep(user, "one", 100, 4, "mm")
    keep(user, "two", 20, 1, "cm")
    user.click("Use these values")
    stock = user.session.entry.stock
    assert (stock.get("linf"), stock.get("k")) == pytest.approx((15, 400 / 225))
    keep(user, "three", 4, 1, "cm", "carapace")
    assert "length-types-differ" in user.notices
    assert "linf" not in user.values


def test_a_stock_is_drawn_among_a_table_from_the_project(user):
    table = PublishedParameters(linf=[100, 100, 30], k=[1, 10, 1], measure=["total", "total", "carapace"], unit="mm")
    user.load(table)
    user.load_example_of("growth-indices")
    user.go_to("auximetric")
    assert (user.values["mean_phi_prime"], user.values["studies"]) == pytest.approx((2.5, 2))
    assert user.values["phi_prime"] == pytest.approx(math.log10(0.6 * 50**2))
    assert "rows-left-out" in user.notices
