"""Modal progression: find the modes, then link them into cohorts."""

from ..._framework.running import AnyAnalysis

GROUP: list[AnyAnalysis] = []
