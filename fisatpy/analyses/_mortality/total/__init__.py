"""Total mortality by methods other than the plain length-converted catch curve."""

from fisatpy.analyses._framework import AnyAnalysis

from .ages import AgeCatchCurve
from .by_year import CatchCurveByYear
from .comparison import ZComparison
from .cumulated import JonesVanZalinge
from .mean_length import MeanLengthMortality
from .seasonal import SeasonalCatchCurve

GROUP: list[AnyAnalysis] = [
    SeasonalCatchCurve(),
    CatchCurveByYear(),
    AgeCatchCurve(),
    JonesVanZalinge(),
    MeanLengthMortality(),
    ZComparison(),
]
