"""The state of a stock from the lengths of its catch: length indicators, LBSPR and LBB."""

from ._indicators import LengthIndicators, length_indicators
from ._lbb import Lbb, lbb
from ._lbb_priors import LbbPriors, lbb_priors
from ._lbspr import Lbspr, LbsprDraws, lbspr, lbspr_draws
from ._years import split_by_year

__all__ = [
    "Lbb",
    "LbbPriors",
    "Lbspr",
    "LbsprDraws",
    "LengthIndicators",
    "lbb",
    "lbb_priors",
    "lbspr",
    "lbspr_draws",
    "length_indicators",
    "split_by_year",
]
