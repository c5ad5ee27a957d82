"""Total mortality from the mean length of the catch."""

import math
from dataclasses import dataclass
from typing import TypeVar

import numpy as np

from fisatpy._base import InputError, Notice, _, require_positive
from fisatpy.data import LengthFrequency
from fisatpy.data._internal import Floats

LengthT = TypeVar("LengthT", float, Floats)


@dataclass(frozen=True)
class MeanLengthZ:
    """Total mortality from a mean length.

    Attributes
    ----------
    beverton_holt
        Z per year.
    ault_ehrhardt
        Z for a catch that ends at Lmax. None without Lmax, or where `notices` says why there is none.
    notices
        Reasons to doubt the result.
    """

    beverton_holt: float
    ault_ehrhardt: float | None
    notices: tuple[Notice, ...] = ()


def mean_length_above(data: LengthFrequency, l_prime: float) -> tuple[float, float]:
    """The mean length of the animals from L' up. A class that L' cuts is shared by length.

    Parameters
    ----------
    data
        The length samples.
    l_prime
        L', the length from which all are fully caught.

    Returns
    -------
    tuple[float, float]
        The mean length, and the number of animals behind it.

    Examples
    --------
    >>> from fisatpy.io import example_source, read
    >>> from fisatpy.methods.mortality import mean_length_above
    >>> mean, count = mean_length_above(read(example_source("fish")).dataset, l_prime=16)
    >>> round(mean, 1), round(count)
    (25.7, 4495)
    """
    lower, upper = np.clip(l_prime, data.edges[:-1], data.edges[1:]), data.edges[1:]
    counts = data.pooled_counts * (upper - lower) / data.class_width
    if not counts.sum() > 0:
        message = _("No animal is as long as L' = {l_prime:g}. Lower it, or check its unit.")
        raise InputError(message.format(l_prime=l_prime), field="l_prime")
    return float(counts @ (lower + upper) / 2 / counts.sum()), float(counts.sum())


def beverton_holt_z(linf: float, k: float, l_mean: LengthT, l_prime: float) -> LengthT:
    return k * (linf - l_mean) / (l_mean - l_prime)


def mean_length_z(linf: float, k: float, l_mean: float, l_prime: float, *, l_max: float | None = None) -> MeanLengthZ:
    """Total mortality from the mean length of the catch: Z = K (L∞ - L̄)/(L̄ - L').

    For a catch that ends at Lmax, with A = K (L∞ - L̄), Z is instead the positive root of ((L∞ - Lmax)/(L∞ - L'))^(Z/K)
    = (Z (L' - L̄) + A)/(Z (Lmax - L̄) + A).

    Parameters
    ----------
    linf
        L∞, in the unit of the lengths.
    k
        K, per year.
    l_mean
        L̄, the mean length of the animals from L' up.
    l_prime
        L', the length from which all are fully caught.
    l_max
        Lmax, the largest length in the catch.

    Returns
    -------
    MeanLengthZ
        Both estimates.

    References
    ----------
    Beverton and Holt (1956); Ehrhardt and Ault (1992).

    Examples
    --------
    >>> from fisatpy.methods.mortality import mean_length_z
    >>> found = mean_length_z(linf=50, k=0.6, l_mean=26, l_prime=16, l_max=45)
    >>> round(found.beverton_holt, 2), round(found.ault_ehrhardt, 2)
    (1.44, 1.39)
    """
    require_positive(linf=linf, k=k, l_mean=l_mean)
    if not 0 <= l_prime < l_mean:
        message = _("The mean length ({mean:g}) must be above L' ({l_prime:g}): it counts only animals from L' up.")
        raise InputError(message.format(mean=l_mean, l_prime=l_prime), field="l_mean")
    if l_mean >= linf:
        message = _("The mean length ({mean:g}) must be below L∞ ({linf:g}). Check L∞ and its unit.")
        raise InputError(message.format(mean=l_mean, linf=linf), field="linf")
    z = beverton_holt_z(linf, k, l_mean, l_prime)
    if l_max is None:
        return MeanLengthZ(z, None)
    if not l_max > l_mean:
        message = _("Lmax ({l_max:g}) must be above the mean length ({mean:g}).")
        raise InputError(message.format(l_max=l_max, mean=l_mean), field="l_max")
    if l_max >= linf:
        message = _("Lmax reaches L∞, so no old animals are missing and Ault-Ehrhardt equals Beverton-Holt.")
        return MeanLengthZ(z, z, (Notice("lmax-reaches-linf", message),))
    span = math.log((linf - l_prime) / (linf - l_max))

    def excess(ratio: float) -> float:
        """The mean length that Z/K = `ratio` gives, less the observed. This form has no false root at zero."""
        share = ratio / (ratio + 1) * math.expm1(-(ratio + 1) * span) / math.expm1(-ratio * span)
        return linf - (linf - l_prime) * share - l_mean

    if excess(1e-9) <= 0:
        message = _(
            "Ault-Ehrhardt has no solution: even without any deaths, the mean length from L' to Lmax would be "
            "below the one observed."
        )
        return MeanLengthZ(z, None, (Notice("no-root", message, advice=_("Check Lmax and L∞.")),))
    from scipy.optimize import brentq

    return MeanLengthZ(z, k * float(brentq(excess, 1e-9, 2 * z / k + 1)))
