"""The population as counts of interchangeable fish, and one step of its life."""

import math
from collections.abc import Callable

import numpy as np

from ._census import CELL, GENOTYPE, IMMATURE, MATURED, NUMBER, Census, Step
from ._draws import Event, thin
from ._heredity import FirstBit, FirstBits, Young
from ._model import BITS, PennaModel
from ._traits import THETAS, Integers, Traits, age_of, birth_cell_of

_GROUPS_PER_BATCH = 100_000


class Population:
    def __init__(self, model: PennaModel, traits: Traits, rng: np.random.Generator) -> None:
        self._model, self._traits, self._rng = model, traits, rng
        self._heredity = FirstBit(model, rng) if model.threshold == 1 else FirstBits(model, rng)
        self._maturing = Event(traits.maturing)
        random_phenotypes = [math.comb(BITS, theta) / 2**BITS for theta in range(THETAS)]
        number = rng.multinomial(model.initial or model.capacity // 10, random_phenotypes)
        founders = Young(number, BITS * np.arange(THETAS), np.full(THETAS, self._heredity.clean))
        self._census = Census(_newborn(founders), traits)

    def step(self, capture: Event | None, heartbeat: Callable[[], None]) -> Step:
        """`capture` is None without fishing. `heartbeat` is called between batches of work."""
        before = self._census
        survival = max(1 - before.size / self._model.capacity, 0)
        breeders, broods, mature, immature = [], [], [], []
        catch = 0.0
        for start in range(0, before.groups.shape[1], _GROUPS_PER_BATCH):
            survivors = self._survive(before.groups[:, start : start + _GROUPS_PER_BATCH], survival)
            groups, adults = self._mature(survivors)
            if adults:
                breeders.append(groups[:, :adults].copy())
                broods.append(self._breed(breeders[-1]))
            if capture is not None:
                catch += self._fish(groups, capture)
            groups[CELL] += 1
            mature.append(groups[:, :adults])
            immature.append(groups[:, adults:])
            heartbeat()
        crowded = sum(int(brood.number.sum()) for brood in broods) >= self._model.capacity
        for brood in broods:
            for young in [self._heredity.doomed_young(brood)] if crowded else self._heredity.mutate(brood):
                immature.append(_newborn(young))
                heartbeat()
        self._census = Census(np.concatenate(mature + immature, axis=1), self._traits)
        return Step(before, self._census, breeders, catch / 1000)

    def _survive(self, groups: Integers, survival: float) -> Integers:
        spared = self._heredity.spares(groups[GENOTYPE], age_of(groups[CELL]))
        number = thin(groups[NUMBER] * spared, survival, self._rng)
        left = (number > 0).nonzero()[0]
        survivors = groups.take(left, axis=1, mode="clip")
        survivors[NUMBER] = number[left]
        return survivors

    def _mature(self, groups: Integers) -> tuple[Integers, int]:
        """The groups, with the mature still first, and how many of those there are."""
        adults = int(np.count_nonzero(groups[MATURED] != IMMATURE))
        immature = groups[:, adults:]
        source, number = self._maturing.draw(immature[NUMBER], immature[CELL], self._rng)
        recruits = groups.take(adults + source, axis=1, mode="clip")
        immature[NUMBER][source] = recruits[NUMBER] - number
        recruits[NUMBER] = number
        recruits[MATURED] = recruits[CELL]
        return np.concatenate([groups[:, :adults], recruits, immature], axis=1), adults + source.size

    def _breed(self, adults: Integers) -> Young:
        """The young as copies of their mothers."""
        gain = self._traits.weight[adults[CELL]] - self._traits.weight[adults[MATURED]]
        each = (1 + self._model.fecundity * gain).astype(np.int64)
        return Young(adults[NUMBER] * each, birth_cell_of(adults[CELL]), adults[GENOTYPE])

    def _fish(self, groups: Integers, capture: Event) -> float:
        """Removes the catch from `groups` and returns its weight in kg."""
        source, caught = capture.draw(groups[NUMBER], groups[CELL], self._rng)
        groups[NUMBER][source] -= caught
        return float((caught * self._traits.weight[groups[CELL][source]]).sum())


def _newborn(young: Young) -> Integers:
    groups = np.empty((4, young.number.size), np.int64)
    groups[NUMBER] = young.number
    groups[CELL] = young.cell
    groups[MATURED] = IMMATURE
    groups[GENOTYPE] = young.genotype
    return groups
