"""Stock status from yearly lengths."""

from fisatpy.analyses._framework import AnyAnalysis

from .figures import series_figure, series_marks
from .indicators import Indicators
from .lbb import LbbPage
from .lbspr import LbsprPage, LbsprYears, fit_lbspr_years, lbspr_doubts, lbspr_notices
from .lbspr import Options as LbsprOptions
from .lbspr_views import lbspr_figure, lbspr_series

GROUP: list[AnyAnalysis] = [Indicators(), LbsprPage(), LbbPage()]
