"""Beverton and Holt's yield per recruit, in grams."""

from fisatpy.analyses._framework import AnyAnalysis

from .by_size import YieldBySize
from .curves import YieldCurves
from .inputs import percent_change, selection_option
from .isopleth import YieldIsopleth

GROUP: list[AnyAnalysis] = [YieldCurves(), YieldIsopleth(), YieldBySize()]
