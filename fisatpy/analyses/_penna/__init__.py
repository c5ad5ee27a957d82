"""The analyses of the Penna tab."""

from .._framework.running import AnyAnalysis
from .single import Penna
from .sweep import PennaSweep

GROUP: list[AnyAnalysis] = [Penna(), PennaSweep()]
