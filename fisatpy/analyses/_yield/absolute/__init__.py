"""Beverton and Holt's yield per recruit, in grams."""

from ..._framework.running import AnyAnalysis

GROUP: list[AnyAnalysis] = []
