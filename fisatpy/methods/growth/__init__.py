"""Growth: the curve, and the ways to estimate it."""

from ._curve import GrowthCurve

__all__ = ["GrowthCurve"]
