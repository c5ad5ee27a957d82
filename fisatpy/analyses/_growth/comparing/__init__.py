"""Growth indices, and comparisons between fits and with published values."""

from ..._framework.running import AnyAnalysis

GROUP: list[AnyAnalysis] = []
