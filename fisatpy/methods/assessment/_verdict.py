"""Joint draws of a stock's parameters, carried through to F, E and the spawning potential ratio."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from fisatpy._base import Bounds, _
from fisatpy.data._internal import Floats
from fisatpy.methods._bertalanffy import require_below_linf
from fisatpy.methods._equilibrium import z_under_other_growth
from fisatpy.methods._interval import Interval, evenly_weighted, first_and_limits

from ._spawning import spawning_potential_ratio

Verdict = Literal["overfishing", "not-overfishing", "unclear"]

USUAL_MATURITY, MATURITY_ERROR = 0.6, 0.18  # Lm/L∞, and the deviation of its logarithm: from 0.42 to 0.85
CONTRADICTION = 0.9
_UNLIKELY, _LIKELY = 0.2, 0.8
_LATEST = 0.95  # of L∞, for maturity and first capture
_DRAWS_FOR_RANKING = 500
_AGAINST_EXTREME_E = 0.5
"""Cutting M at Z, and no more, takes E from 0.9 to 0.99 to be as likely beforehand as E from 0 to 0.9, and gave false
alarms. Weighting by M/Z to this power is halfway to taking every E as equally likely."""


@dataclass(frozen=True, eq=False, kw_only=True)
class StockDraws:
    """A stock's parameters. Each array holds the estimate first, and then draws that go together place by place.

    Parameters
    ----------
    linf, k, z
        Growth, and total mortality per year.
    m, m_error
        M is log-normal about `m`, and `m_error` is the deviation of its logarithm.
    lc, l75
        The lengths at which a half and three quarters are caught.
    lm
        The length at maturity. Without it, animals mature at about 0.6 L∞.
    b
        Animals weigh L^b.
    z_from_lengths
        Whether Z would be another if growth were.
    """

    linf: Floats
    k: Floats
    z: Floats
    m: Floats
    m_error: float
    lc: Floats
    l75: Floats
    lm: float | None = None
    b: float = 3.0
    z_from_lengths: bool = True


@dataclass(frozen=True, eq=False, kw_only=True)
class Assessment:
    """The state of a stock, by its spawning potential ratio.

    The estimate of M is the one given or, if that is lower, its median at the estimate of Z. Those of F, E and SPR
    follow.

    Attributes
    ----------
    draws
        Maps linf, k, z, m, f, e, lc, l75, lm and spr to the estimate, followed by the draws that have M below Z.
    removed
        The share of the draws that had M above Z.
    chance_overfishing
        The chance that SPR is under its limit.
    chance_caught_immature
        The chance that Lc is under Lm.
    spread_without
        Maps "m", "growth", "z" and "lm" to the width of the interval of SPR if that input were exact, as a share of its
        width now.
    is_contradictory
        Whether over 90% of the draws had M above Z.
    """

    draws: Mapping[str, Floats]
    removed: float
    chance_overfishing: float
    chance_caught_immature: float
    spread_without: Mapping[str, float]

    @property
    def is_contradictory(self) -> bool:
        return self.removed > CONTRADICTION

    @property
    def verdict(self) -> Verdict:
        """Inputs that contradict each other give no firm verdict."""
        return "unclear" if self.is_contradictory else verdict_at(self.chance_overfishing)

    def estimate(self, name: str) -> Interval:
        """The value, and the limits that hold 95% of the draws and the value itself."""
        return first_and_limits(self.draws[name])


def verdict_at(chance_overfishing: float) -> Verdict:
    if _UNLIKELY < chance_overfishing < _LIKELY:
        return "unclear"
    return "overfishing" if chance_overfishing > 0.5 else "not-overfishing"


def assess(stock: StockDraws, *, spr_limit: float = 0.3, rng: np.random.Generator) -> Assessment:
    """The chance of overfishing, by the spawning potential ratio (SPR), given that M cannot exceed Z.

    Parameters
    ----------
    stock
        The estimates of its parameters, and joint draws of them.
    spr_limit
        The SPR below which there is overfishing.
    rng
        The source of random numbers.

    Returns
    -------
    Assessment
        The verdict, with F, E and SPR.

    References
    ----------
    Goodyear (1993).

    Examples
    --------
    >>> import numpy as np
    >>> from fisatpy.methods.assessment import StockDraws, assess
    >>> rng, same = np.random.default_rng(1), np.ones(500)
    >>> z = np.append(2.5, rng.normal(2.5, 0.1, 499))
    >>> growth, gear = {"linf": 50 * same, "k": 0.6 * same}, {"lc": 12 * same, "l75": 14 * same}
    >>> found = assess(StockDraws(**growth, **gear, z=z, m=0.9 * same, m_error=0.2, lm=28), rng=rng)
    >>> found.verdict, round(found.estimate("e").value, 2)
    ('overfishing', 0.64)
    """
    Bounds(above=0, below=1).check(spr_limit, _("SPR limit"), "spr_limit")
    require_below_linf(stock.linf[0], lm=stock.lm, lc=stock.lc[0])
    count = len(stock.z)
    shares = np.append(0.5, rng.random(count - 1))
    maturity = USUAL_MATURITY * np.exp(np.append(0, MATURITY_ERROR * rng.standard_normal(count - 1)))
    draws, removed = _carried(stock, shares, maturity)
    return Assessment(
        draws=draws,
        removed=removed,
        chance_overfishing=float(np.mean(draws["spr"][1:] < spr_limit)),
        chance_caught_immature=float(np.mean(draws["lc"][1:] < draws["lm"][1:])),
        spread_without=_spread_without(stock, shares, maturity),
    )


def _carried(stock: StockDraws, shares: Floats, maturity: Floats) -> tuple[dict[str, Floats], float]:
    """Each draw is kept by its share of the weight below Z, and M is then drawn from that part alone."""
    from scipy.special import ndtr, ndtri

    if stock.m_error:
        room, shift = np.log(stock.z / stock.m) / stock.m_error, _AGAINST_EXTREME_E * stock.m_error
        # A log-normal times a power of M is a log-normal again, moved up by `shift` deviations.
        below = np.maximum(ndtr(room - shift), 1e-300)
        m = np.minimum(stock.m * np.exp(stock.m_error * (shift + ndtri(shares * below))), stock.z)
        m[0] = min(m[0], stock.m[0])
        possible, weights = ndtr(room), below * np.exp(-shift * room)
    else:
        m, possible = stock.m, 1.0 * (stock.m <= stock.z)
        weights = possible
    kept = np.append(0, 1 + evenly_weighted(weights[1:] if weights[1:].any() else np.ones(len(m) - 1)))
    lm = stock.linf * maturity if stock.lm is None else np.full(len(m), stock.lm)
    latest = np.append(np.inf, _LATEST * stock.linf[1:])
    lc = np.minimum(stock.lc, latest)
    columns = {"linf": stock.linf, "k": stock.k, "m": m, "f": np.maximum(stock.z - m, 0)}
    columns |= {"lc": lc, "l75": lc + np.maximum(stock.l75 - stock.lc, 0), "lm": np.minimum(lm, latest)}
    draws = {name: values[kept] for name, values in columns.items()}
    spr, z = spawning_potential_ratio(**draws, b=stock.b), stock.z[kept]
    return {**draws, "z": z, "e": draws["f"] / z, "spr": spr}, float(1 - possible[1:].mean())


def _spread_without(stock: StockDraws, shares: Floats, maturity: Floats) -> dict[str, float]:
    few = slice(_DRAWS_FOR_RANKING)
    stock = replace(stock, **{name: getattr(stock, name)[few] for name in ("linf", "k", "z", "m", "lc", "l75")})
    shares, maturity = shares[few], maturity[few]

    def exact(values: Floats) -> Floats:
        return np.full(len(values), values[0])

    def width_of(draws: Mapping[str, Floats]) -> float:
        return float(np.ptp(np.quantile(draws["spr"][1:], [0.1, 0.9])))

    def width(changed: StockDraws, ratios: Floats = maturity) -> float:
        return width_of(_carried(changed, shares, ratios)[0])

    drawn, best = (stock.linf, stock.k), (stock.linf[0], stock.k[0])
    z_at_best, best_z = stock.z, exact(stock.z)
    if stock.z_from_lengths:
        z_at_best = z_under_other_growth(stock.z, stock.lc, drawn, best)
        best_z = z_under_other_growth(stock.z[0], stock.lc[0], best, drawn)
    unchanged = _carried(stock, shares, maturity)[0]
    middle_m, now = unchanged["m"][0], width_of(unchanged)
    widths = {
        "m": width(replace(stock, m_error=0.0, m=stock.m * middle_m / stock.m[0])),
        "growth": width(replace(stock, linf=exact(stock.linf), k=exact(stock.k), m=exact(stock.m), z=z_at_best)),
        "z": width(replace(stock, z=best_z, lc=exact(stock.lc), l75=exact(stock.l75))),
        "lm": width(stock, exact(maturity)),
    }
    return {name: each / now if now > 0 else 1.0 for name, each in widths.items()}
