"""Curves fitted to increments, ages and weights."""

from .fabens_fit import appeldoorn, fabens
from .gulland_holt_plot import gulland_holt
from .increments import rates_by_length
from .length_at_age_fit import LengthAtAgeFit, length_at_age
from .length_weight_fit import LengthWeightFit, length_weight, rising_line
from .munro_plot import individual_k, munro
from .result import GrowthFit, Season
from .same_line import same_curve_tests
