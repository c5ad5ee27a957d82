import math
import pickle
from dataclasses import fields

import numpy as np
import pytest

from fisatpy._base.feedback import Cancelled, InputError
from fisatpy._plain import from_plain, to_plain
from fisatpy.methods.penna import PennaModel, PennaRun, _record, simulate_penna


def run(steps=60, average_last=20, seed=1, callbacks=None, **parameters):
    rng = np.random.default_rng(seed)
    return simulate_penna(PennaModel(**parameters), steps=steps, average_last=average_last, rng=rng, **callbacks or {})


def assert_same(one, other):
    for field in fields(PennaRun):
        np.testing.assert_equal(getattr(one, field.name), getattr(other, field.name))


def test_the_pintado_matches_table_5_of_the_thesis():
    """Ribeiro (2012), for ω = 0.5: N and Lm from table 5, and the deviation of K from table 4."""
    result = run(2500, 1000, mutation_rate=0.5)
    assert result.population == pytest.approx(40_445, rel=0.02)
    assert result.maturity_length == pytest.approx(84.9, rel=0.03)
    assert result.k_sd == pytest.approx(0.016, abs=0.002)
    assert len(result.history_step) <= 2001
    assert result.history_step[[0, -1]].tolist() == [1, 2500]
    assert len(set(np.diff(result.history_step[:-1]))) == 1


def test_means_agree_with_the_history_and_the_distributions():
    result = run(100, 40, mutation_rate=0.5, effort=0.3, fishing_from=30)
    assert (result.steps_done, result.averaged_steps, result.extinct_at) == (100, 40, None)
    for name in "population", "biomass", "catch", "k_mean":
        batch_means = getattr(result, f"history_{name}")[-40:].reshape(10, 4).mean(axis=1)
        assert getattr(result, name) == pytest.approx(batch_means.mean())
        assert getattr(result, f"{name}_se") == pytest.approx(batch_means.std(ddof=1) / math.sqrt(10))
    assert result.age_numbers.sum() == pytest.approx(result.population)
    assert result.k_shares @ result.k_values == pytest.approx(result.k_mean, rel=1e-3)
    assert result.history_catch[:29].sum() == 0 < result.history_catch[29]


def test_without_mutations_survival_is_the_verhulst_factor():
    result = run(200, 50, mutations=0)
    assert result.survival[:5] == pytest.approx(1 - result.population / 100_000, abs=0.01)


@pytest.mark.parametrize("threshold", [1, 2])
def test_no_fish_outlives_63(threshold):
    result = run(70, 70, capacity=10**6, initial=100, alpha=1000, threshold=threshold)
    assert result.extinct_at == 64
    assert result.survival[63] == 0


def test_the_selection_length_is_that_at_maturity_just_before_fishing():
    assert run(effort=0.2, fishing_from=31).selection_length == run(30, 1).maturity_length
    assert run(effort=0.2, fishing_from=61).selection_length is None
    assert run(effort=0.2, fishing_from=31, selection_length=70).selection_length == 70


def test_a_slot_spares_large_fish():
    fishery = {"effort": 0.5, "fishing_from": 20, "selection_length": 60, "selection_slope": 1}
    for upper_length, escaping in (None, 0.5), (70, 1):
        result = run(**fishery, upper_length=upper_length, mutations=0)
        assert result.survival[8] == pytest.approx(escaping * result.survival[0], rel=0.1)


def test_extinction_is_a_result():
    result = run(200, 50, effort=1, selection_length=40, fishing_from=51)
    assert 51 < result.extinct_at == result.steps_done < 51 + 64
    assert (result.population, result.catch, result.history_population[-1]) == (0, 0, 0)
    assert math.isnan(result.k_mean)


@pytest.mark.parametrize("threshold", [1, 2])
def test_a_flood_of_young_kills_the_stock_without_filling_the_memory(threshold):
    result = run(fecundity=1e8, threshold=threshold, mutation_rate=0.5)
    assert result.history_population[-2] > 1e6
    assert result.extinct_at < 10


def test_the_history_stays_short(monkeypatch):
    monkeypatch.setattr(_record, "_MOST_HISTORY_POINTS", 10)
    assert run(100).history_step.tolist() == [1, 17, 33, 49, 65, 81, 97, 100]


def test_watching_a_run_does_not_change_it():
    seen, shares = [], []
    watched = run(callbacks={"publish": lambda make: seen.append(make()), "progress": shares.append})
    assert_same(watched, run())
    assert_same(watched, seen[-1])
    assert [partial.averaged_steps for partial in seen] == [1] * 40 + list(range(1, 21))
    assert [len(partial.history_step) for partial in seen] == list(range(1, 61))
    assert shares == sorted(shares)
    assert (shares[0], shares[-1]) == (0, 1)


def test_a_cancelled_run_leaves_its_last_whole_step():
    def cancel_half_way(share):
        if share >= 0.5:
            raise Cancelled

    makers = []
    with pytest.raises(Cancelled):
        run(callbacks={"publish": makers.append, "progress": cancel_half_way})
    assert_same(makers[-1](), run(30, 1))


def test_models_and_runs_can_be_sent_and_saved():
    model, result = PennaModel(effort=0.5), run()
    assert pickle.loads(pickle.dumps(model)) == model
    assert_same(pickle.loads(pickle.dumps(result)), result)
    assert_same(from_plain(to_plain(result), PennaRun), result)


@pytest.mark.parametrize("seed", range(30))
def test_odd_species_run_cleanly(seed):
    pick = np.random.default_rng(seed).choice
    choices = {
        "capacity": [10, 500, 20_000],
        "j0": [-5, 0, 2],
        "beta": [0.01, 0.4, 50],
        "alpha": [0.01, 3],
        "maturity_slope": [0.01, 1000],
        "fecundity": [0, 2, 500],
        "mutations": [0, 1, 2, 64],
        "threshold": [1, 1, 2, 64],
        "mutation_rate": [0, 0.3, 1],
        "effort": [0, 0.2, 1],
    }
    parameters = {name: pick(values) for name, values in choices.items()}
    result = run(20, 7, seed, fishing_from=5, selection_length=50, **parameters)
    assert result.k_shares.sum() == pytest.approx(1)
    assert (result.history_population >= 0).all()
    assert not (result.survival > 1).any()


@pytest.mark.parametrize(
    ("field", "arguments"),
    [
        ("capacity", {"capacity": 10**13}),
        ("capacity", {"capacity": 10**8, "threshold": 2}),
        ("initial", {"initial": 100_000}),
        ("fecundity", {"fecundity": 1e300}),
        ("weight_a", {"weight_a": 1, "weight_b": 9}),
        ("mutations", {"mutations": 1.5}),
        ("threshold", {"threshold": 0}),
        ("effort", {"effort": 1.1}),
        ("linf", {"linf": math.nan}),
        ("upper_length", {"selection_length": 85, "upper_length": 80}),
        ("selection_length", {"effort": 0.5, "fishing_from": 1}),
        ("selection_length", {"effort": 0.5, "fishing_from": 2}),
        ("steps", {"steps": 0}),
        ("average_last", {"average_last": 61}),
    ],
)
def test_refusals_name_the_parameter(field, arguments):
    with pytest.raises(InputError) as refusal:
        run(**arguments)
    assert refusal.value.field == field
