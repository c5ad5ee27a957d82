"""Numbers caught by age, and perhaps by year."""

from dataclasses import dataclass
from typing import ClassVar

import numpy as np
from numpy.typing import NDArray

from fisatpy._base import N_, _

from ._dataset import Floats
from ._records import Records, column, refuse_rows

OLDEST_AGE = 500


@dataclass(frozen=True, eq=False, kw_only=True)
class CatchAtAge(Records):
    """Numbers caught, with one row for each whole age of each year.

    Parameters
    ----------
    age, count : array
    year : array, optional
    plus_group : array, optional
        1 where a row holds older ages too.

    Examples
    --------
    >>> CatchAtAge(age=[1, 2, 3], count=[90, 40, 25], plus_group=[0, 0, 1]).is_plus_group.tolist()
    [False, False, True]
    """

    kind: ClassVar[str] = "catch-at-age"
    _title: ClassVar[str] = N_("Catch at age")

    age: Floats = column(N_("Age"), N_("years"))
    count: Floats = column(N_("Count"))
    year: Floats | None = column(N_("Year"), required=False)
    plus_group: Floats | None = column(N_("Plus group"), required=False, gaps=True)

    @property
    def years(self) -> tuple[int, ...]:
        return () if self.year is None else tuple(int(year) for year in np.unique(self.year))

    @property
    def is_plus_group(self) -> NDArray[np.bool_]:
        return np.nan_to_num(self.numbers("plus_group")) > 0

    def _check(self) -> None:
        refuse_rows(
            (self.age < 0) | (self.age > OLDEST_AGE) | (self.age != np.round(self.age)),
            _("An age must be a whole number of years, from 0 to {oldest}.").format(oldest=OLDEST_AGE),
        )
        refuse_rows(self.count < 0, _("A count cannot be negative."))
        year = np.nan_to_num(self.numbers("year"))
        refuse_rows(year != np.round(year), _("A year must be a whole number."))
        repeated = np.ones(self.rows, bool)
        repeated[np.unique(np.column_stack([year, self.age]), axis=0, return_index=True)[1]] = False
        refuse_rows(repeated, _("Each age may appear only once in a year."))
        marks = np.nan_to_num(self.numbers("plus_group"))
        refuse_rows(~np.isin(marks, (0, 1)), _("Mark a plus group with 1, and leave the other ages blank."))
        oldest = dict(sorted(zip(year.tolist(), self.age.tolist(), strict=True)))
        younger = self.age < np.array([oldest[each] for each in year.tolist()])
        refuse_rows(self.is_plus_group & younger, _("Only the oldest age can be a plus group."))
