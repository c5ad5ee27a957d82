"""The analyses of the Mark-recapture tab."""

from .._framework.running import AnyAnalysis

GROUP: list[AnyAnalysis] = []
