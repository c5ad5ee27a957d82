"""Yield per recruit."""

from fisatpy.analyses._framework import AnyAnalysis

from . import absolute, studies
from .absolute import percent_change
from .relative import RelativeYield

GROUP: list[AnyAnalysis] = [RelativeYield(), *absolute.GROUP, *studies.GROUP]
