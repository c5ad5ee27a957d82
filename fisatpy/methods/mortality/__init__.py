"""Total, natural and fishing mortality."""

from ._ages import AgeComposition, ChapmanRobson, age_catch_curve_points, age_composition, chapman_robson
from ._capture import CaptureProbability, capture_probability
from ._catch_curve import CatchCurve, catch_curve
from ._catch_curve_points import CatchCurvePoints, catch_curve_points, default_catch_curve_range
from ._exploitation import Exploitation, exploitation
from ._jones_van_zalinge import jones_van_zalinge_points
from ._limb import MortalityLine, MortalityPoints
from ._mean_length import MeanLengthZ, mean_length_above, mean_length_z
from ._natural import M_ESTIMATORS, MEstimate, MEstimator, NaturalMortality, natural_mortality
from ._seasonal import seasonal_catch_curve_points
from ._uncertainty import ExploitationDraws, exploitation_draws, lognormal_growth_draws

__all__ = [
    "M_ESTIMATORS",
    "AgeComposition",
    "CaptureProbability",
    "CatchCurve",
    "CatchCurvePoints",
    "ChapmanRobson",
    "Exploitation",
    "ExploitationDraws",
    "MEstimate",
    "MEstimator",
    "MeanLengthZ",
    "MortalityLine",
    "MortalityPoints",
    "NaturalMortality",
    "age_catch_curve_points",
    "age_composition",
    "capture_probability",
    "catch_curve",
    "catch_curve_points",
    "chapman_robson",
    "default_catch_curve_range",
    "exploitation",
    "exploitation_draws",
    "jones_van_zalinge_points",
    "lognormal_growth_draws",
    "mean_length_above",
    "mean_length_z",
    "natural_mortality",
    "seasonal_catch_curve_points",
]
