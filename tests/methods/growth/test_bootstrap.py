from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import numpy as np
import pytest

from fisatpy import InputError
from fisatpy.methods.growth import GrowthCurve, elefan_score, restructure
from fisatpy.methods.growth._bootstrap import ElefanBootstrap, circular_median_and_limits, elefan_bootstrap, redrawn
from fisatpy.methods.growth._sensitivity import elefan_sensitivity
from fisatpy.methods.simulation import SamplingPlan, SimulatedStock, monthly_dates, simulate_lengths

RANGES = (27, 36), (0.4, 3)
DATA = simulate_lengths(
    SimulatedStock(growth=GrowthCurve(30, 1.0, 0.3), z=1.5, l50=6, l75=7, linf_cv=0.03, k_cv=0.03, pulse_sd=0.03),
    SamplingPlan(dates=monthly_dates(2020), sample_size=400, class_width=1),
    rng=np.random.default_rng(1),
)


def bootstrap(resamples=6, **details):
    rng = np.random.default_rng(1)
    return elefan_bootstrap(restructure(DATA), *RANGES, resamples=resamples, effort=0.05, rng=rng, **details)


def of_draws(*rows):
    return ElefanBootstrap(np.array(rows, float), *np.ones((2, len(rows)), bool))


def test_it_finds_known_growth_and_fewer_animals_widen_the_cloud():
    many, few = bootstrap(20), bootstrap(20, measured=15)
    assert many.central_curve.linf == pytest.approx(30, rel=0.08)
    assert many.central_curve.k == pytest.approx(1, rel=0.2)
    assert few.draws[:, 1].std() > many.draws[:, 1].std()


def test_executors_and_interruptions_change_nothing():
    stages = []
    whole = bootstrap(publish=lambda so_far: stages.append(so_far()))
    assert len(stages[2].draws) == 3
    with ThreadPoolExecutor(3) as pool:
        np.testing.assert_array_equal(bootstrap(executor=pool, earlier=stages[2]).draws, whole.draws)


def test_redrawn_counts_are_multinomial():
    rng = np.random.default_rng(1)
    counts = np.array([redrawn(DATA, DATA.sample_sizes.astype(int), rng).counts for _ in range(400)])
    assert (counts.sum(axis=1) == 400).all()
    assert counts.var(axis=0).sum() == pytest.approx((DATA.counts * (1 - DATA.counts / 400)).sum(), rel=0.03)


def test_times_of_year_are_summarised_across_the_new_year():
    assert (*circular_median_and_limits(np.linspace(-0.08, 0.12, 201) % 1),) == pytest.approx((0.02, 0.925, 0.115))


def test_the_band_follows_one_cohort_across_the_new_year():
    draws = of_draws(*[(30, 1, anchor, 0.5, 0.2, 1) for anchor in (0.99, 0.0, 0.01)])
    ages = np.array([0.5, 1, 2])
    low, high = draws.band(ages, matched_at=15)
    central = draws.central_curve.length(ages, 0)
    assert ((low < central) & (central < high) & (high - low < 0.7)).all()


def test_separate_groups_are_told_from_one_wide_cloud():
    spread = np.exp(np.random.default_rng(1).normal(0, 1, 200))
    assert len(of_draws(*[(30, k, 0, 0, 0, 1) for k in spread**0.3]).k_clusters) == 1
    two = of_draws(*[(30, k, 0, 0, 0, 1) for k in spread**0.05 * np.tile([1, 1, 1, 2], 50)])
    assert [np.median(group) for group in two.k_clusters] == pytest.approx([1, 2], rel=0.03)
    assert two.central_curve.k == pytest.approx(1, rel=0.1)


def test_sensitivity_searches_each_setting_and_skips_the_hopeless():
    settings = {"class_widths": (1, 2, 10), "windows": (5, 7), "effort": 0.1, "rng": np.random.default_rng(1)}
    found = elefan_sensitivity(DATA, *RANGES, **settings)
    assert [each.fit is None for each in found] == [False] * 4 + [True] * 2
    assert [each.fit.curve.k for each in found[:4]] == pytest.approx([1] * 4, rel=0.3)
    assert found[1].fit.rn == pytest.approx(elefan_score(restructure(DATA, moving_average=7), found[1].fit.curve).rn)
    for field, bad in ("windows", (4,)), ("class_widths", (1.5,)):
        with pytest.raises(InputError) as refusal:
            elefan_sensitivity(replace(DATA, animals=None), *RANGES, **{**settings, field: bad})
        assert refusal.value.field == field
