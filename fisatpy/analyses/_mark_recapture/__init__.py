"""The analyses of the Mark-recapture tab."""

from .._framework.running import AnyAnalysis
from .population import Population

GROUP: list[AnyAnalysis] = [Population()]
