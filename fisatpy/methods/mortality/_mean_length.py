"""Total mortality from the mean length of the catch."""

import math
from dataclasses import dataclass

import numpy as np

from ..._feedback import InputError, Notice, require_positive
from ..._i18n import _
from ...data import LengthFrequency


@dataclass(frozen=True)
class MeanLengthZ:
    """Z per year. `ault_ehrhardt` is None without Lmax, or where `notices` says why there is none."""

    beverton_holt: float
    ault_ehrhardt: float | None
    notices: tuple[Notice, ...] = ()


def mean_length_above(data: LengthFrequency, l_prime: float) -> tuple[float, float]:
    """The mean length of the animals from L' up, and their number. A class that L' cuts is shared by length."""
    lower, upper = np.clip(l_prime, data.edges[:-1], data.edges[1:]), data.edges[1:]
    counts = data.pooled_counts * (upper - lower) / data.class_width
    if not counts.sum() > 0:
        message = _("No animal is as long as L' = {l_prime:g}. Lower it, or check its unit.")
        raise InputError(message.format(l_prime=l_prime), field="l_prime")
    return float(counts @ (lower + upper) / 2 / counts.sum()), float(counts.sum())


def mean_length_z(linf: float, k: float, l_mean: float, l_prime: float, *, l_max: float | None = None) -> MeanLengthZ:
    """Z = K (L∞ - L̄)/(L̄ - L') (Beverton & Holt 1956), and its form for a catch that ends at Lmax.

    With A = K (L∞ - L̄), that is the positive root of
    ((L∞ - Lmax)/(L∞ - L'))^(Z/K) = (Z (L' - L̄) + A)/(Z (Lmax - L̄) + A) (Ehrhardt & Ault 1992).
    """
    require_positive(linf=linf, k=k, l_mean=l_mean)
    if not 0 <= l_prime < l_mean:
        message = _("The mean length ({mean:g}) must be above L' ({l_prime:g}): it counts only animals from L' up.")
        raise InputError(message.format(mean=l_mean, l_prime=l_prime), field="l_mean")
    if l_mean >= linf:
        message = _("The mean length ({mean:g}) must be below L∞ ({linf:g}). Check L∞ and its unit.")
        raise InputError(message.format(mean=l_mean, linf=linf), field="linf")
    z = k * (linf - l_mean) / (l_mean - l_prime)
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
