"""The share of animals that are mature at each length."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from fisatpy._base import InputError, Notice, _
from fisatpy.data._internal import Floats
from fisatpy.methods._interval import NORMAL_95, FittedValue
from fisatpy.methods._logistic import LogitLine, fit_logit, logistic

_FEWEST_OF_A_KIND = 10
_CLEAR_GAIN = 5.41 / 2  # in log likelihood: p = 0.01 for a parameter that lies on its bound


@dataclass(frozen=True, eq=False, kw_only=True)
class MaturityOgive:
    """A logistic curve of maturity on length.

    Attributes
    ----------
    intercept, slope, covariance
        logit p = `intercept` + `slope` L, and their covariance matrix.
    lengths, examined, mature
        The distinct lengths, and the numbers at each.
    l50, l95
        The lengths at which 50% and 95% are mature, with their 95% limits.
    log_likelihood
        Without the binomial coefficients.
    notices
        Reasons to doubt the result.
    """

    intercept: float
    slope: float
    covariance: Floats
    lengths: Floats
    examined: Floats
    mature: Floats

    @property
    def l50(self) -> FittedValue:
        return self.length_at(0.5)

    @property
    def l95(self) -> FittedValue:
        return self.length_at(0.95)

    @property
    def log_likelihood(self) -> float:
        logits, immature = self._line.logits(self.lengths), self.examined - self.mature
        return -float(self.mature @ np.logaddexp(0, -logits) + immature @ np.logaddexp(0, logits))

    def length_at(self, share: float) -> FittedValue:
        """The length at which `share` is mature, with its delta-method error and normal interval."""
        if not 0 < share < 1:
            raise InputError(_("The share mature must lie between 0 and 1."), field="share")
        length, se = self._line.length_at(share)
        return FittedValue(length, se, length - NORMAL_95 * se, length + NORMAL_95 * se)

    def share_mature(self, lengths: ArrayLike) -> Floats:
        """The fitted share at each length."""
        return logistic(self._line.logits(lengths))

    def confidence_band(self, lengths: ArrayLike) -> tuple[Floats, Floats]:
        """The lower and upper 95% limits of `share_mature`."""
        return self._line.band(lengths, NORMAL_95)

    @property
    def _line(self) -> LogitLine:
        return LogitLine(self.intercept, self.slope, self.covariance)

    @property
    def notices(self) -> tuple[Notice, ...]:
        notices, mature = [], float(self.mature.sum())
        immature = float(self.examined.sum()) - mature
        if min(mature, immature) < _FEWEST_OF_A_KIND:
            message = _("Immature animals: {immature:g}; mature: {mature:g}. With under 10 of either, L50 is doubtful.")
            notices.append(Notice("few-animals", message.format(immature=immature, mature=mature)))
        if not self.lengths[0] <= self.l50.value <= self.lengths[-1]:
            message = _("L50 lies outside the lengths examined, {first:g} to {last:g}, so it is extrapolated.")
            notices.append(Notice("l50-extrapolated", message.format(first=self.lengths[0], last=self.lengths[-1])))
        if self.slope <= NORMAL_95 * math.sqrt(self.covariance[1, 1]):
            notices.append(Notice("slope-uncertain", _("The slope may well be zero, so the curve is unreliable.")))
        elif ceiling := self._ceiling():
            message = _(
                "About {percent:.2g}% of the large animals are staged immature, which raises L50 and L95. They may "
                "be resting adults."
            )
            notices.append(
                Notice(
                    "large-immature",
                    message.format(percent=100 * (1 - ceiling)),
                    advice=_("Check the stages, or use only the spawning months."),
                )
            )
        return tuple(notices)

    def _ceiling(self) -> float | None:
        """The top of a curve that need not reach 1, if such a curve fits clearly better."""
        from scipy.optimize import minimize

        logits, immature = self._line.logits(self.lengths), self.examined - self.mature

        def misfit(at: Floats) -> tuple[float, Floats]:
            shift, stretch, top = at
            rise = logistic(shift + stretch * logits)
            shares = np.clip(top * rise, 1e-12, 1 - 1e-12)
            pull = immature / (1 - shares) - self.mature / shares
            along = pull * shares * (1 - rise)
            value = -float(self.mature @ np.log(shares) + immature @ np.log1p(-shares))
            return value, np.array([along.sum(), along @ logits, pull @ rise])

        found = minimize(misfit, [0.3, 1.5, 0.9], jac=True, bounds=[(None, None), (0.2, 30), (0.3, 1 - 1e-6)])
        return float(found.x[2]) if -found.fun - self.log_likelihood > _CLEAR_GAIN else None


def maturity_ogive(lengths: ArrayLike, mature: ArrayLike, examined: ArrayLike = 1) -> MaturityOgive:
    """The share of animals that are mature at each length, by binomial maximum likelihood.

    logit p = a + b L, so that L50 = -a/b and L95 = L50 + ln 19/b.

    Parameters
    ----------
    lengths
        Of each animal, or of each class.
    mature
        True or false for each animal, or the number in each class.
    examined
        The number in each class.

    Returns
    -------
    MaturityOgive
        L50 and L95, with their intervals.

    References
    ----------
    McCullagh and Nelder (1989).

    Examples
    --------
    >>> from fisatpy.methods.reproduction import maturity_ogive
    >>> ogive = maturity_ogive([10, 20], mature=[2, 8], examined=10)
    >>> round(ogive.l50.value, 1), round(ogive.l50.se, 1)
    (15.0, 2.0)
    """
    at, hits, totals = np.broadcast_arrays(*(np.asarray(each, dtype=float) for each in (lengths, mature, examined)))
    if not (np.isfinite(at) & (at > 0)).all():
        raise InputError(_("Lengths must be above zero."), field="lengths")
    if not (np.isfinite(totals) & (hits >= 0) & (hits <= totals)).all():
        raise InputError(_("The number mature must lie between zero and the number examined."), field="mature")
    filled = totals > 0
    at, places = np.unique(at[filled], return_inverse=True)
    hits, totals = (np.bincount(places, each[filled]).astype(float) for each in (hits, totals))
    _require_overlap(at[hits < totals], at[hits > 0])
    fitted = fit_logit(at, hits, totals)
    if fitted is None:
        raise InputError(_("The ogive could not be fitted: the lengths of immature and mature animals barely overlap."))
    (intercept, slope), covariance = fitted
    if slope * np.ptp(at) < 1e-6:
        raise _wrong_slope()
    if intercept >= 0:
        raise InputError(_("Most animals are mature at every length, so there is no L50. Examine smaller animals."))
    return MaturityOgive(
        intercept=intercept, slope=slope, covariance=covariance, lengths=at, examined=totals, mature=hits
    )


def _wrong_slope() -> InputError:
    return InputError(_("The share of mature animals does not rise with length. Check which count as immature."))


def _require_overlap(immature: Floats, mature: Floats) -> None:
    if not immature.size:
        raise InputError(_("An ogive needs both immature and mature animals, but none is immature."))
    if not mature.size:
        raise InputError(_("An ogive needs both immature and mature animals, but none is mature."))
    if immature.max() <= mature.min():
        message = _(
            "Immature and mature lengths do not overlap: none is immature above {high:g}, and none mature below "
            "{low:g}. L50 is near these lengths, but no curve can be fitted. Examine more animals of that size."
        )
        raise InputError(message.format(high=immature.max(), low=mature.min()))
    if mature.max() <= immature.min():
        raise _wrong_slope()


def same_ogive_test(first: MaturityOgive, second: MaturityOgive) -> float:
    """Tests whether two groups share one maturity ogive, by the likelihood ratio: χ² with two degrees of freedom.

    Parameters
    ----------
    first, second
        The ogive of each group.

    Returns
    -------
    float
        The p of one shared ogive; NaN where none can be fitted.

    Examples
    --------
    >>> from fisatpy.methods.reproduction import maturity_ogive, same_ogive_test
    >>> females = maturity_ogive([10, 20, 30], mature=[1, 8, 18], examined=20)
    >>> males = maturity_ogive([10, 20, 30], mature=[4, 15, 19], examined=20)
    >>> round(same_ogive_test(females, males), 3)
    0.023
    """
    lengths, mature, examined = (
        np.append(getattr(first, name), getattr(second, name)) for name in ("lengths", "mature", "examined")
    )
    fitted = fit_logit(lengths, mature, examined)
    if fitted is None:
        return math.nan
    (intercept, slope), covariance = fitted
    both = MaturityOgive(
        intercept=intercept, slope=slope, covariance=covariance, lengths=lengths, examined=examined, mature=mature
    )
    return min(math.exp(both.log_likelihood - first.log_likelihood - second.log_likelihood), 1.0)
