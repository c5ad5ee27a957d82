"""Integrals over the life of a cohort, for any b and either kind of selection.

Age is s = K (t - t0), so that L/L∞ = 1 - exp(-s), and rates are in units of K. The integrals are Gauss-Legendre sums
over panels that end at every kink. Their terms are all positive, so no biomass can come out negative, as it does when
the cubic is expanded and differenced.
"""

import math
from dataclasses import dataclass
from functools import cache

import numpy as np
from numpy.polynomial import legendre

from fisatpy.data._internal import Floats
from fisatpy.methods._bertalanffy import age_at, length_at

_OGIVE_LOGITS = np.array([-24, -16, -10, -6, -3, -1.5, 0, 1.5, 3, 6, 12])


@dataclass(frozen=True, eq=False)
class Cohorts:
    """A row of ages for each size at first capture. Fishing at F leaves `unfished` exp(-F `exposure`) at each age.

    `unfished` is the number alive per recruit, times the span of age that the node stands for.
    """

    age: Floats
    unfished: Floats
    weight: Floats
    selected: Floats
    exposure: Floats
    recruited: Floats
    mature: Floats


def cohorts(
    capture: Floats, *, m: float, highest_f: float, b: float, recruit: float, mature: float, spread: float, fine: bool
) -> Cohorts:
    """`spread` is (L75 - Lc)/L∞, and 0 for a knife edge. Without `fine`, a third of the nodes give about 4 digits."""
    from scipy.special import expit

    capture = capture[:, None]
    start = np.clip(recruit, 0, capture)
    lc, scale = length_at(capture, 1, 1), spread / math.log(3)
    first, last = min(0.5 / (m + highest_f), 0.1) / (8 if fine else 1), (25 + 3 * b) / m
    steps = np.r_[0, np.geomspace(first, last, 2 + int(math.log(last / first, 2 if fine else 3)))]
    parts = [np.zeros_like(capture), start + steps, capture + steps]
    if mature:
        parts.append(np.zeros_like(capture) + mature + steps)
    if spread:
        parts.append(age_at(np.clip(lc + scale * _OGIVE_LOGITS, 0, 1 - 1e-9), 1, 1))
    edges = np.sort(np.hstack(parts), axis=1)
    nodes, weights, running = _rule(10 if fine else 4)
    half = np.diff(edges)[..., None] / 2
    age = edges[:, :-1, None] + half * (nodes + 1)
    length, recruited = length_at(age, 1, 1), age >= start[..., None]
    selected = 1.0 * recruited * (expit((length - lc[..., None]) / scale) if spread else age >= capture[..., None])
    by_panel = half * (selected @ weights)[..., None]
    exposure = np.maximum(np.cumsum(by_panel, axis=1) - by_panel + half * (selected @ running), 0)
    unfished = half * weights * np.exp(-m * (age - recruit))
    columns = (age, unfished, length**b, selected, exposure, 1.0 * recruited, 1.0 * (age >= mature))
    return Cohorts(*(column.reshape(len(capture), -1) for column in columns))


def sums_after_fishing(terms: Floats, exposure: Floats, f: Floats) -> Floats:
    """`terms[cohort, kind, age]`, thinned by each F and summed over age, as `[cohort, kind, f]`."""
    sums = np.empty((*terms.shape[:2], len(f)))
    # One cohort at a time fits in the processor's cache. Unfished ages and empty panels need no exponential.
    for index, (row, exposed) in enumerate(zip(terms, exposure, strict=True)):
        fished = (exposed > 0) & row.any(axis=0)
        survival = np.multiply.outer(exposed[fished], -f)
        # Underflow is slow, and what lies below exp(-300) counts for nothing.
        np.exp(np.maximum(survival, -300, out=survival), out=survival)
        sums[index] = row[:, fished] @ survival + row[:, ~fished].sum(axis=1, keepdims=True)
    return sums


@cache
def _rule(order: int) -> tuple[Floats, Floats, Floats]:
    """Nodes and weights on -1 to 1, and the matrix that integrates from -1 up to each node."""
    nodes, weights = legendre.leggauss(order)
    basis = np.linalg.inv(legendre.legvander(nodes, order - 1))
    return nodes, weights, legendre.legval(nodes, legendre.legint(basis, lbnd=-1)).astype(float)
