"""How well a given curve passes through the peaks."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from fisatpy._base import InputError, _, require_positive
from fisatpy.data._internal import Floats
from fisatpy.methods.growth._curve import GrowthCurve

from .curves import Curves
from .restructuring import Restructured


@dataclass(frozen=True)
class ElefanFit:
    """A growth curve and its ELEFAN score.

    Attributes
    ----------
    curve
        The curve.
    rn
        10^(ESP / ASP) / 10.
    esp, asp
        The explained and the available sum of peaks.
    """

    curve: GrowthCurve
    rn: float
    esp: float
    asp: float


def elefan_score(restructured: Restructured, curve: GrowthCurve, *, max_age: float | None = None) -> ElefanFit:
    """How well one growth curve passes through the peaks of the samples.

    A cohort is born each year at `t_anchor`. ESP adds the score of each class that a cohort is in on a sample's date. A
    trough counts each time it is hit; a peak that is hit more than once gives its highest score, once.

    Parameters
    ----------
    restructured
        The scores, from `restructure`.
    curve
        The curve, with its anchor.
    max_age
        The age up to which a cohort is followed. By default, the whole years to reach 95% of L∞.

    Returns
    -------
    ElefanFit
        Its ESP and Rn.

    References
    ----------
    Pauly and David (1981).

    Examples
    --------
    >>> from fisatpy.io import example_source, read
    >>> from fisatpy.methods.growth import GrowthCurve, elefan_score, restructure
    >>> scores = restructure(read(example_source("fish")).dataset)
    >>> round(elefan_score(scores, GrowthCurve(50, 0.6, t_anchor=0.25)).rn, 2)
    0.56
    """
    esp = explained_sums(restructured, *_as_batch(curve, max_age), max_age)
    return ElefanFit(curve, float(rn_of(esp, restructured.asp)[0]), float(esp[0]), restructured.asp)


def classes_hit(restructured: Restructured, curve: GrowthCurve, *, max_age: float | None = None) -> NDArray[np.bool_]:
    """The classes that the cohorts of a growth curve are in on the samples' dates.

    Parameters
    ----------
    restructured
        The scores, from `restructure`.
    curve
        The curve, with its anchor.
    max_age
        The age up to which a cohort is followed. By default, the whole years to reach 95% of L∞.

    Returns
    -------
    ndarray
        True or false for each `[class, sample]`.

    Examples
    --------
    >>> from fisatpy.io import example_source, read
    >>> from fisatpy.methods.growth import GrowthCurve, classes_hit, restructure
    >>> scores = restructure(read(example_source("fish")).dataset)
    >>> hit = classes_hit(scores, GrowthCurve(50, 0.6, t_anchor=0.25))
    >>> scores.data.mid_lengths[hit[:, 0]].tolist()
    [19.0, 33.0, 41.0, 45.0, 47.0]
    """
    curves, anchor = _as_batch(curve, max_age)
    youngest, cohorts = _cohorts(restructured, curves, anchor, max_age)
    shorter = _count_younger(curves.growth_ages(restructured.data.edges).T, youngest, cohorts)
    return np.diff(shorter, axis=0) > 0


def rn_of(esp: Floats, asp: float) -> Floats:
    return 10 ** (esp / asp) / 10


def explained_sums(restructured: Restructured, curves: Curves, anchors: Floats, max_age: float | None) -> Floats:
    """The ESP of each curve. Cohorts are counted, not followed, so slow growth costs no more than fast."""
    cells = restructured._cells
    youngest, cohorts = (part.take(cells.sample, axis=1) for part in _cohorts(restructured, curves, anchors, max_age))
    ages = curves.growth_ages(restructured.data.edges)
    below = _count_younger(ages.take(cells.length_class, axis=1), youngest, cohorts)
    up_to = _count_younger(ages.take(cells.length_class + 1, axis=1), youngest, cohorts)
    points = (up_to - below) * cells.score
    peak_hits = up_to.take(cells.peak_last, axis=1) - below.take(cells.peak_first, axis=1)
    peak_points = np.add.reduceat(points[:, : cells.in_peaks], cells.peak_first, axis=1)
    return np.where(peak_hits > 1, cells.peak_top, peak_points).sum(axis=1) + points[:, cells.in_peaks :].sum(axis=1)


def check_max_age(max_age: float | None) -> None:
    if max_age is not None:
        require_positive(max_age=max_age)


def check_times_of_year(**times: float) -> None:
    for name, time in times.items():
        if not math.isfinite(time):
            raise InputError(_("{name} must be a time of year, from 0 to 1.").format(name=name), field=name)


def _as_batch(curve: GrowthCurve, max_age: float | None) -> tuple[Curves, Floats]:
    check_max_age(max_age)
    check_times_of_year(t_anchor=curve.t_anchor, ts=curve.ts)
    return Curves.of(curve.linf, curve.k, curve.c, curve.ts), np.array([[curve.t_anchor]], dtype=float)


def _cohorts(
    restructured: Restructured, curves: Curves, anchors: Floats, max_age: float | None
) -> tuple[Floats, Floats]:
    """For each `[curve, sample]`: the youngest cohort's age in growth time, and how many cohorts are followed."""
    times = restructured.data.times % 1
    youngest = 1 - (anchors - times) % 1
    cohorts = np.floor(curves.max_ages(max_age) - youngest) + 1
    return youngest + curves.season(times) - curves.season(anchors), cohorts


def _count_younger(age: Floats, youngest: Floats, cohorts: Floats) -> Floats:
    return np.minimum(np.maximum(np.ceil(age - youngest), 0), cohorts)
