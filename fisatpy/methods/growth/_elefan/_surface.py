"""Rn over a grid of L∞ and K."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from ...._feedback import InputError, Progress, no_progress, require_positive
from ...._i18n import _
from ....data._dataset import Floats, frozen_array
from .._curve import GrowthCurve
from ._anchoring import Anchoring, StartingPoint
from ._curves import Curves
from ._plateau import central_best
from ._restructure import Restructured
from ._score import ElefanFit, check_times_of_year, elefan_score, rn_of


@dataclass(frozen=True, eq=False)
class ResponseSurface:
    """`rn[linf, k]` and the `t_anchor[linf, k]` that gives it; both are NaN where a fixed start is out of reach."""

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
    """Score every pair of L∞ and K. One L∞ makes a K-scan; one pair gives the best anchor of a curve.

    Each curve passes through `start`. Without one it takes the middle of its best interval of anchors, found
    exactly. Among cells that share the highest score, `best` is the most central.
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
