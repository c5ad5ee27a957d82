"""Indices that compare growth between stocks."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from ..._feedback import InputError, require_positive
from ..._i18n import _
from ...data import LengthUnit, convert_length
from ...data._dataset import Floats
from .._interval import FittedValue, student_95


def phi_prime(linf: float, k: float, unit: LengthUnit) -> float:
    """φ' = log10 K + 2 log10 L∞, with L∞ in cm (Pauly and Munro 1984)."""
    require_positive(linf=linf, k=k)
    return math.log10(k) + 2 * math.log10(convert_length(linf, unit))


def phi(winf: float, k: float) -> float:
    """φ = log10 K + 2/3 log10 W∞, with W∞ in grams (Munro and Pauly 1983)."""
    require_positive(winf=winf, k=k)
    return math.log10(k) + 2 / 3 * math.log10(winf)


def longevity(k: float) -> float:
    """3/K: the years taken to reach 95% of L∞."""
    require_positive(k=k)
    return 3 / k


def pauly_t0(linf: float, k: float, unit: LengthUnit) -> float:
    """A rough t0 from log10(-t0) = -0.3922 - 0.2752 log10 L∞ - 1.038 log10 K, with L∞ in cm (Pauly 1979)."""
    require_positive(linf=linf, k=k)
    return -math.pow(10, -0.3922 - 0.2752 * math.log10(convert_length(linf, unit)) - 1.038 * math.log10(k))


@dataclass(frozen=True)
class MeanGrowth:
    """`k` goes with the mean `linf` and the mean φ'. `plain_k` is the arithmetic mean, which ignores their link."""

    linf: float
    k: float
    plain_k: float


def mean_growth(linf: ArrayLike, k: ArrayLike) -> MeanGrowth:
    """The mean L∞, and K from log10 K = mean φ' - 2 log10 (mean L∞). The lengths may be in any one unit."""
    linf, k = _pairs(linf, k)
    mean = float(linf.mean())
    return MeanGrowth(mean, float(np.exp(np.log(k * (linf / mean) ** 2).mean())), float(k.mean()))


def mean_with_interval(values: ArrayLike) -> FittedValue:
    """The mean and its 95% limits by Student's t. One value has no limits."""
    values = np.asarray(values, dtype=float)
    mean, n = float(values.mean()), values.size
    if n < 2:
        return FittedValue(mean)
    margin = float(student_95(n - 1) * values.std(ddof=1) / math.sqrt(n))
    return FittedValue(mean, low=mean - margin, high=mean + margin)


def auximetric_ellipse(size: ArrayLike, k: ArrayLike) -> tuple[Floats, Floats]:
    """The outline, as L∞ or W∞ and K, within which a further study falls 95 times in 100 if the logs are normal.

    Its squared Mahalanobis radius is 2 (n² - 1) / (n (n - 2)) F(0.95; 2, n - 2).
    """
    logs = np.log10(_pairs(size, k))
    if (n := logs.shape[1]) < 4:
        raise InputError(_("An ellipse needs at least four studies."))
    radius = math.sqrt((n * n - 1) / n * (0.05 ** (-2 / (n - 2)) - 1))  # F has a closed form for 2 degrees of freedom
    variances, axes = np.linalg.eigh(np.cov(logs))
    angles = np.linspace(0, math.tau, 121)
    outline = radius * (axes * np.sqrt(variances.clip(0))) @ [np.cos(angles), np.sin(angles)]
    x, y = 10 ** (logs.mean(axis=1, keepdims=True) + outline).clip(-300, 300)
    return x, y


def _pairs(size: ArrayLike, k: ArrayLike) -> tuple[Floats, Floats]:
    size, k = np.asarray(size, dtype=float), np.asarray(k, dtype=float)
    if size.ndim != 1 or size.shape != k.shape or not size.size:
        raise InputError(_("Give one K for each asymptotic size, and at least one pair."))
    if not np.all((size > 0) & (k > 0) & np.isfinite(size) & np.isfinite(k)):
        raise InputError(_("Every asymptotic size and every K must be a number above zero."))
    return size, k
