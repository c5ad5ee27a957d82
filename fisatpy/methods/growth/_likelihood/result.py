"""What a likelihood fit returns."""

from dataclasses import dataclass

from fisatpy.data._internal import Floats
from fisatpy.methods._interval import Interval
from fisatpy.methods.growth._curve import GrowthCurve


@dataclass(frozen=True)
class Optimum:
    """A summit of the likelihood.

    Attributes
    ----------
    curve, z
        Its growth and total mortality.
    shortfall
        Its scaled deviance, less that of the best.
    support
        Its share of the draws.
    """

    curve: GrowthCurve
    z: float
    shortfall: float
    support: float


@dataclass(frozen=True)
class CohortStrength:
    """How large one cohort was.

    Attributes
    ----------
    birth
        The decimal year at which it had length zero.
    strength
        As a multiple of the usual one of its pulse.
    """

    birth: float
    strength: Interval


@dataclass(frozen=True, eq=False, kw_only=True)
class LikelihoodFit:
    """A growth curve by likelihood, with intervals, and what is needed to judge it.

    Attributes
    ----------
    curve
        The curve through the middle of the draws.
    linf, k, t_anchor, z
        Its parameters and total mortality, with 95% limits.
    phi_prime
        φ', in the data's own unit of length.
    c, ts
        The season; None where none was fitted.
    l50, l75
        The gear's selection; None where none shows.
    linf_cv, pulse_sd
        How much the animals differ: the coefficient of variation of L∞, and the deviation of birth dates in years.
    second_pulse, second_share
        The time of year at which the weaker pulse has length zero, and its share; None with one pulse.
    curve_draws, mortality_draws
        1,000 rows of L∞, K, t_anchor, C and ts, and the Z, L50 and L75 that go with each.
    optima
        The summits of the likelihood.
    cohorts
        The strength of each cohort that was seen.
    profile
        Rows of K, L∞ and the extra deviance.
    times, edges
        The samples' dates and the class limits, as fitted.
    observed, expected, residuals
        As `[class, sample]`. The first two are shares of each sample.
    dispersion, effective_size
        How many times the counts vary more than chance explains, and the animals that a sample is then worth.
    residual_correlation
        Between neighbouring classes: above zero where the fit misses whole modes.
    misplaced
        The share of animals that the fit puts in the wrong class, beyond what chance would.
    heaped
        Whether lengths seem to have been rounded to favourite classes, which the fit then allows for.
    season_gain, pulse_gain
        The scaled deviance that a season or a second pulse would save, where not fitted.
    on_bounds
        Those of "linf", "k", "z", "linf_cv" and "pulse_sd" that ended at a limit of the search.
    elefan
        The curve of a quick ELEFAN search, for comparison.
    held
        Those of "linf" and "k" that were given.
    lengths_alone
        The curve before those, or ages or tags, were used.
    k_in_model
        K from the lengths alone, before the error that only real fish show is added to its limits.
    stray
        The deviation of the cohorts' modes from the curve, in the unit of length.
    separation
        The share of the animals whose cohort stands clear of the next, by a separation index of 2.
    strained
        Whether the fit departs from constant Z and logistic selection as far as it may.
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
