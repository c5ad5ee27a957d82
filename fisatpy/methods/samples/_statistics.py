"""Means, deviations and tests for lengths that come with counts."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from fisatpy.data._internal import Floats


@dataclass(frozen=True, eq=False)
class LengthStatistics:
    """Lengths, or weights, by group. Each array has one entry for each group, with NaN where it has too few animals.

    Attributes
    ----------
    n, smallest, largest, mean
        The number of animals, their range and their mean.
    sd
        The standard deviation, which divides by n - 1.
    """

    n: Floats
    smallest: Floats
    largest: Floats
    mean: Floats
    sd: Floats


@dataclass(frozen=True)
class ChiSquare:
    """Pearson's Σ (observed - expected)² / expected, with no correction for continuity.

    Attributes
    ----------
    chi_square, df, p
        The statistic, its degrees of freedom and its p.
    least_expected
        The smallest expected count. Under 5, the test is rough.
    """

    chi_square: float
    df: int
    p: float
    least_expected: float


@dataclass(frozen=True)
class Anova:
    """One-way analysis of variance: F = (ss_between / df_between) / (ss_within / df_within).

    Attributes
    ----------
    ss_between, ss_within, df_between, df_within
        The sums of squares and their degrees of freedom.
    f, p
        The statistic and its p.
    """

    ss_between: float
    ss_within: float
    df_between: int
    df_within: int
    f: float
    p: float


def length_statistics(lengths: Floats, counts: Floats, group: NDArray[np.integer], groups: int) -> LengthStatistics:
    present = counts > 0
    lengths, counts, group = lengths[present], counts[present], group[present]
    n = np.bincount(group, counts, groups).astype(float)
    mean = np.bincount(group, counts * lengths, groups) / np.where(n > 0, n, np.nan)
    squares = np.bincount(group, counts * (lengths - mean[group]) ** 2, groups)
    smallest, largest = np.full((2, groups), np.nan)
    np.fmin.at(smallest, group, lengths)
    np.fmax.at(largest, group, lengths)
    return LengthStatistics(n, smallest, largest, mean, np.sqrt(squares / np.where(n > 1, n - 1, np.nan)))


def one_way_anova(groups: LengthStatistics) -> Anova | None:
    """None without two groups and some variation within them."""
    from scipy.special import fdtrc

    filled = groups.n > 0
    n, mean = groups.n[filled], groups.mean[filled]
    df_between, df_within = len(n) - 1, round(n.sum()) - len(n)
    if df_between < 1 or df_within < 1 or not (groups.largest > groups.smallest).any():
        return None
    between = float(n @ (mean - n @ mean / n.sum()) ** 2)
    within = float(np.nansum(groups.sd**2 * (groups.n - 1)))
    f = between / df_between / (within / df_within)
    return Anova(between, within, df_between, df_within, f, float(fdtrc(df_between, df_within, f)))


def even_ratio_test(first: float, second: float) -> ChiSquare | None:
    """Against a ratio of 1:1."""
    half = (first + second) / 2
    return _chi_square(np.array([first, second]), np.full(2, half), 1) if half else None


def same_ratio_test(first: Floats, second: Floats) -> ChiSquare | None:
    """Against one ratio, whatever it is, in all periods."""
    observed = np.array([first, second])[:, first + second > 0]
    if observed.shape[1] < 2 or not observed.sum(axis=1).all():
        return None
    expected = np.outer(observed.sum(axis=1), observed.sum(axis=0)) / observed.sum()
    return _chi_square(observed, expected, observed.shape[1] - 1)


def _chi_square(observed: Floats, expected: Floats, df: int) -> ChiSquare:
    from scipy.special import chdtrc

    statistic = math.fsum(((observed - expected) ** 2 / expected).ravel())
    return ChiSquare(statistic, df, float(chdtrc(df, statistic)), float(expected.min()))
