"""Maturity, the spawning season and condition."""

from fisatpy.analyses._framework import AnyAnalysis

from .condition import Condition
from .maturity import SizeAtMaturity
from .season import SpawningSeason
from .stage_figures import overview_figures, overview_values

GROUP: list[AnyAnalysis] = [SizeAtMaturity(), SpawningSeason(), Condition()]
