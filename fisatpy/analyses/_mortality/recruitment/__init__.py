"""When in the year the animals recruit."""

from ..._framework.running import AnyAnalysis
from .pattern import Recruitment

GROUP: list[AnyAnalysis] = [Recruitment()]
