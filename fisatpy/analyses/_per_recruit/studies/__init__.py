"""Yield per recruit for a table of published parameters."""

from fisatpy.analyses._framework import AnyAnalysis

from .by_study import YieldByStudy
from .prepare import PrepareStudies

GROUP: list[AnyAnalysis] = [PrepareStudies(), YieldByStudy()]
