"""A stock's catch by year."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import ClassVar

import numpy as np
from numpy.typing import ArrayLike

from fisatpy._base import N_, Notice, _, years_text

from ._dataset import Floats
from ._further_columns import ESTIMATE_MARKS, FILLED, REPLACED, column_name
from ._records import (
    Records,
    column,
    refuse_rows,
)


@dataclass(frozen=True, eq=False, kw_only=True)
class CatchSeries(Records):
    """One stock's catch by year.

    Among the `extras`, "Filled by model" and "Replaced by model" hold 1 where a catch is an estimate.

    Parameters
    ----------
    year : array
        Each once, in rising order.
    catch : array
        An unknown catch is NaN or an absent year, never zero.
    effort : array, optional
    catch_unit : {"kg", "t", "1000 t"}, optional

    Examples
    --------
    >>> CatchSeries(year=[2019, 2020], catch=[310, float("nan")], catch_unit="t").catch.tolist()
    [310.0, nan]
    """

    kind: ClassVar[str] = "catch-series"
    _title: ClassVar[str] = N_("Catch series")

    year: Floats = column(N_("Year"))
    catch: Floats = column(N_("Catch"), gaps=True)
    effort: Floats | None = column(N_("Effort"), required=False, gaps=True)
    catch_unit: str | None = None  # "kg", "t" or "1000 t"

    def __post_init__(self) -> None:
        object.__setattr__(self, "extras", {column_name(header): values for header, values in self.extras.items()})
        super().__post_init__()

    def notices(self) -> tuple[Notice, ...]:
        years = sorted({*self._years_marked(FILLED), *self._years_marked(REPLACED)})
        message = _("The catches of {years} were estimated by a model, not reported.")
        return (Notice("catches-estimated", message.format(years=years_text(years))),) if years else ()

    @property
    def _measurements(self) -> dict[str, Floats]:
        """The `extras` that could be predictors or indices."""
        return {name: values for name, values in self.extras.items() if name not in ESTIMATE_MARKS}

    def _years_marked(self, mark: str) -> Floats:
        return self.year[(self.extras.get(mark, np.zeros(self.rows)) > 0) & np.isfinite(self.catch)]

    def _with_marks(self, years: Mapping[str, ArrayLike]) -> "CatchSeries":
        """These `years`, by mark, are estimates too."""
        marked = {mark: np.isin(self.year, [*self._years_marked(mark), *np.ravel(years[mark])]) for mark in years}
        columns = {mark: is_marked.astype(float) for mark, is_marked in marked.items() if is_marked.any()}
        return replace(self, extras={**self.extras, **columns})

    def _check(self) -> None:
        refuse_rows(self.year != np.round(self.year), _("A year must be a whole number."))
        refuse_rows(np.diff(self.year, prepend=-np.inf) <= 0, _("Each year may appear once, in rising order."))
        refuse_rows(self.catch < 0, _("A catch cannot be negative."))
        if self.effort is not None:
            refuse_rows(self.effort < 0, _("An effort cannot be negative."))
