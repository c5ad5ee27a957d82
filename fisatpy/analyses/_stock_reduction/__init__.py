"""Stock reduction analysis."""

from fisatpy.analyses._framework import AnyAnalysis

from .batch import SraBatch
from .figures import catch_marks, year_axis
from .options import RESILIENCES, bridged_series, catch_unit_option, interpolate_option, years_ahead_option
from .single import Sra, blank_ends
from .summed_catches import SumCatches

GROUP: list[AnyAnalysis] = [Sra(), SumCatches(), SraBatch()]
