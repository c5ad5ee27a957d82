"""Surplus production from catch and effort."""

from ._equilibrium import ProductionFit, surplus_production

__all__ = ["ProductionFit", "surplus_production"]
