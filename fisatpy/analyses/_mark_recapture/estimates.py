"""Every estimator on one table of visits, and the doubts about them."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np

from fisatpy._base import N_, Notice, _, list_briefly
from fisatpy.data import MarkRecapture
from fisatpy.methods.mark_recapture import (
    PopulationSize,
    animals_seen,
    chapman,
    chapman_mean,
    petersen,
    schnabel,
    schumacher_eschmeyer,
)
from fisatpy.methods.mark_recapture._internal import informative_visits

NAMES = {
    "chapman_mean": N_("Mean of Chapman"),
    "schnabel": "Schnabel",
    "schumacher": "Schumacher-Eschmeyer",
    "petersen": "Petersen",
    "chapman": "Chapman",
}
POOLING: dict[str, Callable[[MarkRecapture], PopulationSize]] = {
    "chapman_mean": chapman_mean,
    "schnabel": schnabel,
    "schumacher": schumacher_eschmeyer,
}
_FEW_RECAPTURES = 7


@dataclass(frozen=True, eq=False)
class Estimates:
    """Petersen and Chapman use the visit in `row`. With only one visit that could have recaptures, none is pooled."""

    visits: MarkRecapture
    row: int
    sizes: dict[str, PopulationSize]

    @property
    def is_pooled(self) -> bool:
        return len(informative_visits(self.visits)) > 1

    @property
    def mean_runs_low(self) -> bool:
        """Whether the mean of Chapman rests on visits with too few recaptures, so that Schnabel should lead."""
        return self.is_pooled and bool(_thin_visits(self.visits))

    @property
    def shown(self) -> dict[str, PopulationSize]:
        """The finite estimates that are not mere repeats of another."""
        return {
            name: size
            for name, size in self.sizes.items()
            if math.isfinite(size.n) and (self.is_pooled or name not in POOLING)
        }

    def label(self, name: str) -> str:
        if self.is_pooled and name not in POOLING:
            return _("{estimator}, visit {number}").format(estimator=NAMES[name], number=self.row + 1)
        return _(NAMES[name])


def estimate(visits: MarkRecapture, row: int) -> Estimates:
    sizes = {name: estimator(visits) for name, estimator in POOLING.items()}
    if _thin_visits(visits):
        sizes["chapman_mean"] = sizes.pop("chapman_mean")  # to the end, so that Schnabel comes first
    return Estimates(visits, row, sizes | {"petersen": petersen(visits, row=row), "chapman": chapman(visits, row=row)})


def running(visits: MarkRecapture) -> dict[str, np.ndarray]:
    """For each pooling estimator, the rows n, low and high from the visits so far; NaN before the first recapture."""
    results = {name: np.full((3, visits.rows), np.nan) for name in POOLING}
    new = visits.newly_marked
    for row in np.flatnonzero(visits.recaptured.cumsum()):
        so_far = MarkRecapture(
            caught=visits.caught[: row + 1],
            recaptured=visits.recaptured[: row + 1],
            newly_marked=None if new is None else new[: row + 1],
        )
        for name, estimator in POOLING.items():
            size = estimator(so_far)
            results[name][:, row] = size.n, size.low, size.high
    return results


def doubts(estimates: Estimates) -> Iterator[Notice]:
    visits, sizes = estimates.visits, estimates.sizes
    recaptures, seen = int(visits.recaptured.sum()), animals_seen(visits)
    if not recaptures:
        message = _(
            "No marked animal was recaptured, so the population cannot be estimated: it probably exceeds "
            "{least:.0f}. Chapman's formula still gives a number, but it is likely to be far too low."
        )
        yield Notice(
            "no-recaptures",
            message.format(least=max(sizes["schnabel"].low, seen)),
            advice=_("Mark and catch more animals."),
        )
        return
    if recaptures < _FEW_RECAPTURES:
        message = _("With fewer than {few} recaptures in all, every estimate is rough, and Chapman's tends to run low.")
        yield Notice("few-recaptures", message.format(few=_FEW_RECAPTURES))
    rows = informative_visits(visits)
    if estimates.is_pooled:
        yield Notice("chapman-mean-low", _chapman_mean_caution(visits))
    if skipped := sorted(set(range(1, visits.rows)) - set(rows.tolist())):
        message = _("Visits with no catch, or before any animal was marked, give no estimate: {visits}.")
        yield Notice("visits-skipped", message.format(visits=list_briefly(str(row + 1) for row in skipped)))
    if not visits.recaptured[estimates.row]:
        message = _("Visit {number} had no recaptures, so it gives no Petersen estimate, and Chapman's runs low.")
        yield Notice("visit-without-recaptures", message.format(number=estimates.row + 1))
    if below := [estimates.label(name) for name, size in estimates.shown.items() if size.low < seen]:
        message = _(
            "{seen} different animals were seen, so there are at least that many. "
            "Read {seen} in place of the lower limit of: {estimators}."
        )
        yield Notice("lower-limit-below-seen", message.format(seen=seen, estimators="; ".join(below)))
    if unbounded := [estimates.label(name) for name, size in estimates.shown.items() if math.isinf(size.high)]:
        message = _("The visits are too few or too uneven to set an upper limit for: {estimators}.")
        yield Notice("no-upper-limit", message.format(estimators="; ".join(unbounded)))


def _thin_visits(visits: MarkRecapture) -> int:
    return int((visits.recaptured[informative_visits(visits)] < _FEW_RECAPTURES).sum())


def _chapman_mean_caution(visits: MarkRecapture) -> str:
    if not (few := _thin_visits(visits)):
        return _("The mean of Chapman's estimates runs low while few animals are marked. Compare it with Schnabel.")
    return _(
        "The mean of Chapman's estimates runs low while few animals are marked, which overstates mortality. "
        "Here {few} of {visits} visits had under {least} recaptures: prefer Schnabel."
    ).format(few=few, visits=len(informative_visits(visits)), least=_FEW_RECAPTURES)
