"""Bhattacharya's method: normal components peeled off a sample, one straight run at a time."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from fisatpy._base import InputError, _
from fisatpy.data import LengthFrequency
from fisatpy.data._internal import Floats
from fisatpy.methods._regression import FEWEST_POINTS, LineFit, fit_line

from .mode import Mode, require_sample
from .normsep_fit import MixtureFit

Run = tuple[float, float]
"""The mid-lengths of the first and the last class."""

_CLEAN_SHARES = (0.95, 0.8, 0.5)
_REACH = 2.2  # deviations
_FEWEST_ANIMALS = 1.5


@dataclass(frozen=True, eq=False)
class BhattacharyaComponent:
    """One normal component of a sample, by Bhattacharya's method.

    Attributes
    ----------
    mode, count
        Its mean and deviation, and its number of animals.
    run, line
        The mid-lengths of its first and last class, and the regression over them.
    expected, remaining
        Its count in each class, and what is left of the sample once it is subtracted.
    """

    mode: Mode
    count: float
    run: Run
    line: LineFit
    expected: Floats
    remaining: Floats


def bhattacharya(data: LengthFrequency, sample: int, runs: Sequence[Run]) -> tuple[BhattacharyaComponent, ...]:
    """Peels normal components off a sample, one straight run at a time.

    Fits ln N(i+1) - ln N(i) = a + b x, with x the shared class limit, over each run in turn, and subtracts the
    component. Its mean is -a/b, and its variance -width/b.

    Parameters
    ----------
    data
        The length samples.
    sample
        Which one, counted from 0.
    runs
        For each component, from the left, the mid-lengths of its first and last class. `propose_runs` finds some.

    Returns
    -------
    tuple[BhattacharyaComponent, ...]
        One for each run.

    References
    ----------
    Bhattacharya (1967).

    Examples
    --------
    >>> from fisatpy.io import example_source, read
    >>> from fisatpy.methods.growth import bhattacharya
    >>> (found,) = bhattacharya(read(example_source("fish")).dataset, sample=0, runs=[(13, 25)])
    >>> round(found.mode.mean, 1), round(found.mode.sd, 1)
    (19.0, 1.5)
    """
    require_sample(data, sample)
    found: list[BhattacharyaComponent] = []
    for run in runs:
        found.append(peel(data, sample, found, run))
    return tuple(found)


def left_after(data: LengthFrequency, sample: int, found: Sequence[BhattacharyaComponent]) -> Floats:
    return found[-1].remaining if found else data.counts[:, sample]


def log_differences(data: LengthFrequency, counts: Floats) -> tuple[Floats, Floats]:
    """The shared limit and ln N(i+1) - ln N(i) of each two neighbouring classes that both hold animals."""
    lower = np.flatnonzero((counts[:-1] > 0) & (counts[1:] > 0))
    return data.edges[lower + 1], np.log(counts[lower + 1]) - np.log(counts[lower])


def peel(data: LengthFrequency, sample: int, found: Sequence[BhattacharyaComponent], run: Run) -> BhattacharyaComponent:
    """The component of `run` in what those already `found` have left."""
    counts, width, mids = left_after(data, sample, found), data.class_width, data.mid_lengths
    x, y = log_differences(data, counts)
    used = (x > run[0]) & (x < run[1])
    if used.sum() < FEWEST_POINTS:
        raise InputError(_("A run needs at least 3 points. Drag its edges further apart."), field="runs")
    line = fit_line(x[used], y[used])
    if line.slope > -1e-12:
        raise InputError(_("The points of this run do not fall, so they are no normal curve. Move it."), field="runs")
    mean, sd = -line.intercept / line.slope, math.sqrt(-width / line.slope)
    # This variance includes the grouping, so the curve is read at the mid-lengths, not integrated over the classes.
    shares = np.exp(-(((mids - mean) / sd) ** 2) / 2) * width / (sd * math.sqrt(2 * math.pi))
    inside = (mids > x[used][0] - width) & (mids < x[used][-1] + width)
    if mean <= 0 or shares[inside].sum() < 0.02:
        raise InputError(_("This run points to a mean far outside it. Choose points nearer zero."), field="runs")
    count = float(counts[inside].sum() / shares[inside].sum())
    remaining = np.where(inside, 0, np.maximum(counts - count * shares, 0))
    return BhattacharyaComponent(Mode(sample, mean, sd), count, run, line, count * shares, remaining)


def propose_runs(data: LengthFrequency, fit: MixtureFit) -> list[Run]:
    """Runs for `bhattacharya`: the classes that each component has nearly to itself, where they give a line.

    Parameters
    ----------
    data
        The length samples.
    fit
        One sample's mixture, from `normsep`.

    Returns
    -------
    list[tuple[float, float]]
        The first and the last mid-length of each run, from left to right.

    Examples
    --------
    >>> from fisatpy.io import example_source, read
    >>> from fisatpy.methods.growth import normsep, propose_runs
    >>> data = read(example_source("fish")).dataset
    >>> propose_runs(data, normsep(data, samples=[0], components=2).fits[0])
    [(15.0, 21.0), (25.0, 45.0)]
    """
    mids = data.mid_lengths
    z = (mids - fit.means[:, None]) / fit.sds[:, None]
    animals = np.exp(-z * z / 2) * (fit.size * fit.shares * data.class_width / fit.sds)[:, None] / math.sqrt(math.tau)
    found: list[BhattacharyaComponent] = []
    for j, mode in enumerate(fit.modes):
        near = (np.abs(mids - mode.mean) <= max(_REACH * mode.sd, 2 * data.class_width)) & (
            animals[j] >= _FEWEST_ANIMALS
        )
        near |= np.abs(z[j]) <= 1.5
        for share in _CLEAN_SHARES:
            clean = mids[near & (animals[j] >= share * animals[j:].sum(axis=0)) & (animals[j] > animals[:j].sum(0))]
            if not len(clean):
                continue
            try:
                component = peel(data, fit.sample, found, (float(clean[0]), float(clean[-1])))
            except InputError:
                continue
            if abs(component.mode.mean - mode.mean) < mode.sd and component.mode.sd < 2 * mode.sd:
                found.append(component)
                break
    return [component.run for component in found]
