"""Analyses that describe a dataset or make a new one from it."""

from ..._framework.running import AnyAnalysis

GROUP: list[AnyAnalysis] = []
