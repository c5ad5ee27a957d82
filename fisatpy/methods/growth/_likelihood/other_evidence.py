"""Known values, aged animals and tag increments, joined to what the lengths say of growth.

In one joint likelihood thousands of lengths would swamp a few otoliths. And a fit held to a K that its modes do not
follow bends every other parameter, Z most of all. So the lengths are fitted alone, and their draws made a prior.
"""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from fisatpy._base import InputError, _, require_positive
from fisatpy.data import Dataset, Increments, LengthAtAge, LengthFrequency, convert_length
from fisatpy.data._internal import Floats
from fisatpy.methods._bertalanffy import length_at
from fisatpy.methods._interval import first_and_limits
from fisatpy.methods.growth._curve import GrowthCurve

from .other_growth import moved_to_growth
from .result import LikelihoodFit
from .summary import time_interval

_WIDENING = np.array([[0.07, 0.0], [-0.13, 0.2]])
"""ln L∞ and ln K by two standard normals, beyond the draws' own error, so that a few ages can overrule the lengths."""
_SCATTER_OF_THE_YOUNG = 0.4  # at length zero, as a share of that at the mean length
_LENGTH_AT_AGE_CV, _ITS_WORTH = 0.13, 6  # the usual CV of length at age, and how many animals that counts for
_HEAD_START, _HEAD_START_SD = 0.1, 0.25  # of -K t0, which is about the length at age 0 as a share of L∞
_KERNELS, _STEPS, _ZOOMS = 250, 48, 3
_NEGLIGIBLE = 10  # log density below the summit
_MOST_AGES, _MOST_TAGS = 60, 2_000
_T0_STEPS = np.geomspace(0.005, 20, 120)  # years before the youngest age
_FAR_APART = 4  # times the longest, or the median, length: a wrong unit is tenfold

LogLikelihood = Callable[[Floats, Floats], Floats]


class OtherEvidence:
    """It is checked as it is made, ahead of the slow fit."""

    def __init__(
        self,
        data: LengthFrequency,
        *,
        linf: float | None,
        k: float | None,
        aged: LengthAtAge | None,
        tags: Increments | None,
    ) -> None:
        self._known = {name: value for name, value in (("linf", linf), ("k", k)) if value is not None}
        require_positive(**self._known)
        if linf and data.pooled_counts[data.mid_lengths > linf].sum() > data.total / 2:
            message = _("Most of the animals are longer than L∞ ({linf:g}). Check L∞ and its unit.")
            raise InputError(message.format(linf=linf), field="linf")
        is_open = len(self._known) < 2 and data.total
        self._likelihoods = [_of_ages(aged, data)] if aged and is_open else []
        self._likelihoods += [_of_tags(tags, data)] if tags and is_open else []

    def joined_to(self, alone: LikelihoodFit, rng: np.random.Generator) -> LikelihoodFit:
        if not (self._known or self._likelihoods):
            return alone
        return replace(_with_growth_draws(alone, self._draws(alone, rng)), held=tuple(self._known))

    def _draws(self, alone: LikelihoodFit, rng: np.random.Generator) -> Floats:
        """Rows of L∞ and K from the posterior, on a grid that closes in on it however many animals were aged."""
        from scipy.special import logsumexp

        known = np.array([self._known.get(name, np.nan) for name in ("linf", "k")])
        centres, is_free = np.log(alone.draws[:_KERNELS]), np.isnan(known)
        away = np.nan_to_num(np.abs(np.log(known) - np.median(centres, axis=0))).max()
        reach = 5 * np.linalg.norm(_WIDENING, axis=1) + 2 * away
        low = np.where(is_free, np.quantile(centres, 0.01, axis=0) - reach, np.log(known))
        high = np.where(is_free, np.quantile(centres, 0.99, axis=0) + reach, np.log(known))
        whitening = np.linalg.inv(_WIDENING).T
        for _zoom in range(_ZOOMS):
            cell = (high - low) / (_STEPS - 1)
            grid = np.stack(np.meshgrid(*map(np.unique, np.linspace(low, high, _STEPS).T)), axis=-1).reshape(-1, 2)
            density = logsumexp(-0.5 * (((grid[:, None] - centres) @ whitening) ** 2).sum(axis=2), axis=1)
            density = density + sum(likelihood(*np.exp(grid).T) for likelihood in self._likelihoods)
            likely = grid[density > density.max() - _NEGLIGIBLE]
            low, high = likely.min(axis=0) - 2 * cell, likely.max(axis=0) + 2 * cell
        weights = np.exp(density - density.max())
        drawn = rng.choice(grid, len(alone.draws), p=weights / weights.sum())
        return np.where(is_free, np.exp(drawn + cell * rng.uniform(-0.5, 0.5, drawn.shape)), known)


def _with_growth_draws(alone: LikelihoodFit, growth: Floats) -> LikelihoodFit:
    """The fit, moved to these draws of L∞ and K and to their median. Selection and the residuals stay as they are."""
    assert alone.mortality_draws is not None
    first, z = alone.curve, alone.z.value
    curves = np.vstack([[first.linf, first.k, first.t_anchor, first.c, first.ts], alone.curve_draws])
    mortality = np.vstack([[z, *np.median(alone.mortality_draws[:, 1:], axis=0)], alone.mortality_draws])
    growth = np.vstack([np.median(growth, axis=0), growth])
    mean_length = float(alone.observed.sum(axis=1) @ alone.edges[1:]) / len(alone.times)
    curves, mortality = moved_to_growth(
        curves, mortality, growth, min(mean_length, 0.8 * min(first.linf, growth[0, 0]))
    )
    (linf, k), later = growth.T, curves[0, 2] - first.t_anchor
    return replace(
        alone,
        curve=GrowthCurve(*curves[0].tolist()),
        linf=first_and_limits(linf),
        k=first_and_limits(k),
        phi_prime=first_and_limits(np.log10(k * linf**2)),
        t_anchor=time_interval(curves[:, 2]),
        z=first_and_limits(mortality[:, 0]),
        second_pulse=None if alone.second_pulse is None else float(alone.second_pulse + later) % 1,
        curve_draws=curves[1:],
        mortality_draws=mortality[1:],
        lengths_alone=first,
    )


def _in_unit_of(data: LengthFrequency, other: Dataset, lengths: Floats, field: str) -> Floats:
    if len({data.length_type, other.length_type} - {None}) > 1:
        raise InputError(_("These animals were measured by another kind of length than the samples."), field=field)
    lengths = lengths * (convert_length(1, other.unit, data.unit) if other.unit and data.unit else 1)
    usual = np.average(data.mid_lengths, weights=data.pooled_counts)
    if not usual / _FAR_APART < np.median(lengths) < _FAR_APART * usual:
        message = _("These animals measure about {theirs:.3g}, and those in the samples {ours:.3g}. Check the units.")
        raise InputError(message.format(theirs=np.median(lengths), ours=usual), field=field)
    return lengths


def _of_ages(aged: LengthAtAge, data: LengthFrequency) -> LogLikelihood:
    """Normal lengths at age, with t0 at its likeliest for each curve, and the size of the scatter integrated out.

    The scatter grows with length, but not from zero: the young differ in their dates of birth. On logarithms, a few
    small animals would lead the fit.
    """
    counts = np.ones(aged.rows) if aged.count is None else aged.count
    ages, lengths = aged.age[counts > 0], _in_unit_of(data, aged, aged.length, "aged")[counts > 0]
    counts = counts[counts > 0]
    if len(np.unique(ages)) < 2:
        raise InputError(_("The aged animals are all of one age, which says nothing of growth."), field="aged")
    roots, usual = np.sqrt(ages), np.average(lengths, weights=counts)
    smooth = np.maximum(np.polyval(np.polyfit(roots, lengths, 1, w=np.sqrt(counts)), roots), 0)
    weights = counts / (_SCATTER_OF_THE_YOUNG * usual + (1 - _SCATTER_OF_THE_YOUNG) * smooth) ** 2
    limits = np.unique(np.quantile(np.unique(ages), np.linspace(0, 1, _MOST_AGES)))
    _bins, index = np.unique(np.searchsorted(limits, ages), return_inverse=True)
    summed = np.bincount(index, weights)
    mean_ages, means = (np.bincount(index, weights * values) / summed for values in (ages, lengths))
    # A row that stands for several animals is their mean, and shows no scatter.
    degrees = counts.sum() + _ITS_WORTH
    within = weights @ (lengths - means[index]) ** 2 + max(degrees - len(ages), _ITS_WORTH) * _LENGTH_AT_AGE_CV**2
    lived = mean_ages - mean_ages[0] + _T0_STEPS[:, None]

    def log_likelihood(linf: Floats, k: Floats) -> Floats:
        rates, place = np.unique(k, return_inverse=True)
        grown = length_at(lived, 1, rates[:, None, None])  # [K, t0, age]
        size = grown**2 @ summed
        best = (grown * means) @ summed / size
        scatter = (means - best[..., None] * grown) ** 2 @ summed
        squares = scatter[place] + size[place] * (linf[:, None] - best[place]) ** 2
        head_start = (k[:, None] * (_T0_STEPS - mean_ages[0]) - _HEAD_START) / _HEAD_START_SD
        return np.asarray((-degrees / 2 * np.log(squares + within) - head_start**2 / 2).max(axis=1))

    return log_likelihood


def _of_tags(tags: Increments, data: LengthFrequency) -> LogLikelihood:
    """Fabens's model. The error grows with the root of the time at large, and its size is integrated out."""
    scale = _in_unit_of(data, tags, tags.l1, "tags")[0] / tags.l1[0]
    rows = np.linspace(0, tags.rows - 1, min(tags.rows, _MOST_TAGS)).astype(int)
    first, gained, years = scale * tags.l1[rows], scale * (tags.l2 - tags.l1)[rows], tags.dt[rows]
    if gained.sum() <= 0:
        raise InputError(_("On the whole these animals did not grow."), field="tags")
    weights = 1 / (years + 0.25 * np.median(years))
    usual = (0.05 * np.median(first)) ** 2  # worth two animals, so that a few tags on one curve do not fix it

    def log_likelihood(linf: Floats, k: Floats) -> Floats:
        misfit = gained - length_at(years, linf[:, None] - first, k[:, None])
        return np.asarray(-(len(rows) + 2) / 2 * np.log(misfit**2 @ weights + 2 * usual))

    return log_likelihood
