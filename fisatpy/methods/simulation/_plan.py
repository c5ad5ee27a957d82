"""How a simulated stock is sampled."""

import math
from dataclasses import dataclass
from datetime import date

from fisatpy._base import InputError, _, require_positive
from fisatpy.data import LengthUnit


@dataclass(frozen=True, kw_only=True)
class SamplingPlan:
    """How a simulated stock is sampled.

    Parameters
    ----------
    dates, sample_size
        When, and how many animals are measured each time.
    class_width, unit
        Classes start at multiples of the width.
    constant_effort
        Makes `sample_size` only the mean: each sample is in proportion to the animals that could be caught on its date.
        A catch curve needs this where one cohort makes up the catch, for equal samples hide its decline.
    hauls, haul_correlation
        Each sample is shared among so many hauls, with this correlation between the normal scores of the lengths in
        one. That adds noise and leaves the expected counts alone.
    measurement_sd
        The deviation of the normal error with which each length is read.
    rounded_share, rounded_to
        This share of the readings is rounded to a multiple of `rounded_to`, as by a measurer with favourite digits.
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
    """The 15th of some months in a row, from a January.

    Parameters
    ----------
    year, count
        The first year, and the number of months.

    Returns
    -------
    tuple[date, ...]
        The dates, for a `SamplingPlan`.

    Examples
    --------
    >>> from fisatpy.methods.simulation import monthly_dates
    >>> [str(day) for day in monthly_dates(2024, 3)]
    ['2024-01-15', '2024-02-15', '2024-03-15']
    """
    return tuple(date(year + month // 12, month % 12 + 1, 15) for month in range(count))
