"""Von Bertalanffy's curve and its inverse. Ages count from length zero, and the arguments broadcast.

The formulas check nothing, so that a caller decides what a length at or beyond L∞ means.
"""

import numpy as np
from numpy.typing import ArrayLike

from fisatpy._base import InputError, _
from fisatpy.data._internal import Floats


def length_at(age: ArrayLike, linf: ArrayLike, k: ArrayLike) -> Floats:
    """L = L∞ (1 - exp(-K age))."""
    return np.multiply(linf, -np.expm1(-np.multiply(k, age)))


def age_at(length: ArrayLike, linf: ArrayLike, k: ArrayLike) -> Floats:
    """age = -ln(1 - L/L∞)/K."""
    return np.divide(-np.log1p(-np.divide(length, linf)), k)


def times_between(lengths: Floats, linf: float, k: float) -> Floats:
    """The years taken to grow from each of the rising `lengths` to the next."""
    return -np.diff(np.log(linf - lengths)) / k


def require_below_linf(linf: float, **lengths: float | None) -> None:
    for name, length in lengths.items():
        if length is not None and length >= linf:
            message = _("{name} ({length:.4g}) must be below L∞ ({linf:.4g}). Check both, and their unit.")
            raise InputError(message.format(name=name.capitalize(), length=length, linf=linf), field=name)
