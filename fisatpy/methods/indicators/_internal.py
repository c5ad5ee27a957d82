"""What the rest of FiSATpy uses of `fisatpy.methods.indicators` beyond its public names. Any of it may change."""

from ._checks import USUAL_M_OVER_K, check_lengths, check_maturity
from ._indicators import AIMS, length_groups
from ._lbb import USUAL_Z_OVER_K
from ._lbb_priors import FEWEST_LBB_CLASSES
from ._lbspr import CV_LINF, FEWEST_LBSPR_CLASSES, LIMIT, TARGET, LifeHistories, draws_of, fits_of, usual_lm95
from ._years import animals_behind, years_of
