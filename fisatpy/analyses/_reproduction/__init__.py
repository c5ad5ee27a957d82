"""Maturity, the spawning season and condition."""

from .._framework.analysis import AnyAnalysis
from .condition import Condition
from .maturity import SizeAtMaturity
from .season import SpawningSeason

GROUP: list[AnyAnalysis] = [SizeAtMaturity(), SpawningSeason(), Condition()]
