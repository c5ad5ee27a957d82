"""Growth from length frequencies, other than by ELEFAN."""

from ..._framework.running import AnyAnalysis

GROUP: list[AnyAnalysis] = []
