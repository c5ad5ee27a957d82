"""Uncertainty in growth, carried through to mortality and exploitation."""

from ..._framework.running import AnyAnalysis
from .intervals import ExploitationIntervals

GROUP: list[AnyAnalysis] = [ExploitationIntervals()]
