"""Stock status from catches alone: stock reduction analysis as in CMSY (Froese et al. 2017)."""

from ._fit import stock_reduction
from ._priors import Priors, propose_priors, resilience_from_life_history
from ._projection import Projection, changing_catches, project_stock
from ._result import StockReduction
from ._series import YearlyCatches, sum_catches, yearly_catches

__all__ = [
    "Priors",
    "Projection",
    "StockReduction",
    "YearlyCatches",
    "changing_catches",
    "project_stock",
    "propose_priors",
    "resilience_from_life_history",
    "stock_reduction",
    "sum_catches",
    "yearly_catches",
]
