"""Modal progression: find the modes, then link them into cohorts."""

from fisatpy.analyses._framework import AnyAnalysis

from .bhattacharya import Bhattacharya
from .link_means import LinkMeans
from .normsep import NormalSeparation

GROUP: list[AnyAnalysis] = [Bhattacharya(), NormalSeparation(), LinkMeans()]
