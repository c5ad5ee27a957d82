"""What the young inherit. Of a genotype only the first T set bits are kept, since the others can never matter."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ._model import BITS, PennaModel
from ._traits import LAST_AGE, THETAS, Integers

_MOST_DRAWN_SINGLY_PER_AGE = 1000  # about what one more call of `binomial` costs
_YOUNG_PER_BATCH = 200_000


class Young(NamedTuple):
    """Groups of newborn fish."""

    number: Integers
    theta: Integers
    genotype: Integers


class _Heredity:
    def __init__(self, model: PennaModel, rng: np.random.Generator) -> None:
        self._model = model
        self._rng = rng
        self._chance_of_losing_a_bit = np.arange(THETAS)[:, None] / BITS

    def _mutate_phenotypes(self, table: Integers) -> Integers:
        """`table` has one row for each θ."""
        if self._model.mutation_rate == 0:
            return table
        mutants = self._rng.binomial(table, self._model.mutation_rate)
        unchanged = table - mutants
        for _flip in range(self._model.mutations):
            down = self._rng.binomial(mutants, self._chance_of_losing_a_bit)
            up = mutants - down
            mutants[0] = 0
            mutants[1:] = up[:-1]
            mutants[:-1] += down[1:]
        return unchanged + mutants

    def doomed_young(self, copies: Young) -> Young:
        """Young that fill the capacity all die in their first step, so they need no genotypes."""
        table = np.bincount(copies.theta, copies.number, THETAS).astype(np.int64)[:, None]
        return Young(self._mutate_phenotypes(table)[:, 0], np.arange(THETAS), np.zeros(THETAS, np.int64))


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
        ages = int(copies.genotype.max()) + 1
        table = np.bincount(copies.theta * ages + copies.genotype, copies.number, THETAS * ages)
        young = self._mutate_phenotypes(table.astype(np.int64).reshape(THETAS, ages))
        harmed = self._rng.binomial(young, self._below[:ages])
        young -= harmed
        few = harmed.sum() < _MOST_DRAWN_SINGLY_PER_AGE * ages
        young += self._place_singly(harmed) if few and self._model.mutations == 1 else self._place_by_age(harmed)
        theta, genotype = young.nonzero()
        yield Young(young[theta, genotype], theta, genotype)

    def _place_singly(self, harmed: Integers) -> Integers:
        """One new bit is equally likely anywhere below the mother's."""
        theta, inherited = harmed.nonzero()
        number = harmed[theta, inherited]
        limit = inherited.astype(float).repeat(number)
        place = (self._rng.random(limit.size) * limit).astype(np.int64) + (theta * harmed.shape[1]).repeat(number)
        return np.bincount(place, minlength=harmed.size).reshape(harmed.shape)

    def _place_by_age(self, harmed: Integers) -> Integers:
        """Young whose first bit is known to lie at or below an age are alike whatever their mothers', so they pool."""
        placed = np.zeros_like(harmed)
        pool = np.zeros(THETAS, np.int64)
        for age in reversed(range(harmed.shape[1] - 1)):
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
            theta = self._flip_bits(copies.theta[mothers].repeat(number))
            yield _regroup(theta, self._set_bits(copies.genotype[mothers].repeat(number)))

    def _flip_bits(self, theta: Integers) -> Integers:
        mutants = np.flatnonzero(self._rng.random(theta.size) < self._model.mutation_rate)
        changed = theta[mutants]
        for _flip in range(self._model.mutations):
            changed += 1 - 2 * (self._rng.integers(BITS, size=changed.size) < changed)
        theta[mutants] = changed
        return theta

    def _set_bits(self, genotype: Integers) -> Integers:
        for _mutation in range(self._model.mutations):
            genotype |= self._bit[self._rng.integers(BITS, size=genotype.size)]
        beyond = genotype.copy()
        for _kept in range(self._model.threshold):
            beyond &= beyond - 1
        return genotype ^ beyond


def _regroup(theta: Integers, genotype: Integers) -> Young:
    genotypes, kind = np.unique(genotype, return_inverse=True)
    keys, number = np.unique(kind * THETAS + theta, return_counts=True)
    return Young(number, keys % THETAS, genotypes[keys // THETAS])
