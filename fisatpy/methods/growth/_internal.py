"""What the rest of FiSATpy uses of `fisatpy.methods.growth` beyond its public names. Any of it may change."""

from ._bootstrap import circular_median_and_limits
from ._fits import individual_k, rates_by_length, rising_line, same_curve_tests
from ._indices import auximetric_ellipse, mean_with_interval
from ._likelihood import CLEAR_GAIN, is_once_a_year
from ._modes import Run, left_after, log_differences, overlap_notices, overlapping, peel
from ._plausibility import (
    UNUSUALLY_FAST,
    UNUSUALLY_SLOW,
    is_one_season,
    is_yearly,
    k_range_for_age,
    rough_capture_length,
    share_above,
    usual_k,
)
from ._powell_wetherall import wetherall_points
