"""Beverton and Holt's yield per recruit, in grams."""

from ..._framework.running import AnyAnalysis
from .by_size import YieldBySize
from .curves import YieldCurves
from .isopleth import YieldIsopleth

GROUP: list[AnyAnalysis] = [YieldCurves(), YieldIsopleth(), YieldBySize()]
