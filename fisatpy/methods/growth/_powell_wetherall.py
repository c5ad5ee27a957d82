"""L∞ and Z/K from the mean length above each cut-off."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from fisatpy._base import InputError, _
from fisatpy.data import LengthFrequency
from fisatpy.data._internal import Floats
from fisatpy.methods._point_choice import choose_points
from fisatpy.methods._regression import FEWEST_POINTS, LineFit, fit_line, fit_lines
from fisatpy.methods.samples._internal import count_of_one_animal, effective_animals

_THIN_SHARE, _THIN_COUNT = 0.005, 10
_RESAMPLES = 1000
_NEIGHBOURS = 2


@dataclass(frozen=True, eq=False)
class WetherallPoints:
    """The points of a Powell-Wetherall plot, from the first class that holds animals to the last.

    Attributes
    ----------
    mid_lengths, cut_offs
        The middle of each class, and its lower limit L'.
    counts, counts_above
        The animals in each class, and those from its L' up.
    """

    mid_lengths: Floats
    cut_offs: Floats
    counts: Floats

    @property
    def counts_above(self) -> Floats:
        return _from_here_up(self.counts)

    @property
    def excesses(self) -> Floats:
        """The mean length from L' up, less L'."""
        return _from_here_up(self.counts * self.mid_lengths) / self.counts_above - self.cut_offs

    def default_range(self) -> tuple[float, float]:
        """From the class after the fullest to where under 0.5% of those or ten animals remain."""
        final = len(self.counts) - 1
        first = max(min(int(self.counts.argmax()) + 1, final - FEWEST_POINTS), 0)
        fewest = max(_THIN_SHARE * self.counts_above[first], _THIN_COUNT * count_of_one_animal(self.counts))
        fewest *= 1 - 1e-9
        last = max(min(int(np.count_nonzero(self.counts_above >= fewest)), final) - 1, first + FEWEST_POINTS - 1)
        return float(self.mid_lengths[first]), float(self.mid_lengths[min(last, final)])


@dataclass(frozen=True, eq=False)
class PowellWetherall:
    """A Powell-Wetherall plot and its line.

    Attributes
    ----------
    points, used, line
        The points, which of them are on the line, and the regression.
    linf, z_over_k
        The estimates.
    linf_interval, z_over_k_interval
        95% limits, of sampling error only. They come from redrawing the animals, since the points share animals and the
        line's own errors are far too small.
    linf_nearby
        The span of L∞ as the first point moves by up to two classes.
    """

    points: WetherallPoints
    used: NDArray[np.bool_]
    line: LineFit
    linf: float
    z_over_k: float
    linf_interval: tuple[float, float]
    z_over_k_interval: tuple[float, float]
    linf_nearby: tuple[float, float]


def wetherall_points(data: LengthFrequency) -> WetherallPoints:
    filled = np.flatnonzero(data.without_empty_samples().pooled_counts)
    span = slice(filled[0], filled[-1] + 1)
    return WetherallPoints(data.mid_lengths[span], data.edges[span], data.pooled_counts[span])


def powell_wetherall(
    data: LengthFrequency,
    *,
    from_length: float | None = None,
    to_length: float | None = None,
    excluded: Iterable[float] = (),
    weighted: bool = False,
    rng: np.random.Generator,
) -> PowellWetherall:
    """L∞ and Z/K from the mean length above each cut-off.

    Fits L̄ - L' = a + b L' to the pooled samples, so that L∞ = -a/b and Z/K = -(1 + b)/b.

    Parameters
    ----------
    data
        The length samples.
    from_length, to_length
        The mid-lengths of the first and the last class on the line. By default, `WetherallPoints.default_range`.
    excluded
        The mid-lengths of classes to skip.
    weighted
        Whether each point is weighted by the animals from its L' up.
    rng
        The source of random numbers.

    Returns
    -------
    PowellWetherall
        L∞ and Z/K, with their intervals.

    References
    ----------
    Wetherall (1986); Pauly (1986).

    Examples
    --------
    >>> import numpy as np
    >>> from fisatpy.io import example_source, read
    >>> from fisatpy.methods.growth import powell_wetherall
    >>> found = powell_wetherall(read(example_source("fish")).dataset, rng=np.random.default_rng(1))
    >>> round(found.linf, 1), round(found.z_over_k, 1)
    (53.1, 2.9)
    """
    points = wetherall_points(data)
    lengths, excluded = points.mid_lengths, tuple(excluded)
    first, last = (
        default if given is None else given
        for given, default in zip((from_length, to_length), points.default_range(), strict=True)
    )

    def used_from(start: float) -> NDArray[np.bool_]:
        return choose_points(lengths, start, last, excluded, step=data.class_width).used

    used = used_from(first)
    if used.sum() < FEWEST_POINTS:
        message = _(
            "The line needs at least {fewest} points, but the range has {count}. Widen it, or use narrower classes."
        )
        raise InputError(message.format(fewest=FEWEST_POINTS, count=used.sum()), field="from_length")
    weights = points.counts_above if weighted else np.ones_like(lengths)
    line = fit_line(points.cut_offs[used], points.excesses[used], weights=weights[used])
    if line.slope >= 0:
        raise InputError(
            _("These points do not descend, so they give no L∞. Choose another range."), field="from_length"
        )
    if line.slope <= -1:
        raise InputError(
            _("These points fall so steeply that Z/K is not positive. Start the range further right."),
            field="from_length",
        )
    starts = lengths[used][0] + data.class_width * np.arange(-_NEIGHBOURS, _NEIGHBOURS + 1)
    nearby = weights * np.array([used_from(start) for start in starts])
    linf_nearby = _estimates(points.cut_offs, points.excesses, nearby)[0]
    linf_draws, ratio_draws = _estimates(*_redrawn(points, effective_animals(data), weights * used, rng))
    return PowellWetherall(
        points,
        used,
        line,
        -line.intercept / line.slope,
        -(1 + line.slope) / line.slope,
        _quantiles(linf_draws, 0.025),
        _quantiles(ratio_draws, 0.025),
        _quantiles(linf_nearby, 0),
    )


def _from_here_up(values: Floats) -> Floats:
    return np.cumsum(values[..., ::-1], axis=-1)[..., ::-1]


def _redrawn(
    points: WetherallPoints, animals: float, weights: Floats, rng: np.random.Generator
) -> tuple[Floats, Floats, Floats]:
    """A Bayesian bootstrap, which takes fractional counts and never empties the largest class."""
    counts = rng.gamma(points.counts * animals / points.counts.sum(), size=(_RESAMPLES, len(points.counts))) + 1e-300
    return (
        points.cut_offs,
        _from_here_up(counts * points.mid_lengths) / _from_here_up(counts) - points.cut_offs,
        weights,
    )


def _estimates(x: Floats, y: Floats, weights: Floats) -> tuple[Floats, Floats]:
    """L∞ and Z/K of many lines at once: infinite where a line does not descend, absent where it is too short."""
    y, weights = np.broadcast_arrays(y, weights)
    enough = np.count_nonzero(weights, axis=1) >= FEWEST_POINTS
    lines = fit_lines(x, y[enough], weights[enough])
    slopes, x_mean, y_mean = lines.slope[:, 0], lines.x_mean[:, 0], lines.y_mean[:, 0]
    falling = np.where(slopes < 0, slopes, np.nan)
    linf, ratio = x_mean - y_mean / falling, -(1 + falling) / falling
    return np.where(slopes < 0, linf, np.inf), np.where(slopes < 0, ratio, np.inf)


def _quantiles(values: Floats, tail: float) -> tuple[float, float]:
    low, high = np.quantile(values, [tail, 1 - tail], method="nearest")
    return float(low), float(high)
