"""Cohort analysis, by length and by age."""

from fisatpy.analyses._framework import AnyAnalysis

from .by_age import AgeCohorts
from .by_length import LengthCohorts
from .slicing import SliceAges

GROUP: list[AnyAnalysis] = [LengthCohorts(), SliceAges(), AgeCohorts()]
