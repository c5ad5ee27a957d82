"""One step back along a cohort, which analyses by length and by age share."""

import numpy as np
from numpy.typing import ArrayLike

from fisatpy._base import InputError, _
from fisatpy.data._internal import Floats

MOST_NATURAL_DECAY = 50  # M t over a whole life; beyond it the numbers are absurd, and soon overflow
_MOST_STEPS = 100


def terminal_f_of(terminal_e: float, m: float) -> float:
    if not 0 < terminal_e < 1:
        message = _("The terminal E must lie between 0 and 1, not {value:g}.")
        raise InputError(message.format(value=terminal_e), field="terminal_e")
    return m * terminal_e / (1 - terminal_e)


def caught_share(f: ArrayLike, m: float) -> Floats:
    """Baranov's equation: the share of the animals alive at the start of a year that it sees caught."""
    z = np.asarray(f, dtype=float) + m
    return (1 - m / z) * -np.expm1(-z)


def step_back(survivors: ArrayLike, catch: ArrayLike, m_dt: ArrayLike, *, exact: bool) -> Floats:
    """The numbers at the start of an interval, from those at its end, which must be above zero.

    Exactly, C = N2 F/Z (exp(Z dt) - 1). Otherwise the whole catch is taken halfway through (Pope 1972).
    """
    survivors, catch, m_dt = (np.asarray(each, dtype=float) for each in (survivors, catch, m_dt))
    half = np.exp(m_dt / 2)
    if not exact:
        return (survivors * half + catch) * half
    # The catch is convex in F dt and this start is never too low, so Newton's steps fall straight to the root.
    ratio = catch / survivors
    f_dt = np.log1p(ratio)
    for _step in range(_MOST_STEPS):
        z_dt = f_dt + m_dt
        grown = np.expm1(z_dt)
        change = (f_dt / z_dt * grown - ratio) / (m_dt / z_dt**2 * grown + f_dt / z_dt * (grown + 1))
        f_dt = f_dt - change
        if (np.abs(change) <= 1e-12 * z_dt).all():
            break
    return survivors * np.exp(f_dt + m_dt)
