"""How firm an ELEFAN fit is: the bootstrap, and its sensitivity to the settings."""

from fisatpy.analyses._framework import AnyAnalysis

from .bootstrap import Bootstrap
from .sensitivity import Sensitivity

GROUP: list[AnyAnalysis] = [Bootstrap(), Sensitivity()]
