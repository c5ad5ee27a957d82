"""Thompson and Bell's prediction of yield, biomass and value from fishing mortality by length."""

from ._selection import Ogive, ogive_of, reselected
from ._thompson_bell import Prediction, ThompsonBell, prices_by_class

__all__ = ["Ogive", "Prediction", "ThompsonBell", "ogive_of", "prices_by_class", "reselected"]
