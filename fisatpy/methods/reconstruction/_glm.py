"""The chosen model in full: coefficients, predictions and their limits."""

import warnings
from dataclasses import dataclass

import numpy as np

from fisatpy._base import InputError, _
from fisatpy.data._internal import Floats

from ._preparation import Flags
from ._selection import VARIANCE_POWER, CatchModel


@dataclass(frozen=True, eq=False)
class Fit:
    """The last four fields have a value for every year, fitted or not."""

    coefficients: Floats
    se: Floats
    p: Floats
    dispersion: float
    linear: Floats
    mean: Floats
    mean_se: Floats
    leverage: Floats


def fit_model(model: CatchModel, y: Floats, design: Floats, used: Flags) -> Fit:
    """`design` has a row for every year and starts with the intercept; `y` belongs to the `used` rows."""
    from scipy.special import stdtr
    from statsmodels.genmod import families
    from statsmodels.genmod.generalized_linear_model import GLM

    # Year squared is nearly parallel to the intercept, so the fit is made on standardised columns.
    spread = np.array([1, *design[used, 1:].std(axis=0)])
    standardise = np.diag(1 / spread)
    standardise[0, 1:] = -design[used, 1:].mean(axis=0) / spread[1:]
    x, logged = design @ standardise, model.link == "log"
    start = np.linalg.lstsq(x[used], np.log(model.fitted) if logged else model.fitted, rcond=None)[0]
    with warnings.catch_warnings(), np.errstate(all="ignore"):
        warnings.simplefilter("ignore")  # statsmodels warns of every identity link; the outcome is checked below
        link = families.links.Log() if logged else families.links.Identity()
        family = (families.Gamma if model.family == "gamma" else families.InverseGaussian)(link)
        result = GLM(y, x[used], family=family).fit(start_params=start, maxiter=1)
        if not np.allclose(result.fittedvalues, model.fitted, rtol=0.01):
            raise InputError(_("This model does not converge. Choose another distribution or link."), field="link")
        covariance, dispersion = result.cov_params(), float(result.scale)
        linear = x @ result.params
        mean = np.exp(linear) if logged else linear
        mean = np.where((mean > 0) & (mean < 1e100), mean, np.nan)
        mean_se = np.sqrt(((x @ covariance) * x).sum(axis=1)) * (mean if logged else 1)
        leverage = mean_se**2 / (dispersion * mean ** VARIANCE_POWER[model.family])
        coefficients = standardise @ result.params
        se = np.sqrt(np.diag(standardise @ covariance @ standardise.T))
        p = 2 * stdtr(result.df_resid, -np.abs(coefficients / se))
    return Fit(coefficients, se, p, dispersion, linear, mean, mean_se, leverage)


def prediction_limits(model: CatchModel, fit: Fit) -> tuple[Floats, Floats]:
    """95% limits of a new response: the family's quantiles, with the variance of the fitted mean added to its own.

    The tail probability is that of Student's t on the normal scale, which allows for the estimated dispersion.
    """
    from scipy.special import gammaincinv, ndtr, stdtrit
    from scipy.stats import invgauss

    tail = ndtr(stdtrit(len(model.fitted) - len(fit.coefficients), 0.025))
    tails = np.array([[tail], [1 - tail]])
    with warnings.catch_warnings(), np.errstate(all="ignore"):
        warnings.simplefilter("ignore")  # a quantile that cannot be found is NaN, and shown as a blank
        cv2 = fit.dispersion * fit.mean ** (VARIANCE_POWER[model.family] - 2) + (fit.mean_se / fit.mean) ** 2
        cv2 = np.maximum(cv2, 1e-10)
        ratio = gammaincinv(1 / cv2, tails) * cv2 if model.family == "gamma" else invgauss.ppf(tails, cv2) / cv2
        low, high = fit.mean * ratio
    return low, np.where(high < 1e150, high, np.nan)  # beyond that it could not be squared back
