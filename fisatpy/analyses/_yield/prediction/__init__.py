"""Thompson and Bell's prediction of yield and value."""

from ..._framework.running import AnyAnalysis

GROUP: list[AnyAnalysis] = []
