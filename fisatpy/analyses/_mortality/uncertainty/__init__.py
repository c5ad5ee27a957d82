"""Uncertainty in growth, carried through to mortality and exploitation."""

from ..._framework.running import AnyAnalysis

GROUP: list[AnyAnalysis] = []
