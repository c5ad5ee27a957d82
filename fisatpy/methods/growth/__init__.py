"""Growth: the curve, and the ways to estimate it."""

from ._curve import GrowthCurve
from ._elefan._anchoring import StartingPoint
from ._elefan._restructure import Restructured, restructure
from ._elefan._score import ElefanFit, classes_hit, elefan_score
from ._elefan._search import ElefanSearch, best_by_window, elefan_search
from ._elefan._surface import ResponseSurface, response_surface
from ._indices import phi_prime
from ._powell_wetherall import PowellWetherall, WetherallPoints, powell_wetherall
from ._shepherd import ShepherdSurface, shepherd_surface

__all__ = [
    "ElefanFit",
    "ElefanSearch",
    "GrowthCurve",
    "PowellWetherall",
    "ResponseSurface",
    "Restructured",
    "ShepherdSurface",
    "StartingPoint",
    "WetherallPoints",
    "best_by_window",
    "classes_hit",
    "elefan_score",
    "elefan_search",
    "phi_prime",
    "powell_wetherall",
    "response_surface",
    "restructure",
    "shepherd_surface",
]
