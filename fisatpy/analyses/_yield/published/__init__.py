"""Yield per recruit for a table of published parameters."""

from ..._framework.running import AnyAnalysis
from .by_study import YieldByStudy
from .prepare import PrepareStudies

GROUP: list[AnyAnalysis] = [PrepareStudies(), YieldByStudy()]
