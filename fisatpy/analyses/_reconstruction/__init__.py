"""Filling the gaps of a catch series."""

from fisatpy.analyses._framework import AnyAnalysis

from .catches import CatchReconstruction
from .indices import Indices

GROUP: list[AnyAnalysis] = [Indices(), CatchReconstruction()]
