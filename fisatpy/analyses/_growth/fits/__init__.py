"""Curves fitted to increments, ages and weights."""

from ..._framework.running import AnyAnalysis

GROUP: list[AnyAnalysis] = []
