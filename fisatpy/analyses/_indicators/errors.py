"""How uncertain the inputs of LBSPR are, and draws of them."""

import math

import numpy as np

from fisatpy.analyses._framework import Known
from fisatpy.analyses._mortality import growth_draws, m_draws
from fisatpy.data._internal import Floats
from fisatpy.project import Entry, Estimate

from .options import is_stock_m_over_k

TYPED_LINF_ERROR, LEAST_M_OVER_K_ERROR = 0.05, 0.3
_LINF_ERROR_FROM_LENGTHS = 0.15
_LARGEST_LINF_ERROR, _LARGEST_M_OVER_K_ERROR = 0.3, 1.0
_DRAWS = 200


def _stock_estimate(entry: Entry, name: str, used: float) -> Estimate | None:
    estimate = entry.stock.estimates.get(name)
    return estimate if estimate and math.isclose(estimate.value, used) else None


def error_of(entry: Entry, name: str, used: float) -> float | None:
    """The deviation of a parameter's logarithm, if the value `used` is the stock's and has an interval."""
    estimate = _stock_estimate(entry, name, used)
    if not (estimate and estimate.high):
        return None
    low = estimate.low if estimate.low and estimate.low > 0 else estimate.value**2 / estimate.high
    return math.log(estimate.high / low) / 3.92


def linf_error(known: Known) -> float:
    """An estimate with no interval is ELEFAN's or the like, and errs as they do."""
    estimate = _stock_estimate(known.entry, "linf", known["linf"])
    usual = _LINF_ERROR_FROM_LENGTHS if estimate and estimate.source else TYPED_LINF_ERROR
    return round(min(error_of(known.entry, "linf", known["linf"]) or usual, _LARGEST_LINF_ERROR), 3)


def m_over_k_error(known: Known) -> float:
    """That of the stock's M and K, as the assessment draws them, where it is more than the least."""
    entry = known.entry
    if not (is_stock_m_over_k(known["m_over_k"], entry) and entry.stock.get("linf")):
        return LEAST_M_OVER_K_ERROR
    growth = growth_draws(known.project, entry, _DRAWS, np.random.default_rng(0))
    m, m_error = m_draws(growth, known.project, entry)
    error = math.hypot(m_error, float(np.log(m / growth.k).std()))
    return round(min(max(error, LEAST_M_OVER_K_ERROR), _LARGEST_M_OVER_K_ERROR), 2)


def factors(error: float, count: int, rng: np.random.Generator) -> Floats:
    """1, and then log-normal factors. They are evenly spread quantiles, so that few draws give steady limits."""
    from scipy.special import ndtri

    return np.exp(error * np.append(0, ndtri((rng.permutation(count) + 0.5) / count)))
