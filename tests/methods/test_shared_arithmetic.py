"""The pieces that many methods share."""

from dataclasses import astuple, replace

import numpy as np
import pytest

from fisatpy._plain import from_plain, to_plain
from fisatpy.methods._bertalanffy import age_at, length_at, times_between
from fisatpy.methods._interval import evenly_weighted, first_and_limits
from fisatpy.methods._point_choice import choose_points
from fisatpy.methods._regression import fit_lines
from fisatpy.methods.growth import FittedValue, Interval
from fisatpy.methods.mortality import catch_curve, exploitation_draws


def test_an_interval_is_a_fitted_value_with_its_own_order_and_saved_form():
    interval = Interval(2.0, 1.0, 4.0)
    assert isinstance(interval, FittedValue)
    assert (interval.value, interval.se, interval.low, interval.high) == (2, None, 1, 4)
    assert astuple(interval) == tuple(interval) == (2, 1, 4)
    assert astuple(FittedValue(2.0, 0.5, 1.0, 4.0)) == (2, 0.5, 1, 4)
    assert replace(interval, high=5.0) == Interval(2, 1, 5)
    assert to_plain(interval) == {"value": 2, "low": 1, "high": 4}
    assert from_plain(to_plain(interval), Interval) == interval


def test_the_limits_of_draws_stretch_to_hold_the_estimate():
    draws = np.linspace(0, 1, 201)
    assert tuple(first_and_limits(np.append(0.4, draws))) == pytest.approx((0.4, 0.025, 0.975))
    assert tuple(first_and_limits(np.append(2, draws))) == pytest.approx((2, 0.025, 2))


def test_rows_are_taken_in_proportion_to_their_weights():
    assert np.bincount(evenly_weighted(np.array([1.0, 0, 3, 6]), 20)).tolist() == [2, 0, 6, 12]


def test_age_and_length_undo_each_other():
    rng = np.random.default_rng(1)
    linf, k, ages = rng.uniform(5, 500, (20, 1)), rng.uniform(0.05, 2, (20, 1)), np.linspace(0, 5, 11)
    assert length_at(np.log(2) / 0.3, 60, 0.3) == pytest.approx(30)
    assert age_at(length_at(ages, linf, k), linf, k) == pytest.approx(np.tile(ages, (20, 1)))
    assert times_between(length_at(ages, 60, 0.3), 60, 0.3) == pytest.approx(np.diff(ages))


def test_a_rounded_length_names_its_point_and_one_between_points_does_not():
    choice = choose_points(np.arange(1, 7) + 1 / 3, 2.34, 5.33, [3.33, 4.5])
    assert choice.before.tolist() == [True, False, False, False, False, False]
    assert choice.used.tolist() == [False, True, False, True, True, False]
    assert choice.span == pytest.approx((7 / 3, 16 / 3))


def test_many_lines_at_once_are_those_of_numpy_and_skip_points_without_weight():
    rng = np.random.default_rng(2)
    x, y = rng.normal(size=(2, 10, 12))
    weights = rng.random((10, 12)) * (np.arange(12) % 4 > 0)
    lines = fit_lines(x, y, weights)
    for row in range(10):
        line = np.polyfit(x[row], y[row], 1, w=np.sqrt(weights[row]))
        assert lines.slope[row, 0] == pytest.approx(line[0])
        assert lines.residuals[row] == pytest.approx(y[row] - np.polyval(line, x[row]))


def test_each_draw_of_growth_gets_the_z_of_its_own_catch_curve(fish):
    growth, line = [(50, 0.6), (44, 0.8), (58, 0.4)], {"from_length": 17, "to_length": 45, "excluded": [23]}
    rng = np.random.default_rng(3)
    found = exploitation_draws(fish, growth, lambda linf, k: k, **line, m_error=0, regression_error=False, rng=rng)
    assert found.z == pytest.approx([catch_curve(fish, *each, **line).z for each in growth], rel=1e-12)
