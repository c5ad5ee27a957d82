"""The population as counts of interchangeable fish, and one step of its life."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ._heredity import FirstBit, FirstBits, Young
from ._model import BITS, PennaModel
from ._traits import CELLS, THETAS, Floats, Integers, Traits, age_of, theta_of

# The rows of an array of groups. MATURED is the cell in which the fish matured.
NUMBER, CELL, MATURED, GENOTYPE = range(4)
_IMMATURE = -1
_GROUPS_PER_BATCH = 100_000


class Step(NamedTuple):
    """The numbers at the start of a step, and what happened in it. Weights are in tonnes."""

    by_theta: Floats
    by_age: Floats
    survivors_by_age: Floats
    population: float
    biomass: float
    catch: float
    k_mean: float
    k_sd: float
    maturity_length: float
    maturity_age: float


class Population:
    def __init__(self, model: PennaModel, traits: Traits, rng: np.random.Generator) -> None:
        self._model, self._traits, self._rng = model, traits, rng
        self._heredity = FirstBit(model, rng) if model.threshold == 1 else FirstBits(model, rng)
        self._maturity_sums = np.stack([np.ones(CELLS), traits.length, traits.age])
        random_phenotypes = [math.comb(BITS, theta) / 2**BITS for theta in range(THETAS)]
        number = rng.multinomial(model.initial or model.capacity // 10, random_phenotypes)
        self._settle([_newborn(Young(number, np.arange(THETAS), np.full(THETAS, self._heredity.clean)))])

    def step(self, capture: Floats | None, heartbeat: Callable[[], None]) -> Step:
        """`capture` is the chance of being caught in each cell. `heartbeat` is called between batches of work."""
        population, census, by_age = self.size, self._census, self._by_age
        survival = max(1 - population / self._model.capacity, 0)
        following, broods = [], []
        matured, catch = np.zeros(3), 0.0
        for start in range(0, self._groups.shape[1], _GROUPS_PER_BATCH):
            groups = self._mature(self._survive(self._groups[:, start : start + _GROUPS_PER_BATCH], survival))
            adults = groups.take((groups[MATURED] != _IMMATURE).nonzero()[0], axis=1)
            if adults.size:
                matured += self._maturity_sums @ np.bincount(adults[MATURED], adults[NUMBER], CELLS)
                broods.append(self._breed(adults))
            if capture is not None:
                catch += self._fish(groups, capture)
            groups[CELL] += 1
            following.append(groups)
            heartbeat()
        crowded = sum(int(brood.number.sum()) for brood in broods) >= self._model.capacity
        for brood in broods:
            for young in [self._heredity.doomed_young(brood)] if crowded else self._heredity.mutate(brood):
                following.append(_newborn(young))
                heartbeat()
        self._settle(following)

        by_theta = census.reshape(THETAS, BITS).sum(axis=1)
        k_mean = by_theta @ self._traits.k_values / population
        adult_number, length_sum, age_sum = matured.tolist()
        return Step(
            by_theta=by_theta,
            by_age=by_age,
            survivors_by_age=self._by_age[1:],
            population=population,
            biomass=census @ self._traits.weight / 1000,
            catch=catch / 1000,
            k_mean=k_mean,
            k_sd=math.sqrt(by_theta @ (self._traits.k_values - k_mean) ** 2 / population),
            maturity_length=length_sum / adult_number if adult_number else math.nan,
            maturity_age=age_sum / adult_number if adult_number else math.nan,
        )

    def _settle(self, parts: list[Integers]) -> None:
        self._groups = np.concatenate(parts, axis=1)
        self._census = np.bincount(self._groups[CELL], self._groups[NUMBER], CELLS)
        self._by_age = self._census.reshape(THETAS, BITS).sum(axis=0)
        self.size = float(self._by_age.sum())

    def _survive(self, groups: Integers, survival: float) -> Integers:
        spared = self._heredity.spares(groups[GENOTYPE], age_of(groups[CELL]))
        groups[NUMBER] = self._rng.binomial(groups[NUMBER] * spared, survival)
        return groups.take((groups[NUMBER] > 0).nonzero()[0], axis=1)

    def _mature(self, groups: Integers) -> Integers:
        immature = (groups[MATURED] == _IMMATURE).nonzero()[0]
        number = self._rng.binomial(groups[NUMBER][immature], self._traits.maturing[groups[CELL][immature]])
        some = (number > 0).nonzero()[0]
        source, number = immature[some], number[some]
        recruits = groups.take(source, axis=1)
        recruits[NUMBER] = number
        recruits[MATURED] = recruits[CELL]
        groups[NUMBER][source] -= number
        return np.concatenate([groups, recruits], axis=1)

    def _breed(self, adults: Integers) -> Young:
        """The young as copies of their mothers."""
        gain = self._traits.weight[adults[CELL]] - self._traits.weight[adults[MATURED]]
        each = (1 + self._model.fecundity * gain).astype(np.int64)
        return Young(adults[NUMBER] * each, theta_of(adults[CELL]), adults[GENOTYPE])

    def _fish(self, groups: Integers, capture: Floats) -> float:
        """Removes the catch from `groups` and returns its weight in kg."""
        caught = self._rng.binomial(groups[NUMBER], capture[groups[CELL]])
        groups[NUMBER] -= caught
        return float((caught * self._traits.weight[groups[CELL]]).sum())


def _newborn(young: Young) -> Integers:
    groups = np.empty((4, young.number.size), np.int64)
    groups[NUMBER] = young.number
    groups[CELL] = young.theta * BITS
    groups[MATURED] = _IMMATURE
    groups[GENOTYPE] = young.genotype
    return groups
