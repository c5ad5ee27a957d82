"""What the rest of FiSATpy uses of `fisatpy.methods.mortality` beyond its public names. Any of it may change."""

from ._coverage import are_whole_years, covers_year, linf_notices, pooling_notices, sample_notices, season_notices
from ._equal_samples import EQUAL_SAMPLES, equal_sample_notices, hidden_decline
from ._mean_length import beverton_holt_z
from ._natural import M_ERROR_FROM_AGE, M_ERROR_FROM_GROWTH
from ._overall_error import L50_ALLOWANCE, NORMAL_95, overall_interval
from ._seasonal import default_slices_per_year
from ._uncertainty import correlated_scores, e_max_draws
