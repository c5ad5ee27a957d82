"""Fits to increments, ages and weights, against exact and simulated truths."""

from dataclasses import replace

import numpy as np
import pytest

from fisatpy import InputError
from fisatpy.data import Increments, LengthAtAge
from fisatpy.methods._least_squares import fit_curve
from fisatpy.methods._regression import fit_line
from fisatpy.methods.growth import GrowthCurve, phi_prime
from fisatpy.methods.growth._fits.fabens_fit import appeldoorn, fabens
from fisatpy.methods.growth._fits.gulland_holt_plot import gulland_holt
from fisatpy.methods.growth._fits.length_at_age_fit import length_at_age
from fisatpy.methods.growth._fits.length_weight_fit import length_weight
from fisatpy.methods.growth._fits.munro_plot import munro

PLAIN, SEASONAL = GrowthCurve(50, 0.5), GrowthCurve(50, 0.5, c=0.6, ts=0.3)


def tags(rng, curve=PLAIN, noise=0.0, count=60, times=(0.1, 1.2), k_cv=0.0):
    l1, t1 = curve.linf * rng.uniform(0.2, 0.85, count), 2020 + rng.random(count)
    dt = rng.uniform(*times, count)
    elapsed = curve.growth_time(t1 + dt) - curve.growth_time(t1)
    l2 = curve.linf - (curve.linf - l1) * np.exp(-curve.k * rng.normal(1, k_cv, count) * elapsed)
    return Increments(l1=l1, l2=rng.normal(l2, noise), dt=dt, t1=t1)


def aged(rng, curve=PLAIN, noise=0.0, cv=0.0):
    ages = rng.uniform(0.3, 3.5 / curve.k, 120)
    lengths = curve.length(ages, -0.3)
    return LengthAtAge(age=ages, length=rng.normal(lengths, noise + cv * lengths))


def seeded_munro(data):
    return munro(data, rng=np.random.default_rng(1))


def codes(fit):
    return {notice.code for notice in fit.notices}


def assert_covers(trial, trials=300):
    """`trial` gives pairs of an estimate and its truth. The limits allow 3.5 standard errors around 95%."""
    rng = np.random.default_rng(5)
    shares = np.mean([[each.low <= truth <= each.high for each, truth in trial(rng)] for _ in range(trials)], axis=0)
    assert shares == pytest.approx(0.95, abs=3.5 * np.sqrt(0.95 * 0.05 / trials))


def test_a_straight_line_fitted_as_a_curve_has_the_errors_of_the_regression():
    rng = np.random.default_rng(0)
    x, y, weights = rng.random((3, 20))
    terms = np.array([np.ones(20), x])
    fit, line = fit_curve(lambda p: (p @ terms, terms), [0, 0], y, weights=weights), fit_line(x, y, weights=weights)
    assert (fit.estimate(1).se, fit.estimate(1).low) == pytest.approx((line.slope_se, line.slope_low))
    assert np.allclose(fit.uncertainty.band(line.predict(x), terms), line.confidence_band(x))


def test_parameters_that_cannot_be_told_apart_are_refused():
    terms = np.array([np.arange(9.0), 2 * np.arange(9.0)])
    with pytest.raises(InputError, match="did not converge"):
        fit_curve(lambda p: (p @ terms, terms), [1, 1], np.arange(9.0))


@pytest.mark.parametrize("seed", range(12))
def test_exact_data_give_the_curve_at_any_scale_without_starting_values(seed):
    rng = np.random.default_rng(seed)
    curve = GrowthCurve(10 ** rng.uniform(0, 3.5), 10 ** rng.uniform(-1.3, 0.4), c=rng.uniform(0.1, 1), ts=rng.random())
    plain = replace(curve, c=0)
    for fit in (fabens(tags(rng, plain)), seeded_munro(tags(rng, plain)), length_at_age(aged(rng, plain))):
        assert (fit.linf.value, fit.k.value) == pytest.approx((curve.linf, curve.k), rel=1e-5)
    by_age = length_at_age(aged(rng, curve), seasonal=True)
    assert by_age.t0.value == pytest.approx(-0.3, abs=1e-5)
    for fit in (appeldoorn(tags(rng, curve)), by_age):
        found = fit.linf.value, fit.k.value, fit.season.c.value, fit.season.ts.value
        assert found == pytest.approx((curve.linf, curve.k, curve.c, curve.ts), rel=1e-5)


def test_gulland_holt_has_its_analytic_bias_over_long_times_and_says_so():
    data = tags(np.random.default_rng(0), times=(2, 2))
    for fit in (gulland_holt(data), gulland_holt(data, linf=50)):
        assert (fit.linf.value, fit.k.value) == pytest.approx((50, np.tanh(0.5)))
        assert codes(fit) == {"long-intervals"}


def growth_pairs(fit):
    return [(fit.linf, 50), (fit.k, 0.5), (fit.phi_prime("cm"), phi_prime(50, 0.5, "cm"))]


def seasonal_pairs(fit):
    return [*growth_pairs(fit), (fit.season.c, 0.6), (fit.season.ts, 0.3)]


def test_intervals_from_increments_cover_the_truth():
    assert_covers(lambda rng: growth_pairs(fabens(tags(rng, noise=0.7))))
    assert_covers(lambda rng: seasonal_pairs(appeldoorn(tags(rng, SEASONAL, noise=0.5))))
    assert_covers(lambda rng: growth_pairs(gulland_holt(tags(rng, noise=0.3, times=(0.2, 0.3)))))
    assert_covers(lambda rng: [(gulland_holt(tags(rng, noise=0.3, times=(0.2, 0.3)), linf=50).k, 0.5)])
    assert_covers(lambda rng: growth_pairs(munro(tags(rng, k_cv=0.1), rng=rng)), trials=120)


@pytest.mark.parametrize(
    ("curve", "scatter", "options"),
    [
        (PLAIN, {"noise": 1.5}, {}),
        (PLAIN, {"cv": 0.06}, {"proportional": True}),
        (SEASONAL, {"noise": 0.7}, {"seasonal": True}),
    ],
)
def test_intervals_from_ages_cover_the_truth(curve, scatter, options):
    def trial(rng):
        fit = length_at_age(aged(rng, curve, **scatter), **options)
        _, low, high = fit.length_at(2.0)
        band = replace(fit.linf, low=low[0], high=high[0])
        return [*(seasonal_pairs if curve.c else growth_pairs)(fit), (fit.t0, -0.3), (band, curve.length(2.0, -0.3))]

    assert_covers(trial, trials=200)


def test_intervals_from_weights_cover_the_truth_and_agree_with_the_test():
    def trial(rng):
        lengths = rng.uniform(10, 40, 30)
        fit = length_weight(lengths, 0.01 * lengths**3 * rng.lognormal(0, 0.1, 30))
        assert (fit.p_isometry > 0.05) == (fit.b.low < 3 < fit.b.high)
        return [(fit.a, 0.01), (fit.b, 3)]

    assert_covers(trial)


def test_the_bias_factor_turns_the_fitted_weight_into_the_mean():
    lengths = np.tile([10.0, 30.0], 20_000)
    weights = 0.01 * lengths**3 * np.random.default_rng(0).lognormal(0, 0.4, len(lengths))
    fit = length_weight(lengths, weights)
    assert fit.weight_at(30)[0] * fit.bias_factor == pytest.approx(weights[1::2].mean(), rel=0.005)


def test_a_weighted_mean_counts_as_its_animals():
    data = aged(np.random.default_rng(0), noise=2)
    counts = np.arange(data.rows) % 7 + 1
    repeated = LengthAtAge(age=data.age.repeat(counts), length=data.length.repeat(counts))
    assert length_at_age(replace(data, count=counts)).k.value == pytest.approx(
        length_at_age(repeated).k.value, rel=1e-5
    )
    assert length_at_age(replace(data, count=counts), weighted=False).k == length_at_age(data).k


def test_c_is_held_at_one_and_an_absent_season_is_named():
    rng = np.random.default_rng(0)
    steady, swinging = tags(np.random.default_rng(0)), tags(np.random.default_rng(0), SEASONAL)
    fit = appeldoorn(replace(steady, l2=steady.l2 + 2.5 * (swinging.l2 - steady.l2)))
    assert (fit.season.c.value, fit.season.ts.value) == pytest.approx((1, 0.3), abs=0.02)
    assert "c-on-bound" in codes(fit)
    assert "season-not-shown" in codes(appeldoorn(tags(rng, noise=0.5)))


def test_times_that_cannot_show_a_season_are_refused():
    rng = np.random.default_rng(0)
    data = tags(rng, times=(0.5, 0.5))
    for hopeless in (replace(data, t1=None), tags(rng, times=(1, 1)), replace(data, t1=np.full(data.rows, 2020.2))):
        with pytest.raises(InputError, match="season"):
            appeldoorn(hopeless)
    ages = np.arange(2, 20) / 2
    with pytest.raises(InputError, match="cannot show a season"):
        length_at_age(LengthAtAge(age=ages, length=PLAIN.length(ages, 0)), seasonal=True)


@pytest.mark.parametrize("method", [gulland_holt, seeded_munro, fabens, appeldoorn])
def test_increments_without_a_curve_are_explained(method):
    data = tags(np.random.default_rng(0))
    with pytest.raises(InputError, match=r"[Nn]o L∞"):
        method(replace(data, l2=data.l1 * np.exp(0.3 * data.dt)))
    with pytest.raises(InputError, match="swapped"):
        method(replace(data, l1=data.l2, l2=data.l1))
    with pytest.raises(InputError, match="at least"):
        method(tags(np.random.default_rng(0), count=2))


@pytest.mark.parametrize(("shape", "words"), [(lambda t: 3 + t**2, "slow down"), (lambda t: 30 - t, "not rise")])
def test_ages_without_a_curve_are_explained(shape, words):
    ages = np.arange(1.0, 9)
    with pytest.raises(InputError, match=words):
        length_at_age(LengthAtAge(age=ages, length=shape(ages)))


def test_doubts_are_named():
    data = tags(np.random.default_rng(0))
    giant = replace(data, l1=[60, *data.l1[1:]], l2=[59, *data.l2[1:]])
    assert codes(fabens(giant)) == {"linf-below-lengths", "negative-increments"}
    ages = np.linspace(0.1, 1, 8)
    young = LengthAtAge(age=ages, length=PLAIN.length(ages, 0))
    assert codes(length_at_age(young)) == {"linf-beyond-lengths", "few-points"}
