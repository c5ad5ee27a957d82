"""Fishing mortality by length under another length at first capture."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from fisatpy._base import InputError, _
from fisatpy.data._internal import Floats

REFERENCE_CLASSES = 3


@dataclass(frozen=True)
class Ogive:
    """A logistic selection curve.

    Parameters
    ----------
    lc, l75
        The lengths at which it is a half and three quarters.
    """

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
    """The selection curve that F by length implies.

    It finds where F first reaches 50% and 75% of its mean from the fullest class up, weighted by the catch.

    Parameters
    ----------
    edges
        The limits of the length classes.
    f, catch
        Fishing mortality and the catch in numbers, by class.

    Returns
    -------
    Ogive
        Today's Lc and L75.

    Examples
    --------
    >>> from fisatpy.methods.prediction import ogive_of
    >>> ogive = ogive_of([10, 20, 30, 40], f=[0.1, 0.5, 0.6], catch=[100, 300, 400])
    >>> round(ogive.lc, 2), round(ogive.l75, 2)
    (20.0, 23.75)
    """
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
    """Fishing mortality by length under another length at first capture.

    F becomes F S'/S, where S is today's selection and S' the new one. Where S is below a half and S' is higher,
    that would magnify the noise in a few animals, so F gains (S' - S) times the F/S of the first three classes
    that are at least half selected.

    Parameters
    ----------
    edges
        The limits of the length classes.
    f
        Today's F, as `[fleet, class]` or `[class]`.
    today
        Today's selection.
    lc
        One new length at first capture, or many.
    spread
        A new L75 - Lc. By default, today's.

    Returns
    -------
    ndarray
        F as `[..., fleet, class]`, for `ThompsonBell.at`.

    Examples
    --------
    >>> from fisatpy.methods.prediction import Ogive, reselected
    >>> reselected([10, 20, 30, 40], [0.1, 0.5, 0.6], Ogive(20, 24), lc=28).round(2).tolist()
    [[0.02, 0.21, 0.52]]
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
