"""Temperature and rainfall by month."""

from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from fisatpy._base import N_, InputError, _

from ._dataset import Floats
from ._records import Records, column, refuse_rows

_COLDEST, _HOTTEST = -90, 350  # wide enough for any scale, yet codes for gaps such as -99 and 999 lie outside


@dataclass(frozen=True, eq=False, kw_only=True)
class MonthlyClimate(Records):
    """Temperature or rainfall, or both, with one row for each month of each year.

    Parameters
    ----------
    year, month : array
        Months run from 1 to 12.
    temperature, rainfall : array, optional
        What is unknown is NaN.
    temperature_unit : {"°C", "°F"}, optional
    rainfall_unit : {"mm", "cm", "in"}, optional

    Examples
    --------
    >>> list(MonthlyClimate(year=[2020, 2020], month=[1, 2], rainfall=[80, 120]).variables)
    ['rainfall']
    """

    kind: ClassVar[str] = "monthly-climate"
    _title: ClassVar[str] = N_("Monthly temperature and rainfall")

    year: Floats = column(N_("Year"))
    month: Floats = column(N_("Month"))
    temperature: Floats | None = column(N_("Temperature"), required=False, gaps=True)
    rainfall: Floats | None = column(N_("Rainfall"), required=False, gaps=True)
    temperature_unit: str | None = None  # "°C" or "°F"
    rainfall_unit: str | None = None  # "mm", "cm" or "in"

    @property
    def variables(self) -> dict[str, Floats]:
        """Those of "temperature" and "rainfall" that hold any value."""
        columns = {name: self.numbers(name) for name in ("temperature", "rainfall")}
        return {name: values for name, values in columns.items() if not np.isnan(values).all()}

    def _check(self) -> None:
        if not self.variables:
            raise InputError(_("Give the temperature or the rainfall of at least one month."))
        refuse_rows(~np.isin(self.year, np.arange(1000, 3000)), _("A year must be a whole number of four digits."))
        refuse_rows(~np.isin(self.month, np.arange(1, 13)), _("A month must be a whole number from 1 to 12."))
        repeated = np.ones(self.rows, bool)
        repeated[np.unique(12 * self.year + self.month, return_index=True)[1]] = False
        refuse_rows(repeated, _("Each month may appear only once in a year. Give monthly values, of one place."))
        temperature = self.numbers("temperature")
        refuse_rows(
            (temperature < _COLDEST) | (temperature > _HOTTEST),
            _("That is no possible temperature. Leave unknown months blank."),
        )
        refuse_rows(self.numbers("rainfall") < 0, _("Rainfall cannot be negative. Leave unknown months blank."))
