"""Estimators for a closed population. On each visit n are caught, m of them marked, out of M marked before."""

import math
from dataclasses import dataclass

from fisatpy._base import InputError, _
from fisatpy.data import MarkRecapture
from fisatpy.data._internal import Floats
from fisatpy.methods._interval import NORMAL_95, student_95

from ._visits import informative_visits

_TAIL = 0.025
_POISSON_BELOW = 50


@dataclass(frozen=True)
class PopulationSize:
    """A number of animals, with its 95% interval.

    Attributes
    ----------
    n
        Infinite where the data set no bound.
    low, high
        `low` is 0 where the data give no interval, and `high` infinite where they set no bound. A normal interval is
        not cut at the number of animals seen: compare `low` with `animals_seen`.
    se
        The standard error, where the estimator has one.
    """

    n: float
    low: float
    high: float
    se: float | None = None


def petersen(visits: MarkRecapture, *, row: int | None = None) -> PopulationSize:
    """The size of a closed population from one visit: N = M n / m, with the Clopper-Pearson interval of m/n.

    Of n animals caught, m bear a mark, out of M marked before.

    Parameters
    ----------
    visits
        The animals caught and recaptured on each visit.
    row
        The visit, counted from 0. By default, the last with a catch.

    Returns
    -------
    PopulationSize
        N, with its 95% limits.

    References
    ----------
    Petersen (1896).

    Examples
    --------
    >>> from fisatpy.methods.mark_recapture import petersen, two_visits
    >>> size = petersen(two_visits(marked=100, caught=80, recaptured=16))
    >>> round(size.n), round(size.low), round(size.high)
    (500, 329, 841)
    """
    from scipy.special import betaincinv

    marked, caught, recaptured = _one_visit(visits, row)
    unmarked = caught - recaptured
    least = betaincinv(recaptured, unmarked + 1, _TAIL) if recaptured else 0.0
    most = betaincinv(recaptured + 1, unmarked, 1 - _TAIL) if unmarked else 1.0
    return PopulationSize(_ratio(marked * caught, recaptured), _ratio(marked, most), _ratio(marked, least))


def chapman(visits: MarkRecapture, *, row: int | None = None) -> PopulationSize:
    """`petersen` without its bias: N = (M+1)(n+1)/(m+1) - 1, with a normal interval.

    The variance is (M+1)(n+1)(M-m)(n-m) / ((m+1)²(m+2)).

    Parameters
    ----------
    visits
        The animals caught and recaptured on each visit.
    row
        The visit, counted from 0. By default, the last with a catch.

    Returns
    -------
    PopulationSize
        N, with its standard error and 95% limits.

    References
    ----------
    Chapman (1951).

    Examples
    --------
    >>> from fisatpy.methods.mark_recapture import chapman, two_visits
    >>> size = chapman(two_visits(marked=100, caught=80, recaptured=16))
    >>> round(size.n), round(size.se)
    (480, 92)
    """
    sizes, variances = _chapman_terms(visits)
    row = _checked_row(visits, row)
    return _normal(sizes[row], variances[row])


def chapman_mean(visits: MarkRecapture) -> PopulationSize:
    """The mean of Chapman's estimates over the v visits that could have recaptures, with the variance Σ var / v².

    It runs low while few animals are marked, and its normal interval then covers far less often than 95%.

    Parameters
    ----------
    visits
        The animals caught and recaptured on each visit.

    Returns
    -------
    PopulationSize
        N, with its standard error and normal limits.

    References
    ----------
    Chapman (1951).

    Examples
    --------
    >>> from fisatpy.io import example_source, read
    >>> from fisatpy.methods.mark_recapture import chapman_mean
    >>> round(chapman_mean(read(example_source("pond")).dataset).n)
    539
    """
    sizes, variances = _chapman_terms(visits)
    rows = informative_visits(visits)
    return _normal(sizes[rows].mean(), variances[rows].sum() / len(rows) ** 2)


def schnabel(visits: MarkRecapture) -> PopulationSize:
    """The size of a closed population from many visits: N = Σ nM / Σ m.

    On each visit, m of the n caught bear a mark, out of M marked before. Σ m has exact Poisson limits below 50, and Σ m
    ± 1.96 √Σ m from there on.

    Parameters
    ----------
    visits
        The animals caught and recaptured on each visit.

    Returns
    -------
    PopulationSize
        N, with its 95% limits.

    References
    ----------
    Schnabel (1938).

    Examples
    --------
    >>> from fisatpy.io import example_source, read
    >>> from fisatpy.methods.mark_recapture import schnabel
    >>> size = schnabel(read(example_source("pond")).dataset)
    >>> round(size.n), round(size.low), round(size.high)
    (604, 507, 746)
    """
    from scipy.special import gammaincinv

    marked, caught, recaptured = _later_visits(visits)
    chances, total = float(caught @ marked), recaptured.sum()
    if total < _POISSON_BELOW:
        least, most = gammaincinv(total, _TAIL) if total else 0.0, gammaincinv(total + 1, 1 - _TAIL)
    else:
        least, most = total - NORMAL_95 * math.sqrt(total), total + NORMAL_95 * math.sqrt(total)
    return PopulationSize(_ratio(chances, total), _ratio(chances, most), _ratio(chances, least))


def schumacher_eschmeyer(visits: MarkRecapture) -> PopulationSize:
    """The size of a closed population from many visits, by regression: N = Σ nM² / Σ mM.

    1/N is the slope through the origin of m/n on M, weighted by n. Its interval is Student's t on the scatter about
    that line, so there is none without scatter, as with only two visits.

    Parameters
    ----------
    visits
        The animals caught and recaptured on each visit.

    Returns
    -------
    PopulationSize
        N, with its 95% limits.

    References
    ----------
    Schumacher and Eschmeyer (1943).

    Examples
    --------
    >>> from fisatpy.io import example_source, read
    >>> from fisatpy.methods.mark_recapture import schumacher_eschmeyer
    >>> size = schumacher_eschmeyer(read(example_source("pond")).dataset)
    >>> round(size.n), round(size.low), round(size.high)
    (638, 565, 731)
    """
    marked, caught, recaptured = _later_visits(visits)
    weight, freedom = caught @ marked**2, len(marked) - 1
    slope = float(recaptured @ marked / weight)
    scatter = caught @ (recaptured / caught - slope * marked) ** 2
    if not freedom or scatter < 1e-20:
        return PopulationSize(_ratio(1, slope), 0.0, math.inf)
    margin = student_95(freedom) * math.sqrt(scatter / freedom / weight)
    return PopulationSize(_ratio(1, slope), _ratio(1, slope + margin), _ratio(1, slope - margin))


def _later_visits(visits: MarkRecapture) -> tuple[Floats, Floats, Floats]:
    rows = informative_visits(visits)
    return visits.marked_before[rows], visits.caught[rows], visits.recaptured[rows]


def _one_visit(visits: MarkRecapture, row: int | None) -> tuple[float, float, float]:
    row = _checked_row(visits, row)
    return visits.marked_before[row], visits.caught[row], visits.recaptured[row]


def _checked_row(visits: MarkRecapture, row: int | None) -> int:
    rows = informative_visits(visits)
    if row is not None and row not in rows:
        raise InputError(_("Choose a visit with a catch, made after some animals were marked."), field="row")
    return int(rows[-1]) if row is None else row


def _chapman_terms(visits: MarkRecapture) -> tuple[Floats, Floats]:
    marked, caught, recaptured = visits.marked_before, visits.caught, visits.recaptured
    ratio = (marked + 1) * (caught + 1) / (recaptured + 1)
    return ratio - 1, ratio * (marked - recaptured) * (caught - recaptured) / ((recaptured + 1) * (recaptured + 2))


def _normal(size: float, variance: float) -> PopulationSize:
    size, se = float(size), math.sqrt(variance)
    return PopulationSize(size, max(size - NORMAL_95 * se, 0.0), size + NORMAL_95 * se, se)


def _ratio(top: float, bottom: float) -> float:
    return float(top / bottom) if bottom > 0 else math.inf
