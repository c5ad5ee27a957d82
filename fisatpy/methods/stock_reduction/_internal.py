"""What the rest of FiSATpy uses of `fisatpy.methods.stock_reduction` beyond its public names. Any of it may change."""

from ._fit import FEWEST_RUNS, Attempt, attempt_reduction, require_middle_year
from ._priors import HIGHEST_R, R_RANGES, Range, Resilience, Rules, first_window, k_range, last_window, middle_window
from ._projection import SILVA_SCENARIOS
from ._series import FEWEST_YEARS, aligned_catches, gap_message, known_years
from ._status import Estimates, estimates_from, status_chances
from ._verdicts import catch_doubts, rejection_message
