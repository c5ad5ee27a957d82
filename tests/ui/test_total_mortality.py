from datetime import date

import numpy as np
import pytest

from fisatpy.analyses._examples import example_entry
from fisatpy.data import LengthFrequency

pytestmark = pytest.mark.shared_window


def test_age_catch_curve(user):
    user.load_example_of("age-catch-curve")
    pooled = user.values["z"]
    assert [pooled, user.values["z_chapman_robson"]] == pytest.approx([0.7, 0.7], abs=0.06)
    user.set_option("year", "2015")
    assert user.values["z"] != pooled


def test_each_year_has_its_own_z(user):
    edges = np.arange(10, 39.0)
    counts = np.transpose([-1e5 * np.diff((1 - edges / 40) ** (z / 0.5)) for z in (1, 2)])
    dates = [date(2020, 6, 1), date(2021, 6, 1)]
    user.load(LengthFrequency(mid_lengths=edges[1:] - 0.5, class_width=1, dates=dates, counts=counts, unit="cm"))
    user.set_stock(linf=40, k=0.5)
    user.go_to("catch-curve-by-year")
    assert [user.values["z_2020"], user.values["z_2021"]] == pytest.approx([1, 2], rel=0.01)
    assert "year-not-covered" in user.notices


def test_the_comparison_follows_each_page(user):
    user.load(example_entry("fish").data, "no growth yet")
    user.load_example_of("seasonal-catch-curve")
    seasonal, plain = user.values["z"], user.values["z_plain"]
    user.go_to("catch-curve")
    assert user.values["z"] == plain
    assert "seasonal-growth" in user.notices
    user.go_to("jones-van-zalinge")
    assert "interval-too-narrow" in user.notices
    user.go_to("mean-length-z")
    user.set_option("l_mean", user.values["l_mean"] + 1)
    typed = user.values["z_beverton_holt"]
    user.go_to("z-comparison")
    assert "dataset-without-z" in user.notices
    for method, z in ("Seasonal catch curve", seasonal), ("Beverton-Holt", typed):
        user.set_option("method", method)
        assert user.values["z"] == z
