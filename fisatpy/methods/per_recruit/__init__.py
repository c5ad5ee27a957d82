"""Yield and biomass per recruit."""

from ._absolute import PerRecruit, YieldPerRecruit
from ._relative import RelativeYield, relative_yield
from ._studies import (
    FilledStudies,
    LengthEquation,
    Spread,
    StudyMeans,
    StudyYield,
    StudyYields,
    average_studies,
    fill_studies,
    to_total_length,
    yield_by_study,
)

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
