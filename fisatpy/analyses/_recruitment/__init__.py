"""When in the year the animals recruit."""

from fisatpy.analyses._framework import AnyAnalysis

from .pattern import Recruitment

GROUP: list[AnyAnalysis] = [Recruitment()]
