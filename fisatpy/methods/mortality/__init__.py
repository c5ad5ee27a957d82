"""Total, natural and fishing mortality."""

from ._capture import CaptureProbability, capture_probability
from ._catch_curve import CatchCurve, catch_curve
from ._catch_curve_points import CatchCurvePoints, catch_curve_points, default_catch_curve_range
from ._exploitation import Exploitation, exploitation
from ._natural import M_ESTIMATORS, MEstimate, MEstimator, NaturalMortality, natural_mortality

__all__ = [
    "M_ESTIMATORS",
    "CaptureProbability",
    "CatchCurve",
    "CatchCurvePoints",
    "Exploitation",
    "MEstimate",
    "MEstimator",
    "NaturalMortality",
    "capture_probability",
    "catch_curve",
    "catch_curve_points",
    "default_catch_curve_range",
    "exploitation",
    "natural_mortality",
]
