"""Growth, mortality and selection fitted to length frequencies by likelihood."""

from .fit import CLEAR_GAIN, likelihood_fit
from .result import CohortStrength, LikelihoodFit, Optimum
from .samples import is_once_a_year
