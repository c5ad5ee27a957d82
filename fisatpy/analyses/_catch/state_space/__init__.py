"""The state-space production model."""

from ..._framework.analysis import AnyAnalysis

GROUP: list[AnyAnalysis] = []
