"""Filling the gaps of a catch series."""

from ..._framework.running import AnyAnalysis
from .catches import CatchReconstruction
from .indices import Indices

GROUP: list[AnyAnalysis] = [Indices(), CatchReconstruction()]
