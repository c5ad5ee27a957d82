"""How firm an ELEFAN fit is: the bootstrap, and its sensitivity to the settings."""

from ..._framework.running import AnyAnalysis
from .bootstrap import Bootstrap
from .sensitivity import Sensitivity

GROUP: list[AnyAnalysis] = [Bootstrap(), Sensitivity()]
