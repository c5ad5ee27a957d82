"""Whether samples, real or planned, can answer the question."""

from ..._framework.running import AnyAnalysis

GROUP: list[AnyAnalysis] = []
