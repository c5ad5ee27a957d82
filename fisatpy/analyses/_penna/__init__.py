"""The analyses of the Penna tab."""

from fisatpy.analyses._framework import AnyAnalysis

from .single import Penna
from .sweep import PennaSweep

GROUP: list[AnyAnalysis] = [Penna(), PennaSweep()]
