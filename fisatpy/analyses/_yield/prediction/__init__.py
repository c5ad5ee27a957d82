"""Thompson and Bell's prediction of yield and value."""

from ..._framework.running import AnyAnalysis
from .curves import ThompsonBellCurves
from .isopleth import ThompsonBellIsopleth

GROUP: list[AnyAnalysis] = [ThompsonBellCurves(), ThompsonBellIsopleth()]
