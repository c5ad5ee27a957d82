"""The size of a closed population from marked and recaptured animals."""

from ._estimators import PopulationSize, chapman, chapman_mean, petersen, schnabel, schumacher_eschmeyer
from ._stocking import StockingMortality, stocking_mortality
from ._visits import animals_seen, two_visits

__all__ = [
    "PopulationSize",
    "StockingMortality",
    "animals_seen",
    "chapman",
    "chapman_mean",
    "petersen",
    "schnabel",
    "schumacher_eschmeyer",
    "stocking_mortality",
    "two_visits",
]
