import math

import numpy as np
import pytest
from scipy.stats import norm

from fisatpy import InputError
from fisatpy.methods._equilibrium import z_under_other_growth
from fisatpy.methods.assessment import StockDraws, assess, spawning_potential_ratio
from fisatpy.methods.per_recruit import YieldPerRecruit


def stock(count=4000, **changes):
    given = {"linf": 50, "k": 0.5, "z": 1.5, "m": 0.6, "lc": 15, "l75": 17, "m_error": 0.31, "lm": 28} | changes
    return StockDraws(
        **{
            name: each if name in ("m_error", "lm") else np.broadcast_to(each, count + 1)
            for name, each in given.items()
        }
    )


def assessed(**changes):
    return assess(stock(**changes), rng=np.random.default_rng(1))


def test_spr_has_its_closed_form_where_capture_begins_at_maturity():
    k, m, f, u = 0.4, 0.5, 0.7, 1 - 30 / 60

    def biomass(z):
        return 1 / z - 3 * u / (z + k) + 3 * u**2 / (z + 2 * k) - u**3 / (z + 3 * k)

    assert spawning_potential_ratio(linf=60, k=k, m=m, f=f, lc=30, lm=30) == pytest.approx(
        biomass(m + f) / biomass(m), rel=1e-3
    )


@pytest.mark.parametrize("seed", range(20))
def test_spr_agrees_with_the_yield_per_recruit(seed):
    rng = np.random.default_rng(seed)
    k, b, spread = rng.uniform(0.1, 2.5), rng.uniform(2.6, 3.4), rng.choice([0, 0.01, 0.08])
    m, f, (lc, lm) = k * rng.uniform(0.3, 3), k * rng.uniform(0, 8), rng.uniform(0.15, 0.85, 2)
    tc, tm = -np.log1p(-np.array([lc, lm])) / k
    exact = YieldPerRecruit(winf=1, k=k, m=m, tc=tc, tm=tm, b=b, spread=spread).at(f).spr
    found = spawning_potential_ratio(linf=1, k=k, m=m, f=f, lc=lc, l75=lc + spread, lm=lm, b=b)
    assert found == pytest.approx(exact, rel=0.01, abs=1e-4)


def test_z_under_other_growth_keeps_the_mean_length():
    def beverton_holt(linf, k):
        return k * (linf - 26) / (26 - 15)

    assert z_under_other_growth(beverton_holt(50, 0.5), 15, (50, 0.5), (62, 0.3)) == pytest.approx(
        beverton_holt(62, 0.3)
    )


@pytest.mark.parametrize("z", [0.5, 0.8, 1.5])
def test_m_is_log_normal_cut_at_z_and_weighted_by_the_root_of_m_over_z(z):
    found, grid = assessed(z=z), np.linspace(0.01, z, 20_000)
    assert found.removed == pytest.approx(norm.sf(math.log(z / 0.6) / 0.31))
    summed = np.cumsum(norm.pdf(np.log(grid / 0.6) / 0.31) / grid * np.sqrt(grid / z))
    middle, low, high = np.interp([0.5, 0.025, 0.975], summed / summed[-1], grid)
    assert tuple(found.estimate("m")) == pytest.approx((min(middle, 0.6), low, high), rel=0.03)
    assert found.draws["f"].min() >= 0
    assert found.draws["f"] + found.draws["m"] == pytest.approx(found.draws["z"])


def test_draws_whose_z_is_below_an_exact_m_are_dropped():
    found = assessed(z=np.append(1.0, np.tile([0.5, 1.0], 2000)), m_error=0.0)
    assert (found.removed, set(found.draws["z"])) == (0.5, {1.0})


@pytest.mark.parametrize(("z", "verdict"), [(3, "overfishing"), (1.15, "unclear"), (0.7, "not-overfishing")])
def test_the_verdict_follows_the_chance(z, verdict):
    found = assessed(z=z)
    assert (found.verdict, found.chance_overfishing) == (verdict, np.mean(found.draws["spr"][1:] < 0.3))


@pytest.mark.parametrize("m_error", [0.0, 0.31])
def test_inputs_that_contradict_each_other_give_no_firm_verdict(m_error):
    found = assessed(z=0.3, m_error=m_error)
    assert (found.is_contradictory, found.verdict) == (True, "unclear")
    assert found.draws["e"].min() >= 0


def test_the_only_uncertain_input_is_the_one_to_measure():
    spread = 1.5 * np.exp(np.append(0, np.random.default_rng(2).normal(0, 0.2, 4000)))
    for name, changes in {"m": {}, "z": {"z": spread, "m_error": 0.0}, "lm": {"lm": None, "m_error": 0.0}}.items():
        widths = assessed(**changes).spread_without
        assert (min(widths, key=widths.get), widths[name]) == (name, pytest.approx(0, abs=1e-6))


def test_maturity_beyond_linf_is_refused():
    with pytest.raises(InputError, match="Lm") as refusal:
        assessed(lm=280)
    assert refusal.value.field == "lm"
