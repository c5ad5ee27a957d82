"""LBB's priors, which it reads from the lengths of all the years together."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from fisatpy._base import InputError, _, require_positive
from fisatpy.data import LengthFrequency
from fisatpy.data._internal import Floats

from ._checks import USUAL_M_OVER_K, check_lengths

FEWEST_LBB_CLASSES = 6
_FEWEST_ON_THE_SLOPE = 4
_MOST_LINF_ERROR = 0.01
_SLACK = 1e-9


@dataclass(frozen=True, kw_only=True)
class LbbPriors:
    """The centres of LBB's priors, with the deviations that are not fixed.

    Attributes
    ----------
    linf, linf_sd, m_over_k, m_over_k_sd
        The normal priors of L∞ and M/K.
    z_over_k
        From the descending lengths.
    halfway, rise
        Selection rises over `rise`, from a tenth of the peak to `halfway`.
    shortest, longest
        Only the mid-lengths between them, both included, are fitted.
    lc, f_over_k
        The centres that follow for Lc and F/K.
    """

    linf: float
    linf_sd: float
    m_over_k: float
    m_over_k_sd: float
    z_over_k: float
    halfway: float
    rise: float
    shortest: float
    longest: float

    @property
    def lc(self) -> float:
        return 1.02 * self.halfway

    @property
    def f_over_k(self) -> float:
        return self.z_over_k - self.m_over_k if self.z_over_k > self.m_over_k else 0.3


def lbb_priors(
    years: Sequence[LengthFrequency],
    *,
    linf: float | None = None,
    m_over_k: float | None = None,
    from_length: float | None = None,
) -> LbbPriors:
    """The priors of LBB, read from the lengths of all the years together.

    Parameters
    ----------
    years
        The samples of each year, which are pooled. All share their classes.
    linf
        A known L∞. The classes from it up are dropped.
    m_over_k
        A known M/K, which has half the deviation of the usual 1.5.
    from_length
        Shorter classes are left out.

    Returns
    -------
    LbbPriors
        The priors, for `lbb`.

    References
    ----------
    Froese et al. (2018).

    Examples
    --------
    >>> from fisatpy.io import example_source, read
    >>> from fisatpy.methods.indicators import lbb_priors, split_by_year
    >>> years = split_by_year(read(example_source("yearly")).dataset)
    >>> priors = lbb_priors(list(years.values()), linf=60)
    >>> round(priors.lc, 1), round(priors.z_over_k, 1)
    (25.5, 1.7)
    """
    require_positive(**{name: each for name, each in (("linf", linf), ("m_over_k", m_over_k)) if each is not None})
    for year in years:
        check_lengths(year, linf, FEWEST_LBB_CLASSES)
    lengths, shortest = years[0].mid_lengths, (from_length or 0) * (1 - _SLACK)
    longest = math.inf if linf is None else linf * (1 - _SLACK)
    counts = np.array([year.pooled_counts for year in years]) * ((lengths >= shortest) & (lengths < longest))
    counts = counts[counts.any(axis=1)]
    if not len(counts):
        message = _("No animal is left from {length:g} up. Choose a shorter length.")
        raise InputError(message.format(length=from_length), field="from_length")
    pooled = np.trim_zeros((counts / np.sqrt(counts.sum(axis=1, keepdims=True))).sum(axis=0), "b")
    lengths, pooled = lengths[: len(pooled)], pooled / pooled.max()
    foot, shoulder = (int(np.argmax(pooled > share + _SLACK)) for share in (0.1, 0.9))
    halfway = float(lengths[foot] + lengths[shoulder]) / 2
    rise = halfway - float(lengths[foot])
    full = halfway - rise * math.log(19) / math.log(pooled[foot]) if rise else halfway
    top = linf or float(np.median([lengths[np.flatnonzero(year)[-1]] for year in counts]))
    on_slope = (lengths >= full) & (lengths > lengths[pooled.argmax()]) & (lengths < top * (1 - _SLACK))
    if full >= top:
        message = _(
            "The counts still rise towards the longest animals ({top:.4g}), so there is no descent from which LBB "
            "could read mortality."
        )
        raise InputError(message.format(top=top))
    if np.count_nonzero(pooled[on_slope]) < _FEWEST_ON_THE_SLOPE:
        message = _(
            "LBB needs {fewest} classes with animals between full selection ({full:.4g}) and {top:.4g}. Use narrower "
            "classes, or leave out a peak of small animals with “From length”."
        )
        raise InputError(message.format(fewest=_FEWEST_ON_THE_SLOPE, full=max(full, lengths[pooled.argmax()]), top=top))
    caught = lengths >= halfway * (1 - _SLACK)
    mean = float(np.average(lengths[caught], weights=pooled[caught]))
    if mean >= top:
        raise InputError(_("The years differ too much in their longest animals to give one L∞. Type it."), field="linf")
    rough = (top - mean) / (mean - halfway)
    z_over_k, stretch, error = _slope_fit(lengths[on_slope] / top, pooled[on_slope], rough, is_held=linf is not None)
    return LbbPriors(
        linf=top * stretch,
        linf_sd=top * min(error, _MOST_LINF_ERROR * stretch),
        m_over_k=m_over_k or USUAL_M_OVER_K,
        m_over_k_sd=0.075 if m_over_k else 0.15,
        z_over_k=z_over_k,
        halfway=halfway,
        rise=rise,
        shortest=shortest,
        longest=min(longest, top * stretch * (1 + _SLACK)),
    )


def _slope_fit(lengths: Floats, counts: Floats, rough: float, *, is_held: bool) -> tuple[float, float, float]:
    """Z/K, L∞ and its standard error from counts that fall as (L∞ - L)^(Z/K). The first guess at L∞ is 1."""

    def curve(point: Floats) -> tuple[Floats, Floats]:
        left = np.maximum((1 if is_held else point[1]) - lengths, 1e-9)
        shares = (left / left[0]) ** point[0]
        shares /= shares.sum()
        slopes = np.column_stack([np.log(left), point[0] / left])[:, : len(point)]
        return shares - counts / counts.sum(), shares[:, None] * (slopes - shares @ slopes)

    if is_held:  # one unknown takes a few Gauss-Newton steps, far less than loading scipy.optimize does
        point = np.array([rough])
        for _step in range(30):
            misfit, slopes = curve(point)
            point = (point - np.linalg.lstsq(slopes, misfit)[0]).clip(0.7 * rough, 1.3 * rough)
        return float(point[0]), 1.0, math.inf

    from scipy.optimize import least_squares

    fit = least_squares(
        lambda point: curve(point)[0],
        [rough, 1.0],
        lambda point: curve(point)[1],
        ([0.5 * rough, 0.999], [1.5 * rough, 1.2]),
        method="dogbox",
        x_scale="jac",
        ftol=1e-12,
        xtol=1e-10,
        gtol=1e-14,
    )
    variance = 2 * fit.cost / (len(lengths) - 2) * np.linalg.pinv(fit.jac.T @ fit.jac)[1, 1]
    return float(fit.x[0]), float(fit.x[1]), max(math.sqrt(variance), 1e-4)  # exact counts would leave L∞ no room
