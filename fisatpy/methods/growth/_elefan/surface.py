"""Rn over a grid of L∞ and K."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from fisatpy._base import InputError, Progress, _, no_progress, require_positive
from fisatpy.data._internal import Floats, frozen_array
from fisatpy.methods.growth._curve import GrowthCurve

from .anchoring import Anchoring, StartingPoint
from .curves import Curves
from .plateau import central_best
from .restructuring import Restructured
from .score import ElefanFit, check_times_of_year, elefan_score, rn_of


@dataclass(frozen=True, eq=False)
class ResponseSurface:
    """ELEFAN's score over a grid.

    Attributes
    ----------
    linf, k
        The axes.
    rn, t_anchor
        The score by `[linf, k]`, and the anchor that gives it. Both are NaN where a fixed start is out of reach.
    best
        The best cell; among equals, the most central.
    """

    linf: Floats
    k: Floats
    rn: Floats
    t_anchor: Floats
    best: ElefanFit


def response_surface(
    restructured: Restructured,
    linf_values: ArrayLike,
    k_values: ArrayLike,
    *,
    c: float = 0.0,
    ts: float = 0.0,
    start: StartingPoint | None = None,
    max_age: float | None = None,
    progress: Progress = no_progress,
) -> ResponseSurface:
    """ELEFAN's Rn for every pair of L∞ and K. One L∞ makes a K-scan; one pair gives the best anchor of a curve.

    Parameters
    ----------
    restructured
        The scores, from `restructure`.
    linf_values, k_values
        The axes of the grid.
    c, ts
        The season of every curve.
    start
        A point that every curve must pass through. Without one, each takes the middle of its best interval of anchors,
        found exactly.
    max_age
        The age up to which a cohort is followed. By default, the whole years to reach 95% of L∞.
    progress
        Called with the share done. It may raise `fisatpy.Cancelled`.

    Returns
    -------
    ResponseSurface
        The scores, and the best curve.

    References
    ----------
    Pauly and David (1981).

    Examples
    --------
    >>> from fisatpy.io import example_source, read
    >>> from fisatpy.methods.growth import response_surface, restructure
    >>> scores = restructure(read(example_source("fish")).dataset)
    >>> response_surface(scores, [50], [0.3, 0.6, 1.2]).best.curve.k
    0.6
    """
    linf, k = _axis(linf_values, "linf"), _axis(k_values, "k")
    check_times_of_year(ts=ts)
    GrowthCurve(linf[0], k[0], c=c)  # refuses an impossible C
    anchoring = Anchoring(restructured, start, max_age, k.min())
    anchoring.require_reachable(linf.max())

    rows, columns = np.nonzero(np.broadcast_to(linf[:, None] > anchoring.shortest_linf, (len(linf), len(k))))
    curves = Curves.of(linf[rows], k[columns], c, ts)
    anchors, sums = anchoring.anchors_and_sums(curves, progress)
    rn, t_anchor = np.full((2, len(linf), len(k)), np.nan)
    rn[rows, columns], t_anchor[rows, columns] = rn_of(sums, restructured.asp), anchors
    top = central_best(np.column_stack([rows, columns]).astype(float), sums)
    best = elefan_score(restructured, curves.anchored(top, anchors[top]), max_age=max_age)
    progress(1.0)
    return ResponseSurface(linf, k, frozen_array(rn), frozen_array(t_anchor), best)


def _axis(values: ArrayLike, name: str) -> Floats:
    axis = frozen_array(np.ravel(values))
    if not len(axis):
        raise InputError(_("Give at least one value of {name}.").format(name=name), field=name)
    for extreme in axis.min(), axis.max():
        require_positive(**{name: extreme})
    return axis
