"""Losses since a pond was stocked."""

import math
from dataclasses import dataclass

from ..._feedback import InputError, require_positive
from ..._i18n import _
from ._estimators import PopulationSize


@dataclass(frozen=True)
class StockingMortality:
    """A percentage of the animals stocked, with its 95% interval. Below zero, more were found than were stocked."""

    percent: float
    low: float
    high: float


def stocking_mortality(size: PopulationSize, stocked: float) -> StockingMortality:
    """100 (stocked - N) / stocked. The limits are those of N, converted in the same way."""
    require_positive(stocked=stocked)
    if not math.isfinite(size.n):
        raise InputError(_("Without recaptures there is no estimate of the population, and so none of mortality."))
    return StockingMortality(*(100 * (stocked - alive) / stocked for alive in (size.n, size.high, size.low)))
