from dataclasses import replace
from datetime import date, timedelta

import numpy as np
import pytest
from scipy.special import ndtr

from fisatpy import InputError
from fisatpy.data import LengthFrequency
from fisatpy.methods.growth._modes import mixture, search
from fisatpy.methods.growth._modes.bhattacharya_plot import bhattacharya, propose_runs
from fisatpy.methods.growth._modes.linking import linked_increments, linked_lengths_at_age, propose_links
from fisatpy.methods.growth._modes.mode import Mode, separation_indices
from fisatpy.methods.growth._modes.normsep_fit import normsep

MEANS, SDS, SHARES = np.array([12.0, 21, 30]), np.array([1.5, 2, 2.5]), np.array([0.5, 0.3, 0.2])


def expected(means=MEANS, sds=SDS, shares=SHARES, width=1.0):
    edges = np.arange(0, 50.1, width)
    return np.array(shares) @ np.diff(ndtr((edges - np.array(means)[:, None]) / np.array(sds)[:, None]))


def samples(*columns, width=1.0, days=30):
    return LengthFrequency(
        mid_lengths=(np.arange(len(columns[0])) + 0.5) * width,
        class_width=width,
        dates=[date(2020, 1, 1) + timedelta(days * i) for i in range(len(columns))],
        counts=np.column_stack(columns),
    )


def draws(count, size, seed=1):
    return samples(*np.random.default_rng(seed).multinomial(size, expected(), count))


def codes(result):
    return {notice.code for notice in result.notices}


@pytest.mark.parametrize("width", [0.5, 1, 2])
def test_normsep_recovers_exact_counts(width):
    (fit,) = normsep(samples(1000 * expected(width=width), width=width)).fits
    assert np.array([fit.means, fit.sds, fit.shares]) == pytest.approx(np.array([MEANS, SDS, SHARES]), abs=1e-3)


def test_the_observed_information_is_the_slope_of_the_gradient():
    counts = np.pad(draws(1, 500).counts.T, ((0, 0), (1, 1)))
    theta = np.array([[np.log(450 * SHARES), MEANS + 0.4, np.log(SDS * 1.2)]])

    def at(point):
        return mixture.derivatives(point, mixture.component_counts(point, 52), counts, observed=True)

    slopes = [(at(theta - step)[0] - at(theta + step)[0])[0] / 2e-5 for step in 1e-5 * np.eye(9).reshape(9, 1, 3, 3)]
    assert at(theta)[1][0] == pytest.approx(np.array(slopes), abs=1e-3)


def test_intervals_cover_the_truth_and_the_fit_test_holds_its_level():
    fits = normsep(draws(1000, 600), components=3).fits
    low, high = np.array([fit.intervals() for fit in fits]).transpose(2, 0, 1, 3)
    truth = np.array([MEANS, SDS, SHARES])
    coverage = ((low < truth) & (truth < high)).mean(axis=0)
    assert ((coverage > 0.91) & (coverage < 0.985)).all(), coverage
    assert 0.02 < np.mean([fit.p_value < 0.05 for fit in fits]) < 0.09


def test_bic_finds_the_number_of_components():
    assert np.mean([len(fit.means) == 3 for fit in normsep(draws(100, 400)).fits]) > 0.95


@pytest.mark.parametrize("factor", [1000, 37.3, 0.25])
def test_raising_the_counts_adds_no_components_and_no_precision(factor):
    data = draws(5, 400)
    raised = normsep(replace(data, counts=data.counts * factor))
    assert "raised-counts" in codes(raised)
    for plain, fit in zip(normsep(data).fits, raised.fits, strict=True):
        smallest = 1 if factor == 1000 else min(count for count in data.counts[:, fit.sample] if count)
        assert fit.mean_ses == pytest.approx(plain.mean_ses * np.sqrt(smallest), rel=1e-3)
    assert "raised-counts" not in codes(normsep(replace(data, counts=data.counts * factor), measured=400))


def test_doubts_are_told(monkeypatch):
    assert "components-overlap" in codes(
        normsep(samples(900 * expected([20, 24], [2.5, 2.5], [0.5, 0.5])), components=2)
    )
    assert "poor-fit" in codes(normsep(draws(1, 600), components=1))
    assert "too-few-classes" in codes(normsep(samples(draws(1, 600).counts[:, 0], np.eye(50)[9])))
    with pytest.raises(InputError, match="fewer components"):
        normsep(samples(np.eye(50)[9]))
    monkeypatch.setattr(search, "_MOST_STEPS", 1)
    stopped = normsep(draws(1, 600), starts=[Mode(0, 10, 1), Mode(0, 35, 1)])
    assert "not-converged" in codes(stopped)
    assert np.isnan(stopped.fits[0].mean_ses).all()


def test_sparse_and_ragged_samples_give_finite_modes():
    rng = np.random.default_rng(3)
    data = samples(*(rng.poisson(rng.gamma(0.2, scale, 50)) for scale in np.geomspace(0.5, 500, 30)))
    for fit in normsep(data).fits:
        assert np.isfinite([fit.means, fit.sds, fit.shares]).all()
        assert all(each.remaining.min() >= 0 for each in bhattacharya(data, fit.sample, propose_runs(data, fit)))


def test_bhattacharya_recovers_exact_counts():
    data = samples(5000 * expected())
    for runs in ([(8.5, 14.5), (18.5, 22.5), (27.5, 35.5)], propose_runs(data, normsep(data).fits[0])):
        found = bhattacharya(data, 0, runs)
        assert [each.mode.mean for each in found] == pytest.approx(MEANS, abs=0.1)
        assert [each.mode.sd for each in found] == pytest.approx(np.sqrt(SDS**2 + 1 / 12), abs=0.06)
        assert [each.count for each in found] == pytest.approx(5000 * SHARES, rel=0.03)
    assert separation_indices([Mode(0, 10, 1), Mode(0, 16, 3)]) == [3]


def test_the_proposal_finds_simulated_components():
    data = draws(40, 1000)
    found = [
        [each.mode.mean for each in bhattacharya(data, f.sample, propose_runs(data, f))] for f in normsep(data).fits
    ]
    assert np.mean([len(means) == 3 and np.abs(means - MEANS).max() < 1 for means in found]) > 0.85


@pytest.mark.parametrize(("run", "reason"), [((10.5, 12.5), "3 points"), ((14.5, 18.5), "do not fall")])
def test_bhattacharya_refuses_a_run_that_is_no_curve(run, reason):
    with pytest.raises(InputError, match=reason):
        bhattacharya(samples(5000 * expected()), 0, [run])


def test_modes_on_a_growth_curve_are_linked_and_aged():
    data = samples(*[expected()] * 8, days=45)
    truth = [
        [Mode(i, 60 * (1 - np.exp(-0.5 * (t - born))), 1.5) for i, t in enumerate(data.times)]
        for born in (2019.3, 2018.3)
    ]
    cohorts = propose_links(data, [*truth[0], *truth[1], Mode(3, 50, 1)])
    assert cohorts == truth
    steps = linked_increments(data, cohorts)
    assert steps.l2 == pytest.approx(60 - (60 - steps.l1) * np.exp(-0.5 * steps.dt))
    assert steps.t1[:7] == pytest.approx(data.times[:7])
    aged, notices = linked_lengths_at_age(data, cohorts)
    assert aged.length == pytest.approx(60 * (1 - np.exp(-0.5 * (aged.age - 0.3))))
    assert not notices
    between = [Mode(i, 60 * (1 - np.exp(-0.5 * (t - 2018.8))), 1) for i, t in enumerate(data.times)]
    assert linked_lengths_at_age(data, [truth[0], between])[1][0].code == "cohorts-not-yearly"
    aged, notices = linked_lengths_at_age(data, [truth[0], between], yearly=False)
    assert aged.length == pytest.approx(60 * (1 - np.exp(-0.5 * aged.age)), abs=0.2)
