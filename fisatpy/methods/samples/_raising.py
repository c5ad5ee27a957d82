"""Counts multiplied by a factor: for each sample, up to the catch; for each class, up to what the gear met."""

import math
from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from ..._feedback import InputError, require_positive
from ..._i18n import _
from ...data import LengthFrequency
from ...data._dataset import Floats
from .._class_weights import class_weights
from ._animals import class_of

_LARGEST_AMOUNT = 1e18


def sample_weights(data: LengthFrequency, a: float, b: float) -> Floats:
    """The weight of each sample by W = a L^b, in the unit of W.

    Without single measurements, a class from L1 to L2 has the mean weight a (L2^(b+1) - L1^(b+1)) / ((b+1)(L2 - L1)).
    """
    require_positive(a=a, b=b)
    if data.animals:
        weights = data.animals.count * a * data.animals.length**b
        return np.bincount(data.animals.sample, weights, len(data.dates)).astype(float)
    return class_weights(np.maximum(data.edges, 0), a, b) @ data.counts


def raising_factors(data: LengthFrequency, catches: ArrayLike, *, sampled: ArrayLike | None = None) -> Floats:
    """Catch / sample, for each sample. Both are numbers, or weights in one unit if the `sampled` weights are given.

    An empty sample has the factor 0.
    """
    caught = _one_for_each_sample(data, catches, "catches")
    taken = data.sample_sizes if sampled is None else _one_for_each_sample(data, sampled, "sampled")
    filled = data.sample_sizes > 0
    for index in np.flatnonzero(filled & (taken < 1 / _LARGEST_AMOUNT))[:1]:
        message = _("The sample of {date} holds animals, so its weight cannot be zero.")
        raise InputError(message.format(date=data.sample_names[index]), field="sampled")
    return np.divide(caught, taken, out=np.zeros(len(caught)), where=filled)


def raise_samples(data: LengthFrequency, factors: ArrayLike) -> LengthFrequency:
    """Every count multiplied by its sample's factor."""
    by_sample = _one_for_each_sample(data, factors, "factors")
    animals = data.animals and replace(data.animals, count=data.animals.count * by_sample[data.animals.sample])
    return replace(data, counts=data.counts * by_sample, animals=animals)


def capture_factors(lengths: ArrayLike, lc: float, l75: float, *, largest_factor: float = 10.0) -> Floats:
    """1/P, but at most `largest_factor`, for the probability of capture P = 1 / (1 + 3^(-(L - Lc)/(L75 - Lc)))."""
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
    """Every count multiplied by `capture_factors` at the mid-length of its class."""
    return _raise_classes(data, capture_factors(data.mid_lengths, lc, l75, largest_factor=largest_factor))


def correct_for_selection(
    data: LengthFrequency, probabilities: ArrayLike, *, largest_factor: float = 10.0
) -> LengthFrequency:
    """Every count divided by its class's probability of capture, but multiplied by at most `largest_factor`."""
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
