"""Uncertainty in growth, carried through to mortality and exploitation."""

from fisatpy.analyses._framework import AnyAnalysis

from .intervals import ExploitationIntervals

GROUP: list[AnyAnalysis] = [ExploitationIntervals()]
