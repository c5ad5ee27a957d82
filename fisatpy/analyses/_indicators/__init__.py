"""Stock status from yearly lengths."""

from .._framework.analysis import AnyAnalysis
from .indicators import Indicators
from .lbb import LbbPage
from .lbspr import LbsprPage

GROUP: list[AnyAnalysis] = [Indicators(), LbsprPage(), LbbPage()]
