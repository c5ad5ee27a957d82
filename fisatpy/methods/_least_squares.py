"""Nonlinear least squares, with the covariance and Student intervals of R's `nls`."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from fisatpy._base import InputError, _
from fisatpy.data._internal import Floats, frozen_array

from ._interval import FittedValue, student_95

Model = Callable[[Floats], tuple[Floats, Floats]]
"""From the parameters to the fitted values and their derivatives, one row for each parameter."""

_MOST_EVALUATIONS = 200
_SMALLEST_EIGENVALUE = 1e-13


@dataclass(frozen=True, eq=False)
class Uncertainty:
    """The covariance of some parameters, which the delta method carries over to any function of them."""

    covariance: Floats
    degrees_of_freedom: int

    @property
    def t_critical(self) -> float:
        return student_95(self.degrees_of_freedom)

    def estimate(self, value: float, gradient: ArrayLike) -> FittedValue:
        """`gradient` holds the derivatives of `value` by the leading parameters."""
        se = float(self._errors(gradient))
        return FittedValue(float(value), se, float(value - self.t_critical * se), float(value + self.t_critical * se))

    def band(self, values: Floats, gradients: ArrayLike) -> tuple[Floats, Floats]:
        """The lower and upper 95% limits of a curve. `gradients` has a row for each leading parameter."""
        half_width = self.t_critical * self._errors(gradients)
        return values - half_width, values + half_width

    def _errors(self, gradients: ArrayLike) -> Floats:
        rows = np.asarray(gradients, dtype=float)
        variance = (rows * (self.covariance[: len(rows), : len(rows)] @ rows)).sum(axis=0)
        return np.asarray(np.sqrt(np.maximum(variance, 0)))


@dataclass(frozen=True, eq=False)
class CurveFit:
    """`residuals` are observed minus fitted, unweighted. `sum_of_squares` is weighted."""

    parameters: Floats
    uncertainty: Uncertainty
    residuals: Floats
    sum_of_squares: float

    def estimate(self, index: int) -> FittedValue:
        return self.uncertainty.estimate(self.parameters[index], np.eye(len(self.parameters))[index])


def require_points(count: int, fewest: int) -> None:
    if count < fewest:
        message = _("This fit needs at least {fewest} points, not {count}. Add data, or put back points left out.")
        raise InputError(message.format(fewest=fewest, count=count))


def fit_curve(model: Model, start: ArrayLike, y: Floats, *, weights: Floats | None = None) -> CurveFit:
    """Minimises Σ w (y - fitted)² by Levenberg-Marquardt. Only the ratios of the `weights` matter."""
    from scipy.optimize import leastsq

    first = np.asarray(start, dtype=float)
    require_points(len(y), len(first) + 1)
    roots = 1.0 if weights is None else np.sqrt(weights)
    latest: dict[bytes, tuple[Floats, Floats]] = {}

    def evaluate(parameters: Floats) -> tuple[Floats, Floats]:
        # The solver asks for the values and the derivatives apart, at the same place.
        if (key := parameters.tobytes()) not in latest:
            latest.clear()
            fitted, derivatives = model(parameters)
            latest[key] = (roots * (fitted - y), roots * derivatives)
        return latest[key]

    with np.errstate(all="ignore"):  # a trial step may overflow, and is then rejected
        found, *_details, status = leastsq(
            lambda parameters: evaluate(parameters)[0].copy(),
            first,
            Dfun=lambda parameters: evaluate(parameters)[1].copy(),
            col_deriv=True,
            full_output=True,
            ftol=1e-12,
            xtol=1e-10,
            maxfev=_MOST_EVALUATIONS,
        )
    if status not in (1, 2, 3, 4):
        raise _not_converged()
    return fit_at(model, found, y, weights=weights)


def fit_at(model: Model, parameters: Floats, y: Floats, *, weights: Floats | None = None) -> CurveFit:
    """The residuals, and the covariance s² (J' W J)⁻¹, at `parameters` that were found by other means."""
    weights = np.ones(len(y)) if weights is None else weights
    with np.errstate(all="ignore"):
        fitted, derivatives = model(parameters)
        information = (derivatives * weights) @ derivatives.T
        sizes = np.sqrt(np.diag(information))
        scaled = information / np.outer(sizes, sizes)
        sum_of_squares = float(weights @ (y - fitted) ** 2)
    if not (np.isfinite(scaled).all() and math.isfinite(sum_of_squares)):
        raise _not_converged()
    if np.linalg.eigvalsh(scaled)[0] < _SMALLEST_EIGENVALUE:
        raise _not_converged()
    freedom = len(y) - len(parameters)
    covariance = sum_of_squares / freedom * np.linalg.inv(scaled) / np.outer(sizes, sizes)
    uncertainty = Uncertainty(frozen_array(covariance), freedom)
    return CurveFit(frozen_array(parameters), uncertainty, frozen_array(y - fitted), sum_of_squares)


def _not_converged() -> InputError:
    return InputError(
        _(
            "The fit did not converge: very different curves suit these points equally well. "
            "Look for wrong points, or add data over a wider range."
        )
    )
