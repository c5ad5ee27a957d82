"""The spawning potential ratio, for many sets of parameters at once."""

import math

import numpy as np
from numpy.typing import ArrayLike

from fisatpy.data._internal import Floats
from fisatpy.methods._bertalanffy import age_at, length_at

_NODES = 160
_SETS_AT_ONCE = 100  # so that their arrays stay in the processor's cache
_LIFETIMES = 14  # mean lifetimes after maturity, beyond which too few survive to count
_YOUNG = np.linspace(0, 1, _NODES)  # shares of the age at maturity
_ADULT = _LIFETIMES * _YOUNG**3  # mean lifetimes since then: dense at first, where heavy fishing leaves all the biomass
_SURVIVORS = np.exp(-_ADULT) * np.convolve(np.diff(_ADULT), [0.5, 0.5])  # times the weights of the trapezoid rule


def spawning_potential_ratio(
    *,
    linf: ArrayLike,
    k: ArrayLike,
    m: ArrayLike,
    f: ArrayLike,
    lc: ArrayLike,
    l75: ArrayLike | None = None,
    lm: ArrayLike,
    b: float = 3.0,
) -> Floats:
    """The spawning potential ratio: mature biomass per recruit under fishing, as a share of that without.

    Animals die at the rate M + F S(L), where S is the gear's selection. All arguments but `b` broadcast.

    Parameters
    ----------
    linf
        L∞, in the unit of the lengths.
    k
        K, per year.
    m, f
        Natural mortality, and the fishing mortality of fully selected animals, per year.
    lc, l75
        Where the logistic S is a half and three quarters. Without `l75`, it is a knife edge at `lc`.
    lm
        The length at maturity, which must be below L∞.
    b
        Animals weigh L^b.

    Returns
    -------
    ndarray
        The ratio, from 0 to 1.

    References
    ----------
    Goodyear (1993).

    Examples
    --------
    >>> from fisatpy.methods.assessment import spawning_potential_ratio
    >>> spawning_potential_ratio(linf=50, k=0.6, m=0.9, f=[0, 0.3, 0.6], lc=12, lm=28).round(2).tolist()
    [1.0, 0.5, 0.28]
    """
    given = np.broadcast_arrays(linf, k, m, f, lc, lc if l75 is None else l75, lm)
    sets = np.reshape(given, (len(given), -1, 1)).astype(float)
    blocks = np.array_split(sets, sets.shape[1] // _SETS_AT_ONCE + 1, axis=1)
    return np.concatenate([_ratios(block, b) for block in blocks]).reshape(given[0].shape)


def _ratios(sets: Floats, b: float) -> Floats:
    linf, k, m, f, lc, l75, lm = sets
    maturity = age_at(lm, linf, k)
    grown_share = length_at(np.hstack([maturity * _YOUNG[:-1], maturity + _ADULT / m]), 1, k)
    # The mean selection between two ages is exact for a logistic curve, however steep, if growth is straight there.
    steepness = math.log(3) / np.maximum((l75 - lc) / linf, 1e-9)
    beyond = (grown_share - lc / linf) * steepness
    odds = np.exp(beyond.clip(-50, 50))
    softened = np.maximum(np.log1p(odds), beyond)  # logaddexp(0, beyond), which is several times slower
    grown, at_rest = np.diff(beyond), odds[:, 1:] / (1 + odds[:, 1:])
    selected = np.divide(np.diff(softened), grown, out=at_rest, where=grown > 1e-7 * steepness)
    young, adult = np.split(selected, 2, axis=1)
    exposure = np.hstack([maturity * young.mean(axis=1, keepdims=True), adult * np.diff(_ADULT) / m]).cumsum(axis=1)
    weights = grown_share[:, -_NODES:] ** b * _SURVIVORS
    return np.asarray((weights * np.exp(-f * exposure)).sum(axis=1) / weights.sum(axis=1))
