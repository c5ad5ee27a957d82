"""Curves fitted to increments, ages and weights."""

from fisatpy.analyses._framework import AnyAnalysis

from .increments import Appeldoorn, Fabens, GullandHolt, Munro
from .length_at_age import LengthAtAgeCurve
from .length_length import LengthLength
from .length_weight import LengthWeightCurve, unlikely_units
from .points import Rows, left_out_option
from .values import fitted_stock_value, fitted_value

GROUP: list[AnyAnalysis] = [
    GullandHolt(),
    Munro(),
    Fabens(),
    Appeldoorn(),
    LengthAtAgeCurve(),
    LengthWeightCurve(),
    LengthLength(),
]
