"""ELEFAN on redrawn samples, and summaries of the curves that it finds."""

import math
from collections.abc import Callable
from concurrent.futures import Executor
from dataclasses import astuple, dataclass, replace

import numpy as np
from numpy.typing import ArrayLike, NDArray

from fisatpy._base import InputError, Progress, _, no_progress, require_positive
from fisatpy._parallel import as_finished
from fisatpy.data import LengthFrequency
from fisatpy.data._internal import Floats
from fisatpy.methods._bertalanffy import age_at, length_at
from fisatpy.methods._interval import TAILS, Interval, median_and_limits
from fisatpy.methods.samples._internal import animals_measured

from ._curve import GrowthCurve
from ._elefan import Restructured, StartingPoint, elefan_search, restructure

_MOST_COMPARED = 500
_FINEST_BANDWIDTH, _VALLEY, _SMALLEST_CLUSTER = 0.06, 0.5, 0.1


@dataclass(frozen=True, eq=False)
class ElefanBootstrap:
    """ELEFAN's curves for redrawn samples.

    Attributes
    ----------
    draws
        A row of L∞, K, t_anchor, C, ts and Rn for each resample that gave a curve, in the order drawn.
    done, fitted
        Which resamples have been tried, and which of them gave a curve.
    """

    draws: Floats
    done: NDArray[np.bool_]
    fitted: NDArray[np.bool_]

    @property
    def central_curve(self) -> GrowthCurve:
        """The draw nearest to all others (the medoid). Separate medians need not make a curve that fits."""
        linf, k, anchor, c, ts, _rn = self.draws.T
        growth = np.log([linf, k])
        growth /= np.maximum(growth.std(axis=1, keepdims=True), 1e-6)
        turns = np.array([np.exp(1j * math.tau * anchor), c * np.exp(1j * math.tau * ts)]) / 2
        squares = sum((axis[:, None] - axis[:_MOST_COMPARED]) ** 2 for axis in (*growth, *turns.real, *turns.imag))
        return GrowthCurve(*self.draws[np.sqrt(squares).sum(axis=1).argmin(), :5].tolist())

    def band(self, ages: ArrayLike, *, matched_at: float) -> tuple[Floats, Floats]:
        """The 95% limits of length at each of the `ages` of a cohort of the central curve.

        Of each draw's yearly cohorts, it takes the one that passes the length `matched_at` at the nearest date.
        """
        central = self.central_curve
        linf, k, anchor, c, ts, _rn = self.draws.T[:, :, None]
        length = min(matched_at, 0.8 * float(linf.min()))
        passing = central.t_anchor + age_at(length, central.linf, central.k)
        birth = anchor + np.round(passing - anchor - age_at(length, linf, k))
        time = central.t_anchor + np.asarray(ages, dtype=float)
        season = c / math.tau * (np.sin(math.tau * (time - ts)) - np.sin(math.tau * (birth - ts)))
        lengths = length_at(np.maximum(time - birth + season, 0), linf, k)
        low, high = np.quantile(lengths, TAILS, axis=0)
        return low, high

    @property
    def k_clusters(self) -> list[Floats]:
        """The K of each group that holds a tenth of the draws. Groups part at deep valleys in the density of log K."""
        k = np.sort(self.draws[:, 1])
        logs = np.log(k)
        grid = np.linspace(logs[0], logs[-1], 200)
        bandwidth = max(0.6 * logs.std() * len(k) ** -0.2, _FINEST_BANDWIDTH)
        density = np.exp(-0.5 * ((grid[:, None] - logs) / bandwidth) ** 2).sum(axis=1)
        lower_rim = np.minimum(np.maximum.accumulate(density), np.maximum.accumulate(density[::-1])[::-1])
        is_valley = np.r_[False, (density[1:-1] <= density[:-2]) & (density[1:-1] < density[2:]), False]
        groups = np.split(k, np.searchsorted(logs, grid[is_valley & (density < _VALLEY * lower_rim)]))
        return [group for group in groups if len(group) >= max(_SMALLEST_CLUSTER * len(k), 5)]


def circular_median_and_limits(times: ArrayLike) -> Interval:
    """`median_and_limits` for times of year. Across the new year, the lower limit lies above the upper."""
    times = np.asarray(times, dtype=float)
    centre = float(np.angle(np.exp(1j * math.tau * times).sum())) / math.tau
    return Interval(*((centre + part) % 1 % 1 for part in median_and_limits((times - centre + 0.5) % 1 - 0.5)))


def redrawn(data: LengthFrequency, sizes: NDArray[np.int64], rng: np.random.Generator) -> LengthFrequency:
    """`sizes` animals drawn with replacement from each sample, none of them empty, and raised to its total."""
    counts = rng.multinomial(sizes, (data.counts / data.sample_sizes).T).T
    return replace(data, counts=counts * (data.sample_sizes / sizes), animals=None)


def elefan_bootstrap(
    restructured: Restructured,
    linf_range: tuple[float, float],
    k_range: tuple[float, float],
    *,
    resamples: int = 200,
    measured: int | None = None,
    seasonal: bool = False,
    start: StartingPoint | None = None,
    max_age: float | None = None,
    effort: float = 0.5,
    rng: np.random.Generator,
    executor: Executor | None = None,
    progress: Progress = no_progress,
    earlier: ElefanBootstrap | None = None,
    publish: Callable[[Callable[[], ElefanBootstrap]], None] = lambda so_far: None,
) -> ElefanBootstrap:
    """The uncertainty of ELEFAN: redraws the animals within each sample, restructures and searches again.

    Each resample has its own seed, so the result is the same when it goes on from an unfinished one.

    Parameters
    ----------
    restructured
        The scores, from `restructure`.
    linf_range, k_range, seasonal, start, max_age, effort
        As in `elefan_search`.
    resamples
        How many.
    measured
        The number of animals behind each sample. By default it is read from the counts.
    rng
        The source of random numbers.
    executor
        Where the searches run; by default, in this process. The result is the same.
    progress
        Called with the share done. It may raise `fisatpy.Cancelled`.
    earlier
        An unfinished result of the same call, to go on from.
    publish
        After each resample, it is given a function that makes the result so far.

    Returns
    -------
    ElefanBootstrap
        The best curve of each resample.

    References
    ----------
    Schwamborn et al. (2019).

    Examples
    --------
    >>> import numpy as np
    >>> from fisatpy.io import example_source, read
    >>> from fisatpy.methods.growth import elefan_bootstrap, restructure
    >>> scores, rng = restructure(read(example_source("fish")).dataset), np.random.default_rng(1)
    >>> elefan_bootstrap(scores, (45, 55), (0.2, 2), resamples=3, effort=0.05, rng=rng).draws.shape
    (3, 6)
    """
    require_positive(resamples=resamples, measured=1 if measured is None else measured)
    data = replace(restructured.data, animals=None)
    sizes = (
        (animals_measured(data) if measured is None else np.full(len(data.dates), measured)).round().astype(np.int64)
    )
    job = _Job(replace(restructured, data=data), sizes, linf_range, k_range, seasonal, start, max_age, effort)
    seed = int(rng.integers(2**63))
    rows, done = np.full((resamples, 6), np.nan), np.zeros(resamples, dtype=bool)
    if earlier:
        rows[earlier.fitted], done[:] = earlier.draws, earlier.done
    waiting = np.flatnonzero(~done).tolist()

    def so_far() -> ElefanBootstrap:
        fitted = ~np.isnan(rows[:, 0])
        return ElefanBootstrap(rows[fitted], done.copy(), fitted)

    def report(share: float) -> None:
        progress(1 - (1 - share) * len(waiting) / resamples)

    for place, row in as_finished(job.fit, [(seed, number) for number in waiting], executor, report):
        rows[waiting[place]], done[waiting[place]] = row, True
        if not np.isnan(row[0]):
            publish(so_far)
    if np.isnan(rows).all():
        raise InputError(_("No resample has a peak for a growth curve to pass through. The samples are too small."))
    return so_far()


@dataclass(frozen=True, eq=False)
class _Job:
    original: Restructured
    sizes: NDArray[np.int64]
    linf_range: tuple[float, float]
    k_range: tuple[float, float]
    seasonal: bool
    start: StartingPoint | None
    max_age: float | None
    effort: float

    def fit(self, seed: tuple[int, int]) -> tuple[float, ...]:
        rng, original = np.random.default_rng(seed), self.original
        data = redrawn(original.data, self.sizes, rng)
        try:
            restructured = restructure(data, moving_average=original.moving_average, square_root=original.square_root)
        except InputError:  # a tiny resample can lack peaks
            return (math.nan,) * 6
        best = elefan_search(
            restructured,
            self.linf_range,
            self.k_range,
            seasonal=self.seasonal,
            start=self.start,
            max_age=self.max_age,
            rng=rng,
            effort=self.effort,
        ).best
        return (*astuple(best.curve), best.rn)
