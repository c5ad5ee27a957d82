"""What the gear retains: gillnets and covered codends."""

from ..._framework.running import AnyAnalysis
from .gillnet import Gillnets
from .trawl import Trawl

GROUP: list[AnyAnalysis] = [Gillnets(), Trawl()]
