"""How well a model's assumptions hold, and which years strain them."""

import warnings
from dataclasses import dataclass

import numpy as np

from fisatpy._base import Notice, _
from fisatpy.data._internal import Floats

from ._glm import Fit
from ._preparation import Flags
from ._selection import VARIANCE_POWER, CatchModel
from ._years import naming_years

COOK_LIMIT, RESIDUAL_LIMIT, _ALPHA = 0.5, 3.0, 0.05


@dataclass(frozen=True, eq=False)
class ModelDiagnostics:
    """How well a catch model's assumptions hold. The arrays have one value for each fitted year.

    Attributes
    ----------
    year, linear_predictor
        The year, and its Xβ.
    pearson, residuals
        Pearson's residuals, and the same standardised, which both tests use.
    normal_quantiles
        Where each residual would lie if they were normal.
    leverage, cook
        The hat values, and Cook's distances.
    shapiro_p, breusch_pagan_p
        The p of normal residuals, and that of an even spread.
    doubtful
        Marks a Cook's distance above 0.5, or a residual beyond 3.
    """

    year: Floats
    linear_predictor: Floats
    pearson: Floats
    residuals: Floats
    normal_quantiles: Floats
    leverage: Floats
    cook: Floats
    shapiro_p: float
    breusch_pagan_p: float

    @property
    def doubtful(self) -> Flags:
        return (self.cook > COOK_LIMIT) | (np.abs(self.residuals) > RESIDUAL_LIMIT)


def diagnose(model: CatchModel, fit: Fit, y: Floats, design: Floats, years: Floats, used: Flags) -> ModelDiagnostics:
    from scipy.special import chdtrc, ndtri
    from scipy.stats import shapiro

    n, size = len(y), design.shape[1]
    mean, leverage = fit.mean[used], np.clip(np.nan_to_num(fit.leverage[used]), 0, 1 - 1e-9)
    pearson = (y - mean) / mean ** (VARIANCE_POWER[model.family] / 2)
    residuals = pearson / np.sqrt(max(fit.dispersion, 1e-30) * (1 - leverage))
    quantiles = ndtri((residuals.argsort().argsort() + 0.5) / n)
    cook = residuals**2 * leverage / (size * (1 - leverage))
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # an exact fit leaves nothing to test
        shapiro_p = float(shapiro(residuals).pvalue)
        # Koenker's form of the test: n R² of the squared residuals on the terms.
        squares = residuals**2 - np.mean(residuals**2)
        explained = np.linalg.qr(design[used])[0].T @ squares
        spread_p = float(chdtrc(size - 1, n * (explained @ explained) / (squares @ squares))) if size > 1 else np.nan
    return ModelDiagnostics(
        years[used], fit.linear[used], pearson, residuals, quantiles, leverage, cook, shapiro_p, spread_p
    )


def diagnostic_notices(checks: ModelDiagnostics) -> list[Notice]:
    message = _("Doubtful years, by Cook's distance or their residual: {years}.")
    notices = naming_years(
        "doubtful-years", message, checks.year[checks.doubtful], advice=_("Click a year to exclude it.")
    )
    if checks.shapiro_p < _ALPHA:
        message = _("The residuals are not normal (Shapiro-Wilk), so the limits may mislead.")
        notices.append(Notice("residuals-not-normal", message, advice=_("See the quantile plot.")))
    if checks.breusch_pagan_p < _ALPHA:
        message = _("The spread of the residuals is uneven (Breusch-Pagan).")
        notices.append(Notice("uneven-variance", message, advice=_("Try another distribution or link.")))
    return notices
