"""Cohort analysis, by length and by age."""

from ..._framework.running import AnyAnalysis
from .by_length import LengthCohorts

GROUP: list[AnyAnalysis] = [LengthCohorts()]
