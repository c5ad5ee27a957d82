"""Groups of fish and their statistics, which are worked out only for the steps that need them."""

import math
from functools import cached_property
from typing import NamedTuple

import numpy as np

from fisatpy.data._internal import Floats

from ._model import BITS
from ._traits import CELLS, THETAS, Integers, Traits, age_of

# The rows of an array of groups. MATURED is the cell in which the fish matured.
NUMBER, CELL, MATURED, GENOTYPE = range(4)
IMMATURE = -1

_ONES = np.ones(THETAS)  # a product with ones is the quickest sum along an axis


class Census:
    """The fish alive between two steps. The groups of mature fish come first."""

    def __init__(self, groups: Integers, traits: Traits) -> None:
        self.groups = groups
        self.size = int(groups[NUMBER].sum())
        self._traits = traits

    @cached_property
    def _by_cell(self) -> np.ndarray:
        return np.bincount(self.groups[CELL], self.groups[NUMBER], CELLS)

    @cached_property
    def by_theta(self) -> Floats:
        return self._by_cell.reshape(THETAS, BITS).dot(_ONES[:BITS])

    @cached_property
    def by_age(self) -> Floats:
        return _ONES.dot(self._by_cell.reshape(THETAS, BITS))

    @cached_property
    def biomass(self) -> float:
        """In tonnes."""
        return self._by_cell.dot(self._traits.weight) / 1000

    @cached_property
    def k_mean(self) -> float:
        return self.by_theta.dot(self._traits.k_values) / self.size

    @property
    def k_sd(self) -> float:
        return math.sqrt(self.by_theta.dot((self._traits.k_values - self.k_mean) ** 2) / self.size)


class Step(NamedTuple):
    """`breeders` are arrays of groups, and `catch` is in tonnes."""

    before: Census
    after: Census
    breeders: list[Integers]
    catch: float

    def maturity(self, traits: Traits) -> tuple[float, float]:
        """The breeders' mean length and age at maturity."""
        number, length, age = 0, 0.0, 0.0
        for groups in self.breeders:
            number += groups[NUMBER].sum()
            length += (groups[NUMBER] * traits.length[groups[MATURED]]).sum()
            age += groups[NUMBER].dot(age_of(groups[MATURED]))
        return (float(length / number), float(age / number)) if number else (math.nan, math.nan)
