"""The true parameters of a simulated stock."""

import math
from dataclasses import dataclass

from ..._feedback import InputError, require_positive
from ..._i18n import _
from ..growth import GrowthCurve


@dataclass(frozen=True, kw_only=True)
class SimulatedStock:
    """A stock that dies at the rate `z` at every age, and that the gear retains by a logistic curve in length.

    Each animal has its own L∞ and K: independent, log-normal, with the means of `growth` and the coefficients of
    variation `linf_cv` and `k_cv`. Animals have length zero in a yearly pulse at `growth.t_anchor`, and a share
    `second_pulse_share` of them at the time of year `second_pulse`, if given. A pulse is normal in time, with the
    deviation `pulse_sd` in years. Each pulse of each year has a strength whose logarithm has the deviation `cohort_sd`.

    With `escape_l50`, selection is dome-shaped: large animals escape by a second logistic curve, half of them at that
    length and three quarters at `escape_l75` (by default, all at once). From `extra_z_age`, Z is higher by `extra_z`.

    In the sea, no cohort is quite where the curve puts it. In each sample, each cohort's lengths stray together by a
    normal share of L∞ with the deviation `stray_sd`, and its numbers by a log-normal factor with `availability_sd`.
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
