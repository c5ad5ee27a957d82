"""Growth by likelihood."""

from fisatpy.analyses._framework import AnyAnalysis

from .page import GrowthLikelihood

GROUP: list[AnyAnalysis] = [GrowthLikelihood()]
