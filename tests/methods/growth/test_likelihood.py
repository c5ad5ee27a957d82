from dataclasses import replace

import numpy as np
import pytest

from fisatpy import InputError
from fisatpy._base.feedback import Cancelled
from fisatpy.data import LengthAtAge
from fisatpy.methods.growth import GrowthCurve
from fisatpy.methods.growth._likelihood.fit import CLEAR_GAIN, likelihood_fit
from fisatpy.methods.growth._likelihood.model import Model
from fisatpy.methods.growth._likelihood.other_evidence import OtherEvidence
from fisatpy.methods.growth._likelihood.parameters import start_at
from fisatpy.methods.growth._likelihood.samples import prepare
from fisatpy.methods.simulation import SamplingPlan, SimulatedStock, monthly_dates, simulate_ages, simulate_lengths

STOCK = SimulatedStock(growth=GrowthCurve(40, 0.8, 0.3), z=1.8, l50=10, l75=11.5, cohort_sd=0.5)
PLAN = SamplingPlan(dates=monthly_dates(2020), sample_size=400, class_width=1.25, hauls=8, haul_correlation=0.05)


def simulate(**changes):
    return simulate_lengths(replace(STOCK, **changes), PLAN, rng=np.random.default_rng(3))


def fitted(data, **options):
    return likelihood_fit(data, rng=np.random.default_rng(1), **options)


def holds(interval, truth):
    return interval.low < truth < interval.high


@pytest.fixture(scope="module")
def data():
    return simulate()


@pytest.fixture(scope="module")
def fit(data):
    return fitted(data)


def test_derivatives_match_finite_differences(data):
    samples, rng = prepare(data), np.random.default_rng(0)
    point = start_at(samples, 1.1, 0.7, 0.3, seasonal=True, pulses=2)
    model = Model(samples, point)
    vector, tilts = (part + rng.normal(0, 0.05, part.shape) for part in model.pack(point))
    slopes = model.expected(vector, tilts)[1]()
    own = model.size + np.arange(tilts.shape[1]) + np.zeros((len(tilts), 1), int)
    columns = np.hstack([model.columns, own])
    for index, step in enumerate(1e-6 * np.eye(model.size + tilts.shape[1])):
        up, down = (model.expected(vector + s[: model.size], tilts + s[model.size :])[0] for s in (step, -step))
        found = (slopes * (columns == index)[..., None]).sum(axis=1)
        np.testing.assert_allclose(found, (up - down) / 2e-6, rtol=0.005, atol=2e-5)


def test_finds_the_truth_without_starting_values(fit):
    assert fit.linf.value == pytest.approx(40, rel=0.04)
    assert fit.k.value == pytest.approx(0.8, rel=0.07)
    assert all(map(holds, (fit.linf, fit.k, fit.z, fit.l50, fit.t_anchor), (40, 0.8, 1.8, 10, 0.3)))
    assert fit.second_pulse is None
    assert fit.season_gain < CLEAR_GAIN
    assert not fit.on_bounds


def test_draws_and_profile_agree_with_the_intervals(fit):
    assert fit.draws.shape == (1000, 2)
    limits = [[fit.linf.low, fit.k.low], [fit.linf.high, fit.k.high]]
    np.testing.assert_allclose(np.quantile(fit.draws, [0.025, 0.975], axis=0), limits, rtol=0.06)
    k, _linf, rise = fit.profile.T
    assert k[rise.argmin()] == pytest.approx(fit.k.value, rel=0.01)
    assert np.interp([fit.k_in_model.low, fit.k_in_model.high], k, rise) == pytest.approx([4.8, 4.8], abs=2)
    np.testing.assert_allclose(fit.expected.sum(axis=0), 1)


@pytest.mark.parametrize("factor", [0.0173, 5000])
def test_raising_the_counts_adds_no_certainty(data, fit, factor):
    raised = fitted(replace(data, counts=data.counts * factor))
    assert raised.k.value == pytest.approx(fit.k.value, rel=0.01)
    assert raised.k_in_model.high - raised.k_in_model.low == pytest.approx(
        fit.k_in_model.high - fit.k_in_model.low, rel=0.1
    )


def test_the_unit_of_length_does_not_matter(data, fit):
    in_mm = fitted(replace(data, mid_lengths=data.mid_lengths * 10, class_width=data.class_width * 10, unit="mm"))
    assert (in_mm.linf.value, in_mm.k.value) == pytest.approx((10 * fit.linf.value, fit.k.value), rel=0.005)


def test_a_stray_giant_does_not_lead_the_fit(data, fit):
    counts = np.pad(data.counts, ((0, 20), (0, 0)))
    counts[-1, 4] = 1
    mids = data.mid_lengths[0] + data.class_width * np.arange(len(counts))
    assert fitted(replace(data, mid_lengths=mids, counts=counts)).linf.value == pytest.approx(fit.linf.value, rel=0.01)


def test_samples_cut_at_a_size_limit_still_give_growth(data):
    kept = data.mid_lengths > 15
    cut = fitted(replace(data, mid_lengths=data.mid_lengths[kept], counts=data.counts[kept]))
    assert holds(cut.k, 0.8)
    assert cut.l50 is None


def test_a_season_is_missed_when_left_out_and_found_when_allowed():
    data = simulate(growth=GrowthCurve(40, 0.8, 0.3, c=0.7, ts=0.2))
    assert fitted(data, pulses=1).season_gain > CLEAR_GAIN
    fit = fitted(data, seasonal=True)
    assert all(map(holds, (fit.k, fit.c, fit.ts), (0.8, 0.7, 0.2)))


def test_a_second_pulse_is_found():
    data = simulate(second_pulse=0.75, second_pulse_share=0.4, cohort_sd=0.1)
    assert fitted(data, pulses=1).pulse_gain > CLEAR_GAIN
    fit = fitted(data)
    assert holds(fit.k, 0.8)
    assert (fit.t_anchor.value, fit.second_pulse) == pytest.approx((0.3, 0.75), abs=0.06)


def test_year_round_recruitment_gives_a_wide_interval():
    fit = fitted(simulate(pulse_sd=0.8, cohort_sd=0))
    assert fit.k_in_model.high > 3 * fit.k_in_model.low


def test_one_sample_is_enough_to_run(data):
    assert holds(fitted(data.select_samples([3])).k, 0.8)


def test_refusals(data):
    with pytest.raises(InputError, match="six length classes"):
        fitted(replace(data, mid_lengths=data.mid_lengths[5:9], counts=data.counts[5:9]))
    with pytest.raises(InputError, match="one or two"):
        fitted(data, pulses=3)


def test_can_be_cancelled(data):
    def cancel(share):
        raise Cancelled

    with pytest.raises(Cancelled):
        fitted(data, progress=cancel)


def test_rounding_to_every_fifth_class_is_allowed_for(fit):
    plan = replace(PLAN, class_width=1, rounded_share=0.3, rounded_to=5)
    rounded = fitted(simulate_lengths(STOCK, plan, rng=np.random.default_rng(3)))
    assert rounded.heaped
    assert not fit.heaped
    assert rounded.dispersion < 2
    assert holds(rounded.k, 0.8)


def test_a_season_needs_samples_within_the_year(data):
    with pytest.raises(InputError, match="several times of the year"):
        fitted(data.select_samples([3]), seasonal=True)


def test_modes_that_stray_are_measured_and_do_not_mislead(fit):
    rough = fitted(simulate(stray_sd=0.03), pulses=1)
    assert rough.stray == pytest.approx(0.03 * 40, rel=0.4)
    assert fit.stray < 0.4 * rough.stray
    assert holds(rough.k_in_model, 0.8)


def test_the_interval_of_k_allows_for_real_fish_and_z_moves_with_each_draw(fit):
    assert fit.k.high / fit.k.low == pytest.approx(np.exp(3.92 * 0.25), rel=0.15)
    (linf, k), (z, l50, _l75) = fit.draws.T, fit.mortality_draws.T
    mean_length = (k * linf + z * l50) / (k + z)
    assert mean_length.std() / mean_length.mean() < 0.06 < linf.std() / linf.mean()


@pytest.mark.parametrize(("count", "widest"), [(30, 2.6), (2000, 1.3)])
def test_aged_animals_narrow_growth_however_many_they_are(data, fit, count, widest):
    ungeared = replace(STOCK, l50=1, l75=1.1, z=0.9, pulse_sd=0.02)
    aged = simulate_ages(ungeared, PLAN, count, rng=np.random.default_rng(5))
    joined = OtherEvidence(data, linf=None, k=None, aged=aged, tags=None).joined_to(fit, np.random.default_rng(1))
    assert joined.k.high / joined.k.low < widest
    assert (joined.linf.value, joined.k.value) == pytest.approx((40, 0.8), rel=0.12)
    assert len(np.unique(joined.draws[:, 1])) == len(joined.draws)


def test_ages_in_another_unit_or_of_one_age_are_refused(data):
    with pytest.raises(InputError, match="Check the units"):
        fitted(data, aged=LengthAtAge(age=[1, 2, 3], length=[220, 320, 360]))
    with pytest.raises(InputError, match="one age"):
        fitted(data, aged=LengthAtAge(age=[1, 1, 1], length=[20, 22, 24]))
