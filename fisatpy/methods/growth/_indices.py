"""Indices that compare growth between stocks."""

import math

from ..._feedback import require_positive
from ...data import LengthUnit, convert_length


def phi_prime(linf: float, k: float, unit: LengthUnit) -> float:
    """φ' = log10 K + 2 log10 L∞, with L∞ in cm (Pauly and Munro 1984)."""
    require_positive(linf=linf, k=k)
    return math.log10(k) + 2 * math.log10(convert_length(linf, unit))
