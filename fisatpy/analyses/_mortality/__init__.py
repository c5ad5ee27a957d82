"""Total and natural mortality, and the exploitation rate."""

from fisatpy.analyses._framework import AnyAnalysis

from . import total, uncertainty
from .catch_curve import LengthCatchCurve
from .exploitation import Exploitation
from .natural_mortality import NaturalMortality
from .pooling import pooling_remedies, raising_remedy
from .stock_draws import draws_beside, growth_draws, m_draws, m_options, mean_m, rests_on_growth, step_behind

GROUP: list[AnyAnalysis] = [LengthCatchCurve(), NaturalMortality(), Exploitation(), *uncertainty.GROUP, *total.GROUP]
