"""Growth indices, and comparisons between fits and with published values."""

from fisatpy.analyses._framework import AnyAnalysis

from .auximetric import Auximetric
from .comparison import GrowthComparison
from .indices import GrowthIndices

GROUP: list[AnyAnalysis] = [GrowthIndices(), Auximetric(), GrowthComparison()]
