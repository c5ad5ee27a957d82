"""What is assumed before the sampling, and the two sets of rules that propose it from the catches."""

import math
from dataclasses import dataclass
from typing import Literal

from fisatpy._base import InputError, _, require_positive

from ._series import YearlyCatches

Range = tuple[float, float]
Resilience = Literal["high", "medium", "low", "very-low"]
Rules = Literal["froese", "silva"]

R_RANGES: dict[str, dict[str, Range]] = {
    "froese": {"high": (0.6, 1.5), "medium": (0.2, 0.8), "low": (0.05, 0.5), "very-low": (0.015, 0.1)},
    "silva": {"high": (0.5, 1.5), "medium": (0.1, 1.0), "low": (0.05, 0.5), "very-low": (0.015, 0.1)},
}
HIGHEST_R = 2.5  # beyond it the yearly model is chaotic
_LOW, _MEDIUM, _HIGH = (0.01, 0.4), (0.2, 0.6), (0.5, 0.9)


@dataclass(frozen=True, kw_only=True)
class Priors:
    """What a stock reduction assumes. Each range is (lowest, highest).

    Parameters
    ----------
    r, k
        The ranges of the rate of increase, per year, and of the unfished biomass, in the unit of the catches.
    first, last
        The windows of B/k in the first and the last year.
    middle, middle_year
        A window in a year between them, if any.
    """

    r: Range
    k: Range
    first: Range
    last: Range
    middle: Range | None = None
    middle_year: int | None = None

    def __post_init__(self) -> None:
        ranges = (
            ("r", "r", self.r, HIGHEST_R),
            ("k", "k", self.k, math.inf),
            ("first", _("the first window"), self.first, 1),
            ("middle", _("the middle window"), self.middle, 1),
            ("last", _("the last window"), self.last, 1),
        )
        for field, name, ends, ceiling in ranges:
            if ends is None:
                continue
            if not 0 < ends[0] < ends[1] < math.inf:
                message = _("The range of {name} must rise from above zero, not go from {low:g} to {high:g}.")
                raise InputError(message.format(name=name, low=ends[0], high=ends[1]), field=f"{field}_max")
            if ends[1] > ceiling:
                message = _("The range of {name} cannot go above {ceiling:g}.")
                raise InputError(message.format(name=name, ceiling=ceiling), field=f"{field}_max")
        if (self.middle is None) != (self.middle_year is None):
            raise InputError(_("A middle window needs both its range and its year."), field="middle_year")


def propose_priors(
    series: YearlyCatches, resilience: Resilience, *, rules: Rules = "froese", bandwidth: float = 3
) -> Priors:
    """Priors for `stock_reduction`, from the catches and the stock's resilience.

    Parameters
    ----------
    series
        The catches, from `yearly_catches`.
    resilience
        "high", "medium", "low" or "very-low".
    rules
        "froese" or "silva".
    bandwidth
        The years over which Silva's rules smooth the catches.

    Returns
    -------
    Priors
        The ranges of r and k, and the windows of biomass.

    References
    ----------
    Froese et al. (2017); Silva (n.d.).

    Examples
    --------
    >>> from fisatpy.io import example_source, read
    >>> from fisatpy.methods.stock_reduction import propose_priors, yearly_catches
    >>> priors = propose_priors(yearly_catches(read(example_source("catches")).dataset), "medium")
    >>> priors.r, priors.last
    ((0.2, 0.8), (0.2, 0.6))
    """
    if resilience not in R_RANGES.get(rules, {}):
        raise InputError(_("The rules are froese or silva, and the resilience is high, medium, low or very-low."))
    require_positive(bandwidth=bandwidth)
    r = R_RANGES[rules][resilience]
    first, last = first_window(series, rules, bandwidth), last_window(series, rules, bandwidth)
    year, middle = middle_window(series, first) if rules == "froese" else (None, None)
    return Priors(r=r, k=k_range(series, rules, r, last), first=first, last=last, middle=middle, middle_year=year)


def resilience_from_life_history(
    *, k: float | None = None, maturity_age: float | None = None, max_age: float | None = None
) -> Resilience | None:
    """A stock's resilience, by Silva's table 2. The least resilient class indicated wins.

    A value between two of the table's classes goes to the less resilient.

    Parameters
    ----------
    k
        The growth coefficient K, per year.
    maturity_age, max_age
        In years.

    Returns
    -------
    str | None
        "high", "medium", "low" or "very-low". With nothing given, None.

    References
    ----------
    Silva (n.d.).

    Examples
    --------
    >>> from fisatpy.methods.stock_reduction import resilience_from_life_history
    >>> resilience_from_life_history(k=0.6, max_age=8)
    'medium'
    """
    ranks = []
    if k is not None:
        ranks.append(sum(k < limit for limit in (0.3, 0.16, 0.05)))
    if maturity_age is not None:
        ranks.append(sum(maturity_age > limit for limit in (1, 4, 10)))
    if max_age is not None:
        ranks.append(sum(max_age > limit for limit in (3, 10, 30)))
    classes: tuple[Resilience, ...] = ("high", "medium", "low", "very-low")
    return classes[max(ranks)] if ranks else None


def first_window(series: YearlyCatches, rules: Rules, bandwidth: float) -> Range:
    if rules == "froese":
        return _HIGH if series.years[0] < 1960 else _MEDIUM
    smooth = series.kernel_mean(bandwidth)
    steps = {0.1: (0.8, 1.0), 0.3: (0.7, 1.0), 0.5: (0.6, 1.0), 0.6: (0.4, 0.8)}
    return _step(smooth[0] / smooth.max(), steps, (0.4, 0.8) if series.years[0] <= 1970 else _MEDIUM)


def last_window(series: YearlyCatches, rules: Rules, bandwidth: float) -> Range:
    if rules == "silva":
        smooth = series.kernel_mean(bandwidth)
        steps = {0.3: _LOW, 0.4: (0.3, 0.6), 0.6: (0.4, 0.6), 0.7: (0.5, 0.7)}
        return _step(smooth[-1] / smooth.max(), steps, (0.6, 0.8))
    smooth = series.trailing_mean
    if smooth[-1] / smooth.max() > 0.8:
        return 0.4, 0.8
    steps = {0.05: (0.01, 0.1), 0.15: (0.01, 0.2), 0.35: (0.01, 0.3), 0.5: _LOW}
    return _step(series.catches[-1] / smooth.max(), steps, _MEDIUM)


def middle_window(series: YearlyCatches, first: Range) -> tuple[int, Range]:
    """Froese's rule, from the lowest and highest smoothed catches away from the ends."""
    smooth, years = series.trailing_mean, series.years
    lowest, highest = int(smooth[3:-3].argmin()) + 3, int(smooth[3:-3].argmax()) + 3
    if smooth.min() / smooth.max() > 0.6 or lowest == highest:
        return int(years.mean()), first
    year, ratio = int(years[max(lowest, highest) - 1]), smooth[lowest] / smooth[highest]
    is_early_and_large = first[0] >= _HIGH[0] and year - years[0] < years[-1] - year
    if lowest > highest:
        return year, _MEDIUM if is_early_and_large and ratio > 0.3 else _LOW
    return year, _HIGH if is_early_and_large or (1 - ratio) / (highest - lowest) > 0.04 else _MEDIUM


def k_range(series: YearlyCatches, rules: Rules, r: Range, last: Range) -> Range:
    peak, is_depleted = float(series.trailing_mean.max()), round(sum(last), 9) <= 1
    if rules == "silva":
        return 4 * peak / sum(r), (8 if is_depleted else 16) * peak / sum(r)
    return (peak / r[1], 4 * peak / r[0]) if is_depleted else (2 * peak / r[1], 12 * peak / r[0])


def _step(share: float, below: dict[float, Range], otherwise: Range) -> Range:
    return next((window for limit, window in below.items() if share < limit), otherwise)
