"""Stock reduction analysis."""

from ..._framework.running import AnyAnalysis
from .batch import SraBatch
from .single import Sra
from .summing import SumCatches

GROUP: list[AnyAnalysis] = [Sra(), SumCatches(), SraBatch()]
