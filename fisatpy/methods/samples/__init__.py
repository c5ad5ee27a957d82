"""New length frequencies from old ones, and their summary by sex and period."""

from ._adequacy import Adequacy, Finding, check_adequacy
from ._convert import convert_lengths
from ._merge import merge_datasets
from ._raising import (
    capture_factors,
    correct_for_capture,
    correct_for_selection,
    raise_samples,
    raising_factors,
    sample_weights,
)
from ._ratio_by_length import RatioByLength, sex_ratio_by_length
from ._sexes import SexRatio, SexSummary, select_sex, summarise_by_sex
from ._statistics import Anova, ChiSquare, LengthStatistics
from ._weights_by_sex import WeightSummary, summarise_weights

__all__ = [
    "Adequacy",
    "Anova",
    "ChiSquare",
    "Finding",
    "LengthStatistics",
    "RatioByLength",
    "SexRatio",
    "SexSummary",
    "WeightSummary",
    "capture_factors",
    "check_adequacy",
    "convert_lengths",
    "correct_for_capture",
    "correct_for_selection",
    "merge_datasets",
    "raise_samples",
    "raising_factors",
    "sample_weights",
    "select_sex",
    "sex_ratio_by_length",
    "summarise_by_sex",
    "summarise_weights",
]
