"""What the gear retains: gillnets and covered codends."""

from ..._framework.running import AnyAnalysis

GROUP: list[AnyAnalysis] = []
