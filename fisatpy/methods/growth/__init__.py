"""Growth: the curve, and the ways to estimate it."""

from .._interval import FittedValue, Interval
from ._bootstrap import ElefanBootstrap, elefan_bootstrap
from ._curve import GrowthCurve
from ._elefan._anchoring import StartingPoint
from ._elefan._restructure import Restructured, restructure
from ._elefan._score import ElefanFit, classes_hit, elefan_score
from ._elefan._search import ElefanSearch, best_by_window, elefan_search
from ._elefan._surface import ResponseSurface, response_surface
from ._fits._fabens import appeldoorn, fabens
from ._fits._gulland_holt import gulland_holt
from ._fits._length_at_age import LengthAtAgeFit, length_at_age
from ._fits._length_weight import LengthWeightFit, length_weight
from ._fits._munro import munro
from ._fits._result import GrowthFit, Season
from ._indices import MeanGrowth, longevity, mean_growth, pauly_t0, phi, phi_prime
from ._likelihood._fit import likelihood_fit
from ._likelihood._result import CohortStrength, LikelihoodFit, Optimum
from ._maximum_length import MaximumLength, longest_animals, maximum_length
from ._modes._bhattacharya import BhattacharyaComponent, bhattacharya, propose_runs
from ._modes._linking import linked_increments, linked_lengths_at_age, propose_links
from ._modes._mode import Mode, separation_indices
from ._modes._normsep import MixtureFit, Normsep, normsep
from ._powell_wetherall import PowellWetherall, WetherallPoints, powell_wetherall
from ._sensitivity import SettingFit, elefan_sensitivity
from ._shepherd import ShepherdSurface, shepherd_surface

__all__ = [
    "BhattacharyaComponent",
    "CohortStrength",
    "ElefanBootstrap",
    "ElefanFit",
    "ElefanSearch",
    "FittedValue",
    "GrowthCurve",
    "GrowthFit",
    "Interval",
    "LengthAtAgeFit",
    "LengthWeightFit",
    "LikelihoodFit",
    "MaximumLength",
    "MeanGrowth",
    "MixtureFit",
    "Mode",
    "Normsep",
    "Optimum",
    "PowellWetherall",
    "ResponseSurface",
    "Restructured",
    "Season",
    "SettingFit",
    "ShepherdSurface",
    "StartingPoint",
    "WetherallPoints",
    "appeldoorn",
    "best_by_window",
    "bhattacharya",
    "classes_hit",
    "elefan_bootstrap",
    "elefan_score",
    "elefan_search",
    "elefan_sensitivity",
    "fabens",
    "gulland_holt",
    "length_at_age",
    "length_weight",
    "likelihood_fit",
    "linked_increments",
    "linked_lengths_at_age",
    "longest_animals",
    "longevity",
    "maximum_length",
    "mean_growth",
    "munro",
    "normsep",
    "pauly_t0",
    "phi",
    "phi_prime",
    "powell_wetherall",
    "propose_links",
    "propose_runs",
    "response_surface",
    "restructure",
    "separation_indices",
    "shepherd_surface",
]
