"""When in the year the animals recruit."""

from ..._framework.running import AnyAnalysis

GROUP: list[AnyAnalysis] = []
