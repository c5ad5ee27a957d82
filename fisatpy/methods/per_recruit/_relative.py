"""Beverton and Holt's relative yield and biomass per recruit."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from fisatpy._base import InputError, Notice, _, require_positive
from fisatpy.data._internal import Floats

from ._absolute import YieldPerRecruit, age_at_length, first_f_below, ogive_spread


@dataclass(frozen=True)
class RelativeYield:
    """Yield and biomass per recruit against the exploitation rate E, which depend only on Lc/L∞ and M/K.

    With U = 1 - Lc/L∞, m = (1 - E) K/M and Q(m) = 1 - 3U/(1 + m) + 3U²/(1 + 2m) - U³/(1 + 3m): Y'/R = E U^(M/K) Q(m),
    and the biomass above Lc is (1 - E) Q(m)/Q(K/M) of the unfished.

    Parameters
    ----------
    lc_over_linf, m_over_k
        Lc/L∞ and M/K.
    spread
        (L75 - Lc)/L∞. Above 0, it replaces the knife edge by a logistic ogive, which is integrated over the cohort's
        life. The biomass is then that open to the gear, each length counted by its chance of capture.

    Attributes
    ----------
    notices
        Reasons to doubt the result.

    References
    ----------
    Beverton and Holt (1966).

    Examples
    --------
    >>> from fisatpy.methods.per_recruit import RelativeYield
    >>> RelativeYield(lc_over_linf=0.24, m_over_k=1.5).biomass_at([0, 0.3, 0.6]).round(2).tolist()
    [1.0, 0.49, 0.15]
    """

    lc_over_linf: float
    m_over_k: float
    spread: float = field(default=0.0, kw_only=True)

    def __post_init__(self) -> None:
        require_positive(lc_over_linf=self.lc_over_linf, m_over_k=self.m_over_k)
        if self.lc_over_linf >= 1:
            raise InputError(_("The length at first capture, Lc, must be below L∞. Check both units."), field="lc")

    def yield_at(self, e: ArrayLike) -> Floats:
        """Y'/R."""
        e = _exploitation_rates(e)
        if self.spread:
            return np.where(e < 1, self._ogive.at(self._f(e)).yield_per_recruit, 0)
        return e * (1 - self.lc_over_linf) ** self.m_over_k * self._mean_weight(e)

    def biomass_at(self, e: ArrayLike) -> Floats:
        """The biomass per recruit as a share of the unfished."""
        e = _exploitation_rates(e)
        if self.spread:
            return np.where(e < 1, self._ogive.at(self._f(e)).biomass_share, 0)
        return (1 - e) * self._mean_weight(e) / self._mean_weight(np.zeros(()))

    @cached_property
    def e_max(self) -> float | None:
        """The E of the highest yield; None if the yield rises all the way to E = 1."""
        return self._slope_falls_to(0)

    @cached_property
    def e_01(self) -> float | None:
        """The E at which the yield's slope against E is a tenth of that at zero; None if it stays steeper."""
        return self._slope_falls_to(0.1)

    @cached_property
    def e_05(self) -> float:
        """The E that halves the biomass."""
        e = _falls_to(lambda e: float(self.biomass_at(e)), 0.5)
        assert e is not None  # no biomass is left at E = 1
        return e

    @property
    def notices(self) -> tuple[Notice, ...]:
        if self.e_max is not None:
            return ()
        if self.e_01 is None:
            message = _(
                "The yield per recruit rises steeply all the way to E = 1, so there is no Emax and no E0.1. "
                "That does not make heavy fishing safe: go by E0.5."
            )
        else:
            message = _(
                "The yield per recruit rises all the way to E = 1, so there is no Emax. "
                "That does not make heavy fishing safe: go by E0.1 or E0.5."
            )
        return (Notice("no-yield-maximum", message),)

    @cached_property
    def _ogive(self) -> YieldPerRecruit:
        tc = float(age_at_length(self.lc_over_linf, linf=1, k=1))
        return YieldPerRecruit(winf=1, k=1, m=self.m_over_k, tc=tc, spread=self.spread)

    def _f(self, e: Floats) -> Floats:
        """F/K, with 0 standing in at E = 1, where an ogive takes every animal before it has any weight."""
        return self.m_over_k * e / np.where(e < 1, 1 - e, np.inf)

    def _slope_falls_to(self, share: float) -> float | None:
        """The E at which the yield's slope against E is this share of that at zero."""
        if not self.spread:
            return _falls_to(self._slope, share * self._slope(0))
        ogive, m = self._ogive, self.m_over_k
        f = first_f_below(lambda f: ogive.slope_at(f) * (1 + f / m) ** 2, share * ogive.slope_at(0), m)
        return None if f is None else f / (f + m)

    def _mean_weight(self, e: Floats | float) -> Floats:
        """Q: the mean weight of the catch as a share of W∞."""
        u, m = 1 - self.lc_over_linf, (1 - e) / self.m_over_k
        # Rounding can take the sum below zero when Lc is tiny.
        return np.maximum(1 - 3 * u / (1 + m) + 3 * u**2 / (1 + 2 * m) - u**3 / (1 + 3 * m), 0)

    def _slope(self, e: float) -> float:
        """The slope of the yield against E, without the constant factor U^(M/K)."""
        u, m = 1 - self.lc_over_linf, (1 - e) / self.m_over_k
        dq_dm = 3 * u / (1 + m) ** 2 - 6 * u**2 / (1 + 2 * m) ** 2 + 3 * u**3 / (1 + 3 * m) ** 2
        return float(self._mean_weight(e)) - e * dq_dm / self.m_over_k


def relative_yield(*, linf: float, k: float, m: float, lc: float, l75: float | None = None) -> RelativeYield:
    """Relative yield and biomass per recruit, against the exploitation rate.

    `RelativeYield` gives the equations.

    Parameters
    ----------
    linf
        L∞, in the unit of the lengths.
    k
        K, per year.
    m
        Natural mortality, per year.
    lc
        The length at first capture.
    l75
        Makes selection a logistic ogive that is a half at `lc` and three quarters here, rather than a knife edge.

    Returns
    -------
    RelativeYield
        The curves, with Emax, E0.1 and E0.5.

    References
    ----------
    Beverton and Holt (1966).

    Examples
    --------
    >>> from fisatpy.methods.per_recruit import relative_yield
    >>> curves = relative_yield(linf=50, k=0.6, m=0.9, lc=12)
    >>> round(curves.e_max, 2), round(curves.e_01, 2), round(curves.e_05, 2)
    (0.48, 0.43, 0.29)
    """
    require_positive(linf=linf, k=k, m=m, lc=lc)
    return RelativeYield(lc_over_linf=lc / linf, m_over_k=m / k, spread=ogive_spread(linf=linf, lc=lc, l75=l75))


def _exploitation_rates(e: ArrayLike) -> Floats:
    rates = np.asarray(e, dtype=float)
    if not ((rates >= 0) & (rates <= 1)).all():
        raise InputError(_("The exploitation rate E must lie between 0 and 1."), field="e")
    return rates


def _falls_to(function: Callable[[float], float], level: float) -> float | None:
    """The E below 1 at which `function`, which starts above `level`, comes down to it.

    By false position (the Illinois rule): loading scipy.optimize would add a tenth to the first assessment.
    """
    kept, at_kept, latest, at_latest = 0.0, function(0) - level, 1.0, function(1) - level
    if not at_latest < 0:
        return None
    while at_latest and abs(latest - kept) > 1e-12:
        # Halving comes first, because with a tiny Lc rounding makes false roots beside E = 1.
        share = 0.5 if abs(latest - kept) > 0.02 else at_latest / (at_latest - at_kept)
        between = latest - share * (latest - kept)
        at_between = function(between) - level
        kept, at_kept = (latest, at_latest) if (at_between < 0) != (at_latest < 0) else (kept, at_kept / 2)
        latest, at_latest = between, at_between
    return float(latest)
