"""Size at maturity, the spawning season and condition."""

from ._condition import ConditionFactors, condition_factors
from ._months import MonthlyEstimates, calendar_months, monthly_means, monthly_shares
from ._ogive import MaturityOgive, maturity_ogive, same_ogive_test
from ._season import gonadosomatic_index

__all__ = [
    "ConditionFactors",
    "MaturityOgive",
    "MonthlyEstimates",
    "calendar_months",
    "condition_factors",
    "gonadosomatic_index",
    "maturity_ogive",
    "monthly_means",
    "monthly_shares",
    "same_ogive_test",
]
