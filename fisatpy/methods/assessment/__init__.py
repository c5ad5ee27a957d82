"""From growth, mortality and selection, with their uncertainty, to a verdict."""

from ._spawning import spawning_potential_ratio
from ._verdict import Assessment, StockDraws, assess

__all__ = ["Assessment", "StockDraws", "assess", "spawning_potential_ratio"]
