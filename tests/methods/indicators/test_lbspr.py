from dataclasses import replace

import numpy as np
import pytest
from simulated.yearly import STOCK

from fisatpy import InputError
from fisatpy.methods.indicators import lbspr, lbspr_draws
from fisatpy.methods.indicators._lbspr_model import Classes, Groups, expected_shares

EDGES = np.arange(8, 80.0)
LIFE = {"linf": 60, "m_over_k": 1.5, "lm": 32, "lm95": 38}


@pytest.mark.parametrize(("m", "f", "sl50"), [(0.45, 0.2, 26), (0.45, 0.9, 26), (0.3, 0.4, 35), (0.7, 0.7, 20)])
def test_it_recovers_an_age_structured_stock(sample, m, f, sl50):
    stock = replace(STOCK, m=m, sl50=sl50, sl95=sl50 + 6)
    fit = lbspr(sample(EDGES, stock.catch_shares(EDGES, f)), **LIFE | {"m_over_k": m / stock.k})
    assert fit.spr_mid == pytest.approx(stock.spr(f), abs=0.015)
    assert fit.f_over_m == pytest.approx(f / m, rel=0.06)
    assert [fit.sl50, fit.sl95] == pytest.approx([sl50, sl50 + 6], rel=0.02)
    assert fit.spr > fit.spr_mid


def test_more_large_animals_than_with_no_fishing_give_an_spr_of_one(sample):
    fit = lbspr(sample(EDGES, STOCK.catch_shares(EDGES, 0.0)), **LIFE | {"linf": 55})
    assert (fit.f_over_m, fit.spr_mid) == (0, pytest.approx(1))


def test_the_slopes_are_those_of_the_shares(sample):
    groups = Groups(Classes.around(sample(EDGES, np.ones(71)), 60, 0.1), np.array([60.0]), 0.1)
    points = np.log([[26], [6], [2.5]]) + 1e-6 * np.eye(3, 4, 1)
    shares, slopes = expected_shares(
        groups, np.zeros(4, int), np.full(4, 1.5), *np.exp(points[:2]), np.expm1(points[2])
    )
    np.testing.assert_allclose((shares[:, 1:] - shares[:, :1]).T / 1e-6, slopes[..., 0], atol=1e-5)


@pytest.mark.parametrize("recruits", [0, 0.6], ids=["one peak", "two peaks"])
def test_each_draw_is_the_fit_of_its_own_life_history(sample, recruits):
    peak = np.exp(-(((EDGES[1:] - 20) / 2.5) ** 2) / 2)
    data = sample(EDGES, replace(STOCK, sl50=34, sl95=42).catch_shares(EDGES, 0.7) + recruits * peak / peak.sum())
    linf, m_over_k = [60, 48, 52, 70, 75], [1.5, 1.5, 0.8, 2.5, 1]
    rng = np.random.default_rng(1)
    draws = lbspr_draws(data, 1e10, linf=linf, m_over_k=m_over_k, lm=32, lm95=38, rng=rng)
    alone = [lbspr(data, linf=a, m_over_k=b, lm=32, lm95=38).spr_mid for a, b in zip(linf, m_over_k, strict=True)]
    assert draws.spr_mid[0] == pytest.approx(alone[0], rel=1e-9)
    assert draws.spr_mid == pytest.approx(alone, abs=0.01)


def test_the_spread_follows_the_animals_measured_and_not_the_counts(sample):
    def spread(scale, measured):
        data, rng = sample(EDGES, scale * STOCK.catch_shares(EDGES, 0.5)), np.random.default_rng(2)
        return lbspr_draws(data, measured, **LIFE | {"linf": np.full(201, 60)}, rng=rng).spr_mid[1:].std()

    assert spread(1e7, 400) == pytest.approx(spread(100, 400), rel=0.01)
    assert spread(100, 400) / spread(100, 6400) == pytest.approx(4, rel=0.2)


@pytest.mark.parametrize("seed", range(5))
def test_wild_draws_on_a_small_sample_stay_possible(sample, seed):
    rng = np.random.default_rng(seed)
    data = sample(EDGES, rng.multinomial(25, STOCK.catch_shares(EDGES, rng.uniform(0, 2))))
    factors = np.exp(np.insert(rng.standard_normal((4, 60)), 0, 0, axis=1) * [[0.4], [1], [0.3], [0.3]])
    draws = lbspr_draws(data, **{name: LIFE[name] * each for name, each in zip(LIFE, factors, strict=True)}, rng=rng)
    assert ((draws.spr_mid >= 0) & (draws.spr_mid <= 1) & (draws.f_over_m >= 0) & (draws.sl95 > draws.sl50)).all()


@pytest.mark.parametrize(
    ("name", "value"), [("lm95", 30), ("lm95", 61), ("lm", 65), ("m_over_k", 0), ("cv_linf", 0.5), ("linf", 6)]
)
def test_impossible_inputs_name_their_field(sample, name, value):
    with pytest.raises(InputError) as refusal:
        lbspr(sample(EDGES, STOCK.catch_shares(EDGES, 0.5)), **LIFE | {name: value})
    assert refusal.value.field == name
