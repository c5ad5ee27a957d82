"""The length indicators of Froese (2004) and ICES (2018), and Cope and Punt's (2009) reading of the first."""

from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from fisatpy._base import require_positive
from fisatpy.data import LengthFrequency
from fisatpy.data._internal import Floats

from ._checks import USUAL_M_OVER_K, check_lengths, check_maturity

Pattern = Literal["immature", "small-and-optimal", "ogive", "optimal-and-larger", "optimal"]
Status = Literal["above", "below", "unknown"]

AIMS = {
    "lc_over_lm": 1.0,
    "l25_over_lm": 1.0,
    "lmax5_over_linf": 0.8,
    "p_mega": 0.3,
    "lmean_over_lopt": 0.9,
    "lmean_over_lfm": 1.0,
}
"""What each of ICES's ratios should exceed. The last may also equal it."""
_FEWEST_CLASSES = 3
_SLACK = 1e-9  # so that a tie falls the same way in any unit, and at any scale of the counts


@dataclass(frozen=True, kw_only=True)
class LengthIndicators:
    """The length indicators of a catch.

    Attributes
    ----------
    lc
        The first mid-length with half the count of the fullest class.
    l25, l95
        The 25th and the 95th percentile of length.
    lmax5, lmean
        The mean length of the largest 5%, and of the animals from `lc` up.
    lopt
        The length at which an unfished cohort weighs most.
    lfm
        The mean length that F = M would give.
    p_mat, p_opt, p_mega
        The shares of the catch that are mature, within 10% of `lopt`, and longer than that.
    ratios
        ICES's six ratios, by name.
    pattern, status
        The pattern of selection and, given that, the spawning biomass against 40% of the unfished.
    p_obj
        The sum of the three shares.
    """

    lc: float
    l25: float
    l95: float
    lmax5: float
    lmean: float
    lopt: float
    lfm: float
    p_mat: float
    p_opt: float
    p_mega: float
    ratios: dict[str, float]
    pattern: Pattern
    status: Status

    @property
    def p_obj(self) -> float:
        return self.p_mat + self.p_opt + self.p_mega

    @property
    def aims_met(self) -> dict[str, bool]:
        """For each of the `ratios`, whether its light is green."""
        return {
            name: self.ratios[name] > aim + (-_SLACK if name == "lmean_over_lfm" else _SLACK)
            for name, aim in AIMS.items()
        }


def optimal_length(linf: float, m_over_k: float) -> float:
    """The length at which an unfished cohort weighs most."""
    return 3 * linf / (3 + m_over_k)


def length_groups(lengths: Floats, lm: float, lopt: float) -> list[NDArray[np.bool_]]:
    """Which lengths are mature, which near Lopt, and which those of mega-spawners."""
    is_mega = lengths / lopt >= 1.1 - _SLACK
    return [lengths / lm >= 1 - _SLACK, (lengths / lopt > 0.9 + _SLACK) & ~is_mega, is_mega]


def length_indicators(
    data: LengthFrequency, *, linf: float, lm: float, m_over_k: float = USUAL_M_OVER_K
) -> LengthIndicators:
    """Indicators of a stock's state from the lengths of its catch. A class counts whole, by its mid-length.

    Parameters
    ----------
    data
        Length samples, which are pooled.
    linf
        L∞, in the unit of the lengths.
    lm
        The length at which half are mature.
    m_over_k
        M/K.

    Returns
    -------
    LengthIndicators
        Froese's three shares, ICES's six ratios, and Cope and Punt's reading of the shares.

    References
    ----------
    Froese (2004); Cope and Punt (2009); ICES (2018).

    Examples
    --------
    >>> from fisatpy.io import example_source, read
    >>> from fisatpy.methods.indicators import length_indicators, split_by_year
    >>> found = length_indicators(split_by_year(read(example_source("yearly")).dataset)[2020], linf=60, lm=32)
    >>> round(found.p_mat, 2), round(found.p_opt, 2), round(found.p_mega, 2)
    (0.48, 0.22, 0.07)
    """
    require_positive(m_over_k=m_over_k)
    check_maturity(linf, lm)
    check_lengths(data, linf, _FEWEST_CLASSES)
    lengths, shares = data.mid_lengths, data.pooled_counts / data.total
    lopt, below = optimal_length(linf, m_over_k), np.cumsum(shares)
    first = int(np.argmax(shares >= shares.max() / 2 * (1 - _SLACK)))
    lc, lmean = float(lengths[first]), float(np.average(lengths[first:], weights=shares[first:]))
    l25, l95 = (float(lengths[np.argmax(below >= share - _SLACK)]) for share in (0.25, 0.95))
    lmax5 = float(np.average(lengths, weights=np.clip(below - 0.95, 0, shares)))
    lfm = (linf + 2 * lc * m_over_k) / (1 + 2 * m_over_k)
    p_mat, p_opt, p_mega = (float(shares[each].sum()) for each in length_groups(lengths, lm, lopt))
    pattern, status = decision_tree(p_mat, p_opt, p_mega, lm / lopt)
    ratios = lc / lm, l25 / lm, lmax5 / linf, p_mega, lmean / lopt, lmean / lfm
    return LengthIndicators(
        lc=lc,
        l25=l25,
        l95=l95,
        lmax5=lmax5,
        lmean=lmean,
        lopt=lopt,
        lfm=lfm,
        p_mat=p_mat,
        p_opt=p_opt,
        p_mega=p_mega,
        ratios=dict(zip(AIMS, ratios, strict=True)),
        pattern=pattern,
        status=status,
    )


def decision_tree(p_mat: float, p_opt: float, p_mega: float, lm_over_lopt: float) -> tuple[Pattern, Status]:
    def limit(early_maturity: float, late_maturity: float) -> float:
        return float(np.interp(lm_over_lopt, [0.75, 0.9], [early_maturity, late_maturity]))

    def status(is_above: bool) -> Status:
        return "above" if is_above else "below"

    p_obj = p_mat + p_opt + p_mega + _SLACK
    if p_obj < 1 and p_opt + p_mega <= 0.02:
        return "immature", status(p_mat > 0.25)
    if p_obj < 1:
        return "small-and-optimal", status(p_mat > limit(0.4, 0.25))
    if p_obj < 1.98:
        return "ogive", status(p_mat > limit(0.95, 0.9))
    if p_opt < 0.98:
        return "optimal-and-larger", status(p_opt < 0.65)
    return "optimal", "unknown"
