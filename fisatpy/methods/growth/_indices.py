"""Indices that compare growth between stocks."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from fisatpy._base import InputError, _, require_positive
from fisatpy.data import LengthUnit, convert_length
from fisatpy.data._internal import Floats
from fisatpy.methods._interval import FittedValue, student_95


def phi_prime(linf: float, k: float, unit: LengthUnit) -> float:
    """The growth performance index φ' = log10 K + 2 log10 L∞, with L∞ in cm.

    Parameters
    ----------
    linf, k
        L∞, and K per year.
    unit
        The unit of `linf`: "mm" or "cm".

    Returns
    -------
    float
        φ'.

    References
    ----------
    Pauly and Munro (1984).

    Examples
    --------
    >>> from fisatpy.methods.growth import phi_prime
    >>> round(phi_prime(linf=500, k=0.6, unit="mm"), 2)
    3.18
    """
    require_positive(linf=linf, k=k)
    return math.log10(k) + 2 * math.log10(convert_length(linf, unit))


def phi(winf: float, k: float) -> float:
    """The growth performance index φ = log10 K + 2/3 log10 W∞.

    Parameters
    ----------
    winf
        W∞, in grams.
    k
        K, per year.

    Returns
    -------
    float
        φ.

    References
    ----------
    Munro and Pauly (1983).

    Examples
    --------
    >>> from fisatpy.methods.growth import phi
    >>> round(phi(winf=1000, k=0.6), 2)
    1.78
    """
    require_positive(winf=winf, k=k)
    return math.log10(k) + 2 / 3 * math.log10(winf)


def longevity(k: float) -> float:
    """The time taken to reach 95% of L∞: 3/K.

    Parameters
    ----------
    k
        K, per year.

    Returns
    -------
    float
        In years.

    Examples
    --------
    >>> from fisatpy.methods.growth import longevity
    >>> round(longevity(k=0.6), 1)
    5.0
    """
    require_positive(k=k)
    return 3 / k


def pauly_t0(linf: float, k: float, unit: LengthUnit) -> float:
    """A rough t0 from log10(-t0) = -0.3922 - 0.2752 log10 L∞ - 1.038 log10 K, with L∞ in cm.

    Parameters
    ----------
    linf, k
        L∞, and K per year.
    unit
        The unit of `linf`: "mm" or "cm".

    Returns
    -------
    float
        The age at length zero, in years.

    References
    ----------
    Pauly (1979).

    Examples
    --------
    >>> from fisatpy.methods.growth import pauly_t0
    >>> round(pauly_t0(linf=50, k=0.6, unit="cm"), 2)
    -0.23
    """
    require_positive(linf=linf, k=k)
    return -math.pow(10, -0.3922 - 0.2752 * math.log10(convert_length(linf, unit)) - 1.038 * math.log10(k))


@dataclass(frozen=True)
class MeanGrowth:
    """The mean growth of several studies.

    Attributes
    ----------
    linf, k
        The mean L∞, and the K that goes with it and the mean φ'.
    plain_k
        The arithmetic mean of K, which ignores its link with L∞.
    """

    linf: float
    k: float
    plain_k: float


def mean_growth(linf: ArrayLike, k: ArrayLike) -> MeanGrowth:
    """The mean L∞ of several studies, and K from log10 K = mean φ' - 2 log10 (mean L∞).

    Parameters
    ----------
    linf, k
        One of each for every study. The lengths may be in any one unit.

    Returns
    -------
    MeanGrowth
        The mean curve.

    References
    ----------
    Pauly and Munro (1984).

    Examples
    --------
    >>> from fisatpy.methods.growth import mean_growth
    >>> mean = mean_growth(linf=[40, 50, 60], k=[0.9, 0.6, 0.4])
    >>> round(mean.linf), round(mean.k, 2)
    (50, 0.58)
    """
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
