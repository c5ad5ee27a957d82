"""Anchor and score many curves, in chunks of bounded size, with a free or a fixed starting point."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from fisatpy._base import InputError, Progress, _, no_progress
from fisatpy.data._internal import Floats
from fisatpy.methods.growth._curve import GrowthCurve

from .curves import Curves
from .restructuring import Restructured
from .score import ElefanFit, check_max_age, elefan_score, explained_sums
from .sweep import AnchorSweep

_CHUNK_SIZE = 64_000
"""Numbers in one working array: few enough to stay in the processor's cache."""
_CHUNKS_PER_REPORT = 16


@dataclass(frozen=True)
class StartingPoint:
    """A point that a growth curve must pass through.

    Parameters
    ----------
    time
        In decimal years.
    length
        In the unit of the samples.
    """

    time: float
    length: float

    def __post_init__(self) -> None:
        if not math.isfinite(self.time):
            raise InputError(_("The starting point needs a date."), field="start_time")
        if not 0 <= self.length < math.inf:
            raise InputError(
                _("The starting length must be zero or more, not {length:g}.").format(length=self.length),
                field="start_length",
            )


class Anchoring:
    """Curves given to it must have L∞ above `shortest_linf`, and K of `slowest_k` or more."""

    def __init__(
        self, restructured: Restructured, start: StartingPoint | None, max_age: float | None, slowest_k: float
    ) -> None:
        check_max_age(max_age)
        # Once glibc has seen a block this large freed, it stops handing each chunk's arrays back to the system,
        # which would double the time in page faults.
        np.empty(_CHUNK_SIZE * 32)
        self.restructured, self._start, self._max_age = restructured, start, max_age
        self._sweep = AnchorSweep(restructured, max_age)
        oldest = max_age or GrowthCurve(1, slowest_k).default_max_age
        self._quick_sweep = AnchorSweep(restructured, max_age, quick_up_to=oldest)
        self.shortest_linf = start.length if start else 0.0
        self.cost = max(len(self._sweep), len(restructured.data.edges))
        """The work per curve, in array elements."""

    def require_reachable(self, largest_linf: float) -> None:
        if largest_linf <= self.shortest_linf:
            raise InputError(
                _(
                    "No curve with L∞ up to {linf:g} reaches the starting length {length:g}. "
                    "Start from a shorter class, or raise L∞."
                ).format(linf=largest_linf, length=self.shortest_linf),
                field="start_length",
            )

    def sums(self, curves: Curves, progress: Progress = no_progress) -> Floats:
        """The ESP of each curve as `AnchorSweep.screen` gives it: quicker than `anchors_and_sums`."""
        if self._start:
            return self.anchors_and_sums(curves, progress)[1]
        return np.concatenate([self._quick_sweep.screen(curves[rows]) for rows in self._chunks(curves, progress)])

    def anchors_and_sums(self, curves: Curves, progress: Progress = no_progress) -> tuple[Floats, Floats]:
        """The `t_anchor` of each curve, and the ESP that `elefan_score` gives with it."""
        share = 0.0 if self._start else 0.75
        anchors = curves.time_of_year(self._births(curves, lambda done: progress(done * share)))
        sums = [
            explained_sums(self.restructured, curves[rows], anchors[rows], self._max_age)
            for rows in self._chunks(curves, lambda done: progress(share + done * (1 - share)))
        ]
        return anchors[:, 0], np.concatenate(sums)

    def fits(self, curves: Curves) -> list[ElefanFit]:
        anchors = curves.time_of_year(self._births(curves, no_progress))[:, 0]
        return [
            elefan_score(self.restructured, curves.anchored(row, anchor), max_age=self._max_age)
            for row, anchor in enumerate(anchors)
        ]

    def _births(self, curves: Curves, progress: Progress) -> Floats:
        """Each curve's anchor in growth time."""
        if self._start:
            time = self._start.time % 1
            return time + curves.season(time) - curves.growth_ages(self._start.length)
        return np.concatenate([self._sweep.best_anchors(curves[rows]) for rows in self._chunks(curves, progress)])

    def _chunks(self, curves: Curves, progress: Progress) -> Iterator[slice]:
        size = max(1, _CHUNK_SIZE // self.cost)
        for number, first in enumerate(range(0, len(curves), size)):
            if number % _CHUNKS_PER_REPORT == 0:
                progress(first / len(curves))
            yield slice(first, first + size)
