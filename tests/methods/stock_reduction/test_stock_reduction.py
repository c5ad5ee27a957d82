from dataclasses import replace

import numpy as np
import pytest

from fisatpy import InputError
from fisatpy.data import CatchSeries
from fisatpy.methods.stock_reduction import (
    changing_catches,
    project_stock,
    propose_priors,
    resilience_from_life_history,
    stock_reduction,
    sum_catches,
    yearly_catches,
)
from fisatpy.methods.stock_reduction._result import Runs
from fisatpy.methods.stock_reduction._sampling import Sampler, next_biomass
from fisatpy.methods.stock_reduction._status import fishing_pressure


def table(catches, start=1980):
    return CatchSeries(year=np.arange(len(catches)) + start, catch=catches)


def schaefer(r, k, seed=0):
    rng, biomass, catches = np.random.default_rng(seed), 0.55 * k, []
    for pressure in np.interp(np.arange(40), [0, 18, 28, 39], [0.5, 1.5, 1.5, 0.8]):
        catches.append(pressure * r / 2 * biomass)
        biomass += r * biomass * (1 - biomass / k) * rng.lognormal(0, 0.1) - catches[-1]
    return yearly_catches(table(catches))


def fitted(series, resilience="medium", **changes):
    return stock_reduction(series, replace(propose_priors(series, resilience), **changes), rng=np.random.default_rng(1))


@pytest.fixture(scope="module")
def fit():
    return fitted(schaefer(0.5, 20_000))


@pytest.mark.parametrize(("r", "k", "resilience"), [(0.5, 2e4, "medium"), (0.25, 900, "low"), (1.0, 3e8, "high")])
def test_the_msy_of_a_simulated_stock_is_recovered(r, k, resilience):
    series = schaefer(r, k, seed=2)
    found = fitted(series, resilience, middle=None, middle_year=None, last=(0.2, 0.6))
    assert found.msy.value == pytest.approx(r * k / 4, rel=0.2)
    assert found.msy.low < r * k / 4 < found.msy.high
    assert found.r.value * found.k.value / 4 == pytest.approx(found.msy.value)


def test_the_unit_of_catch_scales_msy_and_leaves_the_status(fit):
    scaled = fitted(replace(fit.series, catches=1000 * fit.series.catches))
    assert scaled.msy.value == pytest.approx(1000 * fit.msy.value, rel=0.02)
    assert scaled.b_over_bmsy.last.value == pytest.approx(fit.b_over_bmsy.last.value, abs=0.05)


def test_viable_paths_pass_the_windows_and_follow_their_own_pair(fit):
    priors, series = fit.priors, fit.series
    found = Sampler(series, priors, np.random.default_rng(0), lambda share: None).search(2000, extend_k=False)[1]
    for year, (low, high) in ((0, priors.first), (priors.middle_year - 1980, priors.middle), (-1, priors.last)):
        assert ((found.paths[:, year] > low - 1e-6) & (found.paths[:, year] < high + 1e-6)).all()
    b = found.paths[:, :-1]
    growth = found.r[:, None] * b * (1 - b) * np.minimum(4 * b, 1)
    removed = series.trailing_mean[:-1] / found.k[:, None]
    surprise = (np.diff(found.paths) - growth + removed) / np.hypot(growth, removed)
    assert surprise.std() == pytest.approx(0.1, rel=0.1)
    assert found.fates.min() >= 0


def test_a_year_of_the_model():
    b, one = np.float32([0.5, 0.125, 0.02, 0]), np.float32(1)
    assert next_biomass(b, 0.4 * one, 0.05 * one, one) == pytest.approx([0.55, 0.096875, 0, 0])
    assert fishing_pressure(100, np.array([0.5, 0.125, 0]), 100).tolist() == [1, 8, np.inf]


def test_a_status_that_the_window_dictates_is_called_assumed(fit):
    low = fitted(fit.series, last=(0.1, 0.4))
    assert sum(low.quadrants[2:]) == pytest.approx(1)
    assert "0.20 to 0.80, so “overfished” is assumed" in low.notices[0].message


@pytest.mark.parametrize(
    ("changes", "blamed"),
    [
        ({"last": (0.99, 1)}, "last window"),
        ({"middle": (0.99, 1)}, "middle window"),
        ({"k": (10, 20)}, "empty the stock"),
    ],
)
def test_the_cause_of_no_viable_runs_is_named(fit, changes, blamed):
    with pytest.raises(InputError, match=blamed):
        stock_reduction(fit.series, replace(fit.priors, **changes), pairs=500, rng=np.random.default_rng(1))


def test_a_projection_settles_at_the_equilibrium_of_its_catch(fit):
    known = replace(fit, runs=Runs(np.full(500, 0.5), np.full(500, 20_000.0), np.full(500, 0.6)))
    steady = project_stock(known, [1875] * 60, rng=np.random.default_rng(1))
    assert steady.b_over_bmsy.last.value == pytest.approx(1.5, rel=0.02)
    assert steady.years[0] == 2020
    assert project_stock(known, [5000] * 30, rng=np.random.default_rng(1)).collapsed[-1] == 1
    assert changing_catches(100, (20, -5), 3) == pytest.approx([120, 114, 136.8])


def test_both_sets_of_rules():
    """Froese et al. (2017), and Silva (n.d.), second article, tables 1 to 3."""
    series = yearly_catches(table([5] * 6 + [100] * 12 + [10] * 12, start=1950))
    froese, silva = (propose_priors(series, "medium", rules=rules) for rules in ("froese", "silva"))
    assert (froese.first, froese.last, froese.k) == ((0.5, 0.9), (0.01, 0.2), (125, 2000))
    assert (froese.middle_year, froese.middle) == (1957, (0.5, 0.9))
    assert (silva.first, silva.last, silva.middle) == ((0.8, 1), (0.01, 0.4), None)
    assert silva.k == pytest.approx((200 / 0.55, 400 / 0.55))


def test_the_least_resilient_class_wins():
    """Silva (n.d.), second article, table 2."""
    assert resilience_from_life_history() is None
    assert resilience_from_life_history(k=1.6, maturity_age=0.5, max_age=2) == "high"
    assert resilience_from_life_history(k=0.2) == "medium"
    assert resilience_from_life_history(k=0.5, max_age=20) == "low"
    assert resilience_from_life_history(maturity_age=12) == "very-low"


def test_blank_and_absent_years_are_refused_or_marked():
    data = CatchSeries(year=[*range(1990, 1999), 2000], catch=[1, np.nan, 3, 4, 5, 6, 7, 8, 9, 11])
    with pytest.raises(InputError, match="1991, 1999"):
        yearly_catches(data)
    series = yearly_catches(data, interpolate=True)
    assert series.catches.tolist() == list(range(1, 12))
    assert series.years[series.interpolated].tolist() == [1991, 1999]


def test_a_sum_is_unknown_where_a_part_is():
    parts = [table([1, np.nan, 3, 4]), table([10, 20], start=1982)]
    np.testing.assert_equal(sum_catches(parts).catch, [np.nan, np.nan, 13, 24])
    np.testing.assert_equal(sum_catches(parts, missing_as_zero=True).catch, [1, np.nan, 13, 24])


def test_an_r_that_the_catches_did_not_move_is_said_to_repeat_the_prior():
    slow = fitted(schaefer(0.1, 20_000), "low")
    assert slow.r.value == pytest.approx(0.05**0.25 * 0.5**0.75, rel=0.1)
    assert "r-repeats-prior" in [notice.code for notice in slow.notices]


def test_an_r_that_a_known_k_moves_toward_the_truth_is_not():
    found = fitted(schaefer(0.3, 20_000), r=(0.1, 1.5), k=(19_000, 21_000))
    assert 0.3 < found.r.value < 0.8 * 0.1**0.25 * 1.5**0.75
    assert "r-repeats-prior" not in [notice.code for notice in found.notices]
