"""The length-based spawning potential ratio (Hordyk et al. 2016)."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from fisatpy._base import Bounds, InputError, _, require_positive
from fisatpy.data import LengthFrequency
from fisatpy.data._internal import Floats
from fisatpy.methods._interval import Interval, first_and_limits

from ._checks import USUAL_M_OVER_K, check_lengths, check_maturity
from ._lbspr_fit import Samples, best_points, nearby_points
from ._lbspr_model import Classes, Groups, Indices, eggs_per_recruit, groups_for_eggs, logistic
from ._years import animals_behind

TARGET, LIMIT = 0.4, 0.2
FEWEST_LBSPR_CLASSES = 5
CV_LINF = Bounds(at_least=0.001, at_most=0.3)
_LATEST_MATURITY = 0.95  # of L∞, in a draw
_MOST_CLASSES = 2_000


@dataclass(frozen=True, eq=False, kw_only=True)
class Lbspr:
    """A fit of the length-based spawning potential ratio.

    Attributes
    ----------
    spr, spr_mid
        Judge by `spr_mid`. `spr` is the R package's, which takes fishing to start a class late and so is too high.
    f_over_m
        F/M of the fully selected animals.
    sl50, sl95
        The lengths at which 50% and 95% are caught.
    lengths, expected, unfished
        Mid-lengths, the fitted share of the catch at each, and that with F = 0.
    """

    spr: float
    spr_mid: float
    f_over_m: float
    sl50: float
    sl95: float
    lengths: Floats
    expected: Floats
    unfished: Floats


@dataclass(frozen=True, eq=False, kw_only=True)
class LbsprDraws:
    """An LBSPR fit, with its uncertainty.

    Attributes
    ----------
    fit
        The fit to the data as they are.
    spr_mid, f_over_m, sl50, sl95
        Each holds the estimate, and then one result for each draw.
    """

    fit: Lbspr
    spr_mid: Floats
    f_over_m: Floats
    sl50: Floats
    sl95: Floats

    def estimate(self, name: str) -> Interval:
        """The estimate of "spr_mid", "f_over_m", "sl50" or "sl95", with limits that hold it and 95% of the draws."""
        return first_and_limits(getattr(self, name), "median_unbiased")


@dataclass(frozen=True, eq=False)
class LifeHistories:
    """Arrays of one length, whose values go together place by place."""

    linf: Floats
    m_over_k: Floats
    lm: Floats
    lm95: Floats
    cv_linf: float
    fecundity_power: float

    @classmethod
    def of(
        cls, linf: ArrayLike, m_over_k: ArrayLike, lm: ArrayLike, lm95: ArrayLike, cv_linf: float, power: float
    ) -> "LifeHistories":
        """The first must be possible. In the others, maturity is moved below L∞ where it is not."""
        given = np.array(np.broadcast_arrays(*map(np.atleast_1d, (linf, m_over_k, lm, lm95))), dtype=float)
        require_positive(**dict(zip(("linf", "m_over_k", "lm", "lm95"), given.min(axis=1), strict=True)))
        require_positive(fecundity_power=power)
        CV_LINF.check(cv_linf, _("CV of L∞"), "cv_linf")
        linf, m_over_k, lm, lm95 = given
        check_maturity(linf[0], lm[0], lm95[0])
        earlier = np.minimum(max(_LATEST_MATURITY, lm[0] / linf[0]) * linf / lm, 1)
        lm95 = np.where(lm95 > lm, lm95, lm * lm95[0] / lm[0])
        return cls(linf, m_over_k, lm * earlier, lm95 * earlier, cv_linf, power)

    def first(self) -> "LifeHistories":
        arrays = self.linf[:1], self.m_over_k[:1], self.lm[:1], self.lm95[:1]
        return LifeHistories(*arrays, self.cv_linf, self.fecundity_power)


def usual_lm95(lm: float, linf: float) -> float:
    """For a stock without one: 1.15 Lm, but at most halfway to L∞."""
    return min(1.15 * lm, (lm + linf) / 2)


def lbspr(
    data: LengthFrequency,
    *,
    linf: float,
    lm: float,
    lm95: float,
    m_over_k: float = USUAL_M_OVER_K,
    cv_linf: float = 0.1,
    fecundity_power: float = 3.0,
) -> Lbspr:
    """The length-based spawning potential ratio (LBSPR), by fitting logistic selection and F/M.

    Parameters
    ----------
    data
        Length samples, which are pooled.
    linf
        L∞, in the unit of the lengths.
    lm, lm95
        The lengths at which 50% and 95% are mature.
    m_over_k
        M/K.
    cv_linf
        The coefficient of variation of the animals' own asymptotic lengths.
    fecundity_power
        Eggs go with length to this power.

    Returns
    -------
    Lbspr
        SPR, F/M and selection.

    References
    ----------
    Hordyk et al. (2016).

    Examples
    --------
    >>> from fisatpy.io import example_source, read
    >>> from fisatpy.methods.indicators import lbspr, split_by_year
    >>> fit = lbspr(split_by_year(read(example_source("yearly")).dataset)[2020], linf=60, lm=32, lm95=38)
    >>> round(fit.spr_mid, 2), round(fit.f_over_m, 1), round(fit.sl50)
    (0.18, 1.4, 26)
    """
    check_lengths(data, linf, FEWEST_LBSPR_CLASSES)
    return fits_of([data], LifeHistories.of(linf, m_over_k, lm, lm95, cv_linf, fecundity_power))[0]


def lbspr_draws(
    data: LengthFrequency,
    measured: float | None = None,
    *,
    linf: ArrayLike,
    m_over_k: ArrayLike,
    lm: ArrayLike,
    lm95: ArrayLike,
    cv_linf: float = 0.1,
    fecundity_power: float = 3.0,
    rng: np.random.Generator,
) -> LbsprDraws:
    """The uncertainty of `lbspr`: a fit for each draw of the life history, on redrawn animals.

    Parameters
    ----------
    data
        Length samples, which are pooled.
    measured
        The number of animals to redraw. By default it is read from the counts, and is at most 1,000 where these look
        raised.
    linf, m_over_k, lm, lm95
        Each holds the estimate, which is fitted to the data as they are, and then joint draws. A single number stands
        for all draws.
    cv_linf
        The coefficient of variation of the animals' own asymptotic lengths.
    fecundity_power
        Eggs go with length to this power.
    rng
        The source of random numbers.

    Returns
    -------
    LbsprDraws
        The fit, and the draws.

    References
    ----------
    Hordyk et al. (2016).

    Examples
    --------
    >>> import numpy as np
    >>> from fisatpy.io import example_source, read
    >>> from fisatpy.methods.indicators import lbspr_draws, split_by_year
    >>> data, rng = split_by_year(read(example_source("yearly")).dataset)[2020], np.random.default_rng(1)
    >>> linf = np.append(60, rng.normal(60, 3, 200))
    >>> spr = lbspr_draws(data, linf=linf, m_over_k=1.5, lm=32, lm95=38, rng=rng).estimate("spr_mid")
    >>> round(spr.value, 2), round(spr.low, 1), round(spr.high, 1)
    (0.18, 0.1, 0.3)
    """
    lives = LifeHistories.of(linf, m_over_k, lm, lm95, cv_linf, fecundity_power)
    check_lengths(data, lives.linf[0], FEWEST_LBSPR_CLASSES)
    return draws_of([data], [animals_behind(data) if measured is None else measured], lives, rng)[0]


def fits_of(parts: Sequence[LengthFrequency], lives: LifeHistories) -> list[Lbspr]:
    """Each of the `parts`, which share their classes, under each life history in turn."""
    samples = _paired(parts, lives)
    return _fits_at(samples, best_points(samples)[0], lives)


def _fits_at(samples: Samples, point: Floats, lives: LifeHistories) -> list[Lbspr]:
    (sl50, gap, f_over_m), classes = samples.natural(point), samples.groups.classes
    spr_mid, spr = _ratios(samples, point, lives, classes.mids, classes.mids - classes.width)
    expected, unfished = samples.expected(point)[0], samples.expected(point * [[1], [1], [0]])[0]
    return [
        Lbspr(
            spr=float(spr[index]),
            spr_mid=float(spr_mid[index]),
            f_over_m=float(f_over_m[index]),
            sl50=float(sl50[index]),
            sl95=float(sl50[index] + gap[index]),
            lengths=classes.mids,
            expected=expected[:, index],
            unfished=unfished[:, index],
        )
        for index in range(len(spr))
    ]


def draws_of(
    parts: Sequence[LengthFrequency], measured: Sequence[float], lives: LifeHistories, rng: np.random.Generator
) -> list[LbsprDraws]:
    """`lbspr_draws` for several years at once, which is quicker than one by one."""
    require_positive(measured=min(measured))
    as_found, paired, count = _paired(parts, lives.first()), _paired(parts, lives), len(lives.linf)
    best, rival = best_points(as_found)
    fits = _fits_at(as_found, best, lives.first())
    sizes = np.repeat(np.maximum(np.round(measured), 1).astype(np.int64), count)
    shares = np.ascontiguousarray(rng.multinomial(sizes, paired.shares.T).T / sizes)
    samples = Samples(paired.groups, shares, paired.which, paired.m_over_k)
    point = nearby_points(samples, *(_starts(paired, as_found.natural(each), lives) for each in (best, rival)))
    sl50, gap, f_over_m = samples.natural(point)
    (spr_mid,) = _ratios(samples, point, lives, samples.groups.classes.mids)
    drawn = {"spr_mid": spr_mid, "f_over_m": f_over_m, "sl50": sl50, "sl95": sl50 + gap}
    return [
        LbsprDraws(
            fit=fit,
            **{name: np.append(getattr(fit, name), each.reshape(-1, count)[row, 1:]) for name, each in drawn.items()},
        )
        for row, fit in enumerate(fits)
    ]


def _paired(parts: Sequence[LengthFrequency], lives: LifeHistories) -> Samples:
    if lives.linf[0] / parts[0].class_width > _MOST_CLASSES:
        message = _("Classes of {width:g} are too narrow for an L∞ of {linf:g}. Regroup the lengths into wider ones.")
        raise InputError(message.format(width=parts[0].class_width, linf=lives.linf[0]))
    classes = Classes.around(parts[0], lives.linf.max(), lives.cv_linf)
    shares = np.repeat(np.transpose([classes.shares(part) for part in parts]), len(lives.linf), axis=1)
    which: Indices = np.tile(np.arange(len(lives.linf)), len(parts))
    return Samples(Groups(classes, lives.linf, lives.cv_linf), shares, which, lives.m_over_k[which])


def _starts(samples: Samples, found: Sequence[Floats], lives: LifeHistories) -> Floats:
    """The estimates, with Z/K moved as Beverton and Holt's mean length would move it under each L∞."""
    sl50, gap, f_over_m = np.repeat(found, len(lives.linf), axis=1)
    mean, least = samples.groups.classes.mids @ samples.shares, 0.05 * lives.linf[0]
    room = np.maximum(samples.linf - mean, least) / np.maximum(lives.linf[0] - mean, least)
    z_over_k = lives.m_over_k[0] * (1 + f_over_m) * room
    gap = np.maximum(gap, samples.groups.classes.width / 2)  # a knife edge has no slope to follow
    return samples.point(sl50, gap, np.maximum(z_over_k / samples.m_over_k - 1, 0))


def _ratios(samples: Samples, point: Floats, lives: LifeHistories, *selected_at: Floats) -> list[Floats]:
    """SPR, for each choice of the lengths at which a class's selection is taken."""
    classes, (sl50, gap, f_over_m) = samples.groups.classes, samples.natural(point)
    groups = Groups(classes, lives.linf, lives.cv_linf, groups_for_eggs(lives.linf[0], lives.cv_linf, classes.width))

    def eggs(which: Indices, z: Floats) -> Floats:
        return eggs_per_recruit(groups, which, z, lives.lm, lives.lm95, lives.fecundity_power)

    unfished = eggs(np.arange(len(lives.linf)), np.tile(lives.m_over_k, (len(classes.mids), 1)))[samples.which]
    rates = (samples.m_over_k * (1 + f_over_m * logistic(lengths[:, None], sl50, gap)) for lengths in selected_at)
    return [np.minimum(eggs(samples.which, z) / unfished, 1) for z in rates]
