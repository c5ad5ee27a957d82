from datetime import date

import numpy as np
import pytest

from fisatpy import InputError
from fisatpy.data import CatchAtAge, LengthAtAge, LengthFrequency, decimal_year
from fisatpy.methods import mortality
from fisatpy.methods.growth import GrowthCurve
from fisatpy.methods.mortality._coverage import coverage_notices

EDGES = np.arange(0, 41.0)


def stock(curve, z, spread):
    """Monthly samples in proportion to abundance, from yearly cohorts born around the anchor."""
    dates = [date(2020, month, 15) for month in range(1, 13)]
    births = (np.arange(2000, 2022)[:, None] + curve.t_anchor + np.linspace(-spread, spread, 401)).ravel()
    counts = []
    for time in map(decimal_year, dates):
        born = births[births < time]
        lengths = curve.length(time, born)
        counts.append(np.histogram(lengths, EDGES, weights=np.exp(-z * (time - born)) * (lengths > 5))[0])
    return LengthFrequency(mid_lengths=EDGES[1:] - 0.5, class_width=1, dates=dates, counts=np.transpose(counts))


@pytest.mark.parametrize(("k", "z"), [(0.3, 0.8), (0.6, 1.5), (1, 2.5), (1.6, 4)])
def test_the_seasonal_curve_removes_the_bias_of_the_plain_one(k, z):
    errors = []
    for anchor in np.arange(0, 1, 0.125):
        curve = GrowthCurve(40, k, anchor, c=1, ts=0.1)
        data = stock(curve, z, 0.1)
        seasonal = mortality.seasonal_catch_curve_points(data, curve).fit().z
        errors.append([seasonal / z - 1, mortality.catch_curve(data, 40, k).z / z - 1])
    seasonal, plain = np.abs(errors).mean(axis=0)
    assert seasonal < 0.05
    assert plain > 3 * seasonal


def test_steady_recruitment_gives_the_true_z_by_every_method():
    curve = GrowthCurve(40, 0.6)
    data = stock(curve, 1.5, 0.5)
    mean, _count = mortality.mean_length_above(data, 10.5)
    assert mortality.mean_length_z(40, 0.6, mean, 10.5).beverton_holt == pytest.approx(1.5, rel=0.01)
    assert mortality.jones_van_zalinge_points(data, 40, 0.6).fit().z == pytest.approx(1.5, rel=0.01)
    quarters = mortality.seasonal_catch_curve_points(data, curve, slices_per_year=4)
    assert quarters.fit().z == pytest.approx(1.5, rel=0.02)
    assert not coverage_notices(data)
    assert coverage_notices(data.select_samples(range(5)))[0].code == "part-of-year"


def test_ault_ehrhardt_solves_its_equation_or_explains():
    z, a = mortality.mean_length_z(30, 0.5, 15, 12, l_max=21).ault_ehrhardt, 0.5 * 15
    assert z > 0.1
    assert (9 / 18) ** (z / 0.5) == pytest.approx((a - 3 * z) / (a + 6 * z))
    assert mortality.mean_length_z(30, 0.5, 15, 12, l_max=16).notices[0].code == "no-root"
    with pytest.raises(InputError, match="above L'"):
        mortality.mean_length_z(30, 0.5, 11, 12)


@pytest.mark.parametrize("oldest", [4, 60])
def test_chapman_robson_is_unbiased_and_its_interval_covers(oldest):
    rng = np.random.default_rng(1)
    samples = np.minimum(rng.geometric(1 - np.exp(-0.6), (300, 400)) - 1, oldest)
    fits = [mortality.chapman_robson(mortality.AgeComposition(np.bincount(s), oldest == 4), 0) for s in samples]
    assert np.mean([fit.z for fit in fits]) == pytest.approx(0.6, rel=0.01)
    assert 0.92 < np.mean([fit.z_low < 0.6 < fit.z_high for fit in fits]) < 0.995


def test_the_plus_group_stays_off_the_line_and_ages_are_whole():
    data = CatchAtAge(age=range(5), count=[800, 400, 200, 100, 900], plus_group=[0, 0, 0, 0, 1])
    assert mortality.age_catch_curve_points(mortality.age_composition(data)).fit(last=9).z == pytest.approx(np.log(2))
    aged = LengthAtAge(age=[0.9, 1, 1.9], length=[5, 6, 7], count=[1, 2, 3])
    assert mortality.age_composition(aged).counts.tolist() == [1, 5]


@pytest.mark.parametrize(("z", "ages", "warns"), [(0.6, 7, True), (0.2, 10, True), (0.6, 16, False), (1.5, 7, False)])
@pytest.mark.parametrize("scale", [1e4, 1e9])
def test_ages_that_stop_early_are_noticed_with_the_true_z(z, ages, warns, scale):
    counts = np.append(scale * np.exp(-z * np.arange(ages)), [0, 0])
    found = mortality.chapman_robson(mortality.AgeComposition(counts), 0)
    assert (found.z > 1.05 * z) == warns
    assert [notice.message.endswith(f"be {z}.") for notice in found.notices] == [True] * warns


def test_a_sample_that_ends_by_chance_is_not_called_truncated():
    rng = np.random.default_rng(1)
    samples = [np.bincount(rng.geometric(0.4, 200) - 1).astype(float) for _sample in range(200)]
    assert sum(len(mortality.chapman_robson(mortality.AgeComposition(each), 0).notices) for each in samples) <= 6
