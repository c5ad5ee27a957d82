"""Cohort analysis, by length and by age."""

from ..._framework.running import AnyAnalysis

GROUP: list[AnyAnalysis] = []
