"""Whether samples, real or planned, can answer the question."""

from ..._framework.running import AnyAnalysis
from .data_check import DataCheck
from .simulate import SimulateSamples

GROUP: list[AnyAnalysis] = [DataCheck(), SimulateSamples()]
