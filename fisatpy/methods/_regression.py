"""The straight line by least squares, which many length-based methods come down to."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from fisatpy._base import InputError, _
from fisatpy.data._internal import Floats, frozen_array

from ._interval import student_95

FEWEST_POINTS = 3


@dataclass(frozen=True, eq=False)
class LineFit:
    """y = intercept + slope x. Intervals are 95%, from Student's t with n - 2 degrees of freedom.

    Attributes
    ----------
    intercept, slope, intercept_se, slope_se, covariance
        The estimates, their standard errors, and the covariance of one with the other.
    intercept_low, intercept_high, slope_low, slope_high
        Their limits.
    r_squared, n
        The share of the variance explained, and the number of points.
    residuals
        Observed minus fitted, unweighted.
    """

    intercept: float
    slope: float
    intercept_se: float
    slope_se: float
    covariance: float
    r_squared: float
    residuals: Floats

    @property
    def n(self) -> int:
        return len(self.residuals)

    @property
    def t_critical(self) -> float:
        """The half-width of a 95% interval, in standard errors."""
        return student_95(self.n - 2)

    @property
    def intercept_low(self) -> float:
        return self.intercept - self.t_critical * self.intercept_se

    @property
    def intercept_high(self) -> float:
        return self.intercept + self.t_critical * self.intercept_se

    @property
    def slope_low(self) -> float:
        return self.slope - self.t_critical * self.slope_se

    @property
    def slope_high(self) -> float:
        return self.slope + self.t_critical * self.slope_se

    def predict(self, x: ArrayLike) -> Floats:
        return self.intercept + self.slope * np.asarray(x, dtype=float)

    def confidence_band(self, x: ArrayLike) -> tuple[Floats, Floats]:
        """The lower and upper 95% limits of the line itself (not of a new observation) at `x`."""
        x = np.asarray(x, dtype=float)
        variance = self.intercept_se**2 + 2 * x * self.covariance + (x * self.slope_se) ** 2
        half_width = self.t_critical * np.sqrt(np.maximum(variance, 0))
        return self.predict(x) - half_width, self.predict(x) + half_width


@dataclass(frozen=True, eq=False, kw_only=True)
class Lines:
    """Many lines at once. `residuals` are by point; the rest keep a last axis of one, so that they broadcast with it.

    The variances are weighted means of squares. `unexplained` is that of the residuals.
    """

    x_mean: Floats
    y_mean: Floats
    slope: Floats
    x_variance: Floats
    y_variance: Floats
    unexplained: Floats
    residuals: Floats


def fit_lines(x: Floats, y: Floats, weights: Floats) -> Lines:
    """Least squares along the last axis, unchecked. A point of weight zero has no say, but gets its residual."""
    shares = weights / weights.sum(axis=-1, keepdims=True)

    def mean(values: Floats) -> Floats:
        return np.asarray(np.vecdot(shares, values))[..., None]

    x_mean, y_mean = mean(x), mean(y)
    across, up = x - x_mean, y - y_mean
    x_variance = mean(across**2)
    slope = np.where(np.ptp(y, axis=-1, keepdims=True) == 0, 0.0, mean(across * up) / x_variance)
    residuals = up - slope * across
    return Lines(
        x_mean=x_mean,
        y_mean=y_mean,
        slope=slope,
        x_variance=x_variance,
        y_variance=mean(up**2),
        unexplained=mean(residuals**2),
        residuals=residuals,
    )


def fit_line(x: ArrayLike, y: ArrayLike, *, weights: ArrayLike | None = None) -> LineFit:
    """Minimises Σ w (y - a - b x)². Only the ratios of the `weights` matter, as in R's `lm`."""
    x, y = np.asarray(x, dtype=float), np.asarray(y, dtype=float)
    weights = np.ones_like(x) if weights is None else np.asarray(weights, dtype=float)
    _check_points(x, y, weights)

    line = fit_lines(x, y, weights)
    x_mean, slope, x_variance, unexplained = (
        each.item() for each in (line.x_mean, line.slope, line.x_variance, line.unexplained)
    )
    slope_variance = unexplained / (len(x) - 2) / x_variance
    return LineFit(
        intercept=line.y_mean.item() - slope * x_mean,
        slope=slope,
        intercept_se=math.sqrt(slope_variance * (x_variance + x_mean**2)),
        slope_se=math.sqrt(slope_variance),
        covariance=-x_mean * slope_variance,
        r_squared=max(1 - unexplained / line.y_variance.item(), 0.0) if np.ptp(y) else 0.0,
        residuals=frozen_array(line.residuals),
    )


def _check_points(x: Floats, y: Floats, weights: Floats) -> None:
    if x.ndim != 1 or not x.shape == y.shape == weights.shape:
        raise InputError(_("A line needs one y and one weight for each x."))
    if len(x) < FEWEST_POINTS:
        raise InputError(
            _("A line needs at least {fewest} points, not {count}.").format(fewest=FEWEST_POINTS, count=len(x))
        )
    if not (np.isfinite(x).all() and np.isfinite(y).all()):
        raise InputError(_("A line cannot be fitted to missing or infinite values. Leave those points out."))
    if not (np.isfinite(weights) & (weights > 0)).all():
        raise InputError(_("Every weight must be above zero. Leave out the points that have none."), field="weights")
    if np.ptp(x) == 0:
        raise InputError(_("Every point has the same x, so the line has no slope. Add points at other values."))
