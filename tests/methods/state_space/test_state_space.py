"""The state-space production model, against its definition and a known stock."""

import math
from dataclasses import replace

import numpy as np
import pytest
from scipy import stats

from fisatpy import InputError
from fisatpy._base.feedback import Cancelled
from fisatpy.data import CatchSeries
from fisatpy.methods.state_space import (
    AbundanceIndex,
    ProductionModel,
    _fit,
    _posterior,
    project_catch,
    r_prior_from_range,
    state_space_production,
)
from fisatpy.methods.state_space._density import Density
from fisatpy.methods.state_space._diagnostics import runs_test
from fisatpy.methods.state_space._sampler import split_r_hat
from fisatpy.methods.stock_reduction import yearly_catches

R, K, YEARS = 0.4, 10_000, np.arange(1990.0, 2020)
PRESSURE = np.interp(YEARS, [1990, 2002, 2008, 2012, 2019], [0.2, 2, 2, 0.5, 0.6])
MODEL = ProductionModel(r_prior=0.3, index_sd=0.05)


def simulated():
    rng, biomass = np.random.default_rng(3), [0.9 * K]
    for f in PRESSURE[:-1] * R / 2:
        biomass.append(biomass[-1] * (1 + R * (1 - biomass[-1] / K) - f) * rng.lognormal(0, 0.04))
    biomass = np.array(biomass)
    survey = np.where(YEARS % 3 == 0, 14 * biomass * rng.lognormal(0, 0.1, 30), np.nan)
    indices = [
        AbundanceIndex("cpue", YEARS, 0.001 * biomass * rng.lognormal(0, 0.1, 30)),
        AbundanceIndex("survey", YEARS, survey, np.full(30, 0.08)),
    ]
    return yearly_catches(CatchSeries(year=YEARS, catch=PRESSURE * R / 2 * biomass)), indices, biomass


SERIES, INDICES, BIOMASS = simulated()


@pytest.fixture(scope="module")
def fit():
    return state_space_production(SERIES, INDICES, MODEL, peels=1, rng=np.random.default_rng(1))


def scattered(density, spread):
    return density.first_guess()[:, None] + spread * np.random.default_rng(1).standard_normal((density.size, 4))


def defined_density(x, rows, model):
    """The definition term by term, in the data's own units, with the Jacobians of the logarithms."""
    p, eta, m = np.exp(x[rows.p]), model.catch_sd * x[rows.eta], model.shape
    r, k, sigma, taus = (
        np.exp(x[rows.r]),
        np.exp(x[rows.k]) * rows.catch_scale,
        np.exp(x[rows.sigma]),
        np.exp(x[rows.tau]),
    )
    expected = np.maximum(p + r * p * (1 - p ** (m - 1)) / (m - 1) - SERIES.catches * np.exp(eta) / k, 0.001)
    total = stats.norm.logpdf(np.log(p[1:]), np.log(expected[:-1]), sigma).sum()
    total += stats.norm.logpdf(np.log(p[0]), np.log(0.9), math.sqrt(math.log(1 + 0.25**2) + sigma**2))
    total += stats.norm.logpdf(eta, 0, 0.1).sum() + stats.norm.logpdf(np.log(r), np.log(0.2), 0.5)
    total += stats.norm.logpdf(np.log(k), np.log(8 * SERIES.catches.max()), math.sqrt(math.log(2)))
    total += stats.gamma.logpdf(sigma**-2, 4, scale=100) + np.log(sigma**-2)
    for index, log_qk, scale, tau in zip(INDICES, x[rows.q], rows.index_scales, taus, strict=True):
        q, sd = np.exp(log_qk + scale) / k, np.sqrt((0 if index.se is None else index.se**2) + 0.01 + tau**2)
        total += stats.norm.logpdf(np.log(index.values), np.log(q * k * p[np.isin(YEARS, index.years)]), sd).sum()
        total += stats.gamma.logpdf(tau**-2, 0.001, scale=1000) + np.log(tau**-2)
        total += np.log(q) if model.q_prior == "flat" else 0
    outside = np.r_[p / np.clip(p, 0.02, 1.3), max(sigma / 0.2, 1), np.maximum(taus, 1)]
    return total - 500 * (np.log(outside) ** 2).sum()


@pytest.mark.parametrize("spread", [0.1, 1.2], ids=["inside", "past the walls and the floor"])
@pytest.mark.parametrize("model", [ProductionModel(), ProductionModel(curve="fox", q_prior="log-flat")])
def test_the_density_is_as_defined_and_the_gradient_is_its_slope(model, spread):
    density = Density(SERIES, INDICES, model)
    points = scattered(density, spread)
    gradients, heights = density(points)
    defined = [defined_density(x, density, model) for x in points.T]
    assert np.diff(heights) == pytest.approx(np.diff(defined), rel=1e-4)
    nudges = 1e-6 * np.eye(density.size)
    for x, gradient in zip(points.T, gradients.T, strict=True):
        slopes = (density(x[:, None] + nudges)[1] - density(x[:, None] - nudges)[1]) / 2e-6
        assert gradient == pytest.approx(slopes, rel=1e-4, abs=1e-3)


def test_a_simulated_stock_is_recovered(fit):
    truth = {"r": R, "k": K, "msy": R * K / 4, "b_over_bmsy": 2 * BIOMASS[-1] / K, "f_over_fmsy": PRESSURE[-1]}
    for name, true in truth.items():
        found = getattr(fit.estimates, name)
        assert found.low < true < found.high
        assert found.value == pytest.approx(true, rel=0.2)
    assert fit.biomass.value == pytest.approx(BIOMASS, rel=0.3)
    assert [each.q for each in fit.indices] == pytest.approx([0.001, 14], rel=0.25)
    assert fit.f_over_fmsy.last.value == pytest.approx(fit.estimates.f_over_fmsy.value, rel=1e-4)
    assert not {"not-converged", "one-way-trip"} & {notice.code for notice in fit.notices}


def test_weights_give_the_other_prior_of_q_as_its_own_chains_do(fit, monkeypatch):
    monkeypatch.setattr(_fit, "_LEAST_EFFECTIVE", 2)
    again = state_space_production(SERIES, INDICES, MODEL, rng=np.random.default_rng(1))
    assert again.estimates == fit.estimates  # the same seed, with or without peels
    assert again.other_q != fit.other_q
    assert again.other_q.k.value == pytest.approx(fit.other_q.k.value, rel=0.03)
    assert min(again.other_q.k.value, fit.other_q.k.value) > fit.estimates.k.value


def test_a_peel_is_judged_in_its_own_last_year(fit):
    (peel,) = fit.peels
    assert peel.last_year == 2018
    assert fit.mohn_rho("b_over_bmsy") == pytest.approx(peel.b_over_bmsy.value[-2] / fit.b_over_bmsy.value[-2] - 1)


def test_projections_settle_where_the_curve_says(fit):
    none, half, ruinous = (project_catch(fit, catch, 60, rng=np.random.default_rng(1)) for catch in (0, 500, 3000))
    assert none.b_over_bmsy.last.value == pytest.approx(2, abs=0.05)
    assert half.b_over_bmsy.last.value == pytest.approx(1 + math.sqrt(1 - 500 / fit.estimates.msy.value), abs=0.06)
    assert (ruinous.collapsed[-1], ruinous.healthy[-1]) == (1, 0)
    assert none.b_over_bmsy.value[0] == ruinous.b_over_bmsy.value[0]  # the last catch is already taken


def test_chains_that_disagree_go_on_and_are_then_named(monkeypatch):
    monkeypatch.setattr(_posterior, "_MOST_ROUNDS", 450)
    monkeypatch.setattr(_posterior, "split_r_hat", lambda values: 1.2)
    closed = replace(SERIES, catches=np.r_[SERIES.catches[:-1], 0])
    shares = []
    fit = state_space_production(closed, INDICES[:1], MODEL, rng=np.random.default_rng(1), progress=shares.append)
    assert (fit.rounds, fit.notices[0].code) == (450, "not-converged")
    assert fit.estimates.f_over_fmsy.high == 0
    assert np.diff([0, *shares, 1]).min() > -1e-12


def test_r_hat_sees_chains_apart_and_chains_that_drift():
    noise = np.random.default_rng(1).standard_normal((300, 32))
    assert split_r_hat(noise) == pytest.approx(1, abs=0.01)
    assert split_r_hat(noise + np.arange(32) % 2) > 1.1
    assert split_r_hat(noise + np.linspace(0, 2, 300)[:, None]) > 1.1


def test_it_can_be_cancelled():
    def cancel(share):
        raise Cancelled

    with pytest.raises(Cancelled):
        state_space_production(SERIES, INDICES, progress=cancel)


def test_the_runs_test():
    # Two runs where six are expected, with a variance of 20/9.
    assert runs_test([1] * 5 + [-1] * 5) == pytest.approx(stats.norm.cdf(-4 / math.sqrt(20 / 9)))
    assert runs_test([1, -1] * 5) > 0.99
    assert runs_test([1, 2, 3, 4]) == 0
    assert math.isnan(runs_test([1, -1, 1]))


def test_a_range_of_r_spans_four_deviations():
    assert r_prior_from_range(0.2, 0.8) == pytest.approx((0.4, math.log(2) / 2))


@pytest.mark.parametrize(
    ("indices", "peels", "message"),
    [
        ([], 0, "at least one index"),
        ([AbundanceIndex("old", [1970, 1971, 1990], [1, 2, 3])], 0, "“old” has fewer than two"),
        ([INDICES[0].within(2017, 2019)], 0, "at least 4 years"),
        ([INDICES[0].within(2014, 2019)], 3, "0 to 2 peels"),
    ],
)
def test_too_little_of_an_index_is_refused(indices, peels, message):
    with pytest.raises(InputError, match=message):
        state_space_production(SERIES, indices, peels=peels)
