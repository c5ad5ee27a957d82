"""The greatest length to be expected, from the longest animal of each sample."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from fisatpy._base import InputError, _, require_positive
from fisatpy.data import LengthFrequency
from fisatpy.data._internal import Floats
from fisatpy.methods._interval import TAILS

_FEWEST_SAMPLES = 4
_SIMULATED_VALUES = 200_000


@dataclass(frozen=True)
class MaximumLength:
    """A Gumbel distribution of the longest animal in a sample.

    Attributes
    ----------
    location, scale
        Its parameters.
    length, low, high
        The mean longest in so many samples, and its 95% limits.
    """

    location: float
    scale: float
    length: float
    low: float
    high: float


def longest_animals(data: LengthFrequency) -> Floats:
    """The longest animal of each sample that is not empty.

    Parameters
    ----------
    data
        The length samples.

    Returns
    -------
    ndarray
        Its length as measured where that is kept, or else the mid-length of the last class.

    Examples
    --------
    >>> from fisatpy.io import example_source, read
    >>> from fisatpy.methods.growth import longest_animals
    >>> longest_animals(read(example_source("fish")).dataset)[:4].tolist()
    [51.0, 45.0, 49.0, 51.0]
    """
    data = data.without_empty_samples()
    if data.animals is None:
        return np.where(data.counts > 0, data.mid_lengths[:, None], 0).max(axis=0)
    longest = np.zeros(len(data.dates))
    np.maximum.at(longest, data.animals.sample, data.animals.length * (data.animals.count > 0))
    return longest


def maximum_length(longest: ArrayLike, *, among: int | None = None, rng: np.random.Generator) -> MaximumLength:
    """The greatest length to be expected, from the longest animal of each sample.

    Fits P(longest ≤ L) = exp(-exp(-(L - location)/scale)) by L-moments. The mean longest among n samples is location +
    scale (γ + ln n). Its error in units of the fitted scale has one distribution for every Gumbel, so simulation gives
    an exact interval.

    Parameters
    ----------
    longest
        The longest animal of each of four or more samples.
    among
        n. By default, as many samples as were given.
    rng
        The source of random numbers.

    Returns
    -------
    MaximumLength
        The length, with its 95% limits.

    References
    ----------
    Formacion et al. (1991).

    Examples
    --------
    >>> import numpy as np
    >>> from fisatpy.methods.growth import maximum_length
    >>> round(maximum_length([44, 47, 43, 49, 45, 46], rng=np.random.default_rng(1)).length, 1)
    49.1
    """
    lengths = np.asarray(longest, dtype=float)
    if len(lengths) < _FEWEST_SAMPLES:
        raise InputError(_("The fit needs at least four samples, not {count}.").format(count=len(lengths)))
    if not np.ptp(lengths) > 0:
        raise InputError(_("The longest animal is the same in every sample, so there is no spread to fit."))
    among = len(lengths) if among is None else among
    require_positive(among=among)
    reach = np.euler_gamma + math.log(among)
    location, scale = map(float, _fit(lengths))
    locations, scales = _fit(rng.gumbel(size=(max(_SIMULATED_VALUES // len(lengths), 1000), len(lengths))))
    low, high = location + scale * np.quantile((reach - locations) / scales, TAILS)
    return MaximumLength(location, scale, location + scale * reach, float(low), float(high))


def _fit(lengths: Floats) -> tuple[Floats, Floats]:
    count = lengths.shape[-1]
    scale = np.sort(lengths) @ np.linspace(-1, 1, count) / count / math.log(2)
    return lengths.mean(axis=-1) - np.euler_gamma * scale, scale
