"""Yield and biomass per recruit."""

from ._absolute import PerRecruit, YieldPerRecruit
from ._relative import RelativeYield, relative_yield
from ._studies.averaging import Spread, StudyMeans, average_studies
from ._studies.conversion import LengthEquation, to_total_length
from ._studies.filling import FilledStudies, fill_studies
from ._studies.yields import StudyYield, StudyYields, yield_by_study

__all__ = [
    "FilledStudies",
    "LengthEquation",
    "PerRecruit",
    "RelativeYield",
    "Spread",
    "StudyMeans",
    "StudyYield",
    "StudyYields",
    "YieldPerRecruit",
    "average_studies",
    "fill_studies",
    "relative_yield",
    "to_total_length",
    "yield_by_study",
]
