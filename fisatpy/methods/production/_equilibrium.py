"""Schaefer's and Fox's models, fitted as if each year were at equilibrium."""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from fisatpy._base import InputError, _
from fisatpy.data._internal import Floats
from fisatpy.methods._regression import FEWEST_POINTS, LineFit, fit_line

Model = Literal["schaefer", "fox"]


@dataclass(frozen=True, eq=False)
class ProductionFit:
    """An equilibrium production model.

    Attributes
    ----------
    model
        "schaefer" or "fox".
    line
        The regression of catch per effort, or for Fox its logarithm, on effort.
    msy, effort
        The maximum sustainable yield, and the effort that takes it.
    msy_interval, effort_interval
        95% limits, which hold every line that the data do not reject. They have no upper end where a level line is one.
    """

    model: Model
    line: LineFit
    msy: float
    effort: float
    msy_interval: tuple[float, float]
    effort_interval: tuple[float, float]

    def catch_per_effort(self, effort: ArrayLike) -> Floats:
        """What the model expects at each `effort`."""
        fitted = self.line.predict(effort)
        return np.exp(fitted) if self.model == "fox" else np.maximum(fitted, 0)


def surplus_production(catch: ArrayLike, effort: ArrayLike, *, model: Model = "schaefer") -> ProductionFit:
    """Maximum sustainable yield from catch and effort, as if each year were at equilibrium.

    Schaefer: C/f = a + b f, so MSY = -a²/4b at f = -a/2b. Fox: ln C/f = a + b f, so MSY = -exp(a - 1)/b at f = -1/b.

    Parameters
    ----------
    catch, effort
        One of each for every year.
    model
        "schaefer" or "fox".

    Returns
    -------
    ProductionFit
        MSY and the effort that takes it.

    References
    ----------
    Schaefer (1954); Fox (1970).

    Examples
    --------
    >>> from fisatpy.io import example_source, read
    >>> from fisatpy.methods.production import surplus_production
    >>> data = read(example_source("catch-effort")).dataset
    >>> fit = surplus_production(data.catch, data.effort)
    >>> round(fit.msy), round(fit.effort)
    (793, 2008)
    """
    catch, effort = np.asarray(catch, dtype=float), np.asarray(effort, dtype=float)
    if model not in ("schaefer", "fox"):
        raise InputError(_("The model must be schaefer or fox."), field="model")
    if catch.shape != effort.shape or not ((catch > 0) & (effort > 0)).all():
        raise InputError(_("Every year needs a catch and an effort above zero."))
    if len(catch) < FEWEST_POINTS or not np.ptp(effort):
        raise InputError(
            _("The models need at least three years with a catch and an effort, and an effort that varies.")
        )
    line = fit_line(effort, np.log(catch / effort) if model == "fox" else catch / effort)
    if line.slope >= 0:
        raise InputError(_("The catch per effort does not fall as effort rises, so there is no maximum yield to find."))
    msy, best_effort = _maximum(model, np.asarray(line.intercept), np.asarray(line.slope))
    yields, efforts = _maximum(model, *_confidence_ellipse(line))
    top = math.inf if line.slope_high >= 0 else 0
    return ProductionFit(
        model,
        line,
        float(msy),
        float(best_effort),
        (float(yields.min()), max(float(yields.max()), top)),
        (float(efforts.min()), max(float(efforts.max()), top)),
    )


def _maximum(model: Model, a: Floats, b: Floats) -> tuple[Floats, Floats]:
    return (-np.exp(np.minimum(a - 1, 700)) / b, -1 / b) if model == "fox" else (-(a**2) / (4 * b), -a / (2 * b))


def _confidence_ellipse(line: LineFit) -> tuple[Floats, Floats]:
    """The falling lines on the ellipse whose shadow on any one parameter is its 95% interval, and the fitted line."""
    angles = np.linspace(0, math.tau, 1441)
    along, across = np.append(line.t_critical * np.array([np.cos(angles), np.sin(angles)]), [[0], [0]], axis=1)
    shared = line.covariance / line.slope_se if line.slope_se else 0.0
    slopes = line.slope + line.slope_se * along
    intercepts = line.intercept + shared * along + math.sqrt(max(line.intercept_se**2 - shared**2, 0)) * across
    return intercepts[slopes < 0], slopes[slopes < 0]
