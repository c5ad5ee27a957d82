"""What the rest of FiSATpy uses of `fisatpy.methods.prediction` beyond its public names. Any of it may change."""

from ._thompson_bell import HIGHEST_FACTOR
