"""The logistic selection of a codend, from a covered-codend experiment."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from fisatpy._base import InputError, Notice, _
from fisatpy.data import CodendCatch
from fisatpy.data._internal import Floats
from fisatpy.methods._interval import student_95
from fisatpy.methods._logistic import LogitLine, fit_logit, logistic
from fisatpy.methods._regression import FEWEST_POINTS

_LOG_3 = math.log(3)
_FEWEST_FULL_CLASSES = 5
_NOTABLE_DISPERSION = 2


@dataclass(frozen=True, eq=False)
class TrawlSelection:
    """The selection curve of a codend.

    Attributes
    ----------
    intercept, slope
        logit r(L) = `intercept` + `slope` L.
    covariance, dispersion
        Their covariance matrix, and the factor by which it was widened.
    t_critical
        A 95% interval reaches so many standard errors either way.
    lengths, observed, residuals
        Of the rows that hold animals: the length, the share retained and the deviance residual.
    notices
        Reasons to doubt the result.
    l50
        The length at which half are retained.
    selection_range_se
        The standard error of `selection_range`.
    """

    intercept: float
    slope: float
    covariance: Floats
    dispersion: float
    t_critical: float
    lengths: Floats
    observed: Floats
    residuals: Floats
    notices: tuple[Notice, ...]

    @property
    def l50(self) -> float:
        return self.length_at(0.5)[0]

    @property
    def selection_range(self) -> float:
        """L75 - L25."""
        return 2 * _LOG_3 / self.slope

    @property
    def selection_range_se(self) -> float:
        return self.selection_range * math.sqrt(self.covariance[1, 1]) / self.slope

    def length_at(self, share: float) -> tuple[float, float]:
        """The length at which `share` is retained, and its standard error by the delta method."""
        if not 0 < share < 1:
            raise InputError(_("The share retained must lie between 0 and 1."), field="share")
        return self._line.length_at(share)

    def retention(self, lengths: ArrayLike) -> Floats:
        """The fitted share retained at each length."""
        return logistic(self._line.logits(lengths))

    def confidence_band(self, lengths: ArrayLike) -> tuple[Floats, Floats]:
        """The lower and upper 95% limits of `retention`."""
        return self._line.band(lengths, self.t_critical)

    @property
    def _line(self) -> LogitLine:
        return LogitLine(self.intercept, self.slope, self.covariance)


def trawl_selection(data: CodendCatch, *, codend_sampled: float = 1.0, cover_sampled: float = 1.0) -> TrawlSelection:
    """The logistic selection of a codend, from a covered-codend experiment.

    The fit is by binomial maximum likelihood, with variances multiplied by Pearson's χ²/df if that is above 1.

    Parameters
    ----------
    data
        The numbers in the codend and in the cover, by length.
    codend_sampled, cover_sampled
        The share of each catch that was measured. The logarithm of their ratio is an offset on the logit.

    Returns
    -------
    TrawlSelection
        L50 and the selection range.

    References
    ----------
    Millar and Fryer (1999).

    Examples
    --------
    >>> from fisatpy.io import example_source, read
    >>> from fisatpy.methods.selection import trawl_selection
    >>> found = trawl_selection(read(example_source("codend")).dataset)
    >>> round(found.l50, 1), round(found.selection_range, 1)
    (14.0, 2.8)
    """
    from scipy.special import xlogy

    for name, share in ("codend_sampled", codend_sampled), ("cover_sampled", cover_sampled):
        if not 0 < share <= 1:
            raise InputError(_("The share measured must be above 0 and at most 1."), field=name)
    filled = data.codend + data.cover > 0
    lengths, kept, lost = data.length[filled], data.codend[filled], data.cover[filled]
    _require_overlap(lengths, kept, lost)
    totals = kept + lost
    fitted = fit_logit(lengths, kept, totals)
    if fitted is None:
        raise InputError(
            _("The curve could not be fitted: codend and cover barely overlap. Use narrower length classes.")
        )
    (intercept, slope), covariance = fitted
    if slope <= 0:
        raise _wrong_slope()
    logits = np.clip(intercept + slope * lengths, -200, 200)
    to_keep, to_lose = totals * logistic(logits), totals * logistic(-logits)
    pearson = (kept - to_keep) ** 2 * totals / (to_keep * to_lose)
    # One stray animal where almost none is expected would swamp χ².
    full = np.minimum(to_keep, to_lose) >= 1
    judged = pearson[full] if full.sum() >= _FEWEST_FULL_CLASSES else pearson
    dispersion = max(float(judged.sum()) / (len(judged) - 2), 1.0)
    t = student_95(len(judged) - 2)
    deviances = 2 * (xlogy(kept, kept / to_keep) + xlogy(lost, lost / to_lose))
    intercept -= math.log(codend_sampled / cover_sampled)
    if intercept >= -_LOG_3:
        raise InputError(
            _("The codend keeps much of the catch at every length, so these data show no selection curve.")
        )
    is_uncertain = slope <= t * math.sqrt(dispersion * covariance[1, 1])
    return TrawlSelection(
        intercept=intercept,
        slope=slope,
        covariance=dispersion * covariance,
        dispersion=dispersion,
        t_critical=t,
        lengths=lengths,
        observed=kept / (kept + lost * codend_sampled / cover_sampled),
        residuals=np.sign(kept - to_keep) * np.sqrt(np.maximum(deviances, 0)),
        notices=_notices(lengths, (np.array([-_LOG_3, _LOG_3]) - intercept) / slope, dispersion, is_uncertain),
    )


def _wrong_slope() -> InputError:
    return InputError(
        _("The share kept in the codend does not rise with length. Check that codend and cover are not swapped.")
    )


def _require_overlap(lengths: Floats, kept: Floats, lost: Floats) -> None:
    if not (kept.any() and lost.any()):
        raise InputError(_("A selection curve needs animals in both the codend and the cover, but one is empty."))
    retained, escaped = lengths[kept > 0], lengths[lost > 0]
    if escaped.max() <= retained.min():
        message = _(
            "Codend and cover are completely separated: none escaped above {high:g} and none was kept below {low:g}. "
            "L50 is near these lengths, but the steepness of the curve cannot be estimated. "
            "Use narrower length classes or add hauls."
        )
        raise InputError(message.format(high=escaped.max(), low=retained.min()))
    if retained.max() <= escaped.min():
        raise _wrong_slope()
    if len(np.unique(lengths)) < FEWEST_POINTS:
        raise InputError(_("A selection curve needs animals in at least three length classes."))


def _notices(lengths: Floats, quartiles: Floats, dispersion: float, is_uncertain: bool) -> tuple[Notice, ...]:
    notices = []
    if dispersion > _NOTABLE_DISPERSION:
        message = _(
            "The counts vary {times:.1f} times as much as chance explains, and the intervals were widened to match."
        )
        notices.append(
            Notice("overdispersed", message.format(times=dispersion), advice=_("Look for a pattern in the residuals."))
        )
    if quartiles[0] < lengths.min() or quartiles[1] > lengths.max():
        message = _("L25 or L75 lies outside the lengths caught, so part of the curve is extrapolated.")
        notices.append(Notice("selection-extrapolated", message))
    if is_uncertain:
        notices.append(Notice("slope-uncertain", _("The slope may well be zero, so the curve is unreliable.")))
    return tuple(notices)
