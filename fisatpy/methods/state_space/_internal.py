"""What the rest of FiSATpy uses of `fisatpy.methods.state_space` beyond its public names. Any of it may change."""

from ._density import HIGHEST_P, LOWEST_P, PROCESS_RATE, PROCESS_SHAPE
from ._diagnostics import RUNS_LEVEL
from ._fit import most_peels
from ._inputs import K_PER_CATCH, Curve, QPrior
from ._posterior import HIGHEST_R_HAT
