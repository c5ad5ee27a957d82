"""The state-space production model."""

from ..._framework.analysis import AnyAnalysis
from .page import StateSpaceProduction

GROUP: list[AnyAnalysis] = [StateSpaceProduction()]
