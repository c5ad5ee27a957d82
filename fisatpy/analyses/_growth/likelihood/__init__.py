"""Growth by likelihood."""

from ..._framework.running import AnyAnalysis

GROUP: list[AnyAnalysis] = []
