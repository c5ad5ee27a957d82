"""Growth by likelihood."""

from ..._framework.running import AnyAnalysis
from .page import GrowthLikelihood

GROUP: list[AnyAnalysis] = [GrowthLikelihood()]
