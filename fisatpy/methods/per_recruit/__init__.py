"""Yield and biomass per recruit."""

from ._absolute import PerRecruit, YieldPerRecruit
from ._relative import RelativeYield, relative_yield

__all__ = ["PerRecruit", "RelativeYield", "YieldPerRecruit", "relative_yield"]
