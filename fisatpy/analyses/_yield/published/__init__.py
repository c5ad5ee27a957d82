"""Yield per recruit for a table of published parameters."""

from ..._framework.running import AnyAnalysis

GROUP: list[AnyAnalysis] = []
