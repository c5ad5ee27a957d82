"""Cohort analysis, by length and by age."""

from ..._framework.running import AnyAnalysis
from .by_age import AgeCohorts
from .by_length import LengthCohorts
from .slicing import SliceAges

GROUP: list[AnyAnalysis] = [LengthCohorts(), SliceAges(), AgeCohorts()]
