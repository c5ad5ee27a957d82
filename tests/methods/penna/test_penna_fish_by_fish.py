"""The grouped simulation against the rules applied to each fish, with no grouping."""

import math
from collections import Counter

import numpy as np
import pytest

from fisatpy.methods.penna import PennaModel, _draws, _heredity, _population, simulate_penna

STEPS, LAST, REPLICATES = 30, 15, 24
MEANS = ("population", "biomass", "catch", "k_mean", "k_sd", "maturity_length", "maturity_age")
SMALL = {"capacity": 2500, "initial": 800, "fishing_from": 10}
MODELS = {
    "minimum size": PennaModel(**SMALL, mutation_rate=0.7, effort=0.4),
    "M = 3": PennaModel(**SMALL, mutation_rate=0.4, mutations=3, effort=0.1, selection_length=90),
    "M = 5, T = 3, slot": PennaModel(
        **SMALL, mutation_rate=0.6, mutations=5, threshold=3, effort=0.7, selection_length=60, upper_length=85
    ),
    "another species": PennaModel(
        **SMALL,
        **{"linf": 40, "j0": -0.2, "beta": 0.8, "alpha": 1.5, "weight_a": 1e-5, "weight_b": 3, "fecundity": 12},
        **{"maturity_slope": 0.3, "selection_slope": 0.4, "selection_length": 25, "effort": 0.3},
        **{"mutations": 2, "threshold": 2, "mutation_rate": 1},
    ),
}
FISH = np.dtype(
    [("genotype", np.uint64), ("phenotype", np.uint64), ("age", int), ("is_mature", bool)]
    + [(name, float) for name in ("maturity_length", "maturity_age", "maturity_weight")]
)


def fish_by_fish(model, seed):
    """The means over the last steps, then the numbers at each age. Each fish has its own row and its own chances."""
    rng, fish = np.random.default_rng(seed), np.zeros(model.initial, FISH)
    fish["phenotype"] = rng.integers(2**64, size=len(fish), dtype=np.uint64)
    selection_length, rows = model.selection_length, []

    def happens(chance):
        return rng.random(len(fish)) < chance

    for step in range(1, STEPS + 1):
        age, k = fish["age"], model.beta * np.bitwise_count(fish["phenotype"]).astype(float) / 64
        length = model.linf * (1 - np.exp(-k * (age - model.j0)))
        weight = model.weight_a * length**model.weight_b
        active = np.bitwise_count(fish["genotype"] << (63 - age).astype(np.uint64))  # the bits up to its age
        lives = (age < 63) & (active < model.threshold) & ~happens(len(fish) / model.capacity)

        matures = ~fish["is_mature"] & happens(logistic(model.maturity_slope, length, model.alpha * k * model.linf))
        fish["is_mature"] |= matures
        for name, now in {"maturity_length": length, "maturity_age": age, "maturity_weight": weight}.items():
            fish[name][matures] = now[matures]
        breeds = lives & fish["is_mature"]
        broods = np.floor(1 + model.fecundity * (weight - fish["maturity_weight"])).astype(int)
        mothers = np.repeat(np.flatnonzero(breeds), broods[breeds])
        young = newborn(model, fish["genotype"][mothers], fish["phenotype"][mothers], rng)

        if step == model.fishing_from and selection_length is None:
            selection_length = rows[-1][MEANS.index("maturity_length")]
        caught = np.zeros(len(fish), bool)
        if step >= model.fishing_from:
            spared = logistic(model.selection_slope, length, model.upper_length) if model.upper_length else 0
            selected = logistic(model.selection_slope, length, selection_length) * (1 - spared)
            caught = lives & happens(model.effort * selected)

        maturity = [fish[name][breeds].mean() if breeds.any() else math.nan for name in MEANS[-2:]]
        totals = len(fish), weight.sum() / 1000, weight[caught].sum() / 1000
        rows.append((*totals, k.mean(), k.std(), *maturity, *np.bincount(age, minlength=8)[:8]))
        fish["age"] += 1
        fish = np.concatenate([fish.compress(lives & ~caught), young])
    return np.nanmean(rows[-LAST:], axis=0)


def logistic(slope, length, middle):
    return 1 / (1 + np.exp(-slope * (length - middle)))


def newborn(model, genotypes, phenotypes, rng):
    """One for each of these mothers."""
    young = np.zeros(len(genotypes), FISH)
    young["genotype"], young["phenotype"] = genotypes, phenotypes
    mutant = (rng.random(len(young)) < model.mutation_rate).astype(np.uint64)
    for _ in range(model.mutations):
        young["genotype"] |= np.uint64(1) << rng.integers(64, size=len(young), dtype=np.uint64)
        young["phenotype"] ^= mutant << rng.integers(64, size=len(young), dtype=np.uint64)
    return young


def grouped(model, seed):
    run = simulate_penna(model, steps=STEPS, average_last=LAST, rng=np.random.default_rng(seed))
    return [*(getattr(run, name) for name in MEANS), *run.age_numbers[:8]]


def take_the_ways_of_large_populations(monkeypatch):
    monkeypatch.setattr(_draws, "_MOST_TRIALS_PER_GROUP", 0)
    monkeypatch.setattr(_heredity, "_MOST_MUTATIONS_DRAWN_SINGLY", 0)
    monkeypatch.setattr(_heredity, "_YOUNG_PER_BATCH", 300)
    monkeypatch.setattr(_population, "_GROUPS_PER_BATCH", 500)


@pytest.mark.parametrize("name", MODELS)
def test_replicates_have_the_same_means_and_spread(name, monkeypatch):
    plain = np.array([fish_by_fish(MODELS[name], REPLICATES + seed) for seed in range(REPLICATES)])
    small = np.array([grouped(MODELS[name], seed) for seed in range(REPLICATES)])
    take_the_ways_of_large_populations(monkeypatch)
    large = np.array([grouped(MODELS[name], seed) for seed in range(REPLICATES)])
    for ours in small, large:
        error = np.sqrt((ours.var(axis=0, ddof=1) + plain.var(axis=0, ddof=1)) / REPLICATES)
        assert np.abs((ours.mean(axis=0) - plain.mean(axis=0)) / error).max() < 4
        assert np.abs(np.log(ours.std(axis=0) / plain.std(axis=0))).max() < math.log(2.2)


@pytest.mark.parametrize("large", [False, True])
@pytest.mark.parametrize(("mutations", "threshold"), [(1, 1), (3, 1), (2, 2), (4, 3)])
def test_the_young_of_one_mother_have_the_same_distribution(mutations, threshold, large, monkeypatch):
    if large:
        take_the_ways_of_large_populations(monkeypatch)
    model = PennaModel(mutations=mutations, threshold=threshold, mutation_rate=0.3)
    bits, theta, number = (40, 25, 12)[:threshold], 20, 20_000
    mask = sum(1 << bit for bit in bits)
    genotypes, phenotypes = (np.full(number, each, np.uint64) for each in (mask, 2**theta - 1))
    born = newborn(model, genotypes, phenotypes, np.random.default_rng(2))
    active = np.cumsum(born["genotype"][:, None] >> np.arange(41, dtype=np.uint64) & 1, axis=1)
    plain = Counter(("lethal age", age) for age in (active >= threshold).argmax(axis=1).tolist())
    plain.update(("theta", ones) for ones in np.bitwise_count(born["phenotype"]).tolist())

    heredity = (_heredity.FirstBit if threshold == 1 else _heredity.FirstBits)(model, np.random.default_rng(1))
    copies = _heredity.Young(np.array([number]), np.array([64 * theta]), np.array([40 if threshold == 1 else mask]))
    ours = Counter()
    for young in heredity.mutate(copies):
        lethal_ages = heredity.spares(young.genotype[:, None], np.arange(64)).sum(axis=1)
        for count, cell, lethal_age in zip(young.number, young.cell, lethal_ages, strict=True):
            ours["lethal age", lethal_age] += count
            ours["theta", cell // 64] += count
    assert ours.total() == plain.total()
    assert all(abs(ours[key] - plain[key]) < 4 * math.sqrt(ours[key] + plain[key]) for key in ours | plain)
