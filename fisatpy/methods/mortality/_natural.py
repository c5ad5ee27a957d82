"""Empirical estimators of natural mortality."""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from statistics import fmean

from fisatpy._base import N_, InputError, Notice, _, require_positive
from fisatpy.data import LengthUnit, convert_length

_WARMEST_WATER = 40.0

M_ERROR_FROM_AGE, M_ERROR_FROM_GROWTH = 0.31, 0.85
"""The deviation of ln M about the formulas (Hamel and Cope 2022)."""


@dataclass(frozen=True)
class MEstimator:
    """An empirical formula for natural mortality.

    Parameters
    ----------
    name, label
        Its key, and its untranslated title.
    inputs
        The arguments of `natural_mortality` that it needs.
    reference, formula
        Its source, and the equation as people read it.
    compute
        Takes the `inputs` in order: lengths in cm, ages in years, temperature in °C.
    """

    name: str
    label: str
    inputs: tuple[str, ...]
    reference: str
    formula: str
    compute: Callable[..., float]


def _reciprocal_expm1(x: float) -> float:
    """1 / (exp(x) - 1), without overflow."""
    return math.exp(-x) / -math.expm1(-x)


M_ESTIMATORS = (
    MEstimator(
        "pauly",
        N_("Pauly"),
        ("linf", "k", "temperature"),
        "Pauly (1980)",
        "log10 M = -0.0066 - 0.279 log10 L∞ + 0.6543 log10 K + 0.4634 log10 T",
        lambda linf, k, temperature: 10**-0.0066 * linf**-0.279 * k**0.6543 * temperature**0.4634,
    ),
    MEstimator(
        "rikhter_efanov",
        N_("Rikhter and Efanov"),
        ("maturity_age",),
        "Rikhter & Efanov (1976)",
        "M = 1.521 / tm^0.72 - 0.155",
        lambda maturity_age: 1.521 / maturity_age**0.72 - 0.155,
    ),
    MEstimator(
        "alverson_carney",
        N_("Alverson and Carney"),
        ("k", "max_age"),
        "Alverson & Carney (1975)",
        "M = 3K / (exp(0.38 K tmax) - 1)",
        lambda k, max_age: 3 * k * _reciprocal_expm1(0.38 * k * max_age),
    ),
    MEstimator(
        "hoenig",
        N_("Hoenig"),
        ("max_age",),
        "Hoenig (1983)",
        "ln M = 1.44 - 0.982 ln tmax",
        lambda max_age: math.exp(1.44) * max_age**-0.982,
    ),
    MEstimator(
        "roff",
        N_("Roff"),
        ("k", "maturity_age"),
        "Roff (1984)",
        "M = 3K / (exp(K tm) - 1)",
        lambda k, maturity_age: 3 * k * _reciprocal_expm1(k * maturity_age),
    ),
    MEstimator(
        "then_age",
        N_("Then, from maximum age"),
        ("max_age",),
        "Then et al. (2015)",
        "M = 4.899 tmax^-0.916",
        lambda max_age: 4.899 * max_age**-0.916,
    ),
    MEstimator(
        "then_growth",
        N_("Then, from growth"),
        ("linf", "k"),
        "Then et al. (2015)",
        "M = 4.118 K^0.73 L∞^-0.33",
        lambda linf, k: 4.118 * k**0.73 * linf**-0.33,
    ),
    MEstimator(
        "hamel_cope",
        N_("Hamel and Cope"),
        ("max_age",),
        "Hamel & Cope (2022)",
        "M = 5.40 / tmax",
        lambda max_age: 5.40 / max_age,
    ),
    MEstimator("jensen", N_("Jensen"), ("k",), "Jensen (1996)", "M = 1.5 K", lambda k: 1.5 * k),
)


@dataclass(frozen=True)
class MEstimate:
    """What one estimator of natural mortality gives.

    Attributes
    ----------
    estimator
        The formula.
    m
        M, per year.
    """

    estimator: MEstimator
    m: float

    @property
    def is_usable(self) -> bool:
        """False where the formula, taken outside its range, gave no positive rate."""
        return self.m > 0


@dataclass(frozen=True)
class NaturalMortality:
    """Empirical estimates of natural mortality.

    Attributes
    ----------
    estimates
        In the order of `M_ESTIMATORS`.
    notices
        Reasons to doubt the result.
    """

    estimates: tuple[MEstimate, ...]
    notices: tuple[Notice, ...] = ()

    def mean(self, names: Iterable[str] | None = None) -> float | None:
        """The mean of the usable estimates, or of those among `names`. None if there is none."""
        known = [estimator.name for estimator in M_ESTIMATORS]
        chosen = known if names is None else list(names)
        for name in chosen:
            if name not in known:
                raise InputError(
                    _("There is no estimator called {name}. Choose from {known}.").format(
                        name=name, known=", ".join(known)
                    )
                )
        rates = [each.m for each in self.estimates if each.is_usable and each.estimator.name in chosen]
        return fmean(rates) if rates else None


def natural_mortality(
    *,
    linf: float | None = None,
    unit: LengthUnit,
    k: float | None = None,
    temperature: float | None = None,
    max_age: float | None = None,
    maturity_age: float | None = None,
) -> NaturalMortality:
    """Natural mortality by each of the `M_ESTIMATORS` whose inputs are given.

    Parameters
    ----------
    linf
        L∞, as a total length.
    unit
        The unit of `linf`: "mm" or "cm".
    k
        K, per year.
    temperature
        The water's yearly mean, in °C.
    max_age, maturity_age
        In years.

    Returns
    -------
    NaturalMortality
        The estimates, per year.

    References
    ----------
    Alverson and Carney (1975); Hamel and Cope (2022); Hoenig (1983); Jensen (1996); Pauly (1980); Rikhter and Efanov
    (1976); Roff (1984); Then et al. (2015).

    Examples
    --------
    >>> from fisatpy.methods.mortality import natural_mortality
    >>> found = natural_mortality(linf=50, unit="cm", k=0.6, temperature=20)
    >>> {each.estimator.name: round(each.m, 2) for each in found.estimates}
    {'pauly': 0.95, 'then_growth': 0.78, 'jensen': 0.9}
    """
    offered = {"linf": linf, "k": k, "temperature": temperature, "max_age": max_age, "maturity_age": maturity_age}
    given = {name: value for name, value in offered.items() if value is not None}
    _check_inputs(given)
    if linf is not None:
        given["linf"] = convert_length(linf, unit)
    estimates = tuple(
        MEstimate(estimator, estimator.compute(*(given[name] for name in estimator.inputs)))
        for estimator in M_ESTIMATORS
        if given.keys() >= set(estimator.inputs)
    )
    if not estimates:
        raise InputError(_("Natural mortality needs K, the maximum age or the age at maturity. Give one."), field="k")
    message = _("{estimator}: the formula gives no positive M for this stock, so it is left out of the mean.")
    notices = tuple(
        Notice("m-not-positive", message.format(estimator=_(each.estimator.label)))
        for each in estimates
        if not each.is_usable
    )
    return NaturalMortality(estimates, notices)


def _check_inputs(given: dict[str, float]) -> None:
    if "temperature" in given and not 0 < given["temperature"] <= _WARMEST_WATER:
        raise InputError(
            _(
                "Pauly's formula needs a water temperature above 0 and up to {warmest:g} °C, not {value:g}. "
                "Correct it, or leave it blank."
            ).format(warmest=_WARMEST_WATER, value=given["temperature"]),
            field="temperature",
        )
    require_positive(**given)
    if given.get("maturity_age", 0) > given.get("max_age", math.inf):
        raise InputError(
            _("The age at maturity ({maturity_age:g}) cannot be above the maximum age ({max_age:g}).").format(**given),
            field="maturity_age",
        )
