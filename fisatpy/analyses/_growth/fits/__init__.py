"""Curves fitted to increments, ages and weights."""

from ..._framework.running import AnyAnalysis
from .increments import Appeldoorn, Fabens, GullandHolt, Munro
from .length_at_age import LengthAtAgeCurve
from .length_length import LengthLength
from .length_weight import LengthWeightCurve

GROUP: list[AnyAnalysis] = [
    GullandHolt(),
    Munro(),
    Fabens(),
    Appeldoorn(),
    LengthAtAgeCurve(),
    LengthWeightCurve(),
    LengthLength(),
]
