"""The state-space production model."""

from fisatpy.analyses._framework import AnyAnalysis

from .page import StateSpaceProduction

GROUP: list[AnyAnalysis] = [StateSpaceProduction()]
