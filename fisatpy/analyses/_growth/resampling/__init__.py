"""How firm an ELEFAN fit is: the bootstrap, and its sensitivity to the settings."""

from ..._framework.running import AnyAnalysis

GROUP: list[AnyAnalysis] = []
