"""Linking of means: modes joined through time into cohorts."""

from collections.abc import Sequence
from itertools import groupby, pairwise

import numpy as np

from fisatpy._base import InputError, Notice, _
from fisatpy.data import Increments, LengthAtAge, LengthFrequency
from fisatpy.data._internal import Floats
from fisatpy.methods._bertalanffy import length_at

from .mode import Mode, overlapping

Cohort = Sequence[Mode]

_RATES = np.geomspace(0.05, 10, 60)
_SHORTEST_PROPOSED = 3
_YEAR_TOLERANCE = 0.25
_UNCUT = 2.5  # deviations above the smallest animal caught


def propose_links(data: LengthFrequency, modes: Sequence[Mode]) -> list[list[Mode]]:
    """Joins well-separated modes through time into cohorts.

    It finds the growth curve that best carries each mode onto one in the next sample. A mode is joined to the nearest
    one within a deviation of where that curve takes it, one or two samples later.

    Parameters
    ----------
    data
        Dated length samples.
    modes
        Those of all the samples.

    Returns
    -------
    list[list[Mode]]
        The modes of each cohort, by date.

    Examples
    --------
    >>> from fisatpy.io import example_source, read
    >>> from fisatpy.methods.growth import Mode, propose_links
    >>> modes = [Mode(0, 19.0, 1.5), Mode(1, 20.5, 1.5), Mode(2, 21.9, 1.5)]
    >>> [len(cohort) for cohort in propose_links(read(example_source("fish")).dataset, modes)]
    [3]
    """
    clear = _trustworthy(data, modes)
    samples = sorted({mode.sample for mode in clear})
    if len(samples) < 2:
        return []
    groups = [[mode for mode in clear if mode.sample == sample] for sample in samples]
    linf, k = _likeliest_curve(data, groups)
    chains: list[list[Mode]] = []
    for place, group in enumerate(groups):
        offers = []
        for number, chain in enumerate(chains):
            last = chain[-1]
            if last.sample >= samples[max(place - 2, 0)]:
                reached = linf - (linf - last.mean) * np.exp(k * (data.times[last.sample] - data.times[samples[place]]))
                misses = ((abs(mode.mean - reached) / min(mode.sd, last.sd), mode) for mode in group)
                offers += [(miss, number, mode) for miss, mode in misses if miss < 1]
        unlinked = list(group)
        for _miss, number, mode in sorted(offers):
            if mode in unlinked and chains[number][-1].sample != mode.sample:
                chains[number].append(mode)
                unlinked.remove(mode)
        chains += [[mode] for mode in unlinked]
    return [chain for chain in chains if len(chain) >= min(_SHORTEST_PROPOSED, len(samples))]


def _trustworthy(data: LengthFrequency, modes: Sequence[Mode]) -> list[Mode]:
    """Without modes that overlap, that the gear cuts off, or that are the last of several and so pool the old ages."""
    smallest = data.edges[np.flatnonzero(data.pooled_counts)[0]]
    groups = [list(group) for _sample, group in groupby(sorted(modes), key=lambda mode: mode.sample)]
    doubtful = overlapping(modes) | {group[-1] for group in groups if len(group) > 2}
    return [mode for mode in sorted(modes) if mode not in doubtful and mode.mean - _UNCUT * mode.sd > smallest]


def _likeliest_curve(data: LengthFrequency, groups: Sequence[Sequence[Mode]]) -> tuple[float, float]:
    linfs = max(mode.mean for group in groups for mode in group) * np.geomspace(0.85, 2.5, 30)[:, None, None, None]
    score = np.zeros((len(linfs), len(_RATES)))
    for before, after in pairwise(groups):
        first, spread = np.array([(mode.mean, mode.sd) for mode in before]).T[..., None]
        second, next_spread = np.array([(mode.mean, mode.sd) for mode in after]).T
        kept = np.exp(_RATES * (data.times[before[0].sample] - data.times[after[0].sample]))[:, None, None]
        misses = np.abs(linfs - (linfs - first) * kept - second) / np.minimum(spread, next_spread)
        score += np.exp(-2 * misses.min(axis=3) ** 2).sum(axis=2)
    row, column = np.unravel_index(score.argmax(), score.shape)
    return float(linfs.flat[row]), float(_RATES[column])


def linked_increments(data: LengthFrequency, cohorts: Sequence[Cohort]) -> Increments:
    """One dated increment for each two successive modes of a cohort.

    Parameters
    ----------
    data
        The dated samples that the modes are of.
    cohorts
        The modes of each, as from `propose_links`.

    Returns
    -------
    Increments
        A dataset for `fabens` or `gulland_holt`.

    Examples
    --------
    >>> from fisatpy.io import example_source, read
    >>> from fisatpy.methods.growth import Mode, linked_increments
    >>> cohort = [Mode(0, 19.0, 1.5), Mode(3, 23.3, 1.5), Mode(6, 27.0, 1.5)]
    >>> steps = linked_increments(read(example_source("fish")).dataset, [cohort])
    >>> steps.l2.tolist(), steps.dt.round(2).tolist()
    ([23.3, 27.0], [0.25, 0.25])
    """
    steps = [
        (first.mean, second.mean, data.times[second.sample] - data.times[first.sample], data.times[first.sample])
        for cohort in cohorts
        for first, second in pairwise(sorted(cohort))
    ]
    if not steps:
        raise InputError(_("Link at least two modes, from different samples, into a cohort."), field="links")
    l1, l2, dt, t1 = np.array(steps).T
    return Increments(l1=l1, l2=l2, dt=dt, t1=t1, unit=data.unit, length_type=data.length_type)


def linked_lengths_at_age(
    data: LengthFrequency, cohorts: Sequence[Cohort], *, yearly: bool = True
) -> tuple[LengthAtAge, tuple[Notice, ...]]:
    """The modes at relative ages, cohort by cohort. A curve through the increments dates each cohort's length zero.

    Parameters
    ----------
    data
        The dated samples that the modes are of.
    cohorts
        The modes of each, as from `propose_links`.
    yearly
        Whether cohorts are put whole years apart, and aged from a 1 January, rather than from their own dates.

    Returns
    -------
    tuple[LengthAtAge, tuple[Notice, ...]]
        A dataset for `length_at_age`, and any doubts about it.

    Examples
    --------
    >>> from fisatpy.io import example_source, read
    >>> from fisatpy.methods.growth import Mode, linked_lengths_at_age
    >>> cohort = [Mode(0, 19.0, 1.5), Mode(3, 23.3, 1.5), Mode(6, 27.0, 1.5)]
    >>> aged, notices = linked_lengths_at_age(read(example_source("fish")).dataset, [cohort])
    >>> aged.age.round(2).tolist()
    [1.04, 1.28, 1.53]
    """
    linf, k = _rough_curve(linked_increments(data, cohorts))
    times = [data.times[[mode.sample for mode in cohort]] for cohort in cohorts if cohort]
    lengths = [np.array([mode.mean for mode in cohort]) for cohort in cohorts if cohort]
    # A length says less about age the nearer it is to L∞.
    weights = [np.maximum(1 - each / linf, 0.02) ** 2 for each in lengths]
    births = np.array([np.average(t + np.log(w) / 2 / k, weights=w) for t, w in zip(times, weights, strict=True)])
    notices = []
    if yearly:
        surest = births[np.argmax([each.sum() for each in weights])]
        years = np.round(births - surest)
        if np.abs(births - surest - years).max() > _YEAR_TOLERANCE:
            message = _(
                "Some cohorts do not lie whole years apart, so their relative ages are doubtful; increments are "
                "not affected."
            )
            notices.append(
                Notice(
                    "cohorts-not-yearly", message, advice=_("Check the links, or allow more than one cohort a year.")
                )
            )
        births = np.floor(surest) + years
    ages: Floats = np.concatenate([t - birth for t, birth in zip(times, births, strict=True)])
    ages -= min(np.floor(ages.min()), 0)
    dataset = LengthAtAge(age=ages, length=np.concatenate(lengths), unit=data.unit, length_type=data.length_type)
    return dataset, tuple(notices)


def _rough_curve(steps: Increments) -> tuple[float, float]:
    """Least squares over a grid of K, for each of which L∞ is linear."""
    rates = np.geomspace(_RATES[0], _RATES[-1], 300)
    grown = length_at(steps.dt, 1, rates[:, None])
    target = steps.l2 - steps.l1 * (1 - grown)
    linfs = np.maximum((grown * target).sum(axis=1) / (grown**2).sum(axis=1), steps.l1.min())
    best = ((target - linfs[:, None] * grown) ** 2).sum(axis=1).argmin()
    return float(linfs[best]), float(rates[best])
