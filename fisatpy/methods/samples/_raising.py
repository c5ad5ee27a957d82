"""Counts multiplied by a factor: for each sample, up to the catch; for each class, up to what the gear met."""

import math
from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from fisatpy._base import InputError, _, require_positive
from fisatpy.data import LengthFrequency
from fisatpy.data._internal import Floats
from fisatpy.methods._class_weights import class_weights

from ._animals import class_of

_LARGEST_AMOUNT = 1e18


def sample_weights(data: LengthFrequency, a: float, b: float) -> Floats:
    """The weight of each sample, by W = a L^b.

    Without single measurements, a class from L1 to L2 has the mean weight a (L2^(b+1) - L1^(b+1)) / ((b+1)(L2 - L1)).

    Parameters
    ----------
    data
        The length samples.
    a, b
        For the unit of the lengths.

    Returns
    -------
    ndarray
        One weight for each sample, in the unit of W.

    Examples
    --------
    >>> from fisatpy.io import example_source, read
    >>> from fisatpy.methods.samples import sample_weights
    >>> (sample_weights(read(example_source("fish")).dataset, a=0.01, b=3)[:3] / 1000).round(1).tolist()
    [92.7, 80.5, 87.4]
    """
    require_positive(a=a, b=b)
    if data.animals:
        weights = data.animals.count * a * data.animals.length**b
        return np.bincount(data.animals.sample, weights, len(data.dates)).astype(float)
    return class_weights(np.maximum(data.edges, 0), a, b) @ data.counts


def raising_factors(data: LengthFrequency, catches: ArrayLike, *, sampled: ArrayLike | None = None) -> Floats:
    """The factors that raise each sample to its catch: catch / sample.

    Parameters
    ----------
    data
        The length samples.
    catches
        One for each sample, in numbers unless `sampled` is given.
    sampled
        The weight of each sample, in the unit of the catches.

    Returns
    -------
    ndarray
        One for each sample, for `raise_samples`. An empty sample has the factor 0.

    Examples
    --------
    >>> from fisatpy.io import example_source, read
    >>> from fisatpy.methods.samples import raising_factors
    >>> data = read(example_source("fish")).dataset.select_samples([0, 1])
    >>> raising_factors(data, catches=[900, 500], sampled=[45, 50]).tolist()
    [20.0, 10.0]
    """
    caught = _one_for_each_sample(data, catches, "catches")
    taken = data.sample_sizes if sampled is None else _one_for_each_sample(data, sampled, "sampled")
    filled = data.sample_sizes > 0
    for index in np.flatnonzero(filled & (taken < 1 / _LARGEST_AMOUNT))[:1]:
        message = _("The sample of {date} holds animals, so its weight cannot be zero.")
        raise InputError(message.format(date=data.sample_names[index]), field="sampled")
    return np.divide(caught, taken, out=np.zeros(len(caught)), where=filled)


def raise_samples(data: LengthFrequency, factors: ArrayLike) -> LengthFrequency:
    """Multiplies every count by its sample's factor.

    Parameters
    ----------
    data
        The length samples.
    factors
        One for each sample, as from `raising_factors`.

    Returns
    -------
    LengthFrequency
        The raised samples.

    Examples
    --------
    >>> from fisatpy.io import example_source, read
    >>> from fisatpy.methods.samples import raise_samples, raising_factors
    >>> data = read(example_source("fish")).dataset.select_samples([0, 1])
    >>> raise_samples(data, raising_factors(data, catches=[9000, 5000])).sample_sizes.round().tolist()
    [9000.0, 5000.0]
    """
    by_sample = _one_for_each_sample(data, factors, "factors")
    animals = data.animals and replace(data.animals, count=data.animals.count * by_sample[data.animals.sample])
    return replace(data, counts=data.counts * by_sample, animals=animals)


def capture_factors(lengths: ArrayLike, lc: float, l75: float, *, largest_factor: float = 10.0) -> Floats:
    """The factors that undo a gear's selection: 1/P, for P = 1 / (1 + 3^(-(L - Lc)/(L75 - Lc))).

    Parameters
    ----------
    lengths
        Where to take them.
    lc, l75
        The lengths at which a half and three quarters are caught.
    largest_factor
        The most that a count is multiplied by.

    Returns
    -------
    ndarray
        One for each length.

    Examples
    --------
    >>> from fisatpy.methods.samples import capture_factors
    >>> capture_factors([4, 12, 14], lc=12, l75=14).round(2).tolist()
    [10.0, 2.0, 1.33]
    """
    require_positive(lc=lc, l75=l75, largest_factor=largest_factor)
    if l75 <= lc:
        raise InputError(_("L75 must be above Lc, {lc:g}.").format(lc=lc), field="l75")
    if largest_factor < 1:
        raise InputError(_("The largest factor must be at least 1."), field="largest_factor")
    log_odds_of_escape = math.log(3) * (lc - np.asarray(lengths, dtype=float)) / (l75 - lc)
    return np.minimum(1 + np.exp(np.minimum(log_odds_of_escape, math.log(largest_factor))), largest_factor)


def correct_for_capture(
    data: LengthFrequency, lc: float, l75: float, *, largest_factor: float = 10.0
) -> LengthFrequency:
    """Undoes logistic selection: multiplies every count by `capture_factors` at the mid-length of its class.

    Parameters
    ----------
    data
        The length samples.
    lc, l75
        The lengths at which a half and three quarters are caught.
    largest_factor
        The most that a count is multiplied by.

    Returns
    -------
    LengthFrequency
        The animals that met the gear.

    Examples
    --------
    >>> from fisatpy.io import example_source, read
    >>> from fisatpy.methods.samples import correct_for_capture
    >>> data = read(example_source("fish")).dataset
    >>> round(correct_for_capture(data, lc=12, l75=14).total / data.total, 2)
    1.29
    """
    return _raise_classes(data, capture_factors(data.mid_lengths, lc, l75, largest_factor=largest_factor))


def correct_for_selection(
    data: LengthFrequency, probabilities: ArrayLike, *, largest_factor: float = 10.0
) -> LengthFrequency:
    """Undoes any selection: divides every count by its class's probability of capture.

    Parameters
    ----------
    data
        The length samples.
    probabilities
        One for each class, from 0 to 1.
    largest_factor
        The most that a count is multiplied by.

    Returns
    -------
    LengthFrequency
        The animals that met the gear.

    Examples
    --------
    >>> from fisatpy.io import example_source, read
    >>> from fisatpy.methods.samples import correct_for_selection
    >>> data = read(example_source("fish")).dataset
    >>> correct_for_selection(data, [0.5] * len(data.mid_lengths)).total / data.total
    2.0
    """
    shares = np.asarray(probabilities, dtype=float)
    if shares.shape != data.mid_lengths.shape or not ((shares >= 0) & (shares <= 1)).all():
        raise InputError(_("Give each length class one probability, from 0 to 1."), field="probabilities")
    if not 1 <= largest_factor < math.inf:
        raise InputError(_("The largest factor must be at least 1."), field="largest_factor")
    return _raise_classes(data, 1 / np.maximum(shares, 1 / largest_factor))


def _raise_classes(data: LengthFrequency, by_class: Floats) -> LengthFrequency:
    animals = data.animals and replace(data.animals, count=data.animals.count * by_class[class_of(data.animals, data)])
    return replace(data, counts=data.counts * by_class[:, None], animals=animals)


def _one_for_each_sample(data: LengthFrequency, values: ArrayLike, field: str) -> Floats:
    amounts = np.atleast_1d(np.asarray(values, dtype=float))
    if amounts.shape != (len(data.dates),):
        message = _("Give one value for each sample, empty ones too. Samples: {samples}; values given: {values}.")
        raise InputError(message.format(samples=len(data.dates), values=amounts.size), field=field)
    for index in np.flatnonzero(~((amounts >= 0) & (amounts <= _LARGEST_AMOUNT)))[:1]:
        message = _("The value for the sample of {date}, {value:g}, is negative or impossibly large.")
        raise InputError(message.format(date=data.sample_names[index], value=amounts[index]), field=field)
    return amounts
