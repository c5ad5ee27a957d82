"""When animals spawn."""

import numpy as np
from numpy.typing import ArrayLike

from fisatpy._base import InputError, _, list_briefly
from fisatpy.data._internal import Floats

from ._months import MonthlyEstimates

_LONGEST_STEP = 3  # months; a fall over a longer gap in the sampling dates nothing


def gonadosomatic_index(gonad_weights: ArrayLike, body_weights: ArrayLike) -> Floats:
    """The gonadosomatic index: GSI = 100 gonad weight / whole body weight.

    Parameters
    ----------
    gonad_weights, body_weights
        Of each animal, both in one unit.

    Returns
    -------
    ndarray
        A percentage for each. A gap in either weight gives NaN.

    Examples
    --------
    >>> from fisatpy.methods.reproduction import gonadosomatic_index
    >>> gonadosomatic_index([12, 3], [400, 150]).tolist()
    [3.0, 2.0]
    """
    gonads, bodies = np.asarray(gonad_weights, dtype=float), np.asarray(body_weights, dtype=float)
    if (gonads < 0).any():
        raise InputError(_("A gonad weight cannot be negative."))
    if (heavy := np.flatnonzero(gonads >= bodies)).size:
        message = _("The gonad weighs as much as the whole animal, or more, in these rows: {rows}. Check the units.")
        raise InputError(message.format(rows=list_briefly((heavy + 1).tolist())), row=int(heavy[0]))
    return 100 * gonads / bodies


def steepest_fall(index: MonthlyEstimates) -> tuple[int, int] | None:
    """The two sampled months, at most three apart, between which the index falls most. December leads to January.

    None where it never falls by more than twice the standard error of the difference.
    """
    months, falls = index.months, {}
    for first, second in zip(months, months[1:] + months[:1], strict=True):
        fall = index.value[first - 1] - index.value[second - 1]
        if (second - first) % 12 <= _LONGEST_STEP and fall > 2 * np.hypot(index.se[first - 1], index.se[second - 1]):
            falls[first, second] = fall
    return max(falls, key=falls.__getitem__, default=None)
