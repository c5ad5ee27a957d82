"""Fishing mortality by length under another length at first capture."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from ..._feedback import InputError
from ..._i18n import _
from ...data._dataset import Floats

REFERENCE_CLASSES = 3


@dataclass(frozen=True)
class Ogive:
    """A logistic selection curve that is a half at `lc` and three quarters at `l75`."""

    lc: float
    l75: float

    def __post_init__(self) -> None:
        if not 0 <= self.lc < self.l75 < math.inf:
            raise InputError(_("L75 must be above the length at first capture, Lc."), field="l75")

    def by_class(self, edges: ArrayLike, *, lc: ArrayLike | None = None) -> Floats:
        """The mean selection in each class; as `[..., class]` for the same curve moved to each `lc`."""
        middle = np.asarray(self.lc if lc is None else lc, dtype=float)[..., None]
        logits = math.log(3) * (np.asarray(edges, dtype=float) - middle) / (self.l75 - self.lc)
        return np.asarray(np.diff(np.logaddexp(0, logits)) / np.diff(logits))


def ogive_of(edges: ArrayLike, f: ArrayLike, catch: ArrayLike) -> Ogive:
    """Where F first reaches 50% and 75% of its mean from the fullest class up, weighted by the catch."""
    bounds, rates, caught = (np.asarray(each, dtype=float) for each in (edges, f, catch))
    fullest = int(caught.argmax())
    if not caught[fullest] * rates[fullest] > 0:
        raise InputError(_("Nothing is caught, so there is no length at first capture."))
    full = np.average(rates[fullest:], weights=caught[fullest:])
    lengths, shares = np.append(bounds[0], (bounds[:-1] + bounds[1:]) / 2), np.append(0, rates / full)

    def crossing(share: float) -> float:
        after = int(np.argmax(shares >= share))
        return float(np.interp(share, shares[after - 1 : after + 1], lengths[after - 1 : after + 1]))

    return Ogive(crossing(0.5), crossing(0.75))


def reselected(edges: ArrayLike, f: ArrayLike, today: Ogive, lc: ArrayLike, *, spread: float | None = None) -> Floats:
    """`f[fleet, class]` with the ogive moved to each `lc`, as `[..., fleet, class]`. `spread` is a new L75 - Lc.

    F becomes F S'/S, where S is today's selection and S' the new one. Where S is below a half and S' is higher,
    that would magnify the noise in a few animals, so F gains (S' - S) times the F/S of the first three classes
    that are at least half selected.
    """
    rates, old = np.atleast_2d(np.asarray(f, dtype=float)), today.by_class(edges)
    shape = today if spread is None else Ogive(today.lc, today.lc + spread)
    new = shape.by_class(edges, lc=lc)[..., None, :]
    well_caught = old >= 0.5
    reference = np.flatnonzero(well_caught)[:REFERENCE_CLASSES]
    if not len(reference):
        raise InputError(_("Today's Lc lies above every length class of the VPA. Check its unit."), field="lc")
    borrowed = rates[:, reference].sum(axis=1, keepdims=True) / old[reference].sum()
    full = np.where(well_caught, rates / np.maximum(old, 0.5), borrowed)
    kept = np.divide(new, old, out=np.ones_like(new), where=new < old)
    return np.asarray(rates * kept + np.maximum(new - old, 0) * full)
