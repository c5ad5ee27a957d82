"""What the young inherit. Of a genotype only the first T set bits are kept, since the others can never matter."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from fisatpy.data._internal import Floats

from ._draws import random_bytes, trials
from ._model import BITS, PennaModel
from ._traits import CELLS, LAST_AGE, THETAS, Integers, age_of

_MOST_MUTATIONS_DRAWN_SINGLY = 100_000  # beyond this, draws on groups are cheaper
_YOUNG_PER_BATCH = 200_000


class Young(NamedTuple):
    """Groups of newborn fish."""

    number: Integers
    cell: Integers
    genotype: Integers


class _Heredity:
    def __init__(self, model: PennaModel, rng: np.random.Generator) -> None:
        self._model = model
        self._rng = rng
        shifts, chances = _theta_shifts(model)
        self._shift_chances = chances.repeat(BITS, axis=0)
        # No fish moves beyond the table, but empty entries would.
        self._shifted = (np.arange(CELLS)[:, None] + BITS * shifts) % CELLS

    def _random_positions(self, size: int) -> np.ndarray:
        return random_bytes(size, self._rng) & LAST_AGE

    def _thetas_of_single_young(self, cell: Integers, number: Integers) -> np.ndarray:
        theta = (cell // BITS).astype(np.uint8).repeat(number)
        if self._model.mutation_rate > 0:
            mutant = trials(theta.size, self._model.mutation_rate, self._rng)
            for _flip in range(self._model.mutations):
                was_set = self._random_positions(theta.size) < theta
                theta += (mutant & ~was_set).view(np.uint8)
                theta -= (mutant & was_set).view(np.uint8)
        return theta

    def _mutate_phenotypes(self, place: Integers, number: Integers) -> tuple[Integers, Integers]:
        """Groups at their `place` in a flattened table with 64 columns and a row for each θ; pooled, after mutation."""
        place, number = _occupied(np.bincount(place, number))
        if self._model.mutation_rate == 0:
            return place, number
        moved = self._rng.multinomial(number, self._shift_chances.take(place, axis=0))
        return _occupied(np.bincount(self._shifted.take(place, axis=0).ravel(), moved.ravel()))

    def doomed_young(self, copies: Young) -> Young:
        """Young that fill the capacity all die in their first step, so they need no genotypes."""
        cell, number = self._mutate_phenotypes(copies.cell, copies.number)
        return Young(number, cell, np.zeros_like(cell))


class FirstBit(_Heredity):
    """T = 1: the genotype is the age at which it kills, and all the young fit in one table of θ by that age."""

    clean = LAST_AGE

    def __init__(self, model: PennaModel, rng: np.random.Generator) -> None:
        super().__init__(model, rng)
        # The chance that the first of the M new bits lies below each position.
        self._below = 1 - (1 - np.arange(BITS + 1) / BITS) ** model.mutations

    def spares(self, genotype: Integers, age: Integers) -> np.ndarray:
        return age < genotype

    def mutate(self, copies: Young) -> Iterator[Young]:
        few = int(copies.number.sum()) * max(self._model.mutations, 1) <= _MOST_MUTATIONS_DRAWN_SINGLY
        place, number = _occupied(self._mutate_singly(copies) if few else self._mutate_groups(copies))
        genotype = age_of(place)
        yield Young(number, place - genotype, genotype)

    def _mutate_singly(self, copies: Young) -> Integers:
        genotype = copies.genotype.astype(np.uint8).repeat(copies.number)
        for _mutation in range(self._model.mutations):
            np.minimum(genotype, self._random_positions(genotype.size), out=genotype)
        theta = self._thetas_of_single_young(copies.cell, copies.number)
        return np.bincount(theta.astype(np.uint16) * BITS + genotype)

    def _mutate_groups(self, copies: Young) -> Integers:
        place, number = self._mutate_phenotypes(copies.cell + copies.genotype, copies.number)
        inherited = age_of(place)
        harmed = np.zeros(CELLS, np.int64)
        harmed[place] = self._rng.binomial(number, self._below[inherited])
        young = self._place_by_age(harmed.reshape(THETAS, BITS), int(inherited.max())).ravel()
        young[place] += number - harmed[place]
        return young

    def _place_by_age(self, harmed: Integers, latest: int) -> Integers:
        """Young whose first bit is known to lie at or below an age are alike whatever their mothers', so they pool."""
        placed = np.zeros_like(harmed)
        pool = np.zeros(THETAS, np.int64)
        for age in reversed(range(latest)):
            pool += harmed[:, age + 1]
            if pool.any():
                placed[:, age] = self._rng.binomial(pool, 1 - self._below[age] / self._below[age + 1])
                pool -= placed[:, age]
        return placed


class FirstBits(_Heredity):
    """T > 1: the genotype is a bit mask. There are too many for a table, so the young mutate singly, then regroup."""

    clean = 0

    def __init__(self, model: PennaModel, rng: np.random.Generator) -> None:
        super().__init__(model, rng)
        # The last bit is left out: every fish dies at that age anyway.
        self._bit = np.array([1 << age for age in range(LAST_AGE)] + [0])
        self._up_to = self._bit.cumsum()

    def spares(self, genotype: Integers, age: Integers) -> np.ndarray:
        return (np.bitwise_count(genotype & self._up_to[age]) < self._model.threshold) & (age < LAST_AGE)

    def mutate(self, copies: Young) -> Iterator[Young]:
        ends = copies.number.cumsum()
        batch = _YOUNG_PER_BATCH // (1 + self._model.mutations // 4)
        for start in range(0, ends[-1], batch):
            mothers = slice(ends.searchsorted(start, "right"), ends.searchsorted(start + batch) + 1)
            number = np.diff(np.minimum(ends[mothers], start + batch), prepend=start)
            theta = self._thetas_of_single_young(copies.cell[mothers], number)
            yield _regroup(theta, self._set_bits(copies.genotype[mothers].repeat(number)))

    def _set_bits(self, genotype: Integers) -> Integers:
        for _mutation in range(self._model.mutations):
            genotype |= self._bit[self._random_positions(genotype.size)]
        beyond = genotype.copy()
        for _kept in range(self._model.threshold):
            beyond &= beyond - 1
        return genotype ^ beyond


def _theta_shifts(model: PennaModel) -> tuple[Integers, Floats]:
    """The changes of θ from mother to young, and the chance of each for each θ of the mother."""
    theta = np.arange(THETAS)
    one_flip = np.diag(theta[1:] / BITS, -1) + np.diag(1 - theta[:-1] / BITS, 1)
    chances = model.mutation_rate * np.linalg.matrix_power(one_flip, model.mutations)
    chances += (1 - model.mutation_rate) * np.eye(THETAS)
    # No change comes last, so that it takes what rounding leaves over.
    shifts = np.array([shift for shift in range(-model.mutations, model.mutations + 1, 2) if shift] + [0])
    padded = np.pad(np.minimum(chances, 1), ((0, 0), (BITS, BITS)))
    return shifts, padded[theta[:, None], theta[:, None] + shifts + BITS]


def _occupied(table: np.ndarray) -> tuple[Integers, Integers]:
    place = (table > 0).nonzero()[0]
    return place, table[place].astype(np.int64)


def _regroup(theta: Integers, genotype: Integers) -> Young:
    genotypes, kind = np.unique(genotype, return_inverse=True)
    keys, number = np.unique(kind * THETAS + theta, return_counts=True)
    return Young(number, keys % THETAS * BITS, genotypes[keys // THETAS])
