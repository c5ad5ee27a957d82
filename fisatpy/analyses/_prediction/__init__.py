"""Thompson and Bell's prediction of yield and value."""

from fisatpy.analyses._framework import AnyAnalysis

from .curves import ThompsonBellCurves
from .isopleth import ThompsonBellIsopleth

GROUP: list[AnyAnalysis] = [ThompsonBellCurves(), ThompsonBellIsopleth()]
