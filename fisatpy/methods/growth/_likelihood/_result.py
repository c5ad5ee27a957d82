"""What a likelihood fit returns."""

from dataclasses import dataclass

from ....data._dataset import Floats
from ..._interval import Interval
from .._curve import GrowthCurve


@dataclass(frozen=True)
class Optimum:
    """A summit of the likelihood, its `shortfall` in scaled deviance from the best, and its share of the draws."""

    curve: GrowthCurve
    z: float
    shortfall: float
    support: float


@dataclass(frozen=True)
class CohortStrength:
    """The `strength` of the cohort that had length zero at `birth`, as a multiple of the usual one of its pulse."""

    birth: float
    strength: Interval


@dataclass(frozen=True, eq=False, kw_only=True)
class LikelihoodFit:
    """The `curve` through the middle of the draws, with intervals, and what is needed to judge it.

    `phi_prime` is in the data's own unit of length. `l50` and `l75` are None where no selection shows.
    `second_pulse` is the time of year at which the weaker pulse has length zero, and `second_share` its share.
    `curve_draws` has 1,000 rows of L∞, K, t_anchor, C and ts; `profile` has rows of K, L∞ and the extra deviance.
    `mortality_draws` has the Z, L50 and L75 that go with each row of `curve_draws`.
    `held` names those of "linf" and "k" that were given.
    `lengths_alone` is the curve before those, or ages or tags, were used.
    `k_in_model` is K from the lengths alone, before the error that only real fish show is added to its limits.
    `stray` is the deviation of the cohorts' modes from the curve, in the unit of length.
    `separation` is the share of the animals whose cohort stands clear of the next, by a separation index of 2.
    `strained` is whether the fit departs from constant Z and logistic selection as far as it may.
    `observed`, `expected` (shares of each sample) and `residuals` are `[class, sample]`, over `edges` and `times`.
    `misplaced` is the share of animals that the fit puts in the wrong class, beyond what chance would.
    `heaped` is whether lengths seem to have been rounded to favourite classes, which the fit then allows for.
    `season_gain` and `pulse_gain` are the scaled deviance that a season or a second pulse would save, where not fitted.
    `on_bounds` names those of "linf", "k", "z", "linf_cv" and "pulse_sd" that ended at a limit of the search.
    """

    curve: GrowthCurve
    linf: Interval
    k: Interval
    phi_prime: Interval
    t_anchor: Interval
    c: Interval | None
    ts: Interval | None
    z: Interval
    l50: Interval | None
    l75: float | None
    linf_cv: float
    pulse_sd: float
    second_pulse: float | None
    second_share: float | None
    curve_draws: Floats
    optima: tuple[Optimum, ...]
    cohorts: tuple[CohortStrength, ...]
    profile: Floats
    times: Floats
    edges: Floats
    observed: Floats
    expected: Floats
    residuals: Floats
    dispersion: float
    effective_size: float
    residual_correlation: float
    misplaced: float
    heaped: bool
    season_gain: float
    pulse_gain: float
    on_bounds: tuple[str, ...]
    elefan: GrowthCurve | None
    mortality_draws: Floats | None = None
    held: tuple[str, ...] = ()
    lengths_alone: GrowthCurve | None = None
    k_in_model: Interval | None = None
    stray: float = 0.0
    separation: float = 1.0
    strained: bool = False

    @property
    def draws(self) -> Floats:
        """1,000 rows of L∞ and K, from the same uncertainty as the intervals."""
        return self.curve_draws[:, :2]
