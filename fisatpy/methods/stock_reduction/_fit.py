"""From viable runs to reference points and the stock's status."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from fisatpy._base import InputError, Progress, _, no_progress, require_positive
from fisatpy.data._internal import Floats
from fisatpy.methods._interval import TAILS, Interval, Trajectory, evenly_weighted, median_trajectory

from ._priors import Priors, Range
from ._result import Runs, StockReduction
from ._sampling import FATES, Draws, Sampler
from ._series import YearlyCatches
from ._status import StatusDraws, estimates_from, fishing_pressure, quadrant_shares
from ._verdicts import rejection_message

_FEWEST_PAIRS, FEWEST_RUNS = 20, 300  # with fewer, the status changes from seed to seed
_KEPT_PAIRS, _KEPT_RUNS = 2000, 1000


@dataclass(frozen=True, eq=False)
class Attempt:
    """A fit, or none where almost no run was viable, with how many runs met each of `FATES`."""

    fit: StockReduction | None
    fates: dict[str, int]


def stock_reduction(
    series: YearlyCatches,
    priors: Priors,
    *,
    pairs: int = 10_000,
    extend_k: bool = True,
    rng: np.random.Generator | None = None,
    progress: Progress = no_progress,
) -> StockReduction:
    """MSY and a stock's status from its catches alone, as in CMSY.

    B(t+1) = B + r B (1 - B/k) exp(ε) - c exp(η), where c is the trailing 3-year mean catch, ε and η are normal with
    deviation 0.1, and production is multiplied by 4 B/k below B/k = 0.25. Where almost no run is viable, the
    `InputError` names the window that rejects them.

    Parameters
    ----------
    series
        The catches, from `yearly_catches`.
    priors
        As from `propose_priors`.
    pairs
        The number of log-uniform pairs of r and k. Each is run 33 times.
    extend_k
        Whether the lower bound of k is halved if viable pairs crowd against it.
    rng
        The source of random numbers. Give one to get the same result again.
    progress
        Called with the share done. It may raise `fisatpy.Cancelled`.

    Returns
    -------
    StockReduction
        MSY, r and k, and the status by year.

    References
    ----------
    Froese et al. (2017).

    Examples
    --------
    >>> import numpy as np
    >>> from fisatpy.io import example_source, read
    >>> from fisatpy.methods.stock_reduction import propose_priors, stock_reduction, yearly_catches
    >>> series = yearly_catches(read(example_source("catches")).dataset)
    >>> fit = stock_reduction(series, propose_priors(series, "medium"), pairs=2000, rng=np.random.default_rng(1))
    >>> 2300 < fit.msy.value < 2700  # simulated with 2500 t
    True
    """
    tried = attempt_reduction(series, priors, pairs, extend_k, np.random.default_rng(rng), progress)
    if tried.fit is None:
        raise InputError(rejection_message(tried.fates, series, priors))
    return tried.fit


def attempt_reduction(
    series: YearlyCatches,
    priors: Priors,
    pairs: int,
    extend_k: bool,
    rng: np.random.Generator,
    progress: Progress = no_progress,
) -> Attempt:
    require_positive(pairs=pairs)
    require_middle_year(series, priors)
    sampler = Sampler(series, priors, rng, progress)
    even, found, k_floor = sampler.search(pairs, extend_k=extend_k)
    fates = dict(zip(FATES, found.fates.tolist(), strict=True))
    distinct = np.unique(found.r, return_index=True)[1]
    if len(distinct) < _FEWEST_PAIRS or len(found.r) < FEWEST_RUNS:
        return Attempt(None, fates)
    r, k, msy = _reference_points(found.r[distinct], found.k[distinct], priors.r)
    core = (found.r >= r.low) & (found.r <= r.high) & (found.k >= k.low) & (found.k <= k.high)
    if np.count_nonzero(core) < 3:
        return Attempt(None, fates)
    paths, core_r, core_k = found.paths[core].astype(float), found.r[core], found.k[core]
    pressure = fishing_pressure(series.catches, paths, (core_r * core_k / 4)[:, None])
    biomass = median_trajectory(2 * paths)
    f_low, f_high = np.quantile(pressure, TAILS, axis=0)
    cloud, sample = rng.permutation(distinct)[:_KEPT_PAIRS], rng.permutation(len(paths))[:_KEPT_RUNS]
    unconstrained = even if len(even.endings) > 100 else found
    fair = evenly_weighted(sampler.weights(found))
    fair_r, fair_k, ending = found.r[fair], found.k[fair], found.paths[fair, -1].astype(float)
    status = 2 * ending, fishing_pressure(series.catches[-1], ending, fair_r * fair_k / 4)
    kept = rng.permutation(len(fair))[:_KEPT_RUNS]
    fit = StockReduction(
        series=series,
        priors=priors,
        posterior=_posterior(found, fair, series, priors),
        r=r,
        k=k,
        msy=msy,
        b_over_bmsy=biomass,
        f_over_fmsy=Trajectory(fishing_pressure(series.catches, biomass.value / 2, msy.value), f_low, f_high),
        quadrants=quadrant_shares(paths[:, -1], pressure[:, -1]),
        viable_runs=len(found.r),
        viable_pairs=len(distinct),
        cloud_r=found.r[cloud],
        cloud_k=found.k[cloud],
        runs=Runs(core_r[sample], core_k[sample], paths[sample, -1]),
        free_ending=_central(unconstrained.endings),
        last_rejects=1 - len(unconstrained.r) / len(unconstrained.endings),
        k_floor=k_floor,
        all_runs=estimates_from(fair_r, fair_k, fair_r * fair_k / 4, *status),
        all_draws=StatusDraws(status[0][kept], status[1][kept]),
    )
    return Attempt(fit, fates)


def require_middle_year(series: YearlyCatches, priors: Priors) -> None:
    first, last = series.years[[0, -1]]
    if priors.middle_year is not None and not first < priors.middle_year < last:
        message = _("The year of the middle window must be after {first} and before {last}.")
        raise InputError(message.format(first=first, last=last), field="middle_year")


def _reference_points(r: Floats, k: Floats, prior_r: Range) -> tuple[Interval, Interval, Interval]:
    """r is taken from the range that viable pairs occupy, however thinly, because they thin out towards high r."""
    reach = (r.max() - prior_r[0]) / (prior_r[1] - prior_r[0])
    counts, edges = np.histogram(np.log(r), 100 if reach > 0.8 else 50 if reach > 0.5 else 25 if reach > 0.3 else 12)
    occupied = ((edges[:-1] + edges[1:]) / 2)[counts > 0]
    median, best, low, high = np.exp(np.quantile(occupied, (0.5, 0.75, 0.5125, 0.9875))).tolist()
    log_msy = np.log(r * k / 4)[r > median]
    msy, spread = float(np.exp(log_msy.mean())), float(np.exp(log_msy.std(ddof=int(len(log_msy) > 1))))
    return (
        Interval(best, low, high),
        Interval(4 * msy / best, 4 * msy / high / spread, 4 * msy / low * spread),
        Interval(msy, msy / spread**1.96, msy * spread**1.96),
    )


def _posterior(found: Draws, fair: NDArray[np.intp], series: YearlyCatches, priors: Priors) -> Priors:
    def window(year: int, prior: Range) -> Range:
        low, high = np.clip(_central(found.paths[fair, year]), *prior).tolist()
        return (low, high) if low < high else prior

    middle = None
    if priors.middle and priors.middle_year is not None:
        middle = window(priors.middle_year - int(series.years[0]), priors.middle)
    return Priors(
        r=_central(found.r[fair]),
        k=_central(found.k[fair]),
        first=window(0, priors.first),
        last=window(-1, priors.last),
        middle=middle,
        middle_year=priors.middle_year,
    )


def _central(values: NDArray[Any]) -> Range:
    low, high = np.quantile(values, TAILS).tolist()
    return low, high
