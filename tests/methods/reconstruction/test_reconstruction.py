from dataclasses import replace

import numpy as np
import pytest

from fisatpy.data import CatchSeries, MonthlyClimate
from fisatpy.methods.reconstruction import _selection, environment_indices, prepare_catches, reconstruct_catches


def simulate(seed, n, family="gamma"):
    rng = np.random.default_rng(seed)
    wider, rain = rng.uniform(400, 3000, n), rng.uniform(100, 400, n)
    mean = np.exp(1 + 0.03 * np.sqrt(wider) + 0.05 * np.sqrt(rain))
    root = rng.gamma(100, mean / 100) if family == "gamma" else rng.wald(mean, 2500)
    return CatchSeries(year=1900 + np.arange(n), catch=root**2, extras={"wider": wider, "rain": rain})


def fit(data, family="gamma", link="log", **preparation):
    return reconstruct_catches(prepare_catches(data, **preparation), family=family, link=link, year_terms=False)


def test_known_coefficients_are_recovered():
    result = fit(simulate(1, 500), family=None, link=None)
    assert (result.model.family, result.model.link, result.model.terms) == ("gamma", "log", ("wider", "rain"))
    assert (np.abs(result.coefficients - [1, 0.03, 0.05]) < 3 * result.se).all()
    assert result.dispersion == pytest.approx(0.01, rel=0.2)
    assert result.diagnostics.leverage.sum() == pytest.approx(3, rel=1e-3)


@pytest.mark.parametrize("family", ["gamma", "inverse-gaussian"])
def test_the_band_covers_unseen_catches(family):
    inside = []
    for seed in range(40):
        data = simulate(seed, 70, family)
        result = fit(data, family, excluded=range(1930, 1970))
        inside += ((result.low < data.catch) & (data.catch < result.high))[30:].tolist()
    assert np.mean(inside) == pytest.approx(0.95, abs=0.025)


def test_odd_years_are_named():
    data = simulate(2, 40)
    catch, wider = data.catch.copy(), data.extras["wider"].copy()
    catch[[3, 5, 7, 9]] = 0, np.nan, np.nan, 20 * catch[9]
    wider[[5, 6, 7]] = np.nan, np.nan, 30_000
    result = fit(replace(data, catch=catch, extras={**data.extras, "wider": wider}))
    notices = {notice.code: notice.message for notice in result.notices}
    expected = {"zero-catches": 1903, "unfilled-years": 1905, "predictors-missing": 1906, "doubtful-years": 1909}
    for code, year in {**expected, "far-outside-range": 1907, "predictor-extrapolated": 1907}.items():
        assert str(year) in notices[code]
    assert (result.catch[3], result.status[5], result.status[7]) == (0, "unknown", "filled")


def test_a_model_that_fails_is_named_and_the_others_go_on(monkeypatch):
    real = _selection._fit_together
    monkeypatch.setattr(_selection, "_fit_together", lambda *a: real(*a) * (1 if a[-1] == "log" else np.nan))
    result = fit(simulate(3, 30), family=None, link=None)
    assert [model.converged for model in result.models] == [True, False, True, False]
    assert any("Gamma, identity" in notice.message for notice in result.notices)


def test_each_preparation_step():
    data = CatchSeries(year=range(7), catch=[2, np.nan, 4, 7, 7, 7, 1], extras={"all": [4, 10, 8, 14, 14, 14, 2]})
    assert prepare_catches(data, fill_lone_gaps=True).response[1] == 3
    assert prepare_catches(data, smooth_repeats=True).response[3:].tolist() == [6, 7, 5, 1]
    assert prepare_catches(data, wider="all", first_estimates=True).response[1] == 5


def test_a_season_across_new_year_counts_where_it_ends():
    rain = np.arange(36.0)
    rain[30] = np.nan
    data = MonthlyClimate(year=np.repeat([2000, 2001, 2002], 12), month=np.tile(range(1, 13), 3), rainfall=rain)
    result = environment_indices(data, wet_months=(12, 1, 2), dry_months=(6, 7, 8))
    np.testing.assert_equal(result.indices["rain_wet"], [np.nan, 12, 24])
    np.testing.assert_equal(result.indices["rain_dry_range"], [2, 2, np.nan])
    assert result.indices["rain_cv"][0] == pytest.approx(13**0.5 / 5.5)
    assert "2000, 2002" in result.notices[-1].message
    assert environment_indices(data, wet_months=(12, 1, 2), join_seasons=False).indices["rain_wet"][0] == 4


def test_a_run_of_gaps_takes_the_mean_of_its_neighbours_and_an_end_the_overall_mean():
    rain = np.repeat([np.nan, 10, np.nan, np.nan, 40, 100, np.nan], 12)
    years, months = np.repeat(np.arange(2000, 2007), 12), np.tile(range(1, 13), 7)
    data = MonthlyClimate(year=years, month=months, rainfall=rain, temperature=np.full(84, -1.0))
    result = environment_indices(data, fill_gaps=True)
    assert result.indices["rain_mean"].tolist() == [50, 10, 25, 25, 40, 100, 50]
    assert result.year[result.filled["rain_cv"]].tolist() == [2000, 2002, 2003, 2006]
    assert np.isnan(result.indices["sst_cv"]).all()  # it has no meaning below zero, which is no gap
    assert [notice.code for notice in result.notices] == ["gaps-filled"]
