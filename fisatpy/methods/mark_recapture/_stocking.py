"""Losses since a pond was stocked."""

import math
from dataclasses import dataclass

from fisatpy._base import InputError, _, require_positive

from ._estimators import PopulationSize


@dataclass(frozen=True)
class StockingMortality:
    """The losses since a pond was stocked.

    Attributes
    ----------
    percent, low, high
        A percentage of the animals stocked, and its 95% limits. Below zero, more were found than were stocked.
    """

    percent: float
    low: float
    high: float


def stocking_mortality(size: PopulationSize, stocked: float) -> StockingMortality:
    """The losses since a pond was stocked: 100 (stocked - N) / stocked. The limits are those of N, converted.

    Parameters
    ----------
    size
        The population now.
    stocked
        The number put in.

    Returns
    -------
    StockingMortality
        A percentage, with its 95% limits.

    Examples
    --------
    >>> from fisatpy.methods.mark_recapture import petersen, stocking_mortality, two_visits
    >>> round(stocking_mortality(petersen(two_visits(100, 80, 16)), stocked=800).percent, 1)
    37.5
    """
    require_positive(stocked=stocked)
    if not math.isfinite(size.n):
        raise InputError(_("Without recaptures there is no estimate of the population, and so none of mortality."))
    return StockingMortality(*(100 * (stocked - alive) / stocked for alive in (size.n, size.high, size.low)))
