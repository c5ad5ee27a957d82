"""Stock reduction analysis."""

from ..._framework.running import AnyAnalysis
from .single import Sra

GROUP: list[AnyAnalysis] = [Sra()]
