"""Growth from length frequencies, other than by ELEFAN."""

from fisatpy.analyses._framework import AnyAnalysis

from .maximum_length import MaximumLengthPage
from .powell_wetherall import PowellWetherallPlot
from .shepherd import Shepherd

GROUP: list[AnyAnalysis] = [PowellWetherallPlot(), Shepherd(), MaximumLengthPage()]
