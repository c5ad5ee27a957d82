"""How a simulated stock is sampled."""

import math
from dataclasses import dataclass
from datetime import date

from ..._feedback import InputError, require_positive
from ..._i18n import _
from ...data import LengthUnit


@dataclass(frozen=True, kw_only=True)
class SamplingPlan:
    """`sample_size` animals are measured on each of the `dates`, in classes that start at multiples of `class_width`.

    With `constant_effort`, that is only the mean: each sample is in proportion to the animals that could be caught
    on its date. A catch curve needs this where one cohort makes up the catch, for equal samples hide its decline.

    Each sample is shared among `hauls`. With a `haul_correlation` above 0, the animals of one haul are alike: it is
    the correlation between the normal scores of their lengths. That adds noise and leaves the expected counts alone.

    Each length is read with a normal error of deviation `measurement_sd`. A share `rounded_share` of the readings is
    then rounded to a multiple of `rounded_to`, as by a measurer with favourite digits.
    """

    dates: tuple[date, ...]
    sample_size: int
    class_width: float
    unit: LengthUnit = "cm"
    constant_effort: bool = False
    hauls: int = 1
    haul_correlation: float = 0.0
    measurement_sd: float = 0.0
    rounded_share: float = 0.0
    rounded_to: float = 5.0

    def __post_init__(self) -> None:
        object.__setattr__(self, "dates", tuple(self.dates))
        require_positive(sample_size=self.sample_size, class_width=self.class_width, hauls=self.hauls)
        require_positive(rounded_to=self.rounded_to)
        if not self.dates:
            raise InputError(_("Give at least one sampling date."), field="dates")
        if not 0 <= self.haul_correlation <= 1:
            raise InputError(_("The correlation within hauls must lie between 0 and 1."), field="haul_correlation")
        if not 0 <= self.measurement_sd < math.inf:
            raise InputError(_("The measurement error must be zero or more."), field="measurement_sd")
        if not 0 <= self.rounded_share <= 1:
            raise InputError(_("The share of rounded lengths must lie between 0 and 1."), field="rounded_share")


def monthly_dates(year: int, count: int = 12) -> tuple[date, ...]:
    """The 15th of `count` months in a row, from January of `year`."""
    return tuple(date(year + month // 12, month % 12 + 1, 15) for month in range(count))
