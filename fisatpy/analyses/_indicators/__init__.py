"""Stock status from yearly lengths."""

from .._framework.analysis import AnyAnalysis

GROUP: list[AnyAnalysis] = []
