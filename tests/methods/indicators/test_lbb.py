from dataclasses import replace

import numpy as np
import pytest
from simulated.yearly import STOCK

from fisatpy import InputError
from fisatpy.methods.indicators import lbb, lbb_priors
from fisatpy.methods.indicators._importance import importance_draws
from fisatpy.methods.indicators._lbb import relative_biomass

EDGES = np.arange(8, 62.0)
ALIKE = replace(STOCK, cv_linf=0)


def fitted(data, *, pile_up=True, **given):
    return lbb(data, lbb_priors([data], **given), pile_up=pile_up, rng=np.random.default_rng(1))


@pytest.mark.parametrize("f", [0.25, 0.45, 0.9])
@pytest.mark.parametrize("given", [{}, {"linf": 60, "m_over_k": 1.5}], ids=["nothing", "known"])
def test_it_recovers_an_age_structured_stock(sample, f, given):
    fit = fitted(sample(EDGES, ALIKE.catch_shares(EDGES, f)), **given)
    assert [fit.linf, fit.lc] == pytest.approx([60, 26 - 0.5], rel=0.025)  # its selection lags by half a class
    assert fit.z_over_k == pytest.approx((f + ALIKE.m) / ALIKE.k, rel=0.1)
    assert fit.b_over_b0 == pytest.approx(ALIKE.depletion(f), rel=0.1 if given else 0.25)


def test_without_the_correction_for_pile_up_z_over_k_is_one_too_low(sample):
    data = sample(EDGES, ALIKE.catch_shares(EDGES, 0.9))
    with_it, without = (fitted(data, pile_up=each, linf=60).z_over_k for each in (True, False))
    assert with_it - without == pytest.approx(1, abs=0.3)


def test_the_biomass_is_beverton_and_holts_under_a_knife_edge():
    def biomass(z, left=0.5):
        return 1 / z - 3 * left / (z + 1) + 3 * left**2 / (z + 2) - left**3 / (z + 3)

    m_over_k, f_over_k = np.array([0.6, 1.5, 2]), np.array([2, 1.5, 2])
    b_over_b0, b_over_bmsy = relative_biomass(np.full(3, 0.5), m_over_k, f_over_k, np.full(3, 1e5))
    assert b_over_b0 == pytest.approx(biomass(m_over_k + f_over_k) / biomass(m_over_k), rel=2e-3)
    assert b_over_bmsy[2] == pytest.approx(1)  # F = M, and the best Lc is half of L∞


def test_the_weighted_draws_have_the_quantiles_of_a_skewed_density():
    from scipy.stats import gamma

    def log_density(points):
        return 3 * points[:, 0] - np.exp(points[:, 0]) - (points[:, 1] - points[:, 0]) ** 2

    drawn = importance_draws(log_density, np.array([[-3.0, 4]]), 4_000, np.random.default_rng(1))
    shares = 0.025, 0.5, 0.975
    assert drawn.quantiles(np.exp(drawn.points[:, 0]), shares) == pytest.approx(gamma.ppf(shares, 3), rel=0.06)


def test_lengths_with_no_rising_side_are_fitted(sample):
    edges = np.arange(20, 60.0, 2)
    fit = fitted(sample(edges, -np.diff((60 - edges) ** 4)), linf=60)
    assert fit.z_over_k == pytest.approx(4, rel=0.1)


def test_too_short_a_slope_is_refused(sample):
    with pytest.raises(InputError, match="4 classes"):
        lbb_priors([sample(range(10, 18), [1, 3, 8, 20, 40, 30, 5])])
    with pytest.raises(InputError) as refusal:
        lbb_priors([sample(EDGES, ALIKE.catch_shares(EDGES, 0.5))], from_length=70)
    assert refusal.value.field == "from_length"


def test_counts_that_rise_to_the_longest_class_are_refused_for_that(sample):
    with pytest.raises(InputError, match="still rise"):
        lbb_priors([sample(range(10, 20), [2, 8, 10, 12, 14, 16, 18, 20, 40])])
