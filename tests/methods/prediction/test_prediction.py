from dataclasses import replace

import numpy as np
import pytest

from fisatpy import InputError
from fisatpy.data import LengthFrequency
from fisatpy.methods.cohorts import length_vpa
from fisatpy.methods.per_recruit import YieldPerRecruit
from fisatpy.methods.prediction import Ogive, ThompsonBell, ogive_of, prices_by_class, reselected

LIFE = {"linf": 60.0, "k": 0.3, "m": 0.4}


def age(length):
    return -np.log(1 - length / 60) / 0.3


def fishery(width, *, ogive=None):
    edges = np.arange(6, 50 + 1.5 * width, width)
    selected = ogive.by_class(edges) if ogive else edges[:-1] > 20 - 1e-9
    return ThompsonBell(edges=edges, f=0.6 * selected, recruits=1, a=0.01, b=3, method="exact", **LIFE)


def beverton_holt(lc, spread=0.0):
    return YieldPerRecruit(winf=0.01 * 60**3, k=0.3, m=0.4, tc=age(lc), tr=age(6), spread=spread / 60)


@pytest.mark.parametrize("method", ["jones", "exact"])
@pytest.mark.parametrize("seed", range(5))
def test_a_factor_of_one_returns_the_observed_catch(method, seed):
    rng = np.random.default_rng(seed)
    counts = rng.uniform(1, 1000, 28)
    counts[5] = 0
    data = LengthFrequency(mid_lengths=np.arange(11, 67, 2), class_width=2, dates=(None,), counts=counts[:, None])
    vpa = length_vpa(data, method=method, plus_group=48, terminal_e=rng.uniform(0.1, 0.9), **LIFE)
    model = ThompsonBell(edges=[*vpa.lower, 50], f=vpa.f, recruits=vpa.recruits, a=0.01, b=2.9, method=method, **LIFE)
    today, weights = model.at(1), vpa.mean_weights(0.01, 2.9)
    assert today.catch[0] == pytest.approx([*counts[:19], counts[19:].sum()], rel=1e-9)
    assert today.total_yield == pytest.approx(vpa.catch @ weights, rel=1e-4)
    assert today.biomass == pytest.approx(vpa.mean_numbers @ weights, rel=1e-4)
    harder = model.at(np.linspace(0, 20, 50))
    assert (harder.catch >= 0).all()
    assert (np.diff(harder.biomass) < 0).all()


@pytest.mark.parametrize("method", ["jones", "exact"])
def test_it_approaches_beverton_and_holt_as_the_classes_narrow(method):
    factors, truth, errors = np.array([0.2, 1, 3]), beverton_holt(20), []
    for width in (2, 0.5, 0.125):
        model = replace(fishery(width), method=method)
        errors.append(np.abs(model.at(factors).total_yield / truth.at(0.6 * factors).yield_per_recruit - 1).max())
    assert errors[0] > errors[1] > errors[2]
    assert errors[2] < 1e-4
    assert model.at([0, 1]).biomass == pytest.approx(truth.at([0, 0.6]).total_biomass, rel=1e-4)
    assert 0.6 * model.best_factor() == pytest.approx(truth.f_max, rel=1e-3)


@pytest.mark.parametrize(("lc", "spread"), [(15, None), (32, None), (28, 1.0)])
def test_a_moved_ogive_agrees_with_beverton_and_holt(lc, spread):
    model = fishery(0.25, ogive=Ogive(22, 24))
    moved = reselected(model.edges, model.f, Ogive(22, 24), lc, spread=spread)
    truth = beverton_holt(lc, spread or 2).at(0.9).yield_per_recruit
    assert model.at(1.5, f=moved).total_yield == pytest.approx(truth, rel=1e-3)


def test_noise_in_barely_caught_classes_is_not_magnified():
    ogive = Ogive(22, 23)
    model = fishery(2, ogive=ogive)
    noisy = model.f + 0.002 * (model.edges[:-1] == 10)
    assert reselected(model.edges, noisy, ogive, 22) == pytest.approx(noisy)
    assert reselected(model.edges, noisy, ogive, 8).max() < 0.61


def test_todays_ogive_is_read_from_f():
    model = fishery(0.5, ogive=Ogive(22, 23))
    seen = ogive_of(model.edges, model.f[0], model.at(1).catch[0])
    assert (seen.lc, seen.l75) == pytest.approx((22, 23), abs=0.1)


def test_a_fleet_takes_from_the_other():
    one = fishery(2)
    two = replace(one, f=[0.25 * one.f[0], 0.75 * one.f[0]])
    assert two.at(2).yields == pytest.approx(one.at(2).total_yield * np.array([0.25, 0.75]))
    assert two.at(5, fleet=0).total_yield == pytest.approx(one.at(2).total_yield)
    assert two.at(5, fleet=0).yields[1] < two.at(1).yields[1]


def test_dear_large_animals_call_for_less_effort_and_a_late_capture_has_no_maximum():
    model = fishery(2)
    model = replace(model, prices=prices_by_class(model.edges, [35], [1, 4]))
    assert model.best_factor(of="value") < model.best_factor()
    assert model.best_factor(f=model.f * (model.edges[:-1] >= 46)) is None


def test_prices_by_class():
    assert prices_by_class([10, 20, 30, 40], [20, 32.5], [1, 2, 6]) == pytest.approx([1, 2, 5])
    assert prices_by_class([10, 20, 30], [], [3]) == pytest.approx([3, 3])
    with pytest.raises(InputError, match="one more price"):
        prices_by_class([10, 20], [15], [1])
    with pytest.raises(InputError, match="must rise"):
        prices_by_class([10, 20], [15, 12], [1, 2, 3])


@pytest.mark.parametrize("bad", [{"linf": 50}, {"f": [1, 2]}, {"recruits": 0}, {"prices": [1]}, {"method": "pope"}])
def test_bad_input_is_refused(bad):
    with pytest.raises(InputError):
        replace(fishery(2), **bad)
