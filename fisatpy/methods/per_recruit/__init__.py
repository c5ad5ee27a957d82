"""Yield and biomass per recruit."""

from ._relative import RelativeYield, relative_yield

__all__ = ["RelativeYield", "relative_yield"]
