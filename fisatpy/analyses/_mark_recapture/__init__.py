"""The analyses of the Mark-recapture tab."""

from fisatpy.analyses._framework import AnyAnalysis

from .population import Population

GROUP: list[AnyAnalysis] = [Population()]
