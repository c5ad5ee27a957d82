"""The true parameters of a simulated stock."""

import math
from dataclasses import dataclass

from fisatpy._base import InputError, _, require_positive
from fisatpy.methods.growth import GrowthCurve


@dataclass(frozen=True, kw_only=True)
class SimulatedStock:
    """The true parameters of a simulated stock.

    Parameters
    ----------
    growth
        The mean curve. Animals have length zero in a yearly pulse at its `t_anchor`.
    z
        Total mortality per year, at every age.
    l50, l75
        The lengths at which the gear retains a half and three quarters, by a logistic curve.
    linf_cv, k_cv
        The coefficients of variation of each animal's own L∞ and K, which are independent and log-normal.
    pulse_sd
        The deviation of a pulse, which is normal in time, in years.
    second_pulse, second_pulse_share
        The time of year of a second pulse, if any, and its share of the animals.
    cohort_sd
        The deviation of the logarithm of the strength of each pulse of each year.
    escape_l50, escape_l75
        Make selection dome-shaped: large animals escape by a second logistic curve, half of them at the first length
        and three quarters at the second (by default, all at once).
    extra_z, extra_z_age
        Z is so much higher from this age.
    stray_sd, availability_sd
        In each sample, each cohort's lengths stray together by a normal share of L∞ with the first deviation, and its
        numbers by a log-normal factor with the second.
    """

    growth: GrowthCurve
    z: float
    l50: float
    l75: float
    linf_cv: float = 0.05
    k_cv: float = 0.05
    pulse_sd: float = 0.05
    second_pulse: float | None = None
    second_pulse_share: float = 0.5
    cohort_sd: float = 0.0
    escape_l50: float | None = None
    escape_l75: float | None = None
    extra_z: float = 0.0
    extra_z_age: float = 0.0
    stray_sd: float = 0.0
    availability_sd: float = 0.0

    def __post_init__(self) -> None:
        require_positive(z=self.z, l50=self.l50, l75=self.l75)
        if self.l75 < self.l50:
            raise InputError(_("L75 cannot be below L50. Make them equal for knife-edge selection."), field="l75")
        if self.escape_l50 is not None and not self.l50 < self.escape_l50 < math.inf:
            raise InputError(_("The length at which half the animals escape must be above L50."), field="escape_l50")
        if self.escape_l75 is not None and not (self.escape_l50 or math.inf) <= self.escape_l75 < math.inf:
            raise InputError(
                _("Give the length at which half the animals escape, and no shorter a length for three quarters."),
                field="escape_l75",
            )
        highest: dict[str, float] = {
            "linf_cv": 1,
            "k_cv": 1,
            "pulse_sd": 1,
            "second_pulse": 1,
            "second_pulse_share": 1,
            "cohort_sd": 5,
        }
        highest |= {"extra_z": 100, "extra_z_age": 200, "stray_sd": 0.2, "availability_sd": 5}
        for name, most in highest.items():
            value = getattr(self, name)
            if value is not None and not (math.isfinite(value) and 0 <= value <= most):
                raise InputError(
                    _("{name} must lie between 0 and {most}, not {value:g}.").format(name=name, most=most, value=value),
                    field=name,
                )
