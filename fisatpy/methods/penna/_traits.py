"""What follows from a fish's θ and age alone, in tables indexed by its cell: 64 θ + age."""

import numpy as np
from numpy.typing import NDArray

from fisatpy.data._internal import Floats
from fisatpy.methods._bertalanffy import length_at
from fisatpy.methods._logistic import logistic

from ._model import BITS, PennaModel

Integers = NDArray[np.int64]

THETAS = BITS + 1
CELLS = THETAS * BITS
LAST_AGE = BITS - 1


def age_of(cell: Integers) -> Integers:
    return cell & LAST_AGE


def birth_cell_of(cell: Integers) -> Integers:
    return cell & ~LAST_AGE


class Traits:
    def __init__(self, model: PennaModel) -> None:
        self._model = model
        self.k_values = model.beta * np.arange(THETAS) / BITS
        k = np.repeat(self.k_values, BITS)
        age = age_of(np.arange(CELLS))
        self.length = length_at(np.maximum(age - model.j0, 0), model.linf, k)
        self.weight = model.weight_a * self.length**model.weight_b
        self.maturing = logistic(model.maturity_slope * (self.length - model.alpha * k * model.linf))

    def capture(self, selection_length: float) -> Floats:
        """The probability of being caught in one step."""
        model = self._model
        capture = model.effort * logistic(model.selection_slope * (self.length - selection_length))
        if model.upper_length is not None:
            capture *= logistic(model.selection_slope * (model.upper_length - self.length))
        return capture
