"""Filling the gaps of a catch series."""

from ..._framework.running import AnyAnalysis

GROUP: list[AnyAnalysis] = []
