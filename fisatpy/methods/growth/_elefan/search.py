"""The automatic search for the curve with the highest Rn."""

from dataclasses import dataclass, field, replace

import numpy as np

from fisatpy._base import InputError, Progress, no_progress, require_positive
from fisatpy.data._internal import Floats, frozen_array

from .anchoring import Anchoring, StartingPoint
from .climb import SPREAD_SHARE, best_of_each_cell, climb
from .restructuring import SMALLEST_WINDOW, Restructured, restructure
from .score import ElefanFit, rn_of
from .space import SearchSpace
from .summits import distinct_summits

_RUNNERS_UP = 5
_MOST_TRIED = 3_000
_WORK = 44_000_000
"""Array elements that a search of effort 1 works through, as far as `_CURVES` allows: small data get more curves."""
_CURVES = (12_000, 60_000)
_FEWEST_CURVES = 200
_WINDOW_SHARE = 0.08


@dataclass(frozen=True, eq=False)
class _Trail:
    """What `best_by_window` needs to take a search up again."""

    space: SearchSpace
    start: StartingPoint | None
    max_age: float | None
    elite: Floats
    curves: int


@dataclass(frozen=True, eq=False)
class ElefanSearch:
    """What an ELEFAN search found.

    Attributes
    ----------
    best
        The curve with the highest Rn.
    runners_up
        Other summits of Rn, best first.
    on_bounds
        Those of "linf_min", "linf_max", "k_min" and "k_max" within 1.5% of the range (of log K, for K) of the best
        curve.
    tried
        Rows of L∞, K and Rn for up to 3,000 of the curves that were scored. With large data, these Rn can fall slightly
        short of what the exact best anchor gives.
    """

    best: ElefanFit
    runners_up: tuple[ElefanFit, ...]
    on_bounds: tuple[str, ...]
    tried: Floats
    _trail: _Trail = field(repr=False)


def elefan_search(
    restructured: Restructured,
    linf_range: tuple[float, float],
    k_range: tuple[float, float],
    *,
    seasonal: bool = False,
    start: StartingPoint | None = None,
    max_age: float | None = None,
    rng: np.random.Generator,
    effort: float = 1.0,
    progress: Progress = no_progress,
) -> ElefanSearch:
    """ELEFAN: searches for the growth curve with the highest Rn.

    The search is random, and on rugged data it can stop a little short of the highest Rn.

    Parameters
    ----------
    restructured
        The scores, from `restructure`.
    linf_range, k_range
        The lowest and the highest value to try. Equal ends fix the parameter.
    seasonal
        Whether to fit C and ts too.
    start
        A point that every curve must pass through. Without one, each takes its best anchor.
    max_age
        The age up to which a cohort is followed. By default, the whole years to reach 95% of L∞.
    rng
        The source of random numbers.
    effort
        Scales the number of curves tried.
    progress
        Called with the share done. It may raise `fisatpy.Cancelled`.

    Returns
    -------
    ElefanSearch
        The best curve, and the other summits.

    References
    ----------
    Pauly and David (1981).

    Examples
    --------
    >>> import numpy as np
    >>> from fisatpy.io import example_source, read
    >>> from fisatpy.methods.growth import elefan_search, restructure
    >>> scores = restructure(read(example_source("fish")).dataset)
    >>> found = elefan_search(scores, (48, 52), (0.2, 2), effort=0.1, rng=np.random.default_rng(1))
    >>> 0.5 < found.best.curve.k < 0.7  # simulated with 0.6
    True
    """
    require_positive(effort=effort)
    data = restructured.data
    typical_length = float(np.average(data.mid_lengths, weights=data.pooled_counts))
    asked = SearchSpace(linf_range, k_range, seasonal, typical_length)
    anchoring = Anchoring(restructured, start, max_age, k_range[0])
    anchoring.require_reachable(linf_range[1])
    lowest_linf = min(max(linf_range[0], anchoring.shortest_linf * (1 + 1e-6)), linf_range[1])
    space = replace(asked, linf_range=(lowest_linf, linf_range[1]))

    count = max(round(effort * np.clip(_WORK / anchoring.cost, *_CURVES)), _FEWEST_CURVES)
    spread = space.spread(round(count * SPREAD_SHARE), rng)
    points, sums = climb(anchoring, space, spread, count - len(spread), rng, progress)

    elite = best_of_each_cell(points, sums)
    summits = distinct_summits(space, points, sums, elite, 1 + _RUNNERS_UP)
    fits = dict(zip(summits, anchoring.fits(space.curves(points[summits])), strict=True))
    summits.sort(key=lambda row: -fits[row].rn)
    best, *runners_up = (fits[row] for row in summits)
    sums[summits] = [fits[row].esp for row in summits]
    shown = np.unique(np.concatenate([summits, elite]))
    shown = np.union1d(shown, np.linspace(0, len(points) - 1, _MOST_TRIED - len(shown)).astype(int))
    tried = np.column_stack([space.linf(points[shown]), space.k(points[shown]), rn_of(sums[shown], restructured.asp)])
    trail = _Trail(space, start, max_age, points[np.concatenate([summits, elite])], count)
    progress(1.0)
    return ElefanSearch(best, tuple(runners_up), space.bounds_near(points[summits[0]]), frozen_array(tried), trail)


def best_by_window(
    restructured: Restructured, search: ElefanSearch, *, rng: np.random.Generator, progress: Progress = no_progress
) -> dict[int, ElefanFit]:
    """The best curve with a moving average two classes shorter, and two longer.

    Each is a short search within the same limits that sets out from the good curves already found. A window under 3,
    or one that leaves no peak, is left out. Rn cannot be compared between windows; the curves can.

    Parameters
    ----------
    restructured
        The scores, from `restructure`.
    search
        A finished search of those scores.
    rng
        The source of random numbers.
    progress
        Called with the share done. It may raise `fisatpy.Cancelled`.

    Returns
    -------
    dict[int, ElefanFit]
        The best fit, by window.

    Examples
    --------
    >>> import numpy as np
    >>> from fisatpy.io import example_source, read
    >>> from fisatpy.methods.growth import best_by_window, elefan_search, restructure
    >>> scores, rng = restructure(read(example_source("fish")).dataset), np.random.default_rng(1)
    >>> search = elefan_search(scores, (48, 52), (0.2, 2), effort=0.1, rng=rng)
    >>> list(best_by_window(scores, search, rng=rng))
    [3, 7]
    """
    trail, fits = search._trail, {}
    windows = [size for step in (-2, 2) if (size := restructured.moving_average + step) >= SMALLEST_WINDOW]
    for number, window in enumerate(windows):
        try:
            other = restructure(restructured.data, moving_average=window, square_root=restructured.square_root)
        except InputError:
            continue

        def report(done: float, before: int = number) -> None:
            progress((before + done) / len(windows))

        anchoring = Anchoring(other, trail.start, trail.max_age, trail.space.k_range[0])
        offspring = round(trail.curves * _WINDOW_SHARE)
        points, sums = climb(anchoring, trail.space, trail.elite, offspring, rng, report, rounds=10)
        top = distinct_summits(trail.space, points, sums, best_of_each_cell(points, sums), 1)
        (fits[window],) = anchoring.fits(trail.space.curves(points[top]))
    progress(1.0)
    return fits
