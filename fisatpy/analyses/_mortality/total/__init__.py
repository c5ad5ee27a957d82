"""Total mortality by methods other than the plain length-converted catch curve."""

from ..._framework.running import AnyAnalysis

GROUP: list[AnyAnalysis] = []
