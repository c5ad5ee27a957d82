"""An estimate with its limits, and the ways to get 95% limits from a standard error or from draws."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import ClassVar, Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray

from fisatpy.data._internal import Floats

NORMAL_95 = 1.959963984540054
TAILS = (0.025, 0.975)
QUANTILES = (0.025, 0.5, 0.975)

QuantileMethod = Literal["linear", "median_unbiased", "nearest"]


@dataclass(frozen=True)
class FittedValue:
    """An estimate, with what is known of its error.

    Attributes
    ----------
    value
        The estimate.
    se
        Its standard error, or None.
    low, high
        Its limits, which are 95% unless the method says otherwise. None where it has none.
    """

    value: float
    se: float | None = None
    low: float | None = None
    high: float | None = None


@dataclass(frozen=True, init=False)
class Interval(FittedValue):
    """A `FittedValue` that always has limits, and no standard error. It unpacks as `value, low, high`.

    Attributes
    ----------
    value
        The estimate.
    low, high
        Its limits. For a time of year they may run below 0 or above 1.
    """

    se: ClassVar[None] = None  # type: ignore[misc]  # no field, so that saved results hold only the other three
    low: float  # type: ignore[misc]
    high: float  # type: ignore[misc]

    def __init__(self, value: float, low: float, high: float) -> None:
        super().__init__(value, None, low, high)

    def __iter__(self) -> Iterator[float]:
        return iter((self.value, self.low, self.high))

    def times(self, factor: float) -> "Interval":
        """The value and the limits, multiplied by a positive `factor`."""
        return Interval(self.value * factor, self.low * factor, self.high * factor)


@dataclass(frozen=True, eq=False)
class Trajectory:
    """An `Interval` for each year, as three arrays."""

    value: Floats
    low: Floats
    high: Floats

    @property
    def last(self) -> Interval:
        return Interval(float(self.value[-1]), float(self.low[-1]), float(self.high[-1]))


def student_95(degrees_of_freedom: float) -> float:
    """The half-width of a 95% interval, in standard errors."""
    from scipy.special import stdtrit

    return float(stdtrit(degrees_of_freedom, 0.975))


def median_and_limits(draws: ArrayLike) -> Interval:
    """The median, and the 2.5th and 97.5th percentiles."""
    low, median, high = np.quantile(np.asarray(draws, dtype=float), QUANTILES).tolist()
    return Interval(median, low, high)


def first_and_limits(values: Floats, method: QuantileMethod = "linear") -> Interval:
    """The estimate, which comes first, with limits that hold both it and 95% of the draws that follow."""
    value, (low, high) = float(values[0]), np.quantile(values[1:], TAILS, method=method).tolist()
    return Interval(value, min(low, value), max(high, value))


def median_trajectory(paths: Floats, method: QuantileMethod = "linear") -> Trajectory:
    """`median_and_limits` for each year of `paths[draw, year]`."""
    low, median, high = np.quantile(paths, QUANTILES, axis=0, method=method)
    return Trajectory(median, low, high)


def evenly_weighted(weights: Floats, count: int | None = None) -> NDArray[np.intp]:
    """`count` rows, by default as many as there are, each taken in proportion to its weight (systematic resampling)."""
    cumulated, count = np.cumsum(weights), len(weights) if count is None else count
    return np.searchsorted(cumulated, cumulated[-1] * (np.arange(count) + 0.5) / count)
