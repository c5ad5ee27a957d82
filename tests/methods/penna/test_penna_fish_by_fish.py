"""The grouped simulation against the rules applied to one fish at a time."""

import math
import random
from collections import Counter
from functools import cache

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


def one_fish_at_a_time(model, seed):
    """The means over the last steps, then the numbers at each age."""

    @cache
    def of_fish(theta, age):
        k = model.beta * theta / 64
        length = model.linf * (1 - math.exp(-k * (age - model.j0)))
        maturing = logistic(model.maturity_slope, length, model.alpha * k * model.linf)
        return k, length, model.weight_a * length**model.weight_b, maturing

    @cache
    def capture(length):
        spared = logistic(model.selection_slope, length, model.upper_length) if model.upper_length else 0
        return model.effort * logistic(model.selection_slope, length, selection_length) * (1 - spared)

    chance = random.Random(seed)
    fish = [(0, chance.getrandbits(64), 0, None) for _ in range(model.initial)]
    selection_length, rows, ages = model.selection_length, [], Counter()
    for step in range(1, STEPS + 1):
        following, ks, maturities, biomass, catch = [], [], [], 0, 0
        if step == model.fishing_from and selection_length is None:
            selection_length = rows[-1][MEANS.index("maturity_length")]
        if step > STEPS - LAST:
            ages.update(each[2] for each in fish)
        crowding = len(fish) / model.capacity
        for genotype, phenotype, age, matured in fish:
            k, length, weight, maturing = of_fish(phenotype.bit_count(), age)
            ks.append(k)
            biomass += weight
            active = (genotype % 2 ** (age + 1)).bit_count()
            if age == 63 or active >= model.threshold or chance.random() < crowding:
                continue
            if not matured and chance.random() < maturing:
                matured = (length, age, weight)
            if matured:
                maturities.append(matured[:2])
                for _ in range(math.floor(1 + model.fecundity * (weight - matured[2]))):
                    following.append(newborn(model, genotype, phenotype, chance))
            if step >= model.fishing_from and chance.random() < capture(length):
                catch += weight
                continue
            following.append((genotype, phenotype, age + 1, matured))
        maturity = np.mean(maturities, axis=0) if maturities else (math.nan, math.nan)
        rows.append((len(fish), biomass / 1000, catch / 1000, np.mean(ks), np.std(ks), *maturity))
        fish = following
    return [*np.nanmean(rows[-LAST:], axis=0), *(ages[age] / LAST for age in range(8))]


def logistic(slope, length, middle):
    return 1 / (1 + math.exp(-slope * (length - middle)))


def newborn(model, genotype, phenotype, chance):
    mutant = chance.random() < model.mutation_rate
    for _ in range(model.mutations):
        genotype |= 1 << chance.getrandbits(6)
        phenotype ^= mutant << chance.getrandbits(6)
    return genotype, phenotype, 0, None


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
    plain = np.array([one_fish_at_a_time(MODELS[name], seed) for seed in range(REPLICATES)])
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
    bits, theta, number, chance = (40, 25, 12)[:threshold], 20, 20_000, random.Random(1)
    mask = sum(1 << bit for bit in bits)
    plain = Counter()
    for _ in range(number):
        genotype, phenotype, *_ = newborn(model, mask, 2**theta - 1, chance)
        plain["lethal age", [bit for bit in range(41) if genotype >> bit & 1][threshold - 1]] += 1
        plain["theta", phenotype.bit_count()] += 1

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
