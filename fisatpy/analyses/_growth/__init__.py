"""Growth from lengths, ages and increments."""

from fisatpy.analyses._framework import AnyAnalysis

from . import comparing, elefan, fits, length_based, likelihood, modes, resampling
from .elefan import KScan
from .fits import Rows, fitted_stock_value, fitted_value, left_out_option, unlikely_units
from .likelihood import GrowthLikelihood

GROUP: list[AnyAnalysis] = [
    *likelihood.GROUP,
    *elefan.GROUP,
    *resampling.GROUP,
    *length_based.GROUP,
    *modes.GROUP,
    *fits.GROUP,
    *comparing.GROUP,
]
