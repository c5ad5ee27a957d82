"""The fit, its retrospective, and what the other prior of q would give."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from fisatpy._base import InputError, Notice, Progress, _, no_progress, part_of
from fisatpy.methods._interval import Trajectory, evenly_weighted
from fisatpy.methods.stock_reduction import YearlyCatches
from fisatpy.methods.stock_reduction._internal import Estimates, catch_doubts, estimates_from

from ._diagnostics import IndexFit
from ._doubts import biomass_doubts, chain_doubts, index_doubts, prior_doubts, q_prior_doubts, retrospective_doubts
from ._inputs import FEWEST_VALUES, AbundanceIndex, ProductionModel
from ._posterior import Draws, Posterior

FEWEST_INDEX_YEARS = 4
_KEPT_DRAWS = 2000
_LEAST_EFFECTIVE = 0.4  # share of the draws; with less, weights are no substitute for chains of their own


@dataclass(frozen=True, eq=False, kw_only=True)
class Peel:
    """A fit without the last years of the indices.

    Attributes
    ----------
    last_year
        The last that it had.
    b_over_bmsy, f_over_fmsy, r_hat
        As in `StateSpaceFit`.
    """

    last_year: int
    b_over_bmsy: Trajectory
    f_over_fmsy: Trajectory
    r_hat: float


@dataclass(frozen=True, eq=False, kw_only=True)
class StateSpaceFit:
    """A state-space production model: posterior medians, with 95% intervals.

    Attributes
    ----------
    series, model
        As they were used.
    estimates
        `r`, `k`, `msy` and the last year's `b_over_bmsy` and `f_over_fmsy`, as `Interval`s.
    other_q
        The same under the prior of q that was not chosen.
    b_over_bmsy, f_over_fmsy, biomass
        Each has a `value`, a `low` and a `high` by year.
    indices
        How well it follows each index.
    peels
        The retrospective fits.
    draws
        A sample of the posterior.
    r_hat, other_q_r_hat, rounds
        The largest split R-hat among the values, that under the other prior, and the rounds that were kept.
    notices
        Reasons to doubt the result.
    """

    series: YearlyCatches
    model: ProductionModel
    estimates: Estimates
    other_q: Estimates
    b_over_bmsy: Trajectory
    f_over_fmsy: Trajectory
    biomass: Trajectory
    indices: tuple[IndexFit, ...]
    peels: tuple[Peel, ...]
    draws: Draws
    r_hat: float
    other_q_r_hat: float
    rounds: int

    def peel_errors(self, name: str) -> list[float]:
        """Each peel's `b_over_bmsy` or `f_over_fmsy` in its last year, over the full fit's, less 1."""
        errors = []
        for peel in self.peels:
            peeled, full = (getattr(fit, name).value[peel.last_year - self.series.years[0]] for fit in (peel, self))
            errors.append(float(peeled / full - 1) if full else np.nan)
        return errors

    def mohn_rho(self, name: str) -> float:
        """The mean of `peel_errors`. A year without catch has no error of F."""
        errors = [error for error in self.peel_errors(name) if np.isfinite(error)]
        return float(np.mean(errors)) if errors else np.nan

    @property
    def notices(self) -> tuple[Notice, ...]:
        return (
            *chain_doubts(self.r_hat, self.rounds, [self.other_q_r_hat, *(peel.r_hat for peel in self.peels)]),
            *index_doubts(self.indices, self.series),
            *retrospective_doubts(self.mohn_rho),
            *q_prior_doubts(self.estimates, self.other_q),
            *prior_doubts(self.model, self.draws, self.series),
            *biomass_doubts(self.model, self.draws, self.series, self.indices, self.b_over_bmsy),
            *catch_doubts(self.series),
        )


def state_space_production(
    series: YearlyCatches,
    indices: Sequence[AbundanceIndex],
    model: ProductionModel | None = None,
    *,
    peels: int = 0,
    rng: np.random.Generator | None = None,
    progress: Progress = no_progress,
) -> StateSpaceFit:
    """MSY and a stock's status from catches and abundance indices: JABBA's model, by Hamiltonian Monte Carlo.

    With P = B/k at the start of the year, P(t+1) = (P + r P (1 - P^(m-1))/(m-1) - C exp(η)/k) exp(ε) and ln I = ln(q k
    P) + ν, where ε, η and ν are normal.

    Parameters
    ----------
    series
        The catches, from `fisatpy.methods.stock_reduction.yearly_catches`.
    indices
        Each has its own q and its own variance. Values outside the years of `series` are left out.
    model
        The curve and the priors. By default, `ProductionModel()`.
    peels
        How many refits to make, each without one more last year of the indices.
    rng
        The source of random numbers. Give one to get the same result again.
    progress
        Called with the share done. It may raise `fisatpy.Cancelled`.

    Returns
    -------
    StateSpaceFit
        The posterior and its diagnostics.

    References
    ----------
    Winker et al. (2018).

    Examples
    --------
    >>> import numpy as np
    >>> from fisatpy.io import example_source, read
    >>> from fisatpy.methods.state_space import AbundanceIndex, state_space_production
    >>> from fisatpy.methods.stock_reduction import yearly_catches
    >>> data = read(example_source("catch-indices")).dataset
    >>> cpue = AbundanceIndex("CPUE", data.year, data.extras["CPUE"])
    >>> fit = state_space_production(yearly_catches(data), [cpue], rng=np.random.default_rng(1))
    >>> round(fit.estimates.msy.value, -3)
    5000.0
    """
    model, first = model or ProductionModel(), int(series.years[0])
    indices = [index.within(first, series.years[-1]) for index in indices]
    require_enough(indices, peels)
    own, other, *peeled = np.random.default_rng(rng).spawn(2 + peels)
    # Whether the other prior of q needs chains of its own is not known yet, so it gets half a share.
    edges = np.r_[0, 1, 1.5 + np.arange(peels + 1)] / (1.5 + peels)
    stages = [part_of(progress, begin, end) for begin, end in pairwise(edges)]
    posterior = Posterior(series, indices, model, own, stages[0])
    other_draws, other_r_hat = _reweighted(posterior.draws, len(indices), model), posterior.r_hat
    if other_draws is None:
        switched = replace(model, q_prior="log-flat" if model.q_prior == "flat" else "flat")
        second = Posterior(series, indices, switched, other, stages[1])
        other_draws, other_r_hat = second.draws, second.r_hat
    last = int(max(index.years.max() for index in indices))
    return StateSpaceFit(
        series=series,
        model=model,
        estimates=_estimates(posterior.draws),
        other_q=_estimates(other_draws),
        b_over_bmsy=posterior.b_over_bmsy(),
        f_over_fmsy=posterior.f_over_fmsy(),
        biomass=posterior.biomass(),
        indices=posterior.index_fits(),
        peels=tuple(
            _peel(series, indices, model, last - back, peeled[back - 1], stages[back + 1])
            for back in range(1, peels + 1)
        ),
        draws=posterior.draws.taken(own.permutation(len(posterior.draws.r))[:_KEPT_DRAWS]),
        r_hat=posterior.r_hat,
        other_q_r_hat=other_r_hat,
        rounds=posterior.rounds,
    )


def require_enough(indices: Sequence[AbundanceIndex], peels: int) -> None:
    if not indices:
        raise InputError(_("Tick at least one index of abundance."), field="indices")
    for index in indices:
        if len(index.years) < FEWEST_VALUES:
            message = _("“{name}” has fewer than two values in the years of the catches. Untick it.")
            raise InputError(message.format(name=index.name), field="indices")
    if _years_covered(indices) < FEWEST_INDEX_YEARS:
        message = _("The indices must cover at least {count} years.")
        raise InputError(message.format(count=FEWEST_INDEX_YEARS), field="indices")
    if not 0 <= peels <= (most := most_peels(indices)):
        message = _("These indices allow from 0 to {most} peels, since {count} years of them must remain.")
        raise InputError(message.format(most=most, count=FEWEST_INDEX_YEARS), field="peels")


def most_peels(indices: Sequence[AbundanceIndex]) -> int:
    last, most = max(index.years.max() for index in indices), 0
    while _years_covered(_up_to(indices, last - most - 1)) >= FEWEST_INDEX_YEARS:
        most += 1
    return most


def _years_covered(indices: Sequence[AbundanceIndex]) -> int:
    return len({year for index in indices for year in index.years})


def _up_to(indices: Sequence[AbundanceIndex], last_year: float) -> list[AbundanceIndex]:
    shortened = (index.within(-np.inf, last_year) for index in indices)
    return [index for index in shortened if len(index.years) >= FEWEST_VALUES]


def _peel(
    series: YearlyCatches,
    indices: Sequence[AbundanceIndex],
    model: ProductionModel,
    last_year: int,
    rng: np.random.Generator,
    progress: Progress,
) -> Peel:
    found = Posterior(series, _up_to(indices, last_year), model, rng, progress)
    return Peel(
        last_year=last_year, b_over_bmsy=found.b_over_bmsy(), f_over_fmsy=found.f_over_fmsy(), r_hat=found.r_hat
    )


def _reweighted(draws: Draws, indices: int, model: ProductionModel) -> Draws | None:
    """The draws under the other prior of q, which differs by a factor of k for each index; None if too few count."""
    log_weights = (indices if model.q_prior == "flat" else -indices) * np.log(draws.k)
    weights = np.exp(log_weights - log_weights.max())
    is_even = weights.mean() ** 2 / np.mean(weights**2) >= _LEAST_EFFECTIVE
    return draws.taken(evenly_weighted(weights)) if is_even else None


def _estimates(draws: Draws) -> Estimates:
    return estimates_from(draws.r, draws.k, draws.msy, draws.b_over_bmsy, draws.f_over_fmsy)
