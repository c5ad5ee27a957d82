"""Total mortality from numbers at age."""

import math
from dataclasses import dataclass

import numpy as np

from fisatpy._base import InputError, Notice, _, format_number, list_briefly
from fisatpy.data import CatchAtAge, LengthAtAge
from fisatpy.data._internal import OLDEST_AGE, Floats, frozen_array
from fisatpy.methods._regression import FEWEST_POINTS

from ._limb import MortalityPoints

_THIN_COUNT = 5
_NOTABLE_BIAS = 1.05


@dataclass(frozen=True, eq=False)
class AgeComposition:
    """Numbers at age.

    Attributes
    ----------
    counts
        `counts[age]`, from age 0.
    has_plus_group
        Whether the last count includes all older animals.
    """

    counts: Floats
    has_plus_group: bool = False


@dataclass(frozen=True)
class ChapmanRobson:
    """Chapman and Robson's estimate of total mortality.

    Attributes
    ----------
    z, z_se, z_low, z_high
        Z per year, with its standard error and normal 95% limits.
    notices
        Reasons to doubt the result.
    """

    z: float
    z_se: float
    z_low: float
    z_high: float
    notices: tuple[Notice, ...] = ()


def age_composition(data: CatchAtAge | LengthAtAge, *, year: int | None = None) -> AgeComposition:
    """The animals by completed years of age.

    Parameters
    ----------
    data
        A catch at age, or aged animals. The youngest plus group takes in all older ages.
    year
        One year of a catch at age. By default all are added up.

    Returns
    -------
    AgeComposition
        The counts from age 0.

    Examples
    --------
    >>> from fisatpy.io import example_source, read
    >>> from fisatpy.methods.mortality import age_composition
    >>> age_composition(read(example_source("catch-at-age")).dataset, year=2012).counts[:4].tolist()
    [0.0, 3205.0, 15014.0, 13974.0]
    """
    if data.age.max() > OLDEST_AGE:
        raise InputError(_("Some ages are above {oldest} years. Check their unit.").format(oldest=OLDEST_AGE))
    ages = np.floor(data.age + 1e-9).astype(int)
    counts = np.ones(data.rows) if data.count is None else data.count
    plus = data.is_plus_group if isinstance(data, CatchAtAge) else np.zeros(data.rows, bool)
    if year is not None:
        if not isinstance(data, CatchAtAge) or year not in data.years:
            raise InputError(_("The data have no year {year}.").format(year=year), field="year")
        ages, counts, plus = (each[data.year == year] for each in (ages, counts, plus))
    ages = np.minimum(ages, ages[plus].min(initial=OLDEST_AGE))
    return AgeComposition(frozen_array(np.bincount(ages, counts)), bool(plus.any()))


def age_catch_curve_points(composition: AgeComposition) -> MortalityPoints:
    """The points of a catch curve by age: ln N = a - Z t, without the plus group and the empty ages.

    The default range runs from one age after the fullest to the last with five animals, if that leaves a line.

    Parameters
    ----------
    composition
        From `age_composition`.

    Returns
    -------
    MortalityPoints
        Points named by age. Call their `fit` for Z.

    References
    ----------
    Sparre and Venema (1998).

    Examples
    --------
    >>> from fisatpy.io import example_source, read
    >>> from fisatpy.methods.mortality import age_catch_curve_points, age_composition
    >>> points = age_catch_curve_points(age_composition(read(example_source("catch-at-age")).dataset))
    >>> points.default_range, round(points.fit().z, 2)
    ((4.0, 7.0), 0.68)
    """
    single = composition.counts[:-1] if composition.has_plus_group else composition.counts
    ages = np.flatnonzero(single)
    if not len(ages):
        raise InputError(_("No age holds any animals, apart from a plus group. Check the counts."))
    counts, final, peak = single[ages], len(ages) - 1, int(single[ages].argmax())
    first = peak + 1 if final - peak >= FEWEST_POINTS else peak
    sound = counts >= (_THIN_COUNT if np.array_equal(counts, np.round(counts)) else 0)
    last = min(max(int(np.flatnonzero(sound).max(initial=0)), first + FEWEST_POINTS - 1), final)
    notices = []
    if gaps := sorted(set(range(ages[0], ages[-1])) - set(ages.tolist())):
        message = _("Ages without animals are left out: {ages}.").format(ages=list_briefly(gaps))
        notices.append(Notice("empty-age", message))
    keys = frozen_array(ages)
    span = float(ages[first]), float(ages[last])
    return MortalityPoints(keys, frozen_array(counts), keys, span, notices=tuple(notices))


def chapman_robson(composition: AgeComposition, from_age: int) -> ChapmanRobson:
    """Total mortality from the mean age of the fully caught animals.

    Survival is S = T/(n + T - 1), for n animals whose ages above `from_age` sum to T.

    Z = -ln S - (n - 1)(n - 2)/(n (T + 1)(n + T - 1)). With m animals in a plus group, S = T/(n - m + T) and Z = -ln S.
    The standard error is widened by the counts' overdispersion.

    Parameters
    ----------
    composition
        From `age_composition`.
    from_age
        The first fully caught age.

    Returns
    -------
    ChapmanRobson
        Z per year, with its 95% limits.

    References
    ----------
    Chapman and Robson (1960).

    Examples
    --------
    >>> from fisatpy.io import example_source, read
    >>> from fisatpy.methods.mortality import age_composition, chapman_robson
    >>> composition = age_composition(read(example_source("catch-at-age")).dataset)
    >>> round(chapman_robson(composition, from_age=3).z, 2)
    0.69
    """
    counts = composition.counts[max(from_age, 0) :]
    steps = np.arange(len(counts))
    n, total = float(counts.sum()), float(steps @ counts)
    aged = n - float(counts[-1]) if composition.has_plus_group and len(counts) else n
    if aged <= 2 or total <= 0:
        raise InputError(_("Chapman-Robson needs at least three animals, in two or more ages of the range."))
    survival = total / (aged + total) if composition.has_plus_group else total / (n + total - 1)
    z, beyond = -math.log(survival), 0.0
    expected = n * (1 - survival) * survival**steps
    notices = []
    if composition.has_plus_group:
        beyond = survival ** (len(counts) - 1)
        expected[-1] = n * beyond
    else:
        z -= (n - 1) * (n - 2) / (n * (total + 1) * (n + total - 1))
        notices = _truncation_notices(np.trim_zeros(counts, "b"), z)
    testable = expected >= 1
    misfit = float(((counts - expected)[testable] ** 2 / expected[testable]).sum())
    dispersion = max(misfit / max(int(testable.sum()) - 2, 1), 1)
    se = (1 - survival) * math.sqrt(dispersion / (n * survival * (1 - beyond)))
    return ChapmanRobson(z, se, z - 1.96 * se, z + 1.96 * se, tuple(notices))


def _truncation_notices(counts: Floats, z: float) -> list[Notice]:
    """Chapman-Robson takes the ages that are absent for deaths. `z` is set against a fit that does not.

    That is the likelihood of a geometric series that ends at the last age. Every sample ends somewhere, so it must
    also expect more animals beyond that age than chance would hide.
    """
    from scipy.optimize import brentq

    steps = np.arange(len(counts))
    mean_age = steps @ counts / counts.sum()

    def excess(survival: float) -> float:
        return float(np.average(steps, weights=survival**steps) - mean_age)

    message = _("The ages stop while animals are still common, so Chapman-Robson's Z is too high.")
    if excess(1.0) > 1e-9:
        survival = brentq(excess, 0.0, 1.0, xtol=1e-15)
        unseen, allowing = survival ** len(counts), -math.log(survival)
        if counts.sum() * unseen <= _THIN_COUNT * (1 - unseen) or z <= _NOTABLE_BIAS * allowing:
            return []
        message += " " + _("Allowing for the missing ages, it would be {z}.").format(z=format_number(allowing, 3))
    return [Notice("ages-truncated", message)]
