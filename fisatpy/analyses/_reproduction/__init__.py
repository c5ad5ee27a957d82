"""Maturity, the spawning season and condition."""

from .._framework.analysis import AnyAnalysis

GROUP: list[AnyAnalysis] = []
