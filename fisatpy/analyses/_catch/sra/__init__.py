"""Stock reduction analysis."""

from ..._framework.running import AnyAnalysis

GROUP: list[AnyAnalysis] = []
