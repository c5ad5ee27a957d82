"""What a stock reduction finds."""

from dataclasses import dataclass

from fisatpy._base import Notice
from fisatpy.data._internal import Floats
from fisatpy.methods._interval import Interval, Trajectory

from ._priors import Priors, Range
from ._series import YearlyCatches
from ._status import Estimates, StatusDraws, fishing_pressure
from ._verdicts import catch_doubts, r_prior_doubts, sampling_doubts, window_doubt


@dataclass(frozen=True, eq=False)
class Runs:
    """A sample of the runs behind the status: r, k and B/k in the last year."""

    r: Floats
    k: Floats
    depletion: Floats


@dataclass(frozen=True, eq=False, kw_only=True)
class StockReduction:
    """A stock reduction analysis.

    Attributes
    ----------
    series, priors
        As they were used.
    posterior
        The ranges that hold 95% of all viable runs.
    r, k, msy, bmsy
        CMSY's estimates and ranges, as `Interval`s.
    b_over_bmsy, f_over_fmsy
        Each has a `value`, a `low` and a `high` by year, and the `Interval` of the `last`.
    quadrants
        The shares of runs in the last year that are: healthy, under overfishing only, overfished only, and both.
    viable_runs, viable_pairs
        How many there were.
    cloud_r, cloud_k
        A sample of the viable pairs.
    runs
        A sample of the runs behind the status: their `r`, `k` and last `depletion`.
    free_ending, last_rejects
        The range in which B/k would end without the last window, and the share of those runs that it rejects.
    k_floor
        The lowest k tried.
    all_runs, all_draws
        The estimates from all viable runs, where CMSY's favour those of high r, and a sample of their status. None in
        results saved without them.
    notices
        Reasons to doubt the result.
    """

    series: YearlyCatches
    priors: Priors
    posterior: Priors
    r: Interval
    k: Interval
    msy: Interval
    b_over_bmsy: Trajectory
    f_over_fmsy: Trajectory
    quadrants: tuple[float, ...]
    viable_runs: int
    viable_pairs: int
    cloud_r: Floats
    cloud_k: Floats
    runs: Runs
    free_ending: Range
    last_rejects: float
    k_floor: float
    all_runs: Estimates | None = None
    all_draws: StatusDraws | None = None

    @property
    def draws(self) -> StatusDraws:
        """Of the runs behind CMSY's status."""
        runs = self.runs
        pressure = fishing_pressure(self.series.catches[-1], runs.depletion, runs.r * runs.k / 4)
        return StatusDraws(2 * runs.depletion, pressure)

    @property
    def bmsy(self) -> Interval:
        return self.k.times(0.5)

    @property
    def fmsy(self) -> Interval:
        """Of a stock above half of Bmsy. Below, `f_over_fmsy` uses a lower one."""
        return self.r.times(0.5)

    @property
    def notices(self) -> tuple[Notice, ...]:
        return (
            window_doubt(self.priors, self.b_over_bmsy.last, self.free_ending, self.last_rejects),
            *r_prior_doubts(self.priors, self.r.value),
            *catch_doubts(self.series),
            *sampling_doubts(self.series, self.priors, self.viable_pairs, self.viable_runs, self.k_floor),
        )
