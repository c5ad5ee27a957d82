"""Stock status from catches and abundance indices: the state-space production model of JABBA (Winker et al. 2018)."""

from ._diagnostics import IndexFit
from ._fit import Peel, StateSpaceFit, state_space_production
from ._inputs import AbundanceIndex, ProductionModel, r_prior_from_range
from ._projection import CatchProjection, project_catch

__all__ = [
    "AbundanceIndex",
    "CatchProjection",
    "IndexFit",
    "Peel",
    "ProductionModel",
    "StateSpaceFit",
    "project_catch",
    "r_prior_from_range",
    "state_space_production",
]
