"""Simulated samples, for planning and for teaching."""

from fisatpy.analyses._framework import AnyAnalysis

from .page import SimulateSamples

GROUP: list[AnyAnalysis] = [SimulateSamples()]
