"""Draws length-frequency samples, animal by animal."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from fisatpy._base import InputError, _
from fisatpy.data import LengthAtAge, LengthFrequency, decimal_year
from fisatpy.data._internal import MOST_CLASSES, Floats
from fisatpy.methods._bertalanffy import length_at

from ._plan import SamplingPlan
from ._stock import SimulatedStock

_RAREST_SURVIVAL = 1e-9
_RAREST_CAPTURE = 1e-4
_LARGEST_BATCH = 500_000
_HAUL_POOL = 2_000
_ABUNDANCE_DRAWS = 10_000


@dataclass(frozen=True)
class _Cohorts:
    """The middle of each recruitment pulse, as a decimal year, its relative strength, and how far its lengths stray."""

    times: Floats
    strengths: Floats
    strays: Floats


def simulate_lengths(stock: SimulatedStock, plan: SamplingPlan, *, rng: np.random.Generator) -> LengthFrequency:
    """Draws length samples of the catch, animal by animal.

    The animals of age a are in proportion to the recruitment a years before, times exp(-Z a). One of length L is
    retained with the probability 1 / (1 + 3^(-(L - L50)/(L75 - L50))).

    Parameters
    ----------
    stock
        The true parameters.
    plan
        How it is sampled.
    rng
        The source of random numbers.

    Returns
    -------
    LengthFrequency
        The samples, with classes from the smallest animal caught to the largest.

    Examples
    --------
    >>> import numpy as np
    >>> from fisatpy.methods.growth import GrowthCurve
    >>> from fisatpy.methods.simulation import SamplingPlan, SimulatedStock, monthly_dates, simulate_lengths
    >>> stock = SimulatedStock(growth=GrowthCurve(50, 0.6), z=1.5, l50=12, l75=14)
    >>> plan = SamplingPlan(dates=monthly_dates(2024), sample_size=200, class_width=2)
    >>> data = simulate_lengths(stock, plan, rng=np.random.default_rng(1))
    >>> len(data.dates), round(data.total)
    (12, 2400)
    """
    times = [decimal_year(day) for day in plan.dates]
    cohorts = _draw_cohorts(stock, min(times), max(times), rng)
    sizes = _sample_sizes(stock, cohorts, plan, times, rng)
    classes = [
        _measure(_sample(stock, _as_met(stock, cohorts, rng), plan, time, size, rng), plan, rng) // plan.class_width
        for time, size in zip(times, sizes, strict=True)
    ]
    first, last = int(min(map(np.min, classes))), int(max(map(np.max, classes)))
    if last - first >= MOST_CLASSES:
        raise InputError(_("The classes are too narrow for animals of this size. Widen them."), field="class_width")
    return LengthFrequency(
        mid_lengths=(np.arange(first, last + 1) + 0.5) * plan.class_width,
        class_width=plan.class_width,
        dates=plan.dates,
        counts=np.column_stack([np.bincount(each.astype(int) - first, minlength=last - first + 1) for each in classes]),
        unit=plan.unit,
    )


def simulate_ages(stock: SimulatedStock, plan: SamplingPlan, count: int, *, rng: np.random.Generator) -> LengthAtAge:
    """Draws aged animals from the catch. The cohorts' strengths are drawn afresh.

    Parameters
    ----------
    stock
        The true parameters.
    plan
        Gives the dates and the unit.
    count
        How many animals.
    rng
        The source of random numbers.

    Returns
    -------
    LengthAtAge
        Their lengths, and their ages from the middle of their pulse.

    Examples
    --------
    >>> import numpy as np
    >>> from fisatpy.methods.growth import GrowthCurve
    >>> from fisatpy.methods.simulation import SamplingPlan, SimulatedStock, monthly_dates, simulate_ages
    >>> stock = SimulatedStock(growth=GrowthCurve(50, 0.6), z=1.5, l50=12, l75=14)
    >>> plan = SamplingPlan(dates=monthly_dates(2024, 2), sample_size=200, class_width=2)
    >>> simulate_ages(stock, plan, count=50, rng=np.random.default_rng(1)).rows
    50
    """
    times = [decimal_year(day) for day in plan.dates]
    cohorts, parts = _draw_cohorts(stock, min(times), max(times), rng), list[tuple[Floats, Floats]]()
    while sum(len(lengths) for lengths, _ages in parts) < count:
        if len(parts) * _ABUNDANCE_DRAWS * _RAREST_CAPTURE > max(count, _ABUNDANCE_DRAWS):
            raise _nothing_to_catch()
        parts += [
            _retained_with_ages(stock, _as_met(stock, cohorts, rng), time, _ABUNDANCE_DRAWS, rng) for time in times
        ]
    lengths, ages = map(np.concatenate, zip(*parts, strict=True))
    chosen = rng.choice(np.flatnonzero(lengths > 0), count)
    return LengthAtAge(age=ages[chosen], length=lengths[chosen], unit=plan.unit)


def expected_draws(stock: SimulatedStock, plan: SamplingPlan, *, rng: np.random.Generator) -> float:
    """Roughly how many animals, caught or not, the plan has to simulate: the measure of its cost."""
    times = [decimal_year(day) for day in plan.dates]
    cohorts = _draw_cohorts(stock, min(times), max(times), rng)
    retained = np.array([len(_retained(stock, cohorts, time, _ABUNDANCE_DRAWS, rng)) for time in times])
    if not retained.any():
        raise _nothing_to_catch()
    needed = max(5 * plan.sample_size, _HAUL_POOL) if plan.haul_correlation else plan.sample_size
    return float(np.sum(needed * _ABUNDANCE_DRAWS / np.maximum(retained, 1)))


def _draw_cohorts(stock: SimulatedStock, start: float, end: float, rng: np.random.Generator) -> _Cohorts:
    margin = 1 + 5 * stock.pulse_sd
    years = np.arange(math.floor(start + math.log(_RAREST_SURVIVAL) / stock.z - margin), math.ceil(end + margin))
    pulses, shares = [stock.growth.t_anchor % 1], [1.0]
    if stock.second_pulse is not None:
        pulses, shares = [*pulses, stock.second_pulse], [1 - stock.second_pulse_share, stock.second_pulse_share]
    times = np.add.outer(years, pulses)
    return _Cohorts(
        times.ravel(), (shares * rng.lognormal(0, stock.cohort_sd, times.shape)).ravel(), np.zeros(times.size)
    )


def _as_met(stock: SimulatedStock, cohorts: _Cohorts, rng: np.random.Generator) -> _Cohorts:
    """The cohorts as one sample finds them."""
    if not (stock.stray_sd or stock.availability_sd):
        return cohorts
    strays, logs = rng.standard_normal((2, len(cohorts.times)))
    strengths = cohorts.strengths * np.exp(stock.availability_sd * logs)
    return _Cohorts(cohorts.times, strengths, stock.stray_sd * stock.growth.linf * strays)


def _sample_sizes(
    stock: SimulatedStock, cohorts: _Cohorts, plan: SamplingPlan, times: list[float], rng: np.random.Generator
) -> list[int]:
    if not plan.constant_effort:
        return [plan.sample_size] * len(times)
    catchable = np.array(
        [
            _survivors(stock, cohorts, time).sum() * len(_retained(stock, cohorts, time, _ABUNDANCE_DRAWS, rng))
            for time in times
        ]
    )
    if not catchable.any():
        raise _nothing_to_catch()
    return [max(round(plan.sample_size * share), 1) for share in (catchable / catchable.mean()).tolist()]


def _sample(
    stock: SimulatedStock, cohorts: _Cohorts, plan: SamplingPlan, time: float, size: int, rng: np.random.Generator
) -> Floats:
    from scipy.special import ndtr

    correlation = plan.haul_correlation
    if not correlation:
        return _catch(stock, cohorts, time, size, rng)
    # Correlated ranks in a larger catch: each animal, taken alone, is still a fair draw.
    pool = np.sort(_catch(stock, cohorts, time, max(5 * size, _HAUL_POOL), rng))
    haul_scores = rng.standard_normal(plan.hauls)[np.arange(size) % plan.hauls]
    scores = math.sqrt(correlation) * haul_scores + math.sqrt(1 - correlation) * rng.standard_normal(size)
    return pool[np.minimum(ndtr(scores) * len(pool), len(pool) - 1).astype(int)]


def _measure(lengths: Floats, plan: SamplingPlan, rng: np.random.Generator) -> Floats:
    if plan.measurement_sd:
        lengths = np.abs(rng.normal(lengths, plan.measurement_sd))
    if plan.rounded_share:
        # The nudge keeps a length rounded to a class limit from falling just below it.
        rounded = (np.round(lengths / plan.rounded_to) + 1e-9) * plan.rounded_to
        lengths = np.where(rng.random(len(lengths)) < plan.rounded_share, rounded, lengths)
    return lengths


def _catch(stock: SimulatedStock, cohorts: _Cohorts, time: float, size: int, rng: np.random.Generator) -> Floats:
    """The lengths of `size` animals that the gear retained."""
    batches, caught, met = [], 0, 0
    while caught < size:
        if met >= _LARGEST_BATCH and caught < _RAREST_CAPTURE * met:
            raise _nothing_to_catch()
        count = min(math.ceil(1.2 * (size - caught) * (met + 1) / (caught + 1)) + 100, _LARGEST_BATCH)
        batches.append(_retained(stock, cohorts, time, count, rng))
        caught, met = caught + len(batches[-1]), met + count
    return np.concatenate(batches)[:size]


def _nothing_to_catch() -> InputError:
    return InputError(_("Almost no animal lives to be caught. Lower L50 or Z."), field="l50")


def _retained(stock: SimulatedStock, cohorts: _Cohorts, time: float, count: int, rng: np.random.Generator) -> Floats:
    """The lengths of those that the gear retains, out of `count` animals that meet it."""
    return _retained_with_ages(stock, cohorts, time, count, rng)[0]


def _retained_with_ages(
    stock: SimulatedStock, cohorts: _Cohorts, time: float, count: int, rng: np.random.Generator
) -> tuple[Floats, Floats]:
    """An age is counted from the middle of the pulse, as an otolith's rings and the date would give it."""
    growth = stock.growth
    cohort, births = _births_of_survivors(stock, cohorts, time, count, rng)
    growing_time = np.maximum(growth.growth_time(time) - growth.growth_time(births), 0)
    linf, k = _vary(growth.linf, stock.linf_cv, count, rng), _vary(growth.k, stock.k_cv, count, rng)
    lengths = np.maximum(length_at(growing_time, linf, k) + cohorts.strays[cohort], 0)
    kept = lengths >= rng.logistic(stock.l50, (stock.l75 - stock.l50) / math.log(3), count)
    if stock.escape_l50 is not None:
        spread = (stock.escape_l75 or stock.escape_l50) - stock.escape_l50
        kept &= lengths < rng.logistic(stock.escape_l50, spread / math.log(3), count)
    if stock.extra_z:
        kept &= time - births < stock.extra_z_age + rng.exponential(1 / stock.extra_z, count)
    return lengths[kept], np.maximum(time - cohorts.times[cohort[kept]], 0)


def _births_of_survivors(
    stock: SimulatedStock, cohorts: _Cohorts, time: float, count: int, rng: np.random.Generator
) -> tuple[NDArray[np.intp], Floats]:
    """Each animal's cohort, and its date of birth."""
    from scipy.special import ndtri_exp

    middles, sd, log_born = _surviving_pulses(stock, cohorts, time)
    numbers = _survivors(stock, cohorts, time)
    cohort = rng.choice(len(numbers), count, p=numbers / numbers.sum())
    return cohort, middles[cohort] + sd * ndtri_exp(log_born[cohort] - rng.standard_exponential(count))


def _survivors(stock: SimulatedStock, cohorts: _Cohorts, time: float) -> Floats:
    """The relative number of each cohort alive at `time`."""
    log_born = _surviving_pulses(stock, cohorts, time)[2]
    return cohorts.strengths * np.exp(log_born - stock.z * (time - cohorts.times))


def _surviving_pulses(stock: SimulatedStock, cohorts: _Cohorts, time: float) -> tuple[Floats, float, Floats]:
    """The middles and the deviation of the survivors' birth dates, and the log of the share born by `time`.

    A normal pulse times exp(-Z age) is a normal curve again, later by Z sd², and cut off at the sampling date.
    """
    from scipy.special import log_ndtr

    sd = max(stock.pulse_sd, 1e-9)
    middles = cohorts.times + stock.z * sd**2
    return middles, sd, log_ndtr((time - middles) / sd)


def _vary(mean: float, cv: float, count: int, rng: np.random.Generator) -> Floats:
    log_variance = math.log1p(cv**2)
    return mean * rng.lognormal(-log_variance / 2, math.sqrt(log_variance), count)
