"""What the model is given: indices of abundance, and its assumptions."""

import math
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from fisatpy._base import InputError, _, require_positive, years_text
from fisatpy.data._internal import Floats, frozen_array

Curve = Literal["schaefer", "fox"]
QPrior = Literal["flat", "log-flat"]

FEWEST_VALUES = 2  # one value only sets its own q
K_PER_CATCH = 8
_SHAPES = {"schaefer": 2.0, "fox": 1.001}


@dataclass(frozen=True, eq=False)
class AbundanceIndex:
    """An index of abundance, such as catch per effort or a survey.

    Parameters
    ----------
    name
        For messages and tables.
    years, values
        The values are in proportion to the biomass. Years whose value is NaN are dropped.
    se
        Their standard errors on the log scale, if known.
    """

    name: str
    years: Floats
    values: Floats
    se: Floats | None = None

    def __post_init__(self) -> None:
        given = [self.years, self.values, *([] if self.se is None else [self.se])]
        if len({np.shape(each) for each in given}) > 1:
            raise InputError(_("The columns need the same number of rows, and at least one."), field="indices")
        known = ~np.isnan(np.asarray(self.values, float))
        for name, each in zip(("years", "values", "se"), given, strict=False):
            object.__setattr__(self, name, frozen_array(np.asarray(each, float)[known]))
        self._refuse(
            ~(np.isfinite(self.values) & (self.values > 0)),
            _("“{name}” must be above zero, and is not in {years}. Leave those cells blank, or untick it."),
        )
        if self.se is not None:
            self._refuse(
                ~(np.isfinite(self.se) & (self.se >= 0)),
                _("The standard error of “{name}” is negative or missing in {years}."),
            )

    def within(self, first: float, last: float) -> "AbundanceIndex":
        """The index with only the years from `first` to `last`, both included."""
        return replace(self, values=np.where((self.years >= first) & (self.years <= last), self.values, np.nan))

    def _refuse(self, wrong: np.ndarray, message: str) -> None:
        if wrong.any():
            raise InputError(message.format(name=self.name, years=years_text(self.years[wrong])), field="indices")


@dataclass(frozen=True, kw_only=True)
class ProductionModel:
    """What a state-space production model assumes. The priors are log-normal, and given by their medians.

    Parameters
    ----------
    curve
        "schaefer" or "fox".
    r_prior, r_log_sd
        The prior of r per year, and the deviation of its logarithm.
    k_prior, k_cv
        That of k, by default 8 times the largest catch, and its coefficient of variation.
    start_prior, start_cv
        That of B/k in the first year.
    q_prior
        "flat" or "log-flat". One flat in q multiplies the prior of k by 1/k for each index.
    catch_sd, index_sd
        The errors that are taken as known, on the log scale.

    Attributes
    ----------
    bmsy_over_k
        Bmsy as a share of k.
    """

    curve: Curve = "schaefer"
    r_prior: float = 0.2
    r_log_sd: float = 0.5
    k_prior: float | None = None
    k_cv: float = 1.0
    start_prior: float = 0.9
    start_cv: float = 0.25
    q_prior: QPrior = "flat"
    catch_sd: float = 0.1
    index_sd: float = 0.1

    def __post_init__(self) -> None:
        if self.curve not in _SHAPES or self.q_prior not in ("flat", "log-flat"):
            raise InputError(_("The curve is schaefer or fox, and the prior of q is flat or log-flat."))
        names = ("r_prior", "r_log_sd", "k_prior", "k_cv", "start_prior", "start_cv")
        require_positive(**{name: getattr(self, name) for name in names if getattr(self, name) is not None})
        require_positive(**{name: getattr(self, name) for name in ("catch_sd", "index_sd") if getattr(self, name)})

    @property
    def shape(self) -> float:
        """Pella and Tomlinson's m."""
        return _SHAPES[self.curve]

    @property
    def bmsy_over_k(self) -> float:
        return float(self.shape ** (-1 / (self.shape - 1)))

    def _log_normals(self, catches: Floats) -> dict[str, tuple[float, float]]:
        """The median and the deviation of the logarithm, for r, k and the start."""
        return {
            "r": (self.r_prior, self.r_log_sd),
            "k": (self.k_prior or K_PER_CATCH * float(catches.max()), log_sd(self.k_cv)),
            "start": (self.start_prior, log_sd(self.start_cv)),
        }


def log_sd(cv: float) -> float:
    return math.sqrt(math.log1p(cv**2))


def r_prior_from_range(r_min: float, r_max: float) -> tuple[float, float]:
    """A log-normal prior of r, with the ends of a range two deviations from its middle.

    Parameters
    ----------
    r_min, r_max
        The range, per year.

    Returns
    -------
    tuple[float, float]
        `r_prior` and `r_log_sd`, for a `ProductionModel`.

    References
    ----------
    Winker et al. (2018).

    Examples
    --------
    >>> from fisatpy.methods.state_space import r_prior_from_range
    >>> [round(each, 2) for each in r_prior_from_range(0.2, 0.8)]
    [0.4, 0.35]
    """
    require_positive(r_min=r_min, r_max=r_max)
    if r_max <= r_min:
        message = _("The range of {name} must rise from above zero, not go from {low:g} to {high:g}.")
        raise InputError(message.format(name="r", low=r_min, high=r_max), field="r_max")
    return math.sqrt(r_min * r_max), math.log(r_max / r_min) / 4
