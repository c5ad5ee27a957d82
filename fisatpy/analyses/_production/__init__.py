"""Equilibrium surplus production."""

from fisatpy.analyses._framework import AnyAnalysis

from .page import SurplusProduction

GROUP: list[AnyAnalysis] = [SurplusProduction()]
